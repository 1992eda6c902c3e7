#include "base/lattice/matrix.hpp"

#include <stdexcept>

#include "base/control/parallel.hpp"
#include "base/number/gmp.hpp"

// FLINT defines macros such as `ulong`, so it comes after every other header.
#include <flint/fmpz.h>
#include <flint/fmpz_lll.h>
#include <flint/fmpz_mat.h>

namespace gnomon {
namespace {

Integer from_flint(const fmpz* value) {
  if (fmpz_fits_si(value) != 0) return fmpz_get_si(value);
  MpzResult result;
  fmpz_get_mpz(result, value);
  return result.take();
}

std::size_t width_of(const Matrix& matrix) {
  return matrix.empty() ? 0 : matrix.front().size();
}

class FlintMatrix {
 public:
  FlintMatrix(std::size_t height, std::size_t width) {
    fmpz_mat_init(&matrix_, static_cast<slong>(height), static_cast<slong>(width));
  }
  explicit FlintMatrix(const Matrix& source) : FlintMatrix(source.size(), width_of(source)) {
    for (slong i = 0; i < matrix_.r; ++i) {
      for (slong j = 0; j < matrix_.c; ++j) {
        fmpz_set_mpz(fmpz_mat_entry(&matrix_, i, j), MpzView(source[i][j]));
      }
    }
  }
  FlintMatrix(const FlintMatrix&) = delete;
  FlintMatrix& operator=(const FlintMatrix&) = delete;
  ~FlintMatrix() { fmpz_mat_clear(&matrix_); }

  operator fmpz_mat_struct*() { return &matrix_; }

  [[nodiscard]] Matrix to_matrix() const {
    Matrix result(matrix_.r, Vector(matrix_.c));
    for (slong i = 0; i < matrix_.r; ++i) {
      for (slong j = 0; j < matrix_.c; ++j) {
        result[i][j] = from_flint(fmpz_mat_entry(&matrix_, i, j));
      }
    }
    return result;
  }

 private:
  fmpz_mat_struct matrix_{};
};

/// FLINT cannot be interrupted, so a large matrix gets a thread that can be left behind.
template <class Result>
Result within_limits(Result (*algorithm)(const Matrix&), const Matrix& matrix, Budget& budget) {
  constexpr std::size_t largest_quick_size = 40;
  if (matrix.size() <= largest_quick_size) return algorithm(matrix);
  const auto result = std::make_shared<Result>();
  run_abandonably(budget, [algorithm, matrix, result] {
    *result = algorithm(matrix);
    flint_cleanup();  // Its caches belong to the thread.
  });
  return std::move(*result);
}

}  // namespace

Matrix identity(std::size_t size) {
  Matrix result(size, Vector(size));
  for (std::size_t i = 0; i < size; ++i) result[i][i] = 1;
  return result;
}

Matrix transposed(const Matrix& matrix, std::size_t width) {
  Matrix result(width, Vector(matrix.size()));
  for (std::size_t i = 0; i < matrix.size(); ++i) {
    for (std::size_t j = 0; j < width; ++j) result[j][i] = matrix[i][j];
  }
  return result;
}

Matrix product(const Matrix& a, const Matrix& b) {
  if (a.empty()) return {};
  FlintMatrix result(a.size(), width_of(b));
  fmpz_mat_mul(result, FlintMatrix(a), FlintMatrix(b));
  return result.to_matrix();
}

HermiteForm hermite_form(const Matrix& matrix) {
  if (width_of(matrix) == 0) return {matrix, identity(matrix.size())};
  FlintMatrix form(matrix.size(), width_of(matrix));
  FlintMatrix transform(matrix.size(), matrix.size());
  fmpz_mat_hnf_transform(form, transform, FlintMatrix(matrix));
  return {form.to_matrix(), transform.to_matrix()};
}

Matrix lll_transform(const Matrix& vectors) {
  if (vectors.size() < 2) return identity(vectors.size());
  FlintMatrix basis(vectors);
  FlintMatrix transform(identity(vectors.size()));
  fmpz_lll_struct settings{};
  fmpz_lll_context_init_default(&settings);
  // The transform is exact either way; doubles only steer it, and say so when they lose track.
  if (fmpz_lll_d(basis, transform, &settings) == -1) fmpz_lll(basis, transform, &settings);
  return transform.to_matrix();
}

HermiteForm hermite_form(const Matrix& matrix, Budget& budget) {
  return within_limits<HermiteForm>(hermite_form, matrix, budget);
}

Matrix lll_transform(const Matrix& vectors, Budget& budget) {
  return within_limits<Matrix>(lll_transform, vectors, budget);
}

RationalMatrix solve_linear(const Matrix& a, const Matrix& b) {
  FlintMatrix numerators(a.size(), width_of(b));
  fmpz denominator = 0;
  const bool regular =
      fmpz_mat_solve(numerators, &denominator, FlintMatrix(a), FlintMatrix(b)) != 0;
  const Integer signed_denominator = from_flint(&denominator);
  fmpz_clear(&denominator);
  if (!regular) throw std::logic_error("solve_linear was given a singular matrix");
  if (signed_denominator < 0) fmpz_mat_neg(numerators, numerators);
  return {numerators.to_matrix(), abs(signed_denominator)};
}

}  // namespace gnomon
