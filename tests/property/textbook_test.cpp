// The paper's methods against enumeration and the default engine, with its bounds on depth, rank
// and nesting.
#include <algorithm>

#include "support/enumeration.hpp"
#include "support/helpers.hpp"
#include "support/random_models.hpp"

namespace gnomon::test {
namespace {

using textbook::Method;

void expect_paper_bounds(const Model& model, const textbook::Options& options) {
  const std::size_t n = model.variables.size();
  const textbook::GeneralisedProgram program = textbook::formulate(model, {}, options);
  const textbook::Derivation derivation = textbook::derive(program, options);
  for (const textbook::NamedRow& row : derivation.end().rows) EXPECT_LE(row.rank, n);
  for (const textbook::TreeNode& node : textbook::projection_tree(program, true, options).nodes)
    EXPECT_LE(node.depth, n);
}

TEST(TextbookProperty, AllFourMethodsAgreeWithEnumeration) {
  for (const int seed : seeds(800)) {
    Random random(seed);
    const Model model = random_model(random, {.most_integers = seed % 5 == 0 ? 2 : 4,
                                              .most_continuous = seed % 5 == 0 ? 2 : 0,
                                              .most_rows = 3,
                                              .largest_coefficient = 3,
                                              .radius = 2,
                                              .has_fractions = seed % 7 == 0});
    SCOPED_TRACE(std::to_string(seed) + "\n" + to_lp(model));
    textbook::Options options;
    if (!model.variables.empty() && random.one_in(4)) options.order = {model.variables.size() - 1};
    if (!model.variables.empty() && model.variables[0].integer && random.one_in(4))
      options.auxiliaries = {0};
    const std::optional<Rational> expected = best_by_enumeration(model, 0);
    ASSERT_EQ(solve(model).objective, expected);
    for (const Method method : {Method::project, Method::cuts, Method::branch}) {
      const Solution solution = textbook::solve(model, method, options);
      ASSERT_EQ(solution.status, expected ? Status::optimal : Status::infeasible)
          << static_cast<int>(method);
      ASSERT_EQ(solution.objective, expected);
    }
    expect_paper_bounds(model, options);
  }
}

TEST(TextbookProperty, UnboundedRegions) {
  for (const int seed : seeds(500)) {
    Random random(seed);
    const Model model = random_model(random, {.most_integers = 3,
                                              .most_continuous = seed % 4 == 0 ? 1 : 0,
                                              .largest_coefficient = 3,
                                              .has_infinite_bounds = true,
                                              .has_fractions = false});
    SCOPED_TRACE(std::to_string(seed) + "\n" + to_lp(model));
    const Solution expected = solve(model);
    for (const Method method : {Method::project, Method::cuts, Method::branch}) {
      const Solution solution = textbook::solve(model, method);
      ASSERT_EQ(solution.status, expected.status) << static_cast<int>(method);
      ASSERT_EQ(solution.objective, expected.objective);
    }
    const textbook::GeneralisedProgram program = textbook::formulate(model);
    const textbook::Tree plain = textbook::projection_tree(program, false);
    ASSERT_EQ(plain.best && plain.best->z ? std::optional(program.objective.at(plain.best->values))
                                          : std::nullopt,
              expected.objective);
  }
}

TEST(TextbookProperty, TheExplainedCutsEndAtTheModelsOwnOptimum) {
  for (const int seed : seeds(100)) {
    Random random(seed);
    const Model model = random_model(random, {.most_integers = 2,
                                              .most_continuous = seed % 4 == 0 ? 1 : 0,
                                              .most_rows = 3,
                                              .largest_coefficient = 3,
                                              .has_infinite_bounds = true,
                                              .has_fractions = false});
    SCOPED_TRACE(std::to_string(seed) + "\n" + to_lp(model));
    const Solution expected = solve(model);
    std::string text = textbook::explain(model, textbook::Medium::text);
    std::ranges::replace(text, '\n', ' ');
    const std::string ending =
        expected.status == Status::optimal
            ? " = " + expected.objective->to_string() + ".  The checker accepts"
            : (expected.status == Status::unbounded ? "its scenario, so the model is unbounded"
                                                    : "No scenario is left");
    ASSERT_NE(text.find(ending), std::string::npos) << text;
  }
}

TEST(TextbookProperty, NestedRoundingsGiveTheValueFunctionAndItsPrices) {
  for (const int seed : seeds(400)) {
    Random random(seed);
    const Model model = random_model(random, {.most_integers = 3,
                                              .most_rows = 3,
                                              .largest_coefficient = 3,
                                              .has_infinite_bounds = true,
                                              .has_fractions = false});
    SCOPED_TRACE(std::to_string(seed) + "\n" + to_lp(model));
    PriceOptions options;
    for (std::size_t i = 0; i < model.constraints.size(); ++i)
      options.parameters.push_back(Parameter::of(model, Datum::rhs, i));
    const textbook::NestedValueFunction function =
        textbook::nested_value_function(model, options.parameters);
    ASSERT_LE(function.nesting(), model.variables.size());
    for (int trial = 0; trial < 10; ++trial) {
      Model changed = model;
      std::vector<Rational> deltas;
      for (const auto& argument : function.arguments) {
        set_right_hand_side(
            changed, argument.name,
            argument.origin + argument.step * deltas.emplace_back(random.between(-9, 9)));
      }
      const Solution expected = solve(changed);
      ASSERT_EQ(function.at(deltas).status, expected.status);
      ASSERT_EQ(function.at(deltas).objective, expected.objective.value_or(0));
    }
    const Prices engine = prices(model, options);
    for (std::size_t i = 0; i < function.arguments.size() && engine.status == Status::optimal;
         ++i) {
      ASSERT_EQ(function.average_price(i, 1), engine.prices[i].up.long_run_price.value) << i;
      ASSERT_EQ(function.average_price(i, -1), engine.prices[i].down.long_run_price.value) << i;
    }
  }
}

}  // namespace
}  // namespace gnomon::test
