// The exact steps behind the bounds, written when they are first needed.
#include <algorithm>
#include <stdexcept>

#include "certificate/proven_bounds.hpp"
#include "number/sums.hpp"

namespace gnomon::proving {

std::optional<Integer> ProvenBounds::most(const SparseVector& form) const {
  ProductSum sum;
  for (const auto& [j, value] : form) {
    const Integer* const bound = end(j, highest_side(value));
    if (bound == nullptr) return std::nullopt;
    sum.add(value, *bound);
  }
  return sum.take();
}

void ProvenBounds::cancel(const SparseVector& form, const Integer& spare, Premises& premises) {
  std::vector<Use> uses;
  uses.reserve(form.size());
  for (const auto& [j, value] : form) uses.push_back({latest_[j][highest_side(value)], abs(value)});
  loosen(uses, spare);
  premises.reserve(premises.size() + uses.size());
  for (auto& [position, multiplier] : uses)
    premises.push_back({fact_at(position), std::move(multiplier)});
}

/// Goes back to the bounds of the root and then to the first ones, cheapest first, for as long as
/// the spare lasts.
void ProvenBounds::loosen(std::vector<Use>& uses, Integer spare) const {
  if (spare < 0) throw std::logic_error("a step of the certificate does not hold");
  budget_.spend(40 * std::ssize(uses));
  struct Retreat {
    Integer loss;
    Use* use = nullptr;
    int position = 0;
  };
  std::vector<Retreat> retreats;
  for (const auto* older : {&at_root_, &oldest_}) {
    retreats.clear();
    for (Use& use : uses) {
      const Bound& bound = trail_[use.position];
      const int position = (*older)[bound.column][bound.side];
      if (position == none || position >= use.position) continue;
      Integer loss = use.multiplier * abs(bound.end - trail_[position].end);
      if (loss <= spare) retreats.push_back({std::move(loss), &use, position});
    }
    std::ranges::stable_sort(retreats, {}, &Retreat::loss);
    for (const auto& [loss, use, position] : retreats) {
      if (loss > spare) break;
      spare -= loss;
      use->position = position;
    }
  }
}

/// The bounds that cancel the other columns from the reason for this one.
std::vector<ProvenBounds::Use> ProvenBounds::uses_behind(int position) const {
  const Bound& bound = trail_[position];
  const auto& [form, least] = reasons_[bound.reason].sum.inequality;
  std::vector<Use> uses;
  uses.reserve(form.size());
  ProductSum needed;
  for (const auto& [j, value] : form) {
    if (j == bound.column) {
      needed.add(value, bound.end);
      if (columns_[j].integer) needed.add(abs(value) - 1, -1);  // Rounding gains this much.
      continue;
    }
    int earlier = latest_[j][highest_side(value)];
    while (earlier >= position) earlier = trail_[earlier].previous;
    needed.add(value, trail_[earlier].end);
    uses.push_back({earlier, abs(value)});
  }
  loosen(uses, least - needed.take());
  return uses;
}

const Fact& ProvenBounds::fact_of(Reason& reason) {
  if (!reason.fact)
    reason.fact = frame_.derive(reason.sum.inequality, Rule::sum, reason.sum.premises);
  return *reason.fact;
}

const Fact& ProvenBounds::fact_at(int position) {
  if (trail_[position].fact) return *trail_[position].fact;

  // A chain of deductions may be too long for recursion.
  struct Pending {
    int position = 0;
    std::vector<Use> uses;
    std::size_t proven = 0;
  };
  std::vector<Pending> chain{{position, uses_behind(position)}};
  while (!chain.empty()) {
    Pending& last = chain.back();
    if (last.proven < last.uses.size()) {
      const int used = last.uses[last.proven++].position;
      if (!trail_[used].fact) chain.push_back({used, uses_behind(used)});
      continue;
    }
    Bound& bound = trail_[last.position];
    Reason& reason = reasons_[bound.reason];
    const Integer divisor = abs(coefficient(reason.sum.inequality.form, bound.column));
    Premises premises{{fact_of(reason), 1}};
    for (const auto& [used, multiplier] : last.uses)
      premises.push_back({*trail_[used].fact, multiplier});
    bound.fact = frame_.derive(side_of({{bound.column, 1}}, bound.side, bound.end),
                               columns_[bound.column].integer ? Rule::rounding : Rule::sum,
                               divided(std::move(premises), divisor));
    chain.pop_back();
  }
  return *trail_[position].fact;
}

}  // namespace gnomon::proving
