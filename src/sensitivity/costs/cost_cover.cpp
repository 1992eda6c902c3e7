#include "sensitivity/costs/cost_cover.hpp"

#include "base/control/effort.hpp"
#include "mip/presolve/enclosure.hpp"
#include "mip/presolve/presolve.hpp"
#include "mip/presolve/probing.hpp"

namespace gnomon {
namespace {

/// Simplifies the rows and tightens the bounds. Presolve leaves the columns of parameters alone.
void presolve_rows(Program& program, Budget& budget) {
  Reduction reduction{program.minimising({})};
  for (Column& column : reduction.program.columns) column.parameter = true;
  if (!presolve(reduction, budget)) throw std::logic_error("presolve lost a known solution");
  program.rows = std::move(reduction.program.rows);
  for (int j = 0; j < count(program.columns); ++j)
    program.columns[j].bounds = reduction.program.columns[j].bounds;
}

}  // namespace

CostCover::CostCover(const Program& program, const Point& optimum, Ticks solve_ticks,
                     std::size_t questions, const Techniques& techniques, Budget& budget)
    : allowance_((solve_ticks + techniques.spare_move_ticks) * effort::solves_for_one_search) {
  if (!techniques.leaf_cover) return;
  Program boxed = program;
  if (techniques.presolve) presolve_rows(boxed, budget);
  if (!enclose(boxed, optimum, budget)) return;
  if (techniques.probing) tighten_by_probing(boxed, budget);
  if (techniques.presolve) presolve_rows(boxed, budget);

  auto relaxation = std::make_unique<Relaxation>(boxed, budget, techniques.kernel);
  relaxation->solve();
  if (techniques.cuts)
    add_cuts(relaxation, count(boxed.rows), {}, {techniques.kernel, techniques.cut_families},
             budget);
  cover_.emplace(relaxation->program(), count(boxed.rows), *relaxation->basis(), budget);
  const LeafCover::Growth growth{program.cost_at(optimum), false, allowance_,
                                 effort::most_kept_terms / boxed.columns.size()};
  const Ticks before = budget.spent();
  cover_->grow(growth, techniques, budget);
  if (budget.spent() - before < allowance_) cover_->restart(questions, growth, techniques, budget);
  leaves_ = cost_leaves(*cover_, techniques, budget);
}

bool CostCover::enclose(Program& program, const Point& optimum, Budget& budget) {
  if (bound_columns(program, {}, budget) == Shape::boxed) return true;
  Integer size = 1;
  for (const auto& [j, cost] : program.costs()) size += abs(cost) * (abs(optimum[j]).ceil() + 1);
  ceiling_ = size * effort::ceiling_factor;
  above_ = program;
  above_.rows.push_back({program.costs(), {.lower = ceiling_}});
  return bound_columns(program, program.value_of(*ceiling_), budget) == Shape::boxed;
}

bool CostCover::holds_all_candidates(const RatioProblem& problem, Budget& budget) const {
  if (!ceiling_) return true;
  const CostPerturbation& delta = problem.delta;
  const Line& current = problem.current.cost;
  const std::optional<Corner>& corner = problem.corner();
  if (const std::optional<Integer> least = above_.range_of(delta.direction).lower) {
    if (corner ? *ceiling_ + corner->t * *least > current.at(corner->t) : *least >= current.slope)
      return true;
  }
  const LpSolution best =
      solve_lp(above_.minimising(corner ? delta.costs_at(corner->t) : delta.direction), budget,
               Rates::unwanted);
  if (best.status != LpStatus::optimal) return best.status == LpStatus::infeasible;
  return corner ? best.cost > current.at(corner->t) * corner->t.denominator()
                : best.cost >= current.slope;
}

}  // namespace gnomon
