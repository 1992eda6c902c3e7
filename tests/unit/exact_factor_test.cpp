// Each solution is multiplied back.
#include "mip/lp/exact_factor.hpp"

#include <algorithm>

#include "mip/lp/prime_field.hpp"
#include "support/helpers.hpp"
#include "support/random_models.hpp"

namespace gnomon::test {
namespace {

SparseVector random_vector(Random& random, int size, int one_in, int words) {
  SparseVector result;
  for (int i = 0; i < size; ++i) {
    if (!random.one_in(one_in)) continue;
    Integer value = random.between(1, 3);
    for (int k = random.between(0, words); k > 0; --k) {
      value = value * 1'000'000'007 + random.between(0, 1'000'000'000);
    }
    result.push_back({i, random.one_in(2) ? value : -value});
  }
  return result;
}

SparseVector column_of_variable(const std::vector<SparseVector>& columns, int v) {
  return v < count(columns) ? columns[v] : SparseVector{{v - count(columns), -1}};
}

void expect_solves(ExactFactor& factor, const std::vector<SparseVector>& columns,
                   const Basis& basis, const SparseVector& side) {
  const Fractions z = factor.solve(side);
  SparseVector product;
  for (const auto& [v, value] : z.numerators) {
    ASSERT_EQ(basis[v], Place::basic);
    product = combination(1, product, value, column_of_variable(columns, v));
  }
  ASSERT_GT(z.denominator, 0);
  ASSERT_TRUE(product == scaled(side, z.denominator));

  std::vector<int> basic;
  for (int v = 0; v < count(basis); ++v) {
    if (basis[v] == Place::basic) basic.push_back(v);
  }
  SparseVector by_variable = side;
  for (Entry& entry : by_variable) entry.index = basic[entry.index];
  const Fractions y = factor.solve_transposed(by_variable);
  for (const int v : basic) {
    Integer sum;
    for (const auto& [i, value] : column_of_variable(columns, v)) {
      sum += value * coefficient(y.numerators, i);
    }
    ASSERT_EQ(sum, coefficient(by_variable, v) * y.denominator);
  }
}

TEST(ExactFactor, SolvesWithAnyBasisOnceItIsMended) {
  for (const int seed : seeds(200)) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const int m = random.between(1, seed % 10 == 0 ? 60 : 16);
    const int one_in = random.between(1, 1 + m / 2);
    const int words = random.one_in(2) ? 0 : random.between(1, 5);
    std::vector<SparseVector> columns;
    Basis basis(2 * m, Place::at_lower);
    for (int j = 0; j < m; ++j) {
      columns.push_back(j >= 2 && random.one_in(2 * m)
                            ? combination(2, columns[j - 1], -3, columns[j - 2])
                            : random_vector(random, m, one_in, words));
      basis[random.one_in(8) ? m + j : j] = Place::basic;
    }
    Budget budget;
    ExactFactor factor(columns, basis, budget);
    ASSERT_EQ(std::ranges::count(basis, Place::basic), m);
    for (const int side_words : {0, 2, 12, 0}) {
      const SparseVector side = random_vector(random, m, random.between(1, m), side_words);
      ASSERT_NO_FATAL_FAILURE(expect_solves(factor, columns, basis, side));
    }
  }
}

TEST(ExactFactor, KeepsABasisWhoseDeterminantIsItsFirstPrime) {
  constexpr int m = 9;
  std::vector<SparseVector> cycle{{{0, 1}, {m - 1, PrimeField::largest_prime - 1}}};
  for (int j = 1; j < m; ++j) cycle.push_back({{j - 1, 1}, {j, 1}});
  Basis basis(m, Place::basic);
  basis.resize(2 * m, Place::at_lower);
  const Basis before = basis;
  Budget budget;
  ExactFactor factor(cycle, basis, budget);
  EXPECT_TRUE(basis == before);
  EXPECT_EQ(factor.solve({{0, 1}}).denominator, PrimeField::largest_prime);
  expect_solves(factor, cycle, basis, {{3, 5}});
}

}  // namespace
}  // namespace gnomon::test
