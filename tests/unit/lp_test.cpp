#include <algorithm>

#include "cuts/cut_loop.hpp"
#include "model/encoding.hpp"
#include "support/enumeration.hpp"
#include "support/helpers.hpp"
#include "support/random_models.hpp"

namespace gnomon::test {
namespace {

Program program_of(const std::string& text) {
  const Model model = parse_model(text);
  return Encoding(model).program();
}

TEST(ExactSimplex, SolvesThePapersRelaxationWithItsDuals) {
  const Model model = paper_example();
  const Encoding encoding(model);
  Budget budget;
  const LpSolution solution =
      solve_exactly(encoding.program(), slack_basis(encoding.program()), budget);
  EXPECT_EQ(solution.point, (Point{Rational(8, 3), Rational(23, 3)}));
  EXPECT_EQ(solution.reduced, (Point{0, 0, Rational(1, 3), 0, Rational(2, 3)}));
}

TEST(ExactSimplex, EndsOnBealesCyclingExample) {
  const Program program = program_of(R"(min -3/4 a + 150 b - 1/50 c + 6 d
    st 1/4 a - 60 b - 1/25 c + 9 d <= 0
       1/2 a - 90 b - 1/50 c + 3 d <= 0
       c <= 1
    end)");
  Budget budget;
  EXPECT_EQ(program.value_of(solve_exactly(program, slack_basis(program), budget).cost),
            Rational(-1, 20));
}

TEST(ExactSimplex, GivesTheSameAnswerFromAnyBasis) {
  for (const int seed : seeds(500)) {
    Random random(seed);
    const Model model =
        random_model(random, {.most_integers = 6, .most_rows = 6, .has_infinite_bounds = true});
    const Program program = Encoding(model).program();
    Basis basis = slack_basis(program);
    for (Place& place : basis) std::swap(place, basis[random.between(0, count(basis) - 1)]);
    Budget budget;
    const LpSolution cold = solve_exactly(program, basis, budget);
    const LpSolution warm = solve_lp(program, budget);
    ASSERT_EQ(cold.status, warm.status) << seed;
    ASSERT_TRUE(cold.status != LpStatus::optimal || cold.cost == warm.cost) << seed;
  }
}

TEST(Prover, IsNotFooledByWrongMultipliers) {
  const Program program =
      program_of("min x + y st 3 x + y >= 7 \n x + 3 y >= 7 \n bounds x <= 9 \n y <= 9 \n end");
  Prover prover(program);
  const std::vector<Nonzero<double>> optimal{{0, 0.25}, {1, 0.25}};
  EXPECT_EQ(prover.bound_cost(optimal), to_grains(Rational(7, 2)));
  for (const double first : {-5.0, 0.0, 0.2500001, 0.7, 1e9, 1e300, std::nan("")}) {
    for (const double second : {-1.0, 0.2499999, 3.0}) {
      const std::vector<Nonzero<double>> guess{{0, first}, {1, second}};
      EXPECT_LE(prover.bound_cost(guess).value_or(0), to_grains(Rational(7, 2)));
      EXPECT_FALSE(prover.refutes(guess));
    }
  }
}

TEST(Relaxation, SeesAnInfeasibilityThatDoublesCannot) {
  const Program program = program_of(R"(min x
    st 100000000000000000001 x - 100000000000000000000 y <= 0
    bounds 1 <= x <= 2
           y <= 1
    general x y
    end)");
  Budget budget;
  EXPECT_EQ(Relaxation(program, budget, Kernel::dense).solve(), Verdict::infeasible);
}

TEST(Cuts, KeepEverySolution) {
  int cuts_seen = 0;
  for (const int seed : seeds(300)) {
    Random random(seed);
    const Model model = seed % 3 == 0 ? random_planning_model(random, 6, seed % 2 + 1)
                                      : random_model(random, {.most_continuous = seed % 2,
                                                              .largest_coefficient = 30,
                                                              .has_congruences = false});
    const Encoding encoding(model);
    Budget budget;
    if (std::ranges::any_of(encoding.program().columns,
                            [](const Column& column) { return column.bounds.is_empty(); }))
      continue;
    auto relaxation = std::make_unique<Relaxation>(encoding.program(), budget, Kernel::automatic);
    if (relaxation->solve() != Verdict::open) continue;
    add_cuts(relaxation, count(model.constraints), {}, Kernel::automatic, budget);
    cuts_seen += count(relaxation->program().rows) - count(model.constraints);
    for_each_solution(model, 0, [&](const Point& values) {
      ASSERT_TRUE(relaxation->program().is_solution(encoding.encode(values))) << seed;
    });
  }
  EXPECT_GT(cuts_seen, count(seeds(300)) / 3);
}

}  // namespace
}  // namespace gnomon::test
