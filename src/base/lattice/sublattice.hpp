// Shifted sublattices of the integer lattice: what equations and congruences leave of it.
//
// The integer solutions of 2a + 4b + 3c = 5 are (1, 0, 1) + y₁·(2, -1, 0) + y₂·(1, 1, -2) for any
// integers y₁ and y₂. In the coordinates y the equation is gone, and so is one dimension.
#pragma once

#include "base/lattice/matrix.hpp"

namespace gnomon {

/// The points origin + Σ y_k · basis[k] for integer y. The basis vectors are independent.
struct Sublattice {
  Vector origin;
  Matrix basis;
};

/// The integer x with equations · x = sides, or nothing if there is none.
std::optional<Sublattice> integer_solutions(const Matrix& equations, const Vector& sides,
                                            std::size_t dimension);

/// Vectors that make up a basis of the integer lattice together with this one, whose entries must
/// have no common divisor.
Matrix complement(Vector direction);

}  // namespace gnomon
