// How many digits a document for programs gives: all of them, or so many that are proven.
#pragma once

#include <algorithm>

#include "base/number/decimal.hpp"
#include "gnomon/report.hpp"

namespace gnomon {

struct Digits {
  std::optional<int> count = std::nullopt;

  /// As many as were asked for, and no more than the result has.
  static Digits of(const Solution& solution, const Remarks& remarks) {
    if (!solution.digits) return {remarks.digits};
    return {std::min(*solution.digits, remarks.digits.value_or(*solution.digits))};
  }
};

/// So that a rounded bound on the optimum is still one.
inline Rounding outward(Sense sense) {
  return sense == Sense::minimize ? Rounding::down : Rounding::up;
}

}  // namespace gnomon
