// The inner loops of the dense tableau. Each is compiled for AVX2 and for any processor, and the
// loader picks one. Both round alike, so a search takes the same path on every machine.
#pragma once

namespace gnomon {

/// y += factor · x.
void add_multiple(double factor, const double* x, double* y, int size);

/// For each row i of a matrix: row += factors[i] · x. Skips negligible factors, and returns the
/// number of rows changed.
int add_outer_product(const double* factors, const double* x, double* matrix, int rows, int size);

/// Σ (x_k · mask_k)².
double masked_square_norm(const double* x, const double* mask, int size);

}  // namespace gnomon
