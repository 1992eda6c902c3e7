// Solution files, and the check of what they hold.
#include "support/choices.hpp"
#include "support/reading.hpp"

namespace gnomon::test {
namespace {

using Values = std::vector<Rational>;

Values values_in(const std::string& content, const Model& model = paper_example()) {
  return parse_solution(model, content, "f");
}

std::string complaint_about(const std::string& content) {
  std::string all;
  const ReadOptions options{[&](const std::string& warning) { all += warning; }};
  const std::string failure =
      error_of([&] { parse_solution(paper_example(), content, "f", options); });
  return all + failure;
}

constexpr std::string_view highs_start =
    "Model status\nOptimal\n\n# Primal solution values\nFeasible\nObjective 19\n";

TEST(SolutionFile, NoTruncationOfHighsGivesOtherValues) {
  for (const char* columns :
       {"# Columns 2\nx1 2\nx2 19\n# Rows 1\nC1 23\n", "# Columns -2 sparse\nx1 2 0\nx2 19 1\n"}) {
    const std::string whole = std::string(highs_start) + columns;
    EXPECT_EQ(values_in(whole), (Values{2, 19}));
    for (std::size_t length = 0; length < whole.size(); ++length) {
      const std::string part = whole.substr(0, length);
      EXPECT_TRUE(!complaint_about(part).empty() || values_in(part) == (Values{2, 19})) << part;
    }
  }
  EXPECT_TRUE(mentions(complaint_about(std::string(highs_start) + "# Columns 2\nx1 2\n"),
                       "1 of the 2 columns are missing"));
  EXPECT_TRUE(mentions(complaint_about("Model status\nInfeasible\n\n# Primal solution values\n"
                                       "None\n\n# Dual solution values\n# Columns 1\nx1 1\n"),
                       "holds no solution"));
}

TEST(SolutionFile, AClaimedObjectiveMustFitTheValues) {
  for (const std::string claim : {"# Objective value = ", "objective value: ", "=obj= "}) {
    EXPECT_EQ(complaint_about(claim + "9.0000001\nx1 2\nx2 9\n"), "");
    EXPECT_EQ(complaint_about(claim + "9.3e+00\nx1 2\nx2 9.33\n"), "");
    EXPECT_TRUE(mentions(complaint_about(claim + "10\nx1 2\nx2 9\n"), "an objective of 9;"));
  }
  EXPECT_TRUE(mentions(complaint_about("Optimal - objective value 9.00000000\n 0 x1 2 0\n"),
                       "f:1:27: the values give an objective of 0"));
  EXPECT_TRUE(mentions(complaint_about("# Objective value = 9\nx2 9\n"), "'x1' has no value"));
}

TEST(SolutionFile, CbcRowsMayShareNamesWithColumns) {
  const Model model = parse_model("min 0 x + 0 y + z st y: x + y >= 1\n d: z <= 7 end");
  const std::string status = "Optimal - objective value 0\n";
  EXPECT_EQ(values_in(status + "0 y 5 0\n1 d 0 0\n0 x 5 0\n", model), (Values{5, 0, 0}));
  EXPECT_EQ(values_in(status + "0 y 5 0\n1 d 0 0\n0 x 2 0\n1 y 3 0\n", model), (Values{2, 3, 0}));
  EXPECT_EQ(values_in(status + "0 y 5 0\n1 d 4 0\n2 z 4 0\n", model), (Values{0, 0, 4}));
  EXPECT_EQ(values_in(status + "1 y 5 0\n", model), (Values{0, 5, 0}));
}

TEST(SolutionFile, AFormatThatIsNotSupportedIsNamed) {
  for (const auto& [content, name] : std::vector<std::pair<std::string, std::string>>{
           {"<?xml version=\"1.0\"?>\n<CPLEXSolution>", "CPLEX's XML"},
           {"{ \"SolutionInfo\": {} }", "Gurobi's JSON"},
           {"Columns\n    Index Status  Lower", "HiGHS's pretty style"},
           {"Problem:    m\nRows:       2\n", "GLPK's printed report"},
           {"c Problem:\ns mip 2 2 o 9\n", "GLPK's raw format"},
           {"\nValue of objective function: 9\n\nActual values of the variables:\n", "lp_solve"},
           {to_mps(paper_example()), "holds a model"}}) {
    EXPECT_TRUE(mentions(complaint_about(content), name));
  }
}

Model mixed_model() {
  return parse_model("min 3 n + x st need: 7 n + 3 x >= 15\n cap: x <= 2 general n end");
}

TEST(Check, LeadsWithTheLargestViolation) {
  const Check result = check(mixed_model(), {{number("0.999999999999"), number("2.5")}});
  ASSERT_EQ(result.violations.size(), 3);
  EXPECT_EQ(result.violations[0].size, number("0.500000000007"));
  EXPECT_EQ(result.violations[1].sentence, "constraint 'cap' is 2.5 and must be at most 2");
  EXPECT_EQ(result.violations[2].size, number("1e-12"));
  EXPECT_EQ(result.repair->status, Status::infeasible);
  EXPECT_TRUE(mentions(to_text(result), "3 violations. The largest is 0.5."));
}

TEST(Check, ExcusesAndRepairsRounding) {
  const Candidate rounded{{number("2.0000000001"), number("0.333333333")}};
  EXPECT_EQ(check(mixed_model(), rounded, number("1e-11")).violations.size(), 2);
  const Check result = check(mixed_model(), rounded, number("1e-9"));
  EXPECT_TRUE(result.violations.empty());
  EXPECT_EQ(result.excused.size(), 2);
  EXPECT_EQ(result.repair->values, (Values{2, Rational(1, 3)}));
  EXPECT_FALSE(check(mixed_model(), {{2, 1}}).repair);
}

TEST(Check, AToleranceDoesNotTurnAnIndicatorOff) {
  const Model model = parse_model("min b + x st c: b = 1 -> x >= 5 bin b end");
  const Check result = check(model, {{number("0.9999999999"), 0}}, number("1e-9"));
  ASSERT_EQ(result.violations.size(), 1);
  EXPECT_EQ(result.violations[0].size, 5);
}

TEST(Check, MeasuresSetsAndSemicontinuity) {
  const Model model = parse_model(
      "min a + b + c + s bounds 4 <= s <= 9\nsemis\n s\nsos\n t: S2:: a:1 b:2 c:3\nend");
  EXPECT_EQ(violations(model, Values{0, 1, 2, 0}), std::vector<std::string>{});
  const Check result = check(model, {{number("1e-9"), 0, 2, number("3.5")}});
  ASSERT_EQ(result.violations.size(), 2);
  EXPECT_EQ(result.violations[0].sentence, "variable 's' is 3.5 and must be 0 or at least 4");
  EXPECT_EQ(result.violations[1].sentence, "set 't' has both 'a' and 'c' nonzero");
  EXPECT_EQ(result.violations[1].size, number("1e-9"));
  EXPECT_EQ(result.repair->values, (Values{0, 0, 0, 4}));
}

TEST(Check, ABlurredOptimumIsRepairedToAnOptimum) {
  for (const int seed : seeds(400)) {
    SCOPED_TRACE(seed);
    Random random(seed);
    Model model = random_model(random, {.most_continuous = 3, .has_infinite_bounds = true});
    if (seed % 2 == 0) model = with_random_choices(model, random);
    const Solution best = solve(model);
    if (best.status != Status::optimal) continue;
    Candidate blurred{best.values};
    for (Rational& value : blurred.values) value += number("1e-12") * random.between(-9, 9);
    const Check result = check(model, blurred, number("1e-7"));
    ASSERT_TRUE(result.violations.empty()) << to_text(result);
    if (!result.repair) continue;
    ASSERT_EQ(result.repair->objective, best.objective);
    ASSERT_EQ(violations(model, result.repair->values), std::vector<std::string>{});
  }
}

}  // namespace
}  // namespace gnomon::test
