#include "proof/certificate/proof.hpp"

#include <algorithm>

#include "base/control/effort.hpp"
#include "mip/search/lattice_search.hpp"
#include "mip/search/optimize.hpp"
#include "proof/certificate/lattice_frame.hpp"
#include "proof/certificate/proof_tree.hpp"

namespace gnomon::proving {
namespace {

/// A contradiction from a row or a column whose sides cross.
std::optional<Fact> crossed_sides(const System& system) {
  const int n = count(system.program.columns);
  for (int v = 0; v < n + count(system.program.rows); ++v) {
    if (!bounds_of(system.program, v).is_empty()) continue;
    const BySide<Fact>& facts = v < n ? system.column_facts[v] : system.row_facts[v - n];
    return system.frame.ledger().contradict({{facts.lower, 1}, {facts.upper, 1}});
  }
  return std::nullopt;
}

/// Branching on a column with no bound may never end.
bool has_endless_integer(const Program& program) {
  return std::ranges::any_of(program.columns, [](const Column& column) {
    return column.integer && !column.bounds.is_finite();
  });
}

/// Both searches write to one ledger, and the steps of the loser are left out as unused.
Fact race(System system, Budget& budget) {
  ProofTree direct(std::move(system), Coordinates::given, budget);
  if (const std::optional<Fact> fact = direct.prepare()) return *fact;

  const Program program = direct.root_program();
  double share = lattice_share(with_far_bounds(program));
  if (has_endless_integer(program)) share = std::max(share, 1.0);
  bool has_lattice = LatticeSearch::can_take(program);
  Ticks credit = share > 1 ? effort::proof_turn_ticks : -LatticeSearch::setup_ticks(program);
  std::optional<ProofTree> lattice;
  for (;;) {
    Ticks start = budget.spent();
    if (has_lattice && credit > 0 && !lattice) {
      std::optional<System> reduced = in_lattice_frame(direct.root_system(), budget);
      has_lattice = reduced.has_value();
      if (reduced) lattice.emplace(std::move(*reduced), Coordinates::lattice, budget);
      if (const std::optional<Fact> fact = lattice ? lattice->prepare() : std::nullopt)
        return *fact;
      start = budget.spent();
    }
    if (has_lattice && credit > 0) {
      if (const std::optional<Fact> fact = lattice->run(credit)) return *fact;
      credit -= budget.spent() - start;
    }
    start = budget.spent();
    if (const std::optional<Fact> fact = direct.run(effort::proof_turn_ticks)) return *fact;
    if (direct.remainder()) return race(std::move(*direct.remainder()), budget);
    credit += static_cast<Ticks>(share * static_cast<double>(budget.spent() - start));
  }
}

/// A contradiction, or the goal.
Fact conclude(System system, Budget& budget) {
  if (const std::optional<Fact> fact = crossed_sides(system)) return *fact;
  if (system.program.has_integer_column()) return race(std::move(system), budget);
  ProvenBounds bounds(system, budget);
  if (const std::optional<Fact> fact = ProvenLp(system, bounds, budget).solve_afresh())
    return *fact;
  throw std::logic_error("a solution beats the bound to be certified");
}

/// With a whole cost, either the goal holds or the cost is at least one less. The search refutes
/// the second case.
void prove_whole_goal(System system, Budget& budget) {
  Ledger& ledger = system.frame.ledger();
  const SparseVector costs = system.program.costs();
  const Integer goal = system.goal->ceil();
  const Fact met = system.frame.assume(costs, Side::lower, goal, 0).fact;
  const Branch above{met, ledger.reach_goal({{met, system.program.scale}})};
  system.goal = goal;
  system.cutoff = system.frame.assume(costs, Side::upper, goal - 1, 0);
  const Fact missed = system.cutoff->fact;
  ledger.join({above, Branch{missed, conclude(std::move(system), budget)}}, 0);
}

}  // namespace

std::unique_ptr<Ledger> prove(const Statement& statement, const Solution& solution,
                              const std::filesystem::path& destination, Budget& budget) {
  const Encoding& encoding = statement.encoding();
  const bool is_maximum = encoding.model().sense == Sense::maximize;
  auto ledger = std::make_unique<Ledger>(statement.constraints(), destination, is_maximum,
                                         statement.stated(solution.bound.value_or(0)));
  System system = statement.system(*ledger);
  const auto cost_of = [&](const Rational& objective) {
    return system.program.cost_of(encoding.objective(objective));
  };
  if (solution.status == Status::infeasible) {
    system.program.set_costs({});
    ledger->contradict({{conclude(std::move(system), budget), 1}});
    return ledger;
  }

  system.goal = cost_of(*solution.bound);
  if (system.program.costs().empty()) {
    ledger->reach_goal({});
  } else if (system.program.has_integral_cost()) {
    prove_whole_goal(std::move(system), budget);
  } else {
    if (solution.objective && !is_maximum) {
      const Fact best = ledger->appeal_to_solution(statement.stated(*solution.objective));
      const Inequality cutoff =
          side_of(system.program.costs(), Side::upper, cost_of(*solution.objective).ceil());
      system.cutoff = {cutoff,
                       system.frame.derive(cutoff, Rule::sum, {{best, 1 / system.program.scale}})};
    }
    ledger->reach_goal({{conclude(std::move(system), budget), 1}});
  }
  return ledger;
}

}  // namespace gnomon::proving
