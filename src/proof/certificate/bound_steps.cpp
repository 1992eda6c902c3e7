// The exact steps behind the bounds, written when they are first needed.
#include <algorithm>
#include <stdexcept>

#include "base/number/sums.hpp"
#include "proof/certificate/proven_bounds.hpp"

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

std::span<const ProvenBounds::Bound> ProvenBounds::members(int bundle) const {
  const auto first = trail_.begin() + bundle + 1;
  return {first, std::find_if(first, trail_.end(),
                              [&](const Bound& bound) { return bound.bundle != bundle; })};
}

/// The bounds of the time cancel all of the reason but a multiple of the entry's own columns.
ProvenBounds::Plan ProvenBounds::plan(int position) const {
  const Bound& entry = trail_[position];
  if (entry.bundle != none) return plan_from_bundle(position);
  const auto& [form, least] = reasons_[entry.reason].sum.inequality;
  Plan plan{position, {}, 0};
  SparseVector& own = plan.inequality.form;
  for (const Bound& bound : entry.column == none ? members(position) : std::span(&entry, 1)) {
    const Integer value = coefficient(form, bound.column);
    if (own.empty() || abs(value) < plan.divisor) plan.divisor = abs(value);
    own.push_back({bound.column, value.sign()});
    plan.inequality.least += bound.end * value.sign();
  }

  ProductSum needed;
  needed.add(plan.inequality.least, plan.divisor);
  if (columns_[own[0].index].integer) needed.add(plan.divisor - 1, -1);  // The gain of rounding.
  plan.uses.reserve(form.size());
  auto next_own = own.begin();
  for (const auto& [j, value] : form) {
    const bool is_own = next_own != own.end() && next_own->index == j;
    const Integer rest = is_own ? value - plan.divisor * (next_own++)->value : value;
    if (rest == 0) continue;
    int earlier = latest_[j][highest_side(rest)];
    while (earlier >= position) earlier = trail_[earlier].previous;
    needed.add(rest, trail_[earlier].end);
    plan.uses.push_back({earlier, abs(rest)});
  }
  loosen(plan.uses, least - needed.take());
  return plan;
}

/// The other bounds of the members have not moved since, as the members are fixed.
ProvenBounds::Plan ProvenBounds::plan_from_bundle(int position) const {
  const Bound& entry = trail_[position];
  Plan plan{position, side_of({{entry.column, 1}}, entry.side, entry.end), 1, {{entry.bundle, 1}}};
  for (const Bound& other : members(entry.bundle)) {
    if (&other != &entry) plan.uses.push_back({latest_[other.column][opposite(other.side)], 1});
  }
  return plan;
}

const Fact& ProvenBounds::fact_of(Reason& reason) {
  if (!reason.fact)
    reason.fact = frame_.derive(reason.sum.inequality, Rule::sum, reason.sum.premises);
  return *reason.fact;
}

const Fact& ProvenBounds::fact_at(int position) {
  if (trail_[position].fact) return *trail_[position].fact;

  // A chain of deductions may be too long for recursion.
  std::vector<Plan> chain;
  chain.push_back(plan(position));
  while (!chain.empty()) {
    Plan& last = chain.back();
    if (last.proven < last.uses.size()) {
      const int used = last.uses[last.proven++].position;
      if (!trail_[used].fact) chain.push_back(plan(used));
      continue;
    }
    Bound& entry = trail_[last.position];
    Premises premises;
    premises.reserve(last.uses.size() + 1);
    if (entry.reason != none) premises.push_back({fact_of(reasons_[entry.reason]), 1});
    for (auto& [used, multiplier] : last.uses)
      premises.push_back({*trail_[used].fact, std::move(multiplier)});
    const bool rounds = columns_[last.inequality.form[0].index].integer;
    entry.fact = frame_.derive(last.inequality, rounds ? Rule::rounding : Rule::sum,
                               std::move(premises), last.divisor);
    chain.pop_back();
  }
  return *trail_[position].fact;
}

}  // namespace gnomon::proving
