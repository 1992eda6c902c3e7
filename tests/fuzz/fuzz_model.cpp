// libFuzzer target: any bytes give a model or an InputError, and a model survives both writers.
// GNOMON_FUZZ_PREFIX steers the input to one reader.
#include <cstdint>
#include <cstdlib>

#include "gnomon/gnomon.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace gnomon;
  Model model;
  try {
    model = parse_model(GNOMON_FUZZ_PREFIX + std::string(data, data + size));
  } catch (const InputError&) {
    return 0;
  }
  const auto round_trips = [&](auto write) {
    std::string text;
    try {
      text = write(model, {});
      model = parse_model(text);
    } catch (const InputError& error) {
      // Only these refusals are by design: an empty range in MPS, and numbers over the limits.
      const std::string_view message = error.what();
      return text.empty() || message.find("limit") != std::string_view::npos;
    }
    return write(parse_model(write(model, {})), {}) == write(model, {});
  };
  if (!round_trips(to_lp) || !round_trips(to_mps)) std::abort();
  return 0;
}
