#include "proof/certificate/remainder.hpp"

#include "base/control/effort.hpp"

namespace gnomon::proving {
namespace {

/// A continuous column with a cost stays, so that the cost does not turn integral.
bool can_go(const Program& program, const ProvenBounds& bounds, int j) {
  const Column& column = program.columns[j];
  return (column.integer || column.cost == 0) && bounds.interval(j).is_point();
}

class Shrinker {
 public:
  Shrinker(const System& system, ProvenBounds& bounds) : system_(system), bounds_(bounds) {
    for (int j = 0; j < count(system.program.columns); ++j) {
      const bool goes = can_go(system.program, bounds, j);
      place_.push_back(goes ? gone : count(kept_));
      if (!goes) kept_.push_back(j);
    }
  }

  System remainder() {
    System rest = kept_columns();
    for (int i = 0; i < count(system_.program.rows); ++i) {
      const auto& [entries, sides] = system_.program.rows[i];
      const auto [kept, fixed] = parts(entries);
      ProvenRow row{{renumbered(kept), sides.plus(-*bounds_.most(fixed))}, {}};
      if (kept.empty() && row.row.sides.contains(0)) continue;
      for (const Side side : both_sides) {
        if (sides[side])
          row.facts[side] =
              restated({side_of(entries, side, *sides[side]), system_.row_facts[i][side]}).fact;
      }
      rest.add(std::move(row));
    }
    if (system_.cutoff) rest.cutoff = restated(*system_.cutoff);

    const SparseVector fixed_costs = parts(system_.program.costs()).fixed;
    const Integer fixed_cost = *bounds_.most(fixed_costs);
    if (system_.goal) rest.goal = *system_.goal - fixed_cost;
    rest.fixed_costs = system_.fixed_costs;
    if (!fixed_costs.empty() && !system_.program.has_integral_cost()) {
      Premises premises;
      bounds_.cancel(scaled(fixed_costs, -1), 0, premises);
      rest.fixed_costs.push_back(
          system_.frame.derive({fixed_costs, fixed_cost}, Rule::sum, premises));
    }
    return rest;
  }

 private:
  static constexpr int gone = -1;

  struct Parts {
    SparseVector kept;
    SparseVector fixed;
  };

  [[nodiscard]] Parts parts(const SparseVector& form) const {
    Parts result;
    for (const Entry& entry : form)
      (place_[entry.index] == gone ? result.fixed : result.kept).push_back(entry);
    return result;
  }

  [[nodiscard]] SparseVector renumbered(SparseVector form) const {
    for (Entry& entry : form) entry.index = place_[entry.index];
    return form;
  }

  System kept_columns() {
    std::vector<SparseVector> forms;
    for (const int j : kept_) forms.push_back({{j, 1}});
    System rest{system_.frame.nested(std::move(forms), std::vector<Integer>(kept_.size())),
                {.columns = {}, .rows = {}, .scale = system_.program.scale}};
    for (const int j : kept_) {
      Column& column = rest.program.columns.emplace_back(system_.program.columns[j]);
      column.bounds = bounds_.interval(j);
      BySide<Fact>& facts = rest.column_facts.emplace_back();
      for (const Side side : both_sides) {
        if (column.bounds[side]) facts[side] = bounds_.fact(j, side);
      }
    }
    return rest;
  }

  Lemma restated(Lemma lemma) {
    auto [kept, fixed] = parts(lemma.inequality.form);
    Inequality shorter{std::move(kept), lemma.inequality.least - *bounds_.most(fixed)};
    if (!fixed.empty()) {
      Premises premises{{lemma.fact, 1}};
      bounds_.cancel(fixed, 0, premises);
      lemma.fact = system_.frame.derive(shorter, Rule::sum, premises);
    }
    return {{renumbered(std::move(shorter.form)), shorter.least}, lemma.fact};
  }

  const System& system_;
  ProvenBounds& bounds_;
  std::vector<int> kept_;
  std::vector<int> place_;  ///< By column: its place among the kept.
};

}  // namespace

bool has_shrunk(const Program& program, const ProvenBounds& bounds) {
  int fixed = 0;
  bool has_open_integer = false;
  for (int j = 0; j < count(program.columns); ++j) {
    const bool goes = can_go(program, bounds, j);
    fixed += goes ? 1 : 0;
    has_open_integer = has_open_integer || (!goes && program.columns[j].integer);
  }
  return has_open_integer && fixed >= effort::fewest_fixed &&
         fixed >= effort::least_share_fixed * count(program.columns);
}

System without_fixed_columns(const System& system, ProvenBounds& bounds) {
  return Shrinker(system, bounds).remainder();
}

}  // namespace gnomon::proving
