#include "mip/lp/vector_kernels.hpp"

#include <cmath>
#include <cstddef>
#include <cstring>

#include "mip/lp/tolerances.hpp"

// The loader picks a clone before ThreadSanitizer has started, which it does not survive.
#if defined(__x86_64__) && !defined(__SANITIZE_THREAD__)
#define GNOMON_VECTORISED __attribute__((target_clones("avx2", "default")))
#else
#define GNOMON_VECTORISED
#endif

namespace gnomon {
namespace {

constexpr int lanes = 4;
using Lanes = double __attribute__((vector_size(lanes * sizeof(double))));

[[gnu::always_inline]] inline void add_row(double factor, const double* __restrict x,
                                           double* __restrict y, int size) {
  int k = 0;
  for (; k + lanes <= size; k += lanes) {
    Lanes source;
    Lanes target;
    std::memcpy(&source, x + k, sizeof source);
    std::memcpy(&target, y + k, sizeof target);
    target += factor * source;
    std::memcpy(y + k, &target, sizeof target);
  }
  for (; k < size; ++k) y[k] += factor * x[k];
}

}  // namespace

GNOMON_VECTORISED void add_multiple(double factor, const double* x, double* y, int size) {
  add_row(factor, x, y, size);
}

GNOMON_VECTORISED int add_outer_product(const double* factors, const double* x, double* matrix,
                                        int rows, int size) {
  int changed = 0;
  for (int i = 0; i < rows; ++i) {
    if (std::abs(factors[i]) < negligible_multiplier) continue;
    add_row(factors[i], x, matrix + static_cast<std::ptrdiff_t>(i) * size, size);
    ++changed;
  }
  return changed;
}

GNOMON_VECTORISED void find_misses(const double* x, const double* lower, const double* upper,
                                   double absolute, double relative, double* misses, int size) {
  int k = 0;
  for (; k + lanes <= size; k += lanes) {
    Lanes values;
    Lanes low;
    Lanes high;
    std::memcpy(&values, x + k, sizeof values);
    std::memcpy(&low, lower + k, sizeof low);
    std::memcpy(&high, upper + k, sizeof high);
    const Lanes below = low - values;
    const Lanes above = values - high;
    const Lanes miss = below < above ? above : below;
    const Lanes kept =
        miss > absolute + relative * (values < 0 ? -values : values) ? miss : Lanes{};
    std::memcpy(misses + k, &kept, sizeof kept);
  }
  for (; k < size; ++k) misses[k] = miss_of(x[k], lower[k], upper[k], absolute, relative);
}

GNOMON_VECTORISED double masked_square_norm(const double* x, const double* mask, int size) {
  Lanes sums = {};
  int k = 0;
  for (; k + lanes <= size; k += lanes) {
    Lanes values;
    Lanes kept;
    std::memcpy(&values, x + k, sizeof values);
    std::memcpy(&kept, mask + k, sizeof kept);
    values *= kept;
    sums += values * values;
  }
  double sum = (sums[0] + sums[1]) + (sums[2] + sums[3]);
  for (; k < size; ++k) sum += (x[k] * mask[k]) * (x[k] * mask[k]);
  return sum;
}

}  // namespace gnomon
