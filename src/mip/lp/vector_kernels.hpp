// The inner loops of the dense tableau. Each is compiled for AVX2 and for any processor, and the
// loader picks one. Both round alike, so a search takes the same path on every machine.
#pragma once

#include <algorithm>
#include <cmath>

namespace gnomon {

/// y += factor · x.
void add_multiple(double factor, const double* x, double* y, int size);

/// For each row i of a matrix: row += factors[i] · x. Skips negligible factors, and returns the
/// number of rows changed.
int add_outer_product(const double* factors, const double* x, double* matrix, int rows, int size);

/// How far x lies outside its bounds, or 0 if that is at most absolute + relative · |x|.
[[gnu::always_inline]] inline double miss_of(double x, double lower, double upper, double absolute,
                                             double relative) {
  const double miss = std::max(lower - x, x - upper);
  return miss > absolute + relative * std::abs(x) ? miss : 0;
}

/// The same for each entry.
void find_misses(const double* x, const double* lower, const double* upper, double absolute,
                 double relative, double* misses, int size);

/// Σ (x_k · mask_k)².
double masked_square_norm(const double* x, const double* mask, int size);

}  // namespace gnomon
