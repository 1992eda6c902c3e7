#include "gnomon/affine.hpp"

namespace gnomon {

Affine Affine::unknown(std::size_t j, const Rational& coefficient) {
  Affine form;
  form.set(j, coefficient);
  return form;
}

void Affine::set(std::size_t j, Rational coefficient) {
  if (j >= size()) coefficients_.resize(j + 1);
  coefficients_[j] = std::move(coefficient);
  trim();
}

void Affine::trim() {
  while (!coefficients_.empty() && coefficients_.back().sign() == 0) coefficients_.pop_back();
}

Rational Affine::at(std::span<const Rational> values) const {
  Rational sum = constant;
  for (std::size_t j = 0; j < size(); ++j) {
    if (uses(j)) sum += coefficients_[j] * values[j];
  }
  return sum;
}

Affine Affine::without(std::size_t j) const {
  Affine rest = *this;
  if (uses(j)) rest.set(j, 0);
  return rest;
}

Affine Affine::substituted(std::size_t j, const Affine& replacement) const {
  Affine result = without(j);
  if (uses(j)) result.add(coefficients_[j], replacement);
  return result;
}

Affine& Affine::add(const Rational& factor, const Affine& other) {
  if (factor.sign() == 0) return *this;
  if (other.size() > size()) coefficients_.resize(other.size());
  for (std::size_t j = 0; j < other.size(); ++j) {
    if (other.uses(j)) coefficients_[j] += factor * other.coefficients_[j];
  }
  constant += factor * other.constant;
  trim();
  return *this;
}

Affine& Affine::operator*=(const Rational& factor) {
  if (factor == 1) return *this;
  // NOLINTNEXTLINE(performance-unnecessary-copy-initialization): it may be a coefficient.
  const Rational own = factor;
  for (Rational& value : coefficients_) {
    if (value.sign() != 0) value *= own;
  }
  constant *= own;
  trim();
  return *this;
}

bool Condition::holds(std::span<const Rational> values) const {
  const Rational value = form.at(values);
  if (kind == Kind::multiple) return (value / modulus).is_integer();
  return kind == Kind::zero ? value.sign() == 0 : value.sign() >= 0;
}

}  // namespace gnomon
