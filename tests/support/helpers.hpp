// What most tests need: models and numbers from text, and readable failures.
#pragma once

#include <gtest/gtest.h>

#include <ostream>

#include "gnomon/gnomon.hpp"

namespace gnomon {

inline void PrintTo(const Integer& value, std::ostream* out) {
  *out << value.to_string();
}
inline void PrintTo(const Rational& value, std::ostream* out) {
  *out << value.to_string();
}

namespace test {

inline Rational number(std::string_view text) {
  return Rational::parse(text).value();
}

/// The running example of Williams and Hooker.
inline Model paper_example() {
  return parse_model(R"(
    Minimize obj: 0 x1 + x2
    Subject To
      C1: 2 x1 + x2 >= 13
      C2: -5 x1 - 2 x2 >= -30
      C3: -x1 + x2 >= 5
    Bounds
      x1 free
      x2 free
    General x1 x2
    End)");
}

/// Blank if it was never called.
inline Statistic statistic(const Statistics& statistics, std::string_view name) {
  for (const Statistic& one : statistics.table()) {
    if (one.name == name) return one;
  }
  return {};
}

/// The message of the InputError that the action throws, or "" if it throws none.
template <class Action>
std::string error_of(Action action) {
  try {
    action();
  } catch (const InputError& error) {
    return error.what();
  }
  return "";
}

}  // namespace test
}  // namespace gnomon
