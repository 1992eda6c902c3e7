// Conflicts and repairs, against enumeration.
#include <algorithm>

#include "base/number/arithmetic.hpp"
#include "support/description.hpp"
#include "support/enumeration.hpp"
#include "support/helpers.hpp"
#include "support/random_models.hpp"

namespace gnomon::test {
namespace {

constexpr int box_radius = Recipe().radius;

bool is_feasible(const Model& model) {
  return best_by_enumeration(model, box_radius).has_value();
}

Model with_rows(Model model, const std::vector<std::size_t>& rows) {
  const std::vector<Constraint> all = std::exchange(model.constraints, {});
  for (const std::size_t i : rows) model.constraints.push_back(all[i]);
  return model;
}

/// How far a row's sides must move for these values to meet it.
Rational miss(const Constraint& row, const std::vector<Rational>& values) {
  const Rational over = activity(row, values) - row.rhs;
  if (row.relation == Relation::congruent)
    return abs(over - row.modulus * nearest(over / row.modulus));
  if (row.relation == Relation::equal) return abs(over);
  if (row.relation == Relation::at_most) return std::max(over, Rational());
  const Rational beyond = row.relation == Relation::range ? over + row.rhs - row.range_end : 0;
  return std::max(-over, Rational()) + std::max(beyond, Rational());
}

/// Over integers alone, where only the first few rows may move.
std::optional<Rational> least_repair_by_enumeration(const Model& model, std::size_t movable) {
  Model fixed = model;
  fixed.constraints.erase(fixed.constraints.begin(), fixed.constraints.begin() + movable);
  std::optional<Rational> least;
  for_each_solution(fixed, box_radius, [&](const std::vector<Rational>& values) {
    Rational total;
    for (std::size_t i = 0; i < movable; ++i) total += miss(model.constraints[i], values);
    least = std::min(least.value_or(total), total);
  });
  return least;
}

void check_conflict(const Model& model, const Conflict& conflict) {
  EXPECT_TRUE(conflict.is_minimal);
  EXPECT_FALSE(is_feasible(with_rows(model, conflict.rows)));
  for (std::size_t k = 0; k < conflict.rows.size(); ++k) {
    std::vector<std::size_t> fewer = conflict.rows;
    fewer.erase(fewer.begin() + k);
    EXPECT_TRUE(is_feasible(with_rows(model, fewer))) << "without row " << conflict.rows[k];
  }
  // With bounds left out there is no box to enumerate.
  const Model alone = model_of(model, conflict);
  EXPECT_EQ(solve(alone).status, Status::infeasible);
  EXPECT_EQ(conflict.needs_integers, solve(relaxed(alone)).status == Status::optimal);
  for (std::size_t k = 0; k < conflict.bounds.size(); ++k) {
    Conflict fewer = conflict;
    fewer.bounds.erase(fewer.bounds.begin() + k);
    EXPECT_EQ(solve(model_of(model, fewer)).status, Status::optimal) << conflict.bounds[k].name;
  }
}

void check_repair(Model model, const Repair& repair) {
  Rational total;
  for (const auto& [side, change] : repair.moves) {
    Constraint& row = model.constraints[side.moves[0].index];
    (side.moves[0].datum == Datum::rhs ? row.rhs : row.range_end) += change;
    total += abs(change);
  }
  EXPECT_EQ(repair.total, total);
  EXPECT_EQ(repair.bound, total);
  EXPECT_EQ(repair.solution.objective, best_by_enumeration(model, box_radius).value());
}

TEST(Diagnosis, AgreesWithEnumeration) {
  int infeasible = 0;
  for (const int seed : seeds(700)) {
    Random random(seed);
    Model model = random_model(random, {.most_continuous = seed % 3, .most_rows = 7});
    if (seed % 7 == 0) model = computed(std::move(model), random);
    SCOPED_TRACE(std::to_string(seed) + ": " + describe(model));
    const std::size_t movable = random.one_in(2) ? model.constraints.size() : 1;
    DiagnoseOptions options;
    if (movable < model.constraints.size())
      options.movable = Parameter::sides_named(model, model.constraints[0].name);
    const Diagnosis diagnosis = diagnose(model, options);
    ASSERT_EQ(diagnosis.status, is_feasible(model) ? Status::optimal : Status::infeasible);
    if (diagnosis.status == Status::optimal) {
      EXPECT_TRUE(violations(model, diagnosis.solution.values).empty());
      continue;
    }
    ++infeasible;
    EXPECT_EQ(diagnosis.is_relaxation_feasible, solve(relaxed(model)).status == Status::optimal);
    check_conflict(model, diagnosis.conflict.value());
    const auto& [is_proven, repair] = diagnosis.repair;
    EXPECT_TRUE(is_proven);
    if (repair) check_repair(model, *repair);
    if (std::ranges::all_of(model.variables, &Variable::integer)) {
      EXPECT_EQ(repair ? std::optional(repair->total) : std::nullopt,
                least_repair_by_enumeration(model, std::min(movable, model.constraints.size())));
    }
  }
  EXPECT_GT(infeasible, 0);
}

TEST(Diagnosis, GivesARayOfAnUnboundedModel) {
  for (const int seed : seeds(400)) {
    Random random(seed);
    const Model model = random_model(random, {.most_continuous = 2, .has_infinite_bounds = true});
    SCOPED_TRACE(std::to_string(seed) + ": " + describe(model));
    const Diagnosis diagnosis = diagnose(model);
    ASSERT_EQ(diagnosis.status, solve(model).status);
    if (diagnosis.status != Status::unbounded) continue;
    std::vector<Rational> far = diagnosis.solution.values;
    for (std::size_t j = 0; j < far.size(); ++j) far[j] += diagnosis.solution.ray[j] * 1'000'003;
    EXPECT_TRUE(violations(model, far).empty());
    const Rational gain =
        objective_value(model, far) - objective_value(model, diagnosis.solution.values);
    EXPECT_EQ(gain.sign(), model.sense == Sense::minimize ? -1 : 1);
  }
}

}  // namespace
}  // namespace gnomon::test
