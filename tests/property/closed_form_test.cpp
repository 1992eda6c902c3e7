// Value functions and projections against pointwise solves.
#include <algorithm>
#include <set>

#include "support/helpers.hpp"
#include "support/random_models.hpp"

namespace gnomon::test {
namespace {

/// Each row by chance. A mixed model needs ranges once it has two.
std::vector<ValueArgument> random_arguments(const Model& model, Random& random, bool needs_ranges) {
  std::vector<ValueArgument> arguments;
  for (std::size_t i = 0; i < model.constraints.size(); ++i) {
    if (random.one_in(3)) continue;
    const bool upper = model.constraints[i].relation == Relation::range && random.one_in(2);
    arguments.push_back({Parameter::of(model, upper ? Datum::range_end : Datum::rhs, i)});
  }
  for (ValueArgument& argument : arguments) {
    if (random.one_in(5) || (needs_ranges && arguments.size() > 1))
      argument = {argument.parameter, -8, Rational(19, 2)};
  }
  return arguments;
}

/// With few pieces allowed, the function may say that it does not know.
void check_value_function(const Model& model, const std::vector<ValueArgument>& arguments,
                          Random& random, std::size_t most_pieces = default_most_pieces) {
  const ValueFunction derived = value_function(model, arguments, {}, most_pieces);
  const std::string json = derived.to(Language::json);
  if (std::ranges::all_of(model.variables, &Variable::integer)) {
    ASSERT_TRUE(json.starts_with(R"({"format":1,)"));
  }
  const ValueFunction function = random.one_in(2) ? derived : ValueFunction::from_json(json);
  ASSERT_TRUE(function.is_complete() || most_pieces < default_most_pieces);
  ASSERT_LE(derived.pieces(), most_pieces);
  for (int trial = 0; trial < 25; ++trial) {
    Model changed = model;
    std::vector<Rational> point;
    for (const ValueArgument& argument : arguments) {
      point.emplace_back(random.between(-8, 9), random.one_in(4) ? random.between(2, 7) : 1);
      if (trial % 5 == 1 && !argument.from) point.back() += random.between(-60, 60);
      if (trial % 5 == 0 && !argument.from) point.back() += number("1e20") * random.between(-3, 3);
      set_right_hand_side(changed, argument.parameter.name, point.back());
    }
    const Solution expected = solve(changed);
    const Solution found = function.at(point);
    if (found.status == Status::limit && !function.is_complete()) continue;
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
    ASSERT_NO_FATAL_FAILURE(
        check_value_function(model, random_arguments(model, random, false), random));
  }
}

TEST(ValueProperty, ManyEquallyGoodSolutions) {
  for (const int seed : seeds(30)) {
    Random random(seed);
    Model model;
    for (int j = 0; j < 5; ++j)
      model.variables.push_back(
          {"x" + std::to_string(j), 0, std::nullopt, true, random.between(0, seed % 3)});
    std::vector<ValueArgument> arguments;
    for (int i = 0; i < 2; ++i) {
      Constraint& row = model.constraints.emplace_back(Constraint{
          "r" + std::to_string(i), {}, random.one_in(2) ? Relation::equal : Relation::at_least});
      for (std::size_t j = 0; j < 5; ++j) row.terms.push_back({j, random.between(-2, 6)});
      arguments.push_back({Parameter::of(model, Datum::rhs, i)});
    }
    SCOPED_TRACE(to_lp(model));
    ASSERT_NO_FATAL_FAILURE(check_value_function(model, arguments, random));
  }
}

TEST(ValueProperty, MixedModels) {
  for (const int seed : seeds(100)) {
    Random random(seed);
    Model model = random_model(random, {.most_integers = 3,
                                        .most_continuous = 3,
                                        .most_rows = 3,
                                        .largest_coefficient = 4,
                                        .has_infinite_bounds = seed % 3 == 0,
                                        .has_congruences = seed % 5 == 0});
    if (seed % 10 == 1) model = computed(model, random);
    SCOPED_TRACE(std::to_string(seed) + "\n" + to_lp(model));
    std::vector<ValueArgument> arguments = random_arguments(model, random, true);
    if (arguments.size() > 2 && seed % 4 != 1) arguments.resize(2);
    ASSERT_NO_FATAL_FAILURE(check_value_function(model, arguments, random));
    if (seed % 3 == 0) {
      ASSERT_NO_FATAL_FAILURE(check_value_function(model, arguments, random, 2));
    }
  }
}

TEST(ValueProperty, LinearModelsThatEliminationCannotFinish) {
  Random random(1);
  Model model{.sense = Sense::maximize, .variables = {}, .constraints = {}};
  for (int j = 0; j < 20; ++j)
    model.variables.push_back({"x" + std::to_string(j), 0, 1, false, random.between(1, 30)});
  for (int i = 0; i < 10; ++i) {
    Constraint& row = model.constraints.emplace_back(
        Constraint{"r" + std::to_string(i), {}, Relation::at_most, 40});
    for (std::size_t j = 0; j < 20; ++j) row.terms.push_back({j, random.between(-9, 30)});
  }
  const Parameter first = Parameter::of(model, Datum::rhs, 0);
  const Parameter second = Parameter::of(model, Datum::rhs, 1);
  EXPECT_EQ(value_function(model, {{first}}).variables().size(), 20);  // Elimination gives none.
  ASSERT_NO_FATAL_FAILURE(check_value_function(model, {{first}}, random));
  ASSERT_NO_FATAL_FAILURE(check_value_function(model, {{first, -8, 9}, {second, -8, 9}}, random));
}

TEST(ValueProperty, OneRowIsNoLongerThanItsCurve) {
  for (const int seed : seeds(250)) {
    Random random(seed);
    const Model model = random_model(random, {.most_continuous = seed % 2 == 0 ? 0 : 2,
                                              .most_rows = 3,
                                              .largest_coefficient = 5,
                                              .has_infinite_bounds = seed % 5 != 0});
    if (model.constraints.empty()) continue;
    SCOPED_TRACE(std::to_string(seed) + "\n" + to_lp(model));
    PriceOptions options;
    options.parameters = {Parameter::of(model, Datum::rhs, 0)};
    options.whole_curves = true;
    const std::vector<ValueArgument> arguments{{options.parameters[0]}};
    ASSERT_NO_FATAL_FAILURE(check_value_function(model, arguments, random));
    const Prices table = prices(model, options);
    if (table.prices.empty() || table.is_unbounded_where_feasible) continue;
    ASSERT_LE(value_function(model, arguments).pieces(), table.prices[0].curve.pieces.size());
  }
}

/// The solutions of a 0-1 model that no other beats or equals in profit and in each row's use.
std::size_t front_by_enumeration(const Model& model) {
  std::set<std::vector<Rational>> outcomes;
  for (unsigned choice = 0; choice < 1U << model.variables.size(); ++choice) {
    std::vector<Rational> values;
    for (std::size_t j = 0; j < model.variables.size(); ++j) values.emplace_back(choice >> j & 1U);
    std::vector<Rational> outcome{-objective_value(model, values)};
    for (const Constraint& row : model.constraints) outcome.push_back(activity(row, values));
    outcomes.insert(std::move(outcome));
  }
  return std::ranges::count_if(outcomes, [&](const std::vector<Rational>& outcome) {
    return std::ranges::none_of(outcomes, [&](const std::vector<Rational>& other) {
      return other != outcome && std::ranges::equal(other, outcome, std::less_equal());
    });
  });
}

TEST(ValueProperty, BudgetsGiveTheirFront) {
  for (const int seed : seeds(12)) {
    Random random(seed);
    Model model{.sense = Sense::maximize, .variables = {}, .constraints = {}};
    for (int j = 0; j < 7; ++j)
      model.variables.push_back({"x" + std::to_string(j), 0, 1, true, random.between(1, 30)});
    std::vector<ValueArgument> arguments;
    for (int i = 0; i < 2 + seed % 2; ++i) {
      Constraint& row = model.constraints.emplace_back(Constraint{"b" + std::to_string(i), {}});
      for (std::size_t j = 0; j < 7; ++j) row.terms.push_back({j, random.between(0, 5)});
      arguments.push_back({Parameter::of(model, Datum::rhs, i)});
    }
    SCOPED_TRACE(to_lp(model));
    ASSERT_EQ(value_function(model, arguments).pieces(), front_by_enumeration(model));
    ASSERT_NO_FATAL_FAILURE(check_value_function(model, arguments, random));
    ASSERT_NO_FATAL_FAILURE(check_value_function(model, arguments, random, 10));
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
