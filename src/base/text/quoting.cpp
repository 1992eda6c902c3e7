#include "base/text/quoting.hpp"

#include <fmt/core.h>

#include "base/text/ascii.hpp"

namespace gnomon {

std::string printable(std::string_view text) {
  std::string result(text);
  std::ranges::replace_if(
      result, [](char c) { return (c >= 0 && c < ' ') || c == '\x7F'; }, ' ');
  return result;
}

std::string in_quotes(std::string_view text) {
  constexpr std::size_t longest_quote = 80;
  const std::string_view shown = utf8_prefix(text, longest_quote);
  return fmt::format("'{}{}'", printable(shown), shown.size() < text.size() ? "..." : "");
}

std::string display_name(const std::filesystem::path& path) {
  return path == "-" ? "<stdin>" : path.string();
}

}  // namespace gnomon
