// Value functions and projections against pointwise solves.
#include "support/helpers.hpp"
#include "support/random_models.hpp"

namespace gnomon::test {
namespace {

void check_value_function(const Model& model, Random& random) {
  std::vector<ValueArgument> arguments;
  for (std::size_t i = 0; i < model.constraints.size(); ++i) {
    if (random.one_in(3)) continue;
    const bool upper = model.constraints[i].relation == Relation::range && random.one_in(2);
    arguments.push_back({Parameter::of(model, upper ? Datum::range_end : Datum::rhs, i)});
    if (random.one_in(5)) arguments.back() = {arguments.back().parameter, -8, Rational(19, 2)};
  }
  const ValueFunction function =
      ValueFunction::from_json(value_function(model, arguments).to(Language::json));
  ASSERT_TRUE(function.is_complete());
  for (int trial = 0; trial < 25; ++trial) {
    Model changed = model;
    std::vector<Rational> point;
    for (const ValueArgument& argument : arguments) {
      point.emplace_back(random.between(-8, 9), random.one_in(8) ? 2 : 1);
      if (trial % 5 == 0 && !argument.from) point.back() += number("1e20") * random.between(-3, 3);
      set_right_hand_side(changed, argument.parameter.name, point.back());
    }
    const Solution expected = solve(changed);
    const Solution found = function.at(point);
    ASSERT_EQ(found.status, expected.status) << testing::PrintToString(point);
    ASSERT_EQ(found.objective, expected.objective) << testing::PrintToString(point);
    if (found.values.empty()) continue;
    ASSERT_TRUE(violations(changed, found.values).empty());
    ASSERT_TRUE(!found.objective || objective_value(changed, found.values) == found.objective);
  }
}

TEST(ValueProperty, IntegerAndLinearModels) {
  for (const int seed : seeds(600)) {
    Random random(seed);
    Model model = random_model(
        random, {.most_rows = 3, .largest_coefficient = 5, .has_infinite_bounds = seed % 4 != 0});
    if (seed % 6 == 0) model = relaxed(model);
    SCOPED_TRACE(std::to_string(seed) + "\n" + to_lp(model));
    ASSERT_NO_FATAL_FAILURE(check_value_function(model, random));
  }
}

void check_projection(Model model, Random& random) {
  std::vector<std::size_t> kept;
  for (std::size_t j = 0; j < model.variables.size(); ++j) {
    model.variables[j].cost = 0;
    if (kept.size() < 2 && random.one_in(2)) kept.insert(kept.begin(), j);
  }
  const Projection projection = Projection::from_json(project(model, kept).to(Language::json));
  for (int trial = 0; trial < 40; ++trial) {
    Model fixed = model;
    std::vector<Rational> point;
    for (const std::size_t j : kept) {
      point.emplace_back(random.between(-6, 6),
                         model.variables[j].integer ? 1 : random.between(1, 4));
      if (trial % 8 == 0) point.back() += number("1e20") * random.between(-2, 2);
      fixed.constraints.push_back({"", {{j, 1}}, Relation::equal, point.back()});
    }
    ASSERT_EQ(projection.contains(point), solve(fixed).status == Status::optimal)
        << testing::PrintToString(kept) << testing::PrintToString(point)
        << projection.to(Language::text);
  }
}

TEST(ProjectionProperty, IntegerAndMixedModels) {
  for (const int seed : seeds(800)) {
    Random random(seed);
    const int continuous = seed % 3 == 0 ? 2 : 0;
    const Model model = random_model(random, {.most_integers = 4 - continuous / 2,
                                              .most_continuous = continuous,
                                              .most_rows = 5,
                                              .largest_coefficient = 5,
                                              .radius = 6,
                                              .has_infinite_bounds = true});
    SCOPED_TRACE(std::to_string(seed) + "\n" + to_lp(model));
    ASSERT_NO_FATAL_FAILURE(check_projection(model, random));
  }
}

}  // namespace
}  // namespace gnomon::test
