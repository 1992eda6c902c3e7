// The two ways to prove a bound. Both work on a program, where each bound is a whole number of its
// column's unit, and round outward.
#include <algorithm>
#include <array>
#include <map>
#include <set>

#include "mip/lp/exact_simplex.hpp"
#include "mip/presolve/propagation.hpp"
#include "mip/special/box.hpp"
#include "model/encoding.hpp"

namespace gnomon {
namespace {

/// Once no bound turns finite any more, further sweeps gain little.
constexpr int least_sweeps = 4;

/// The program of a model within a box, with the rows that have an indicator set apart.
class BoxedProgram {
 public:
  BoxedProgram(const Model& model, const Box& box)
      : skeleton_(without_conditions(model, box)),
        encoding_(skeleton_),
        program_(encoding_.program()) {
    std::vector<Row> rows = std::exchange(program_.rows, {});
    for (std::size_t i = 0; i < rows.size(); ++i) {
      const std::optional<Indicator>& flag = model.constraints[i].only_if;
      (flag ? cases_[flag->variable][flag->value ? 1 : 0] : program_.rows)
          .push_back(std::move(rows[i]));
    }
  }

  void propagate_all(Budget& budget) {
    for (int sweep = 1;; ++sweep) {
      const std::ptrdiff_t before = finite_ends();
      bool has_changed = false;
      for (const Row& row : program_.rows) has_changed |= propagate_row(row, budget);
      for (const auto& [flag, rows] : cases_) has_changed |= propagate_cases(flag, rows, budget);
      if (!has_changed || (sweep >= least_sweeps && finite_ends() == before)) return;
      // A chain of rows is then followed in a sweep or two, whichever way it runs.
      std::ranges::reverse(program_.rows);
    }
  }

  /// Needs of variables with one finite end share two programs. The rest take one each.
  void meet_by_lp(const std::vector<Need>& needs, Budget& budget) {
    std::map<int, Side> rays;
    std::set<std::pair<int, Side>> lines;
    for (const Need& need : needs) {
      const int j = static_cast<int>(need.variable);
      const Interval& bounds = program_.columns[j].bounds;
      if (bounds.is_free()) {
        lines.emplace(j, need.side);
      } else if (!bounds[need.side]) {
        rays[j] = need.side;
      }
    }
    SparseVector outward;
    for (const auto& [j, side] : rays) outward.push_back({j, Ends::outward(side)});
    if (!outward.empty()) bound_together(without_endless(outward, budget), budget);
    for (const auto& [j, side] : lines) bound_together({{j, Ends::outward(side)}}, budget);
  }

  [[nodiscard]] Box box() const {
    Box result(skeleton_.variables.size());
    for (int j = 0; j < count(result); ++j) {
      for (const Side side : {Side::lower, Side::upper}) {
        if (const auto& bound = program_.columns[j].bounds[side])
          result[j][side] = encoding_.column_unit(j) * *bound;
      }
    }
    return result;
  }

 private:
  /// By the value of an indicator: the rows that it turns on.
  using Cases = std::array<std::vector<Row>, 2>;

  static Model without_conditions(Model model, const Box& box) {
    for (Constraint& row : model.constraints) row.only_if.reset();
    for (std::size_t j = 0; j < box.size(); ++j) {
      Variable& variable = model.variables[j];
      const auto& [lower, upper] = box[j];
      if (lower && (!variable.lower || *lower > *variable.lower)) variable.lower = lower;
      if (upper && (!variable.upper || *upper < *variable.upper)) variable.upper = upper;
    }
    return model;
  }

  [[nodiscard]] std::ptrdiff_t finite_ends() const {
    std::ptrdiff_t ends = 0;
    for (const Column& column : program_.columns)
      ends += (column.bounds.lower ? 1 : 0) + (column.bounds.upper ? 1 : 0);
    return ends;
  }

  /// Bounds that have crossed would only run further apart.
  bool propagate_row(const Row& row, Budget& budget) {
    budget.spend(exact_operation_ticks * (1 + count(row.entries)));
    const auto is_empty = [&](const Entry& entry) {
      return program_.columns[entry.index].bounds.is_empty();
    };
    return std::ranges::none_of(row.entries, is_empty) && propagate(row, program_.columns);
  }

