// Dense integer matrices, and the exact algorithms on them that FLINT provides.
#pragma once

#include <optional>
#include <vector>

#include "base/control/budget.hpp"
#include "base/number/arithmetic.hpp"

namespace gnomon {

using Vector = std::vector<Integer>;

/// A list of rows of equal length.
using Matrix = std::vector<Vector>;

Matrix identity(std::size_t size);

/// The width is given because a matrix with no rows does not show it.
Matrix transposed(const Matrix& matrix, std::size_t width);

/// Requires that b has a row.
Matrix product(const Matrix& a, const Matrix& b);

/// form = transform · matrix, where the transform is unimodular and the form is in row echelon
/// form with its zero rows last.
struct HermiteForm {
  Matrix form;
  Matrix transform;
};
HermiteForm hermite_form(const Matrix& matrix);

/// A unimodular U such that the rows of U · vectors are LLL-reduced: short and nearly orthogonal,
/// with the most isolated ones last. The rows must be independent.
Matrix lll_transform(const Matrix& vectors);

/// The same two for a matrix that may take seconds. They throw Stopped at a limit.
HermiteForm hermite_form(const Matrix& matrix, Budget& budget);
Matrix lll_transform(const Matrix& vectors, Budget& budget);

struct RationalMatrix {
  Matrix numerators;
  Integer denominator;  ///< Positive.
};

/// The X with a · X = b. Requires that a is square and regular.
RationalMatrix solve_linear(const Matrix& a, const Matrix& b);

}  // namespace gnomon
