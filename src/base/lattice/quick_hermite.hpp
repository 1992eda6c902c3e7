// The Hermite form by Euclid's algorithm on rows. For the small, sparse matrices that a closed form
// meets by the hundred, that is several times quicker than FLINT.
#pragma once

#include "base/lattice/matrix.hpp"

namespace gnomon {

/// The same form as hermite_form(), which takes over if the matrix is large or the numbers grow
/// long. With dependent rows the transform may differ.
HermiteForm quick_hermite_form(const Matrix& matrix, Budget& budget);

}  // namespace gnomon