  /// A bound that follows from each value of the indicator holds outright.
  bool propagate_cases(std::size_t flag, const Cases& cases, Budget& budget) {
    std::vector<Column>& columns = program_.columns;
    if (const Interval& values = columns[flag].bounds; values.is_point()) {
      bool has_changed = false;
      for (const Row& row : cases[*values.lower == 0 ? 0 : 1])
        has_changed |= propagate_row(row, budget);
      return has_changed;
    }
    if (cases[0].empty() || cases[1].empty()) return false;
    const std::map<int, Interval> off = implied_by(cases[0], budget);
    bool has_changed = false;
    for (const auto& [j, on] : implied_by(cases[1], budget)) {
      const auto other = off.find(j);
      if (other == off.end()) continue;
      for (const Side side : {Side::lower, Side::upper}) {
        if (!on[side] || !other->second[side]) continue;
        const Integer& looser =
            on.is_tightened_by(side, *other->second[side]) ? *on[side] : *other->second[side];
        if (!columns[j].bounds.is_tightened_by(side, looser)) continue;
        columns[j].bounds[side] = looser;
        has_changed = true;
      }
    }
    return has_changed;
  }

  /// The bounds of the rows' columns if the rows held. Changes nothing.
  std::map<int, Interval> implied_by(const std::vector<Row>& rows, Budget& budget) {
    std::map<int, Interval> bounds;
    for (const Row& row : rows) {
      for (const Entry& entry : row.entries)
        bounds.try_emplace(entry.index, program_.columns[entry.index].bounds);
      propagate_row(row, budget);
    }
    for (auto& [j, before] : bounds) std::swap(before, program_.columns[j].bounds);
    return bounds;
  }

  /// Leaves out the columns that some ray moves. Rays add up, so one of them moves all those at
  /// once, and by at least 1.
  SparseVector without_endless(SparseVector outward, Budget& budget) const {
    Program cone = program_.recession_cone().minimising({});
    const int first_witness = count(cone.columns);
    for (const Entry& entry : outward) {
      cone.rows.push_back({{entry, {count(cone.columns), -1}}, {0}});
      cone.columns.push_back({.cost = -1, .bounds = {0, 1}, .integer = false});
    }
    const Point ray = solve_lp(cone, budget, Rates::unwanted).point;
    SparseVector bounded;
    for (int k = 0; k < count(outward); ++k) {
      if (ray[first_witness + k] == 0) bounded.push_back(std::move(outward[k]));
    }
    return bounded;
  }

  /// No column moves farther from its finite end than all of them can together. Takes either one
  /// free column, or columns with one finite end.
  void bound_together(const SparseVector& outward, Budget& budget) {
    if (outward.empty()) return;
    const auto side_of = [](const Entry& entry) {
      return entry.value > 0 ? Side::upper : Side::lower;
    };
    const auto start_of = [&](const Entry& entry) {
      return program_.columns[entry.index].bounds[opposite(side_of(entry))].value_or(0);
    };
    const LpSolution farthest =
        solve_lp(program_.minimising(scaled(outward, -1)), budget, Rates::unwanted);
    if (farthest.status == LpStatus::unbounded) return;
    Integer room;
    if (farthest.status == LpStatus::optimal) {
      room = (-farthest.cost).ceil();
      for (const Entry& entry : outward) room -= entry.value * start_of(entry);
    }
    for (const Entry& entry : outward)
      program_.columns[entry.index].bounds[side_of(entry)] = start_of(entry) + entry.value * room;
  }

  Model skeleton_;
  Encoding encoding_;
  Program program_;  ///< Holds only the rows with no indicator.
  std::map<std::size_t, Cases> cases_;
};

}  // namespace

Box propagated(const Model& model, const Box& box, Budget& budget) {
  BoxedProgram program(model, box);
  program.propagate_all(budget);
  return program.box();
}

Box completed_by_lp(const Model& model, Box box, const std::vector<Need>& needs, Budget& budget) {
  if (unmet(needs, box).empty()) return box;
  BoxedProgram program(model, box);
  program.meet_by_lp(needs, budget);
  program.propagate_all(budget);
  return program.box();
}

}  // namespace gnomon
