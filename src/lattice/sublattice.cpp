#include "lattice/sublattice.hpp"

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

// The first row w of the transform has w · direction = 1, so every integer x is a multiple of the
// direction plus a vector on which w vanishes.
Matrix complement(const Vector& direction) {
  const Vector w = hermite_form(transposed({direction}, direction.size())).transform.front();
  const Matrix rest = integer_solutions({w}, {0}, direction.size())->basis;
  return product(lll_transform(rest), rest);
}

}  // namespace gnomon
