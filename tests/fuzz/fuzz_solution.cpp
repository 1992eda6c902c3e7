// libFuzzer target: any bytes give a value for each variable, or an InputError.
#include <cstdint>
#include <cstdlib>

#include "gnomon/error.hpp"
#include "gnomon/read.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace gnomon;
  static const Model model = parse_model("min x + y st c: x + y >= 1 end");
  try {
    if (parse_solution(model, std::string(data, data + size)).size() != 2) std::abort();
  } catch (const InputError&) {
    return 0;
  }
  return 0;
}
