#include "sensitivity/costs/shared_root.hpp"

#include "mip/cuts/cut_loop.hpp"
#include "mip/presolve/enclosure.hpp"
#include "mip/presolve/presolve.hpp"
#include "mip/presolve/probing.hpp"

namespace gnomon {
namespace {

/// The ceiling lies this many times the size of today's cost above it.
constexpr int ceiling_factor = 64;

/// Simplifies the rows and tightens the bounds. Presolve leaves the columns of parameters alone.
void presolve_rows(Program& program, Budget& budget) {
  Reduction reduction{program.minimising({})};
  for (Column& column : reduction.program.columns) column.parameter = true;
  if (!presolve(reduction, budget)) throw std::logic_error("presolve lost a known solution");
  program.rows = std::move(reduction.program.rows);
  for (int j = 0; j < count(program.columns); ++j)
    program.columns[j].bounds = reduction.program.columns[j].bounds;
}

Integer ceiling_over(const Program& program, const Point& optimum) {
  Integer size = 1;
  for (const auto& [j, cost] : program.costs()) size += abs(cost) * (abs(optimum[j]).ceil() + 1);
  return size * ceiling_factor;
}

}  // namespace

std::optional<SharedRoot> SharedRoot::of(const Program& program, const Point& optimum,
                                         const Techniques& techniques, Budget& budget) {
  SharedRoot root;
  Program& boxed = root.program_ = program;
  if (techniques.presolve) presolve_rows(boxed, budget);
  if (bound_columns(boxed, {}, budget) != Shape::boxed) {
    root.ceiling_ = ceiling_over(program, optimum);
    root.above_ = boxed;
    root.above_.rows.push_back({program.costs(), {.lower = root.ceiling_}});
    if (bound_columns(boxed, boxed.value_of(*root.ceiling_), budget) != Shape::boxed)
      return std::nullopt;
  }
  if (techniques.probing) tighten_by_probing(boxed, budget);
  if (techniques.presolve) presolve_rows(boxed, budget);

  auto relaxation = std::make_unique<Relaxation>(boxed, budget, techniques.kernel);
  relaxation->solve();
  if (techniques.cuts)
    add_cuts(relaxation, count(boxed.rows), {}, {techniques.kernel, techniques.cut_families},
             budget);
  boxed = relaxation->program();
  root.basis_ = std::make_shared<const Basis>(relaxation->simplex().basis());
  return root;
}

bool SharedRoot::holds_all_candidates(const RatioProblem& problem, Budget& budget) const {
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
