#include "symbolic/parametric/cell.hpp"

#include <algorithm>

#include "mip/lp/exact_simplex.hpp"
#include "mip/search/optimize.hpp"

namespace gnomon {

Cell cell_of(const std::vector<Condition>& conditions) {
  Cell cell;
  for (const Condition& condition : conditions) {
    cell.push_back({condition.form});
    if (condition.kind == Kind::zero) cell.push_back({-condition.form});
  }
  return cell;
}

bool contains(const Cell& cell, std::span<const Rational> point) {
  return std::ranges::all_of(cell, [&](const Wall& wall) {
    return wall.form.at(point).sign() >= (wall.is_strict ? 1 : 0);
  });
}

Rational spread_of(const Affine& form, const Program& program) {
  Rational spread;
  for (std::size_t j = 0; j < form.size(); ++j) {
    const Interval& bounds = program.columns[j].bounds;
    spread += abs(form.coefficient(j)) * (bounds.is_finite() ? bounds.width() : 1);
  }
  return spread;
}

Program within_closure(Program program, const Cell& cell) {
  for (const Wall& wall : cell) {
    const Affine whole = wall.form * denominator_of(wall.form);
    program.rows.push_back({entries_of(whole), {.lower = -whole.constant.numerator()}});
  }
  return program;
}

std::optional<Point> deepest_point(const Program& program, const Cell& cell,
                                   const Techniques& techniques, Budget& budget,
                                   std::optional<Point> start) {
  const std::size_t margin = program.columns.size();
  Cell narrowed = cell;
  for (auto& [form, is_strict] : narrowed) {
    if (!is_strict) continue;
    form = form * denominator_of(form);
    form.set(margin, -std::max(Rational(1), spread_of(form, program)));
  }
  Program widest = within_closure(program.minimising({}), narrowed);
  widest.columns.push_back({.cost = -1, .bounds = {0, 1}, .integer = false});

  Point point;
  if (widest.has_integer_column()) {
    Incumbent best(widest);
    if (start) {
      start->emplace_back(0);
      best.offer(std::move(*start));
    }
    if (optimize(best, techniques, budget) == Outcome::optimal) point = best.point();
  } else if (LpSolution vertex = solve_lp(widest, budget, Rates::unwanted);
             vertex.status == LpStatus::optimal) {
    point = std::move(vertex.point);
  }
  if (point.empty() || point.back() == 0) return std::nullopt;
  point.pop_back();
  return point;
}

}  // namespace gnomon
