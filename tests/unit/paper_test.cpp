// The paper's own numbers, computed; and its slips, each shown to matter.
#include <algorithm>
#include <regex>

#include "io/emit/derivation_text.hpp"
#include "support/helpers.hpp"

namespace gnomon::textbook {
namespace {

using Lines = std::vector<std::string>;
using test::paper_example;

std::vector<Parameter> all_rows(const Model& model) {
  std::vector<Parameter> rows;
  for (std::size_t i = 0; i < model.constraints.size(); ++i)
    rows.push_back(Parameter::of(model, Datum::rhs, i));
  return rows;
}

Lines lines_of(const GeneralisedProgram& program) {
  const Notation notation = notation_for(program, false);
  Lines lines;
  for (const NamedRow& row : program.rows)
    lines.push_back(row.name + ": " + notation.relation(row.condition));
  for (const Condition& congruence : program.congruences)
    lines.push_back(notation.relation(congruence));
  return lines;
}

Lines lines_of(const Tree& tree, const GeneralisedProgram& program) {
  Lines lines;
  for (const TreeNode& node : tree.nodes)
    lines.push_back(std::to_string(node.depth) + " [" + branch_label(node) + "] " +
                    node_label(node, program));
  return lines;
}

Rational up_to(const Rational& value, int multiple) {
  return (value / multiple).ceil() * multiple;
}

TEST(Paper, Equation4HasTwoThirdsForTheThirdRow) {
  const LinearValueFunction function =
      linear_value_function(paper_example(), all_rows(paper_example()));
  std::vector<Affine> terms{
      Affine(5) + Affine::unknown(0, 5) + Affine::unknown(1, 2),
      (Affine(23) + Affine::unknown(0) + Affine::unknown(2, 2)) * Rational(1, 3)};
  EXPECT_TRUE(std::ranges::is_permutation(function.terms, terms));
  EXPECT_TRUE(function.conditions.empty());
  EXPECT_EQ(function.marginal_price(0, 1), Rational(1, 3));
  EXPECT_EQ(function.marginal_price(1, 1), 0);
  EXPECT_EQ(function.marginal_price(2, -1), Rational(2, 3));
  EXPECT_EQ(function.eventual_price(0, 1), 5);
  EXPECT_EQ(function.eventual_price(0, -1), Rational(1, 3));
}

TEST(Paper, Systems8And10AndTheCuts25) {
  const Derivation derivation = derive(formulate(paper_example()));
  EXPECT_EQ(lines_of(derivation.steps[0].after),
            (Lines{"C0: -x2 + z >= 0", "C12: x2 >= 5 + 5 u1", "C13: 3 x2 >= 23 + u1",
                   "x2 + u1 = 1 (mod 2)"}));
  EXPECT_EQ(lines_of(derivation.end()),
            (Lines{"C012: z >= 5 + 5 u1", "C013: 3 z >= 23 + u1 + u13", "4 u1 + u13 = 4 (mod 6)"}));
  EXPECT_EQ(derivation.steps[0].cuts[1].result.rank, 1);
  EXPECT_EQ(derivation.steps[1].cuts[1].result.rank, 2);
}

TEST(Paper, Table1AndTheSolution) {
  const Derivation derivation = derive(formulate(paper_example()));
  const std::vector<Scenario> table = scenarios(derivation.end());
  ASSERT_EQ(table.size(), 2);
  EXPECT_EQ(table[0].values, (Point{0, 0, 0, 0, 4}));
  EXPECT_EQ(table[1].values, (Point{0, 0, 0, 1, 0}));
  EXPECT_EQ(table[1].z, 10);
  EXPECT_EQ(recover(derivation, table[0]), (Point{2, 9, 9, 0, 4}));
}

TEST(Paper, TheCutOfSection5SeparatesInOneScenario) {
  const GeneralisedProgram program = formulate(paper_example());
  EXPECT_EQ(lines_of(rank_one_cut(program, 0, 1, 1, 3, 1).after)[4], "C13: x1 + 2 x2 >= 18 + u1");
  const Point vertex{Rational(8, 3), Rational(23, 3), Rational(23, 3)};
  const std::vector<Separation> found = separate(program, vertex);
  EXPECT_TRUE(std::ranges::any_of(found, [](const Separation& one) {
    return one.step.cuts[0].result.name == "C13" && one.u == 1;
  }));
  for (const auto& [step, u] : found) {
    Point point = vertex;
    point.emplace_back(u);
    EXPECT_FALSE(step.cuts[0].result.condition.holds(point));
  }
}

TEST(Paper, CuttingPlanesRaiseTheRelaxationToTheOptimum) {
  std::vector<Round> rounds;
  const Options options{.on_round = [&](const Round& round) { rounds.push_back(round); }};
  EXPECT_EQ(solve(paper_example(), Method::cuts, options).objective, 9);
  ASSERT_FALSE(rounds.empty());
  EXPECT_EQ(rounds.front().bound, Rational(23, 3));
  EXPECT_EQ(rounds.front().added.rows.at(0).rank, 1);
  EXPECT_EQ(rounds.back().added.rows.at(0).name, "C013");
  EXPECT_EQ(rounds.back().added.rows.at(0).rank, 2);
}

TEST(Paper, TheExplanationShowsTheWorking) {
  const std::string text = explain(paper_example(), Medium::text);
  for (const char* line : {"3 x2 >= 23 ",                              // §3
                           "5 (-x2 + 13) <= 10 x1 <= 2 (-2 x2 + 30)",  // (7)
                           "-x2 + 13 <= 2 x1 <= 2 (x2 - 5)",           //
                           "5 + 5 u1 <= x2 <= z",                      // (9)
                           "23 + u1 <= 3 x2 <= 3 z",                   //
                           "multipliers of Theorem 2",                 //
                           "5 + 5 ⌈Δ1⌉_2", "10 + 5 ⌈-1 + Δ1⌉_2"}) {    // Table 2
    EXPECT_NE(text.find(line), std::string::npos) << line << text;
  }
}

/// Ignores how the text is spaced and wrapped.
testing::AssertionResult says(const std::string& text, const std::string& part) {
  const std::string words = std::regex_replace(text, std::regex("\\s+"), " ");
  return testing::AssertionResult(words.find(part) != std::string::npos) << text;
}

TEST(Explanation, AddsEachChangeToTheRowAsTheModelWritesIt) {
  const std::string text = explain(paper_example(), Medium::text);
  EXPECT_TRUE(says(text, "-5 x1 - 2 x2 >= -30 C2"));
  EXPECT_TRUE(says(text, "-5 x1 - 2 x2 >= -30 + Δ2 C2"));
  EXPECT_TRUE(says(text, "C2 >= -30 + Δ2"));
  EXPECT_FALSE(says(text, "5 x1 + 2 x2 <= 30"));

  const Model turned = parse_model("min x st a: -x <= -3 \n b: 1 <= x - y <= 4 \n general x y end");
  const std::string other = explain(turned, Medium::text);
  EXPECT_TRUE(says(other, "-x <= -3 a x - y >= 1 b.lower x - y <= 4 b.upper"));
  EXPECT_TRUE(says(other, "-x <= -3 + Δ1 a x - y >= 1 + Δ2 b"));
  EXPECT_TRUE(says(explain_linear(turned, Parameter::sides_named(turned, "b.upper"), Medium::text),
                   "x - y <= 4 + Δ1 b.upper"));
}

Model carpenter() {
  return parse_model(
      "max 5 x + 4 y st wood: 6 x + 4 y <= 24 \n time: x + 2 y <= 6 \n general x y end");
}

std::string rounds_of(const Model& model) {
  std::string text;
  solve(model, Method::cuts, {.on_round = [&](const Round& round) { text += to_text(round); }});
  return text;
}

TEST(Explanation, TheCutsEndWithTheLastRelaxation) {
  for (const std::string& text :
       {rounds_of(paper_example()), explain(paper_example(), Medium::text)}) {
    EXPECT_TRUE(says(text, "The relaxation has the minimum z = 23/3 at x1 = 8/3, x2 = 23/3."));
    EXPECT_TRUE(says(text, "The last relaxation has the minimum z = 9 at"));
    EXPECT_TRUE(says(text, "u1 = 0, u13 = 4."));
    EXPECT_EQ(text.find("The last relaxation"), text.rfind("The last relaxation"));
  }
  const auto of = [](const std::string& model) {
    return explain(parse_model(model + "\n general x end"), Medium::text);
  };
  EXPECT_TRUE(
      says(of("max x st x <= 3"), "the maximum -z = 3 at x = 3. That point is a solution."));
  EXPECT_TRUE(
      says(of("max x st x >= 3"), "Nothing bounds its scenario, so the model is unbounded."));
  EXPECT_TRUE(says(of("max x st 1 <= 3 x <= 2"), "No scenario is left that has a solution"));
}

TEST(Explanation, AMaximumKeepsItsSign) {
  for (const std::string& text : {rounds_of(carpenter()), explain(carpenter(), Medium::text)}) {
    EXPECT_TRUE(says(text, "The relaxation has the maximum -z = 21 at x = 3, y = 3/2."));
    EXPECT_TRUE(says(text, "so the model has the maximum -z = 20."));
  }
  const std::string tree = explain(carpenter(), Medium::graphviz);
  EXPECT_TRUE(says(tree, "LP bound 21, eliminate y"));
  EXPECT_TRUE(says(tree, "\"-z = 20\", penwidth=3"));
}

TEST(Explanation, ConcludesWithTheEventualPrices) {
  const std::string text = explain(paper_example(), Medium::text);
  EXPECT_TRUE(says(text,
                   "of C1 rises, in the end the optimum rises by 5 a unit. As it falls, the "
                   "optimum falls by 1/3 a unit."));
  EXPECT_TRUE(says(text, "These prices are the eventual prices of the linear relaxation"));
  EXPECT_TRUE(
      says(explain(carpenter(), Medium::text),
           "of wood rises, in the end the optimum levels off. As it falls, there is no optimum."));
  // One step of this row is two units.
  EXPECT_TRUE(says(explain(parse_model("max 3 x st a: 2 x <= 7 \n general x end"), Medium::text),
                   "of a rises, in the end the optimum rises by 3/2 a unit."));
  EXPECT_FALSE(says(explain(parse_model("max x st x >= 3 \n general x end"), Medium::text),
                    "These prices are"));
}

TEST(Explanation, SeparatesTheOptimumOfTheRelaxation) {
  EXPECT_TRUE(says(explain(paper_example(), Medium::text),
                   "3 x2 >= 23 + u1 C13 = 1 C1' + 2 C3, on x1, if u1 >= 1"));
  EXPECT_FALSE(
      says(explain(parse_model("max x st x <= 3 \n general x end"), Medium::text), "Separation"));
}

TEST(Paper, TheExplanationKeepsNamesAndWhatItFinished) {
  Model model = paper_example();
  model.constraints[0].name = "demand";
  EXPECT_NE(explain(model, Medium::text).find("from demand, C3"), std::string::npos);
  try {
    explain(model, Medium::text, {.limits = {.seconds = 0}});
    FAIL();
  } catch (const Unfinished& unfinished) {
    EXPECT_NE(unfinished.finished_part.find("2 x1 + x2 >= 13"), std::string::npos);
  }
}

TEST(Paper, TheCheckerAcceptsTheProofAndRejectsForgeries) {
  const Derivation proof = derive(formulate(paper_example()));
  EXPECT_FALSE(find_fault(proof, 9));
  EXPECT_TRUE(find_fault(proof, 10));
  EXPECT_TRUE(find_fault(proof, std::nullopt));
  const std::vector<std::function<void(Step&)>> forgeries{
      [](Step& step) { step.after.rows[1].condition.form.constant -= 3; },
      [](Step& step) {
        step.after.congruences.push_back({Affine::unknown(3) - Affine(1), Kind::multiple, 2});
      },
      [](Step& step) { step.after.unknowns.back().upper = 3; },
      [](Step& step) { step.after.unknowns[3].lower = 1; },
      [](Step& step) { step.before.rows[0].condition.form.constant -= 1; },
      [](Step& step) { step.cuts[0].second_multiplier = -1; }};
  for (const auto& forge : forgeries) {
    Derivation forged = proof;
    forge(forged.steps.back());
    EXPECT_TRUE(find_fault(forged, 9)) << &forge - forgeries.data();
  }
}

TEST(Paper, BothTrees) {
  const GeneralisedProgram program = formulate(paper_example());
  EXPECT_EQ(lines_of(projection_tree(program, false), program),
            (Lines{"0 [] eliminate x1", "1 [u1 = 0] eliminate x2", "2 [] z = 9",
                   "1 [u1 = 1] eliminate x2", "2 [] z = 10"}));
  EXPECT_EQ(lines_of(projection_tree(program, true), program),
            (Lines{"0 [] LP bound 23/3, eliminate x1", "1 [u1 = 0] LP bound 23/3, eliminate x2",
                   "2 [] z = 9", "1 [u1 = 1] LP bound 10, no better"}));
}

TEST(Paper, Formula34OnTheWholeCube) {
  const NestedValueFunction function =
      nested_value_function(paper_example(), all_rows(paper_example()));
  EXPECT_EQ(lines_of(function.program),
            (Lines{"C012: z >= 5 + 2 Δ2 + 5 u1 + 5 ⌈Δ1 - u1⌉_2",
                   "C013: 3 z >= 23 + u1 + u13 + ⌈2 Δ3 + ⌈Δ1 - u1⌉_2 - u13⌉_6",
                   "4 u1 + u13 = 4 (mod 6)"}));
  for (int code = 0; code < 17 * 17 * 17; ++code) {
    const int d1 = code % 17 - 8;
    const int d2 = code / 17 % 17 - 8;
    const int d3 = code / 289 - 8;
    int least = 1000;
    for (int x1 = -60; x1 <= 60; ++x1) {
      const int x2 = std::max(13 + d1 - 2 * x1, 5 + d3 + x1);
      if (-5 * x1 - 2 * x2 >= -30 + d2) least = std::min(least, x2);
    }
    ASSERT_EQ(function.at(Point{d1, d2, d3}).objective, least);
  }
}

TEST(Paper, Table2) {
  const GeneralisedProgram program =
      nested_value_function(paper_example(), all_rows(paper_example())).program;
  const auto bounds = [&](const Point& deltas) {
    Point all;
    for (const Scenario& scenario : scenarios(program, deltas)) {
      for (const NamedRow& row : program.rows)
        all.push_back(-row.condition.form.at(scenario.values) /
                      row.condition.form.coefficient(program.z));
    }
    return all;
  };
  for (int d = -8; d <= 8; ++d) {
    EXPECT_EQ(bounds({d, 0, 0}), (Point{5 + 5 * up_to(d, 2), 9 + up_to(d - 4, 6) / 3,
                                        10 + 5 * up_to(d - 1, 2), 8 + up_to(d - 1, 6) / 3}));
    EXPECT_EQ(bounds({0, d, 0}), (Point{5 + up_to(2 * d, 2), 9, 10 + up_to(2 * d, 2), 8}));
    EXPECT_EQ(bounds({0, 0, d}),
              (Point{5, 9 + 2 * up_to(d - 2, 3) / 3, 10, 8 + 2 * up_to(d, 3) / 3}));
  }
}

TEST(Paper, ThePeriodicitiesAndPricesOfSection8) {
  const NestedValueFunction function =
      nested_value_function(paper_example(), all_rows(paper_example()));
  EXPECT_EQ(function.periodicities(0), (std::vector<Periodicity>{{2, 10}, {12, 4}}));
  const Point expected{5, Rational(1, 3), 2, 0, Rational(2, 3), 0};
  for (std::size_t i = 0; i < 3; ++i) {
    EXPECT_EQ(function.average_price(i, 1), expected[2 * i]);
    EXPECT_EQ(function.average_price(i, -1), expected[2 * i + 1]);
  }
}

TEST(Slips, CompatibilityAndDivisibilityStayInTheSystem) {
  for (const char* rows : {"x = 1 mod 4 \n x = 2 mod 6", "2 x = 1 mod 4"}) {
    const Model model = parse_model(std::string("min 0 x st ") + rows + "\n general x end");
    EXPECT_EQ(solve(model, Method::project).status, Status::infeasible) << rows;
  }
}

TEST(Slips, ACommonCoefficientScalesTheModulusToo) {
  const Affine x = Affine::unknown(0);
  const MergedCongruence merged = chinese_remainder(
      {{x - Affine(3), Kind::multiple, 4}, {x * 4 - Affine(2), Kind::multiple, 6}}, 0);
  EXPECT_EQ(merged.modulus, 12);
  EXPECT_EQ(merged.residue, Affine(11));
  EXPECT_TRUE(merged.conditions.empty());
}

TEST(Slips, NoBoundOnZMeansUnboundedOnlyWithAScenario) {
  EXPECT_EQ(
      solve(parse_model("max x + y st 1 <= 3 x - 3 y <= 2 \n general x y end"), Method::project)
          .status,
      Status::infeasible);
  EXPECT_EQ(
      solve(parse_model("max x + y st 1 <= 3 x - 3 y <= 3 \n general x y end"), Method::project)
          .status,
      Status::unbounded);
}

TEST(Slips, KohlersRuleIsNotAppliedToStrengthenedRows) {
  const Model model = parse_model(R"(min 0 x st 2 x + y >= -1
                                               x - 2 y >= -2
                                               -x + y >= 1
                                               -2 x - y >= 0
                                     bounds x free
                                            y free
                                     general x y end)");
  for (const std::size_t first : {0, 1})
    EXPECT_EQ(solve(model, Method::project, {.order = {first}}).status, Status::infeasible);
}

TEST(Slips, Theorem3NeedsTheCongruenceOfTheorem2) {
  GeneralisedProgram program = formulate(parse_model("min x general x end"));
  program.congruences = {{Affine::unknown(0, 2), Kind::multiple, 2}};
  const Step step = rank_one_cut(program, 0, 1, 1, 1, 0);
  EXPECT_EQ(step.strengthenings[0].size, 1);
  EXPECT_TRUE(step.cuts[0].result.condition.holds(Point{0, 0}));
}

TEST(Slips, TheDomainIsAMOverBeta) {
  GeneralisedProgram program = formulate(parse_model("min x st 3 x - y >= 0 \n general x y end"));
  program.congruences = {{Affine::unknown(0, 2) - Affine(6), Kind::multiple, 8}};
  EXPECT_EQ(rank_one_cut(program, 0, 1, 1, 0, 3).strengthenings[0].size, 3 * 8 / 2);
}

TEST(Slips, ThePerturbationOfAnEquationEntersTheCongruence) {
  const Model model = parse_model("min x + y st pay: 3 x + 5 y = 8 \n general x y end");
  const NestedValueFunction function = nested_value_function(model, all_rows(model));
  EXPECT_EQ(function.at(Point{-1}).status, Status::infeasible);
  EXPECT_EQ(function.at(Point{1}).objective, 3);
}

TEST(Textbook, SaysWhenAModelIsTooLarge) {
  Model model;
  model.variables.resize(1000, {"x", 0, 1, true, 1});
  EXPECT_EQ(solve(model, Method::project).status, Status::limit);
  EXPECT_THROW(explain(model, Medium::text), Unfinished);
}

TEST(Projection, ThePapersExampleReadsAsAPersonWouldWriteIt) {
  EXPECT_EQ(project(paper_example(), {1}).to(Language::text),
            "The projection is the set where:\n\n    x2 >= 9\n");
}

}  // namespace
}  // namespace gnomon::textbook
