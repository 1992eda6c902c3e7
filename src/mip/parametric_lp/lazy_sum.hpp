// A sum of a few exact vectors, each with a weight that is linear in t, which is not multiplied
// out.
//
// A pivot adds a multiple of one column to every value. Almost none of those values is ever needed
// exactly, so the multiple is only noted. Doubles give all the entries at once, and exact numbers
// give one entry when they are asked for it.
#pragma once

#include <memory>

#include "mip/parametric_lp/float_filter.hpp"

namespace gnomon {

/// An exact vector, with the near value of each of its entries.
struct FilteredVector {
  explicit FilteredVector(Fractions given);

  /// The place of an index among the entries, or -1.
  [[nodiscard]] int find(int index) const;

  Fractions exact;
  std::vector<double> near;
};
using SharedVector = std::shared_ptr<const FilteredVector>;

/// Near sums for many indices at once. Clearing it costs what was touched.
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
  /// The speed is the weight's change for each unit of t.
  void add(Rational weight, Rational speed, SharedVector vector);
  void advance(const Rational& by);

  [[nodiscard]] Rational value(int index) const { return entry(index, &Term::weight); }
  [[nodiscard]] Rational speed(int index) const { return entry(index, &Term::speed); }
  [[nodiscard]] Fractions values() const { return multiplied_out(&Term::weight); }
  [[nodiscard]] Fractions speeds() const { return multiplied_out(&Term::speed); }

  [[nodiscard]] NearSum near_value_at(int index) const;
  void add_to(NearSums& sums) const;

 private:
  struct Term {
    Rational weight;
    Rational speed;
    SharedVector vector;
  };

  [[nodiscard]] Rational entry(int index, Rational Term::*factor) const;
  [[nodiscard]] Fractions multiplied_out(Rational Term::*factor) const;

  std::vector<Term> terms_;
};

}  // namespace gnomon
