#include <algorithm>

#include "mip/cuts/cut_loop.hpp"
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

TEST(ExactSimplex, RefutesWithARowWhoseBoundedColumnsMustFlipFirst) {
  // Each of many small columns helps a little, and all together fall short by 1/2.
  Model model;
  Constraint need{"need", {}, Relation::at_least, Rational(41, 2)};
  for (std::size_t j = 0; j < 20; ++j) {
    model.variables.push_back({"x" + std::to_string(j), 0, 1, false, 1 + j % 7});
    need.terms.push_back({j, 1});
  }
  model.constraints.push_back(need);
  Budget budget;
  const Encoding encoding(model);
  const LpSolution solution = solve_lp(encoding.program(), budget);
  EXPECT_EQ(solution.status, LpStatus::infeasible);
  EXPECT_EQ(solution.cost * encoding.row_unit(0), Rational(1, 2));
  EXPECT_EQ(solution.basis.back(), Place::basic) << "it needs no pivot";
}

/// A boxed linear program that is feasible at zero, with a few entries in each row.
Model sparse_linear_model(Random& random, int size) {
  Model model;
  for (int j = 0; j < size; ++j) {
    model.variables.push_back({"x" + std::to_string(j), -random.between(0, 3), random.between(1, 9),
                               false, random.between(-9, 9)});
    Constraint row{"r" + std::to_string(j), {}, Relation::at_most, random.between(0, 9)};
    for (int k = 0; k < 4; ++k) {
      row.terms.push_back(
          {static_cast<std::size_t>(random.between(0, size - 1)), random.between(-5, 5)});
    }
    model.constraints.push_back(std::move(row));
  }
  return model;
}

/// The point is feasible, and the duals give a bound that meets its cost.
void expect_certificate(const Program& program, const LpSolution& solution) {
  ASSERT_EQ(solution.status, LpStatus::optimal);
  ASSERT_TRUE(program.is_solution(solution.point));
  Point slopes;
  for (const Column& column : program.columns) slopes.emplace_back(column.cost);
  Rational bound;
  const auto add_least = [&](const Rational& slope, const Interval& range) {
    if (slope != 0) bound += slope * (slope > 0 ? range.lower : range.upper).value();
  };
  for (int i = 0; i < count(program.rows); ++i) {
    const Rational& dual = solution.reduced[slopes.size() + i];
    add_least(dual, program.rows[i].sides);
    for (const auto& [j, value] : program.rows[i].entries) slopes[j] -= dual * value;
  }
  for (int j = 0; j < count(slopes); ++j) add_least(slopes[j], program.columns[j].bounds);
  ASSERT_EQ(bound, solution.cost);
  ASSERT_EQ(program.cost_at(solution.point), solution.cost);
}

TEST(ExactSimplex, CertifiesLargerProgramsWithNearTies) {
  for (const int seed : seeds(20)) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Model model = computed(sparse_linear_model(random, seed % 10 == 0 ? 330 : 40), random);
    const Program program = Encoding(model).program();
    Budget budget;
    ASSERT_NO_FATAL_FAILURE(expect_certificate(program, solve_lp(program, budget)));
    expect_certificate(program, solve_exactly(program, slack_basis(program), budget));
  }
}

TEST(DualSimplex, KernelsAgreeThroughProbesAndMoves) {
  for (const int seed : seeds(20)) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const int size = random.between(5, 80);
    const Model model = sparse_linear_model(random, size);
    const Program program = Encoding(model).program();
    Budget budget;
    DualSimplex dense(program, slack_basis(program), budget, Kernel::dense);
    DualSimplex sparse(program, slack_basis(program), budget, Kernel::sparse);
    std::vector<Basis> seen;
    for (int round = 0; round < 40; ++round) {
      const int variable = random.between(0, 2 * size - 1);
      for (DualSimplex* simplex : {&dense, &sparse}) {
        simplex->set_bounds(variable, -(round % 3), round % 4);
        ASSERT_EQ(simplex->solve(), Hint::optimal);
      }
      ASSERT_NEAR(dense.cost(), sparse.cost(), 1e-6);
      seen.push_back(sparse.basis());
      sparse.save();
      for (int probe = 0; probe < 3; ++probe) {
        sparse.set_bounds(random.between(0, size - 1), 1, 1);
        sparse.probe(DualSimplex::no_cutoff, 10);
        sparse.restore();
      }
      ASSERT_TRUE(sparse.basis() == seen.back());
      if (random.one_in(2)) sparse.move_to(seen[random.between(0, round)]);
    }
  }
}

TEST(Prover, NeverOvershootsOnLongRows) {
  for (const int seed : seeds(100)) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Model model = computed(sparse_linear_model(random, random.between(2, 12)), random);
    const Program program = Encoding(model).program();
    Budget budget;
    const LpSolution optimum = solve_lp(program, budget);
    std::vector<Nonzero<double>> duals;
    for (int i = 0; i < count(program.rows); ++i) {
      const Rational& dual = optimum.reduced[program.columns.size() + i];
      if (dual != 0) duals.push_back({i, dual.to_double()});
    }
    Prover prover(program);
    const Rational loss = optimum.cost - from_grains(prover.bound_cost(duals).value());
    ASSERT_GE(loss, 0);
    ASSERT_LE(loss, 1 + Rational(program.range_of(program.costs()).width(), power(10, 10)));
    std::vector<Prover::Reach> reaches;
    prover.reaches(to_grains(optimum.cost), reaches);
    for (const auto& [j, side, bound] : reaches) {
      ASSERT_TRUE(side == Side::upper ? optimum.point[j].floor() <= bound
                                      : optimum.point[j].ceil() >= bound);
    }
    ASSERT_FALSE(prover.refutes(duals));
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
  EXPECT_EQ(Relaxation(program, budget, Kernel::dense).solve_exactly(), Verdict::infeasible);
}

TEST(Cuts, KeepEverySolution) {
  int cuts_seen = 0;
  for (const int seed : seeds(300)) {
    Random random(seed);
    Model model = seed % 3 == 0 ? random_planning_model(random, 6, seed % 2 + 1)
                                : random_model(random, {.most_continuous = seed % 2,
                                                        .largest_coefficient = 30,
                                                        .has_congruences = false});
    if (seed % 5 < 2) model = computed(std::move(model), random);
    const Encoding encoding(model);
    Budget budget;
    if (std::ranges::any_of(encoding.program().columns,
                            [](const Column& column) { return column.bounds.is_empty(); }))
      continue;
    auto relaxation = std::make_unique<Relaxation>(encoding.program(), budget, Kernel::automatic);
    if (relaxation->solve() != Verdict::open) continue;
    add_cuts(relaxation, count(model.constraints), {}, {}, budget);
    cuts_seen += count(relaxation->program().rows) - count(model.constraints);
    for_each_solution(model, 0, [&](const Point& values) {
      ASSERT_TRUE(relaxation->program().is_solution(encoding.encode(values))) << seed;
    });
  }
  EXPECT_GT(cuts_seen, count(seeds(300)) / 3);
}

}  // namespace
}  // namespace gnomon::test
