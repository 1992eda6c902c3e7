// libFuzzer target: any bytes give a verdict or an InputError, and no verdict backs a false claim.
#include <cstdint>
#include <cstdlib>

#include "gnomon/error.hpp"
#include "gnomon/read.hpp"
#include "proof/verify/verify.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace gnomon;
  // Its optimum is 2.
  static const Model model =
      parse_model("min\n x + y\nst\n a: 2 x + y >= 2\n b: x + 3 y >= 2\ngeneral\n x y\nend");
  const std::string bytes(data, data + size);
  vipr::Tokens tokens(vipr::bytes_of(bytes), "fuzz");
  try {
    const ProofCheck check = vipr::check_certificate(model, tokens);
    if (check.status == Status::infeasible || check.bound > 2 || check.objective.value_or(2) < 2)
      std::abort();
  } catch (const InputError&) {
    return 0;
  }
  return 0;
}
