#include "sensitivity/costs/dual_program.hpp"

#include <algorithm>

namespace gnomon {

DualProgram::DualProgram(const Program& primal)
    : program{.columns = {}, .rows = {}, .offset = -primal.offset / primal.scale} {
  const int n = count(primal.columns);
  for (const Column& column : primal.columns)
    program.rows.push_back({{}, Interval::point(column.cost)});
  const auto add_multiplier = [&](int v, const Integer& bound, Interval signs) {
    if (v < n && bound == 0) {
      if (!signs.lower) program.rows[v].sides.upper.reset();
      if (!signs.upper) program.rows[v].sides.lower.reset();
      return -1;
    }
    const int index = count(program.columns);
    program.columns.push_back({-bound, std::move(signs), false});
    if (v < n) program.rows[v].entries.push_back({index, 1});
    if (v < n) return index;
    for (const auto& [j, value] : primal.rows[v - n].entries)
      program.rows[j].entries.push_back({index, value});
    return index;
  };
  for (int v = 0; v < n + count(primal.rows); ++v) {
    const Interval& bounds = bounds_of(primal, v);
    const bool has_two = bounds.is_finite() && !bounds.is_point();
    int first = -1;
    if (bounds.lower)
      first = add_multiplier(v, *bounds.lower, bounds.is_point() ? Interval{} : Interval{0});
    const bool has_upper = has_two || (bounds.upper && !bounds.lower);
    const int last = has_upper ? add_multiplier(v, *bounds.upper, {.upper = 0}) : first;
    multipliers_.push_back({has_two ? first : last, last});
  }
  for (int j = 0; j < n; ++j) std::ranges::replace(multipliers_[j], -1, count(program.columns) + j);
}

Basis DualProgram::dual_basis(const Basis& primal) const {
  Basis dual(program.columns.size() + program.rows.size(), Place::at_lower);
  for (int v = 0; v < count(primal); ++v) {
    const int multiplier = multipliers_[v][primal[v] == Place::at_upper ? 1 : 0];
    if (primal[v] != Place::basic && multiplier >= 0) dual[multiplier] = Place::basic;
  }
  return dual;
}

std::optional<Basis> DualProgram::primal_basis(const Basis& dual) const {
  Basis primal;
  for (const auto& [lower, upper] : multipliers_) {
    primal.push_back(Place::basic);
    if (upper >= 0 && dual[upper] == Place::basic) primal.back() = Place::at_upper;
    if (lower >= 0 && dual[lower] == Place::basic) primal.back() = Place::at_lower;
  }
  if (std::ranges::count(primal, Place::basic) != count(primal) - count(program.rows)) return {};
  return primal;
}

std::shared_ptr<const SideMove> DualProgram::move_along(const SparseVector& direction) {
  SideMove move;
  for (const auto& [j, rate] : direction) move.push_back({j, rate, rate});
  return std::make_shared<const SideMove>(std::move(move));
}

}  // namespace gnomon
