#include "support/helpers.hpp"
#include "support/random_models.hpp"

namespace gnomon::test {
namespace {

Solution solved(const std::string& text) {
  return solve(parse_model(text));
}

TEST(Solve, ThePapersExample) {
  const Solution solution = solve(paper_example());
  EXPECT_EQ(solution.status, Status::optimal);
  EXPECT_EQ(solution.values, (std::vector<Rational>{2, 9}));
  EXPECT_EQ(solve(relaxed(paper_example())).objective, Rational(23, 3));
}

TEST(Solve, EndsWhereBranchingOnVariablesWouldNot) {
  EXPECT_EQ(solved(R"(min z st 2 x + y - 3 z >= -1
                               x - 2 y + z >= -2
                               -x + y >= 1
                               -2 x - y + 3 z >= 0
                      general x y z end)")
                .status,
            Status::infeasible);
  EXPECT_EQ(solved("max x + y st 1 <= 3 x - 3 y <= 2 \n general x y end").status,
            Status::infeasible);
}

TEST(Solve, SeesThatRowsWithOneContinuousVariableAreThinTogether) {
  // Each row alone leaves x and y a wide range. Together they put 1000003 x - 999983 y near 1/2.
  const Solution solution = solved(R"(min x st 0.4 <= 1000003 x - t <= 0.5
                                               0 <= 999983 y - t <= 0.1
                                               -0.1 <= 7 z - t <= 6.9
                                      bounds x <= 1e15
                                      general x y z end)");
  EXPECT_EQ(solution.status, Status::infeasible);
  EXPECT_LT(solution.nodes, 10'000);
}

TEST(Solve, GivesAPointAndARayWhenUnbounded) {
  const Solution solution = solved("max x st 1000003 x - 999983 y = 1 \n general x y end");
  EXPECT_EQ(solution.status, Status::unbounded);
  EXPECT_EQ(solution.ray, (std::vector<Rational>{999983, 1000003}));
  EXPECT_EQ(solution.values[0] * 1000003 - solution.values[1] * 999983, 1);
}

TEST(Solve, HasNoTolerances) {
  EXPECT_EQ(solved("min open st flow = 1 \n flow - 1e12 open <= 0 \n binary open end").objective,
            1);
  EXPECT_EQ(solved("max x st 3 x <= 2.9999999999999999999999 \n general x end").objective, 0);
  EXPECT_EQ(solved("min 1e400 x + y st x + 1e-400 y >= 1.5 \n general x y end").objective,
            number("1.5e400"));
}

TEST(Solve, Congruences) {
  EXPECT_EQ(
      solved("min x st x = 3 mod 4 \n 4 x = 2 mod 6 \n x = 5 mod 7 \n x >= 100 \n general x end")
          .objective,
      131);
  EXPECT_EQ(solved("min x st x = 1 mod 4 \n x = 2 mod 6 \n general x end").status,
            Status::infeasible);
  EXPECT_EQ(solved("min y st y = 1/4 mod 3/2 \n y >= 2 end").objective, Rational(13, 4));
}

TEST(Solve, TheEmptyModel) {
  EXPECT_EQ(solve(Model{}).objective, 0);
}

TEST(Solve, RejectsAMalformedModel) {
  Model model = paper_example();
  model.constraints[0].terms.push_back({7, 1});
  EXPECT_EQ(error_of([&] { solve(model); }),
            "constraint 'C1' uses variable number 7, and there are 2");
}

TEST(Solve, StopsAtTheTimeAndMemoryLimits) {
  EXPECT_EQ(solve(hard_model(), {0.0}).status, Status::limit);
  EXPECT_EQ(solve(hard_model(), {std::nullopt, 1}).status, Status::limit);
}

TEST(Violations, NamesEachKind) {
  const Model model = parse_model(
      "min x st even: x = 0 mod 2 \n band: 1 <= x + y <= 2 \n bounds y <= 1 \n general x end");
  EXPECT_EQ(violations(model, std::vector<Rational>{Rational(1, 2), 3}),
            (std::vector<std::string>{"variable 'x' is 0.5 and must be an integer",
                                      "variable 'y' is 3 and must be at most 1",
                                      "constraint 'even' is 0.5 and must be 0 mod 2",
                                      "constraint 'band' is 3.5 and must be at most 2"}));
}

}  // namespace
}  // namespace gnomon::test
