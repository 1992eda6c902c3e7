#include "base/lattice/sublattice.hpp"

#include <algorithm>

namespace gnomon {

// With H = U·Aᵀ in echelon form, x = Uᵀz turns A·x = b into Hᵀz = b. That is triangular in the z of
// the nonzero rows of H, and leaves the other z free.
std::optional<Sublattice> integer_solutions(const Matrix& equations, const Vector& sides,
                                            std::size_t dimension) {
  auto [form, transform] = hermite_form(transposed(equations, dimension));
  const auto is_nonzero = [](const Integer& value) { return value != 0; };
  Sublattice solutions{Vector(dimension), {}};
  Vector residual = sides;
  for (std::size_t k = 0; k < dimension; ++k) {
    const auto pivot = std::ranges::find_if(form[k], is_nonzero);
    if (pivot == form[k].end()) {
      solutions.basis.push_back(std::move(transform[k]));
      continue;
    }
    const Integer z = floor_div(residual[pivot - form[k].begin()], *pivot);
    for (std::size_t i = 0; i < residual.size(); ++i) residual[i] -= z * form[k][i];
    for (std::size_t j = 0; j < dimension; ++j) solutions.origin[j] += z * transform[k][j];
  }
  if (std::ranges::any_of(residual, is_nonzero)) return std::nullopt;
  return solutions;
}

// Euclid's algorithm on the coordinates of the direction, with the basis changed to match, until
// the direction is a basis vector itself.
Matrix complement(Vector direction) {
  Matrix basis = identity(direction.size());
  std::size_t pivot = 0;
  for (std::size_t other = 1; other < direction.size(); ++other) {
    std::size_t next = other;
    while (direction[next] != 0) {
      const Integer quotient = nearest(Rational(direction[pivot], direction[next]));
      direction[pivot] -= quotient * direction[next];
      for (std::size_t j = 0; j < basis.size(); ++j) basis[next][j] += quotient * basis[pivot][j];
      std::swap(pivot, next);
    }
  }
  basis.erase(basis.begin() + static_cast<std::ptrdiff_t>(pivot));
  return basis;
}

}  // namespace gnomon
