// libFuzzer target: any bytes give points of the right length, or an InputError.
#include <cstdint>
#include <cstdlib>

#include "gnomon/error.hpp"
#include "gnomon/parametric.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  try {
    for (const auto& point : gnomon::parse_points(std::string(data, data + size), {"a", "b"})) {
      if (point.size() != 2) std::abort();
    }
  } catch (const gnomon::InputError&) {
    return 0;
  }
  return 0;
}
