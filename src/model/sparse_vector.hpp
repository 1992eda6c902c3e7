// Sparse vectors of integers: the rows of a program, and directions in its space.
#pragma once

#include <span>
#include <vector>

#include "base/number/arithmetic.hpp"

namespace gnomon {

struct Entry {
  int index = 0;
  Integer value;

  friend bool operator==(const Entry&, const Entry&) = default;
};

/// Indices increase, and no value is zero.
using SparseVector = std::vector<Entry>;

using Point = std::vector<Rational>;

/// The size of a container as an int, the type of every index in the engine.
template <class Container>
int count(const Container& container) {
  return static_cast<int>(container.size());
}

SparseVector sparse(std::span<const Integer> dense);

/// The value at an index, or zero.
Integer coefficient(const SparseVector& vector, int index);

SparseVector scaled(SparseVector vector, const Integer& factor);

/// a·x + b·y.
SparseVector combination(const Integer& a, const SparseVector& x, const Integer& b,
                         const SparseVector& y);

/// The gcd of the values.
Integer content(const SparseVector& vector);

Integer dot(const SparseVector& vector, const std::vector<Integer>& dense);
Rational dot(const SparseVector& vector, const Point& dense);

}  // namespace gnomon
