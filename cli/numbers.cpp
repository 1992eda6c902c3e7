#include "numbers.hpp"

#include <fmt/core.h>

#include "gnomon/error.hpp"
#include "terminal.hpp"

namespace gnomon::cli {

Rational number_for(const Arguments& arguments, std::string_view flag, const std::string& text) {
  const std::optional<Rational> number = Rational::parse(text);
  if (!number)
    throw InputError(
        fmt::format("{}: expected a number such as 12, 2.5 or 7/3, found '{}'", flag, text));
  const Rational simple = text.find('/') == std::string::npos ? snapped(*number) : *number;
  if (simple == *number) return *number;
  if (arguments.snap) {
    print_message(fmt::format("{}: snapped {} to {}", flag, text, simple.to_string()));
    return simple;
  }
  print_warning(fmt::format("{}: '{}' is read exactly; --snap reads it as {}", flag, text,
                            simple.to_string()));
  return *number;
}

std::pair<std::string, Rational> assignment_for(const Arguments& arguments, std::string_view flag,
                                                const std::string& text) {
  const std::size_t equals = text.rfind('=');
  if (equals == std::string::npos)
    throw InputError(fmt::format("{}: expected NAME=NUMBER, found '{}'", flag, text));
  return {text.substr(0, equals), number_for(arguments, flag, text.substr(equals + 1))};
}

ReadOptions read_options(const Arguments& arguments, const std::string& path) {
  const auto tell = [lists = arguments.list_snaps,
                     name = path == "-" ? "<stdin>" : path](const std::vector<Snap>& snaps) {
    if (lists) {
      for (const Snap& snap : snaps) print_message(name + ":" + to_text(snap));
    }
    print_message(fmt::format("{}: snapped {} number{}{}", name, snaps.size(),
                              snaps.size() == 1 ? "" : "s",
                              lists || snaps.empty() ? "" : "; --list-snaps says which"));
  };
  return {print_warning, arguments.shortest_decimals, arguments.snap, tell};
}

}  // namespace gnomon::cli
