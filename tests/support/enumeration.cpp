#include "support/enumeration.hpp"

#include <algorithm>
#include <array>

namespace gnomon::test {
namespace {

bool satisfies(const Constraint& row, const std::vector<Rational>& values) {
  Rational sum;
  for (const Term& term : row.terms) sum += term.coefficient * values[term.variable];
  if (row.relation == Relation::congruent) return ((sum - row.rhs) / row.modulus).is_integer();
  if (row.relation == Relation::range) return row.rhs <= sum && sum <= row.range_end;
  return (row.relation == Relation::at_most || sum >= row.rhs) &&
         (row.relation == Relation::at_least || sum <= row.rhs);
}

class Enumerator {
 public:
  Enumerator(const Model& model, int radius,
             const std::function<void(const std::vector<Rational>&)>& visit)
      : model_(model),
        rows_(model.constraints),
        visit_(visit),
        values_(model.variables.size()),
        radius_(radius) {
    for (std::size_t j = 0; j < values_.size(); ++j) {
      const Variable& variable = model.variables[j];
      if (variable.integer) continue;
      continuous_.push_back(j);
      rows_.push_back({"",
                       {{j, 1}},
                       Relation::range,
                       variable.lower.value_or(-radius),
                       variable.upper.value_or(radius)});
    }
  }

  void run(std::size_t j) {
    if (j == values_.size()) return continuous_.empty() ? try_point() : try_vertices();
    const Variable& variable = model_.variables[j];
    if (!variable.integer) return run(j + 1);
    for (Integer value = variable.lower.value_or(-radius_).ceil();
         value <= variable.upper.value_or(radius_); value += 1) {
      values_[j] = value;
      run(j + 1);
    }
  }

 private:
  void try_point() {
    if (std::ranges::all_of(rows_, [&](const Constraint& row) { return satisfies(row, values_); }))
      visit_(values_);
  }

  /// Each side of a row is a line a·u + b·v = c in the continuous variables. A vertex is on two.
  void try_vertices() {
    std::vector<std::array<Rational, 3>> lines;
    if (continuous_.size() == 1) lines.push_back({0, 1, 0});
    for (const Constraint& row : rows_) {
      std::array<Rational, 3> line{0, 0, row.rhs};
      for (const auto& [j, coefficient] : row.terms) {
        if (model_.variables[j].integer) {
          line[2] -= coefficient * values_[j];
        } else {
          line[j == continuous_[0] ? 0 : 1] += coefficient;
        }
      }
      if (line[0] == 0 && line[1] == 0) continue;
      lines.push_back(line);
      if (row.relation == Relation::range)
        lines.push_back({line[0], line[1], line[2] + row.range_end - row.rhs});
    }
    for (std::size_t first = 0; first < lines.size(); ++first) {
      for (std::size_t second = 0; second < first; ++second) {
        const auto& [a, b, c] = lines[first];
        const auto& [d, e, f] = lines[second];
        const Rational determinant = a * e - b * d;
        if (determinant == 0) continue;
        values_[continuous_.back()] = (a * f - c * d) / determinant;
        values_[continuous_.front()] = (c * e - b * f) / determinant;
        try_point();
      }
    }
  }

  const Model& model_;
  std::vector<Constraint> rows_;
  const std::function<void(const std::vector<Rational>&)>& visit_;
  std::vector<Rational> values_;
  std::vector<std::size_t> continuous_;
  int radius_;
};

}  // namespace

void for_each_solution(const Model& model, int radius,
                       const std::function<void(const std::vector<Rational>&)>& visit) {
  Enumerator(model, radius, visit).run(0);
}

std::optional<Rational> best_by_enumeration(const Model& model, int radius) {
  std::optional<Rational> best;
  for_each_solution(model, radius, [&](const std::vector<Rational>& values) {
    Rational objective = model.objective_constant;
    for (std::size_t j = 0; j < values.size(); ++j)
      objective += model.variables[j].cost * values[j];
    if (!best || (model.sense == Sense::minimize ? objective < *best : objective > *best))
      best = objective;
  });
  return best;
}

}  // namespace gnomon::test
