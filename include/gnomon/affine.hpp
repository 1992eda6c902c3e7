// Affine forms, and conditions on them.
#pragma once

#include <span>
#include <vector>

#include "gnomon/rational.hpp"

namespace gnomon {

/// constant + Σ coefficient(j) · (unknown number j).
class Affine {
 public:
  Affine() = default;
  explicit Affine(Rational value) : constant(std::move(value)) {}
  static Affine unknown(std::size_t j, const Rational& coefficient = 1);

  /// One more than the last unknown that has a coefficient.
  [[nodiscard]] std::size_t size() const { return coefficients_.size(); }
  [[nodiscard]] Rational coefficient(std::size_t j) const {
    return j < size() ? coefficients_[j] : 0;
  }
  [[nodiscard]] bool uses(std::size_t j) const {
    return j < size() && coefficients_[j].sign() != 0;
  }
  [[nodiscard]] const std::vector<Rational>& coefficients() const { return coefficients_; }
  void set(std::size_t j, Rational coefficient);

  /// Requires a value for each unknown up to size().
  [[nodiscard]] Rational at(std::span<const Rational> values) const;

  [[nodiscard]] Affine without(std::size_t j) const;
  [[nodiscard]] Affine substituted(std::size_t j, const Affine& replacement) const;

  /// Adds factor · other.
  Affine& add(const Rational& factor, const Affine& other);

  Affine& operator*=(const Rational& factor);

  friend Affine operator+(Affine a, const Affine& b) { return std::move(a.add(1, b)); }
  friend Affine operator-(Affine a, const Affine& b) { return std::move(a.add(-1, b)); }
  friend Affine operator*(Affine a, const Rational& factor) { return std::move(a *= factor); }
  Affine operator-() const { return *this * -1; }
  friend bool operator==(const Affine&, const Affine&) = default;

  Rational constant;

 private:
  void trim();

  std::vector<Rational> coefficients_;
};

struct Condition {
  enum class Kind { nonnegative, zero, multiple };

  Affine form;
  Kind kind = Kind::nonnegative;
  Integer modulus = 1;  ///< For Kind::multiple: the form is a whole multiple of this.

  [[nodiscard]] bool holds(std::span<const Rational> values) const;

  friend bool operator==(const Condition&, const Condition&) = default;
};

}  // namespace gnomon
