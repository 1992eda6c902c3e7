#include "model/sparse_vector.hpp"

#include <algorithm>
#include <cassert>

#include "base/number/sums.hpp"

namespace gnomon {

namespace {

[[maybe_unused]] bool is_canonical(const SparseVector& vector) {
  return std::ranges::adjacent_find(vector, std::greater_equal(), &Entry::index) == vector.end() &&
         std::ranges::find(vector, Integer(), &Entry::value) == vector.end();
}

}  // namespace

SparseVector sparse(std::span<const Integer> dense) {
  SparseVector result;
  for (int j = 0; j < count(dense); ++j) {
    if (dense[j] != 0) result.push_back({j, dense[j]});
  }
  return result;
}

Integer coefficient(const SparseVector& vector, int index) {
  const auto found = std::partition_point(vector.begin(), vector.end(),
                                          [&](const Entry& entry) { return entry.index < index; });
  return found != vector.end() && found->index == index ? found->value : 0;
}

SparseVector scaled(SparseVector vector, const Integer& factor) {
  if (factor == 0) return {};
  for (Entry& entry : vector) entry.value *= factor;
  return vector;
}

SparseVector combination(const Integer& a, const SparseVector& x, const Integer& b,
                         const SparseVector& y) {
  assert(is_canonical(x) && is_canonical(y));
  SparseVector result;
  result.reserve(x.size() + y.size());
  auto from_x = x.begin();
  auto from_y = y.begin();
  while (from_x != x.end() || from_y != y.end()) {
    const bool x_is_next =
        from_y == y.end() || (from_x != x.end() && from_x->index < from_y->index);
    const int index = x_is_next ? from_x->index : from_y->index;
    Integer sum;
    if (from_x != x.end() && from_x->index == index) sum += a * (from_x++)->value;
    if (from_y != y.end() && from_y->index == index) sum += b * (from_y++)->value;
    if (sum != 0) result.push_back({index, std::move(sum)});
  }
  return result;
}

Integer content(const SparseVector& vector) {
  Integer divisor;
  for (const Entry& entry : vector) {
    divisor = gcd(divisor, entry.value);
    if (divisor == 1) break;
  }
  return divisor;
}

Integer dot(const SparseVector& vector, const std::vector<Integer>& dense) {
  ProductSum sum;
  for (const auto& [index, value] : vector) sum.add(value, dense[index]);
  return sum.take();
}

Rational dot(const SparseVector& vector, const Point& dense) {
  FractionSum sum;
  for (const auto& [index, value] : vector) sum.add(value, dense[index]);
  return sum.value();
}

}  // namespace gnomon
