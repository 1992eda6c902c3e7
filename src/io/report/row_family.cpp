#include "io/report/row_family.hpp"

#include "base/text/ascii.hpp"

namespace gnomon {

std::string family_of(std::string_view name) {
  const std::size_t open = name.find_first_of("([{");
  const std::size_t close = name.find_last_of(")]}");
  if (open != std::string_view::npos && close != std::string_view::npos && open < close)
    return std::string(name.substr(0, open + 1)) + "*" + std::string(name.substr(close));
  std::string pattern;
  bool is_leading = true;
  for (const char c : name) {
    is_leading = is_leading && is_digit(c);
    if (is_leading || !is_digit(c)) {
      pattern += c;
    } else if (!pattern.ends_with('*')) {
      pattern += '*';
    }
  }
  return pattern;
}

}  // namespace gnomon
