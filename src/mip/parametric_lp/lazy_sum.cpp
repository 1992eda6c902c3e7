#include "mip/parametric_lp/lazy_sum.hpp"

#include <algorithm>

namespace gnomon {
namespace {

/// With more, too many entries cancel and must be summed exactly.
constexpr std::size_t most_terms = 6;

}  // namespace

FilteredVector::FilteredVector(Fractions given) : exact(std::move(given)) {
  near.reserve(exact.numerators.size());
  for (const Entry& entry : exact.numerators)
    near.push_back(near_quotient(entry.value, exact.denominator));
}

int FilteredVector::find(int index) const {
  const SparseVector& entries = exact.numerators;
  const auto found = std::ranges::lower_bound(entries, index, {}, &Entry::index);
  return found != entries.end() && found->index == index ? static_cast<int>(found - entries.begin())
                                                         : -1;
}

void LazySum::add(Rational weight, Rational speed, SharedVector vector) {
  if (weight.sign() == 0 && speed.sign() == 0) return;
  if (terms_.size() == most_terms) {
    terms_ = {{1, 0, std::make_shared<const FilteredVector>(values())},
              {0, 1, std::make_shared<const FilteredVector>(speeds())}};
  }
  terms_.push_back({std::move(weight), std::move(speed), std::move(vector)});
}

void LazySum::advance(const Rational& by) {
  for (Term& term : terms_) term.weight += term.speed * by;
}

Rational LazySum::entry(int index, Rational Term::*factor) const {
  Rational sum;
  for (const Term& term : terms_) {
    const int place = (term.*factor).sign() == 0 ? -1 : term.vector->find(index);
    if (place < 0) continue;
    const auto& [numerators, denominator] = term.vector->exact;
    sum += Rational((term.*factor).numerator() * numerators[place].value,
                    (term.*factor).denominator() * denominator);
  }
  return sum;
}

Fractions LazySum::multiplied_out(Rational Term::*factor) const {
  Fractions sum;
  for (const Term& term : terms_) {
    if ((term.*factor).sign() != 0) sum = plus_multiple(sum, term.*factor, term.vector->exact);
  }
  return sum;
}

NearSum LazySum::near_value_at(int index) const {
  NearSum sum;
  for (const auto& [weight, speed, vector] : terms_) {
    if (const int place = vector->find(index); place >= 0)
      sum.add(near_value(weight) * vector->near[place]);
  }
  return sum;
}

void LazySum::add_to(NearSums& all) const {
  for (const auto& [weight, speed, vector] : terms_) {
    const double near_weight = near_value(weight);
    const double near_speed = near_value(speed);
    for (std::size_t k = 0; k < vector->near.size(); ++k) {
      NearSums::Sums& sums = all.touch(vector->exact.numerators[k].index);
      sums.value.add(near_weight * vector->near[k]);
      sums.speed.add(near_speed * vector->near[k]);
    }
  }
}

}  // namespace gnomon
