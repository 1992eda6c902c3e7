// Exact solves with a square integer matrix that no reordering makes any more triangular.
#pragma once

#include <memory>
#include <vector>

#include "base/control/budget.hpp"
#include "base/number/gmp.hpp"
#include "mip/lp/packed_matrix.hpp"

namespace gnomon {

enum class Orientation { plain, transposed };

class ExactBlock {
 public:
  ExactBlock() = default;
  ExactBlock(const ExactBlock&) = delete;
  ExactBlock& operator=(const ExactBlock&) = delete;
  virtual ~ExactBlock() = default;

  /// v ← d · B⁻¹v or d · B⁻ᵀv, for some positive d that makes it whole. Returns d.
  virtual Integer solve(std::span<Integer> v, Orientation orientation, Budget& budget) = 0;
};

/// A column that depends on the others, and a row whose unit vector can take its place.
struct Dependency {
  int column = 0;
  int row = 0;
};

/// Holds the adjugate, which is quickest for a few rows. Null if the matrix is singular.
std::unique_ptr<ExactBlock> make_inverted_block(const PackedMatrix<Integer>& columns,
                                                Budget& budget);

/// Holds sparse factors modulo a prime. Null if the matrix is singular, and then it says why.
std::unique_ptr<ExactBlock> make_lifted_block(const PackedMatrix<Integer>& columns,
                                              std::vector<Dependency>& dependencies,
                                              Budget& budget);

/// What the product of two numbers costs.
inline Ticks product_ticks(const Integer& a, const Integer& b) {
  if (is_word(a) && is_word(b)) return 5;
  const auto limbs = [](const Integer& x) { return is_word(x) ? 1 : mpz_size(MpzView(x)); };
  return exact_operation_ticks + static_cast<Ticks>(limbs(a) * limbs(b));
}

}  // namespace gnomon
