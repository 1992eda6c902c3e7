// Shorthand for the tests of the readers.
#pragma once

#include "support/description.hpp"
#include "support/helpers.hpp"

namespace gnomon::test {

inline std::string meaning(const std::string& content) {
  return describe(parse_model(content, "f"));
}

inline std::string warnings(const std::string& content) {
  std::string all;
  parse_model(content, "f", {[&](const std::string& warning) { all += warning + "\n"; }});
  return all;
}

inline std::string error(const std::string& content) {
  return error_of([&] { parse_model(content, "f"); });
}

inline testing::AssertionResult mentions(const std::string& text, std::string_view part) {
  if (text.find(part) != std::string::npos) return testing::AssertionSuccess();
  return testing::AssertionFailure() << '"' << text << "\" does not mention \"" << part << '"';
}

}  // namespace gnomon::test
