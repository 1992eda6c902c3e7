#include "sensitivity/diagnosis/conflict.hpp"

#include "sensitivity/diagnosis/conflict_filter.hpp"
#include "sensitivity/prices/duals.hpp"

namespace gnomon {
namespace {

/// The rows that one proof of the relaxation's infeasibility uses. Nothing if it is feasible.
std::optional<std::vector<std::size_t>> rows_of_linear_proof(const Model& costless,
                                                             Budget& budget) {
  const Model linear = relaxed_in_place(costless);
  const LpSolution proof = solve_lp(Encoding(linear).program(), budget);
  if (proof.status != LpStatus::infeasible) return std::nullopt;
  std::vector<std::size_t> rows;
  for (std::size_t i = 0; i < costless.constraints.size(); ++i) {
    if (proof.reduced[linear.variables.size() + i].sign() != 0) rows.push_back(i);
  }
  return rows;
}

}  // namespace

void find_conflict(const Model& costless, Diagnosis& diagnosis, Budget& budget) {
  const Conditions conditions(costless);
  ConflictFilter filter(conditions, budget.spent(), budget);
  try {
    const auto rows = rows_of_linear_proof(costless, budget);
    diagnosis.is_relaxation_feasible = !rows;
    if (rows) filter.try_rows(*rows);
    filter.minimise();
  } catch (const Stopped&) {
    diagnosis.conflict = conditions.conflict(filter.kept());
    diagnosis.conflict->seconds = budget.seconds();
    throw;
  }
  Conflict& conflict = diagnosis.conflict.emplace(conditions.conflict(filter.kept()));
  conflict.is_minimal = true;
  conflict.seconds = budget.seconds();
  conflict.needs_integers = *diagnosis.is_relaxation_feasible ||
                            !rows_of_linear_proof(conditions.part(filter.kept()).model, budget);
}

}  // namespace gnomon
