#include "mip/presolve/reduction.hpp"

#include <cassert>

#include "base/control/budget.hpp"

namespace gnomon {
namespace {

/// Rewrites forms in the old columns as forms in the new ones.
class Rewriter {
 public:
  Rewriter(Substitution substitution, int old_count)
      : substitution_(std::move(substitution)), place_(old_count) {
    for (int k = 0; k < count(substitution_.columns); ++k) place_[substitution_.columns[k]] = ~k;
    for (int& place : place_) {
      if (place >= 0) place = kept_++;
    }
  }

  [[nodiscard]] bool keeps(int column) const { return place_[column] >= 0; }

  /// The new form, and the constant that the old one has on top of it.
  [[nodiscard]] std::pair<SparseVector, Integer> rewrite(const SparseVector& form) const {
    SparseVector result;
    Integer constant;
    std::vector<Integer> along(substitution_.directions.size());
    for (const auto& [j, value] : form) {
      if (keeps(j)) {
        result.push_back({place_[j], value});
        continue;
      }
      constant += value * substitution_.origin[~place_[j]];
      for (int k = 0; k < count(along); ++k) {
        along[k] += value * substitution_.directions[k][~place_[j]];
      }
    }
    for (auto& [k, value] : sparse(along)) result.push_back({kept_ + k, std::move(value)});
    return {std::move(result), std::move(constant)};
  }

  [[nodiscard]] Point lift(const Point& point) const {
    Point result(place_.size());
    for (int j = 0; j < count(place_); ++j) {
      if (keeps(j)) {
        result[j] = point[place_[j]];
        continue;
      }
      result[j] = substitution_.origin[~place_[j]];
      for (int k = 0; k < count(substitution_.directions); ++k) {
        result[j] += point[kept_ + k] * substitution_.directions[k][~place_[j]];
      }
    }
    return result;
  }

 private:
  Substitution substitution_;
  std::vector<int> place_;  ///< The new index of a kept column, or ~k for the k-th replaced one.
  int kept_ = 0;
};

}  // namespace

Point Reduction::lift(Point point, Budget* budget) const {
  assert(point.size() == program.columns.size());
  for (auto step = steps.rbegin(); step != steps.rend(); ++step) {
    if (budget != nullptr) budget->check();
    (**step)(point);
  }
  return point;
}

void substitute(Reduction& reduction, Substitution substitution) {
  Program old = std::move(reduction.program);
  const int new_columns = count(substitution.directions);
  Rewriter rewriter(std::move(substitution), count(old.columns));
  Program next;
  for (int j = 0; j < count(old.columns); ++j) {
    if (rewriter.keeps(j)) {
      next.columns.push_back(old.columns[j]);
    } else if (!old.columns[j].bounds.is_free()) {
      old.rows.push_back({{{j, 1}}, old.columns[j].bounds});
    }
  }
  next.columns.resize(next.columns.size() + new_columns);
  for (const Row& row : old.rows) {
    auto [entries, constant] = rewriter.rewrite(row.entries);
    Interval sides = row.sides.plus(-constant);
    if (entries.empty() && sides.contains(0)) continue;
    next.rows.push_back({std::move(entries), std::move(sides)});
  }
  const auto [costs, constant] = rewriter.rewrite(old.costs());
  next.set_costs(costs);
  next.offset = old.value_of(constant);
  next.scale = old.scale;
  reduction.program = std::move(next);
  reduction.cuts.clear();
  reduction.add_step(
      [rewriter = std::move(rewriter)](Point& point) { point = rewriter.lift(point); });
}

void translate(Reduction& reduction, std::vector<Integer> origin) {
  Program& program = reduction.program;
  program.offset = program.value_of(dot(program.costs(), origin));
  for (int j = 0; j < count(origin); ++j) {
    program.columns[j].bounds = program.columns[j].bounds.plus(-origin[j]);
    if (origin[j] != 0) program.columns[j].source = Column::no_source;
  }
  reduction.cuts.clear();
  for (Row& row : program.rows) row.sides = row.sides.plus(-dot(row.entries, origin));
  reduction.add_step([origin = std::move(origin)](Point& point) {
    for (int j = 0; j < count(origin); ++j) point[j] += origin[j];
  });
}

void walk_until_satisfied(Point& point, const SparseVector& ray, const std::vector<Row>& rows) {
  std::optional<Integer> steps;
  for (const auto& [entries, sides] : rows) {
    Integer gain;
    for (const auto& [j, value] : ray) gain += value * coefficient(entries, j);
    const Integer& side = sides.lower ? *sides.lower : *sides.upper;
    const Integer needed = ((side - dot(entries, point)) / gain).ceil();
    if (!steps || needed > *steps) steps = needed;
  }
  for (const auto& [j, value] : ray) point[j] += value * steps.value_or(0);
}

}  // namespace gnomon
