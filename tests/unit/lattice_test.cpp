#include "base/lattice/quick_hermite.hpp"
#include "base/lattice/sublattice.hpp"
#include "support/helpers.hpp"
#include "support/random_models.hpp"

namespace gnomon::test {
namespace {

bool is_unimodular(const Matrix& matrix) {
  return hermite_form(matrix).form == identity(matrix.size());
}

TEST(Sublattice, HoldsExactlyTheIntegerSolutions) {
  const Sublattice lattice = integer_solutions({{2, 4, 3}}, {5}, 3).value();
  ASSERT_EQ(lattice.basis.size(), 2);
  EXPECT_EQ(product({lattice.origin}, {{2}, {4}, {3}}), Matrix{{5}});
  EXPECT_EQ(hermite_form(lattice.basis).form, hermite_form({{2, -1, 0}, {1, 1, -2}}).form);
}

TEST(Sublattice, IsEmptyWhenDivisibilityOrConsistencyFails) {
  EXPECT_FALSE(integer_solutions({{2, 4}}, {5}, 2));
  EXPECT_FALSE(integer_solutions({{1, 1}, {2, 2}}, {1, 3}, 2));
  EXPECT_EQ(integer_solutions({}, {}, 2)->basis, identity(2));
}

TEST(Sublattice, ComplementCompletesABasis) {
  for (const int seed : seeds(200)) {
    Random random(seed);
    std::vector<Rational> direction(random.between(1, 5));
    for (Rational& entry : direction) entry = random.one_in(4) ? 0 : random.between(-500, 500);
    direction.back() = random.between(1, 500);
    Matrix basis = complement(primitive(direction));
    basis.push_back(primitive(direction));
    EXPECT_TRUE(is_unimodular(basis)) << seed;
  }
}

TEST(Lattice, EuclidGivesTheHermiteFormOfFlint) {
  for (const int seed : seeds(200)) {
    Random random(seed);
    const int largest = seed % 5 == 0 ? 1'000'000'000 : 9;
    Matrix matrix(random.between(1, 6), Vector(random.between(1, 6)));
    for (Vector& row : matrix) {
      for (Integer& entry : row) entry = random.one_in(3) ? 0 : random.between(-largest, largest);
    }
    Budget budget;
    const auto [form, transform] = quick_hermite_form(matrix, budget);
    EXPECT_EQ(form, hermite_form(matrix).form) << seed;
    EXPECT_EQ(product(transform, matrix), form) << seed;
    EXPECT_TRUE(is_unimodular(transform)) << seed;
  }
}

TEST(Lll, FindsTheShortVectorsOfASkewedBasis) {
  const Integer big = power(10, 30);
  const Matrix skewed{{big + 1, big}, {big, big - 1}};
  const Matrix transform = lll_transform(skewed);
  EXPECT_TRUE(is_unimodular(transform));
  for (const Vector& vector : product(transform, skewed))
    EXPECT_EQ(abs(vector[0]) + abs(vector[1]), 1);
}

TEST(Lattice, ALargeMatrixGivesTheSameFormUnlessALimitIsMet) {
  Matrix matrix = identity(50);
  for (std::size_t i = 1; i < matrix.size(); ++i) matrix[i][i - 1] = i % 5;
  Budget budget;
  EXPECT_EQ(hermite_form(matrix, budget).transform, hermite_form(matrix).transform);
  Budget spent(Limits{.seconds = 0});
  EXPECT_THROW(lll_transform(matrix, spent), Stopped);
}

}  // namespace
}  // namespace gnomon::test
