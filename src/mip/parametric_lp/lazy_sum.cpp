#include "mip/parametric_lp/lazy_sum.hpp"

#include <algorithm>
#include <cassert>

#include "base/control/effort.hpp"
#include "base/number/sums.hpp"
#include "mip/lp/exact_block.hpp"

namespace gnomon {

FilteredVector::FilteredVector(Fractions given) : exact(std::move(given)) {
  near.reserve(exact.numerators.size());
  for (const auto& [index, value] : exact.numerators) {
    if (index != cost_index) near.push_back({index, near_quotient(value, exact.denominator)});
  }
}

LazySum::LazySum(SharedVector vector, const Rational& weight)
    : denominator_(vector->exact.denominator * weight.denominator()) {
  terms_.push_back({std::move(vector), weight.numerator(), near_value(weight)});
}

LazySum LazySum::from_origin(SharedVector origin) {
  LazySum sum(std::move(origin));
  sum.origins_ = 1;
  return sum;
}

Integer LazySum::numerator(int index) const {
  Integer sum;
  for (const Term& term : terms_) {
    const SparseVector& entries = term.vector->exact.numerators;
    const auto found = std::ranges::lower_bound(entries, index, {}, &Entry::index);
    if (found == entries.end() || found->index != index) continue;
    sum = sum == 0 ? term.weight * found->value : sum + term.weight * found->value;
  }
  return sum;
}

Ticks LazySum::entry_ticks() const {
  return count(terms_) * product_ticks(denominator_, denominator_) / 2;
}

Integer LazySum::excess(int index, const Rational& target) const {
  if (target.sign() == 0) return numerator(index);
  if (target.is_integer()) return numerator(index) - target.numerator() * denominator_;
  return numerator(index) * target.denominator() - target.numerator() * denominator_;
}

Ticks LazySum::eliminate(int index, const Rational& target, const LazySum& along) {
  assert(along.origins_ == 0 && along.numerator(index) == along.denominator_);
  Integer share = excess(index, target);
  if (share == 0) return 10 * Ticks{count(terms_)};
  Integer scale = along.denominator_;
  if (!target.is_integer()) scale *= target.denominator();
  if (is_word(share) || bit_length(scale) <= effort::most_gcd_bits) {
    if (const Integer common = gcd(share, scale); common != 1) {
      share = exact_div(share, common);
      scale = exact_div(scale, common);
    }
  }
  share = -share;
  if (scale != 1) {
    for (Term& term : terms_) term.weight *= scale;
    denominator_ *= scale;
  }
  for (const Term& other : along.terms_) {
    auto term = std::ranges::find(terms_, other.vector, &Term::vector);
    if (term == terms_.end()) term = terms_.insert(term, {other.vector, 0});
    term->weight = term->weight == 0 ? share * other.weight : term->weight + share * other.weight;
    term->near_weight = 0;
  }
  std::erase_if(terms_, [](const Term& term) { return term.weight == 0; });
  return 3 * count(terms_) * product_ticks(denominator_, scale) + shorten();
}

Ticks LazySum::shorten() {
  Ticks work = 0;
  if (count(terms_) > effort::most_lazy_terms) {
    Fractions rest = sum_from(origins_);
    work = Ticks{effort::most_lazy_terms} * count(rest.numerators) *
           product_ticks(denominator_, denominator_);
    rest.cancel();
    Integer weight = exact_div(denominator_, rest.denominator);
    terms_.resize(origins_);
    terms_.push_back({std::make_shared<const FilteredVector>(std::move(rest)), weight, 1});
  }
  const int bits = bit_length(denominator_) - effort::spare_weight_bits;
  if (bits <= 0 || std::ranges::any_of(terms_, [&](const Term& term) {
        return bits <= effort::weight_growth * bit_length(term.vector->exact.denominator);
      }))
    return work;
  Integer common = denominator_;
  for (const Term& term : terms_) common = gcd(common, term.weight);
  work += (10 + 2 * count(terms_)) * product_ticks(denominator_, denominator_);
  for (Term& term : terms_) term.weight = exact_div(term.weight, common);
  denominator_ = exact_div(denominator_, common);
  return work;
}

void LazySum::normalise(int index) {
  Integer entry = numerator(index);
  assert(origins_ == 0 && entry != 0);
  const bool is_negative = entry < 0;
  denominator_ = is_negative ? -entry : std::move(entry);
  for (Term& term : terms_) {
    if (is_negative) term.weight = -term.weight;
    term.near_weight = 0;
  }
}

Fractions LazySum::sum_from(int first) const {
  const std::span<const Term> terms = std::span(terms_).subspan(first);
  std::vector<SparseVector::const_iterator> next;
  for (const Term& term : terms) next.push_back(term.vector->exact.numerators.begin());
  Fractions result{{}, denominator_};
  ProductSum sum;
  constexpr int none = std::numeric_limits<int>::max();
  for (int index = cost_index; index != none;) {
    int following = none;
    for (int k = 0; k < count(terms); ++k) {
      const auto end = terms[k].vector->exact.numerators.end();
      if (next[k] != end && next[k]->index == index) sum.add(terms[k].weight, (next[k]++)->value);
      if (next[k] != end) following = std::min(following, next[k]->index);
    }
    if (Integer entry = sum.take(); entry != 0)
      result.numerators.push_back({index, std::move(entry)});
    index = following;
  }
  return result;
}

Ticks LazySum::add_to(NearSums& sums, NearSum NearSums::Sums::*part) const {
  Ticks added = 0;
  for (int k = origins_; k < count(terms_); ++k) {
    const Term& term = terms_[k];
    if (term.near_weight == 0)
      term.near_weight = near_quotient(term.weight * term.vector->exact.denominator, denominator_);
    const double weight = term.near_weight;
    for (const auto& [index, value] : term.vector->near)
      (sums.touch(index).*part).add(weight * value);
    added += count(term.vector->near);
  }
  return added;
}

}  // namespace gnomon
