// A sum of a few exact vectors with exact weights, which is not multiplied out.
//
// A pivot adds a multiple of one vector to another. Almost none of the new entries is ever needed
// exactly, so only the weights change. Doubles give all the entries at once, and exact numbers give
// one entry when they are asked for it.
//
// The weights are integers that multiply the vectors' numerators, over one positive denominator.
// So an entry and a pivot take no gcd, until the weights have grown longer than they need to be.
#pragma once

#include <memory>

#include "mip/lp/packed_matrix.hpp"
#include "mip/parametric_lp/float_filter.hpp"

namespace gnomon {

/// A vector of values, or of their changes, has its cost as one more entry.
constexpr int cost_index = -1;

/// An exact vector, with the near value of each entry but the cost.
struct FilteredVector {
  explicit FilteredVector(Fractions given);

  Fractions exact;
  std::vector<Nonzero<double>> near;
};
using SharedVector = std::shared_ptr<const FilteredVector>;

/// The two sides of a ratio test in doubles, by index. Clearing it costs what was touched.
class NearSums {
 public:
  struct Sums {
    NearSum value;
    NearSum speed;
    bool is_touched = false;
  };

  explicit NearSums(int size) : sums_(size) {}

  Sums& touch(int index) {
    if (!std::exchange(sums_[index].is_touched, true)) touched_.push_back(index);
    return sums_[index];
  }
  void clear() {
    for (const int index : touched_) sums_[index] = {};
    touched_.clear();
  }

  [[nodiscard]] const std::vector<int>& touched() const { return touched_; }
  const Sums& operator[](int index) const { return sums_[index]; }

 private:
  std::vector<Sums> sums_;
  std::vector<int> touched_;
};

class LazySum {
 public:
  LazySum() = default;
  explicit LazySum(SharedVector vector, const Rational& weight = 1);

  /// Starts from a vector that add_to() leaves out, so that a sum costs only what has changed.
  static LazySum from_origin(SharedVector origin);

  [[nodiscard]] const Integer& denominator() const { return denominator_; }
  [[nodiscard]] Integer numerator(int index) const;
  [[nodiscard]] Rational at(int index) const { return {numerator(index), denominator_}; }

  /// About what one entry costs.
  [[nodiscard]] Ticks entry_ticks() const;

  /// An entry less a number, times the denominators of both.
  [[nodiscard]] Integer excess(int index, const Rational& target) const;

  /// Adds the multiple of another sum that takes this entry to the target. The other's entry there
  /// is 1. Returns the work.
  Ticks eliminate(int index, const Rational& target, const LazySum& along);

  /// Scales the sum so that this entry is 1.
  void normalise(int index);

  [[nodiscard]] Fractions multiplied_out() const { return sum_from(0); }

  /// Returns the number of terms added.
  Ticks add_to(NearSums& sums, NearSum NearSums::Sums::*part) const;

 private:
  struct Term {
    SharedVector vector;
    Integer weight;
    mutable double near_weight = 0;  ///< Of the whole vector, or 0 until add_to() needs it.
  };

  Ticks shorten();
  [[nodiscard]] Fractions sum_from(int first) const;

  std::vector<Term> terms_;
  Integer denominator_ = 1;
  int origins_ = 0;  ///< 1 if the first term is an origin.
};

}  // namespace gnomon
