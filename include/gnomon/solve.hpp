// The exact optimum of a model.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "gnomon/limits.hpp"
#include "gnomon/model.hpp"

namespace gnomon {

enum class Status {
  optimal,
  infeasible,
  unbounded,
  limit,  ///< A limit stopped the work. All that the result holds is still proven.
};

struct Solution {
  Status status = Status::limit;

  /// The objective at `values`. Set if a solution was found and the model is not unbounded.
  std::optional<Rational> objective;

  /// No solution is better than this. Equals the objective if the status is optimal.
  std::optional<Rational> bound;

  /// One value for each variable, checked exactly against the model. Empty if none was found.
  std::vector<Rational> values;

  /// If unbounded: adding any whole positive multiple of this to `values` gives a better solution.
  std::vector<Rational> ray;

  std::uint64_t nodes = 0;
  double seconds = 0;

  /// The search ended early, as SolveOptions allowed. The status is then Status::limit.
  bool is_within_gap = false;

  /// Set if the numbers are not exact, as SolveOptions::digits allowed. Each then rounds to a
  /// decimal of this many significant digits that is within one unit of the last, and a zero is
  /// exact. The same holds of the prices that come with this solution.
  std::optional<int> digits = std::nullopt;
};

struct SolveOptions {
  /// The search may end once |objective - bound| is at most relative_gap · |objective|, or at most
  /// absolute_gap. Neither may be negative.
  Rational relative_gap = 0;
  Rational absolute_gap = 0;

  /// Empty, or a guess at each variable. The guesses at integer variables are rounded and kept, and
  /// the rest is solved for. A start that leads to no solution costs a warning and nothing else.
  std::vector<std::optional<Rational>> start = {};

  std::function<void(const std::string&)> on_warning = {};

  /// This many significant digits are enough. That spares the long fractions of a linear program.
  std::optional<int> digits = std::nullopt;
};

/// Ends on every model. Throws InputError if the model is malformed.
Solution solve(const Model& model, const Limits& limits = {});
Solution solve(const Model& model, const SolveOptions& options, const Limits& limits);

}  // namespace gnomon
