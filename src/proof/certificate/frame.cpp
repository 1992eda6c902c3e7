#include "proof/certificate/frame.hpp"

#include <algorithm>

namespace gnomon::proving {

Frame Frame::nested(std::vector<SparseVector> forms, std::vector<Integer> shifts) const {
  for (int j = 0; j < count(forms); ++j) {
    auto [form, shift] = in_variables({std::move(forms[j]), std::move(shifts[j])});
    forms[j] = std::move(form);
    shifts[j] = std::move(shift);
  }
  return {*ledger_, std::move(forms), std::move(shifts)};
}

Inequality Frame::in_variables(const Inequality& in_columns) const {
  Inequality result{{}, in_columns.least};
  SparseVector& form = result.form;
  form.reserve(in_columns.form.size());
  bool is_in_order = true;
  for (const auto& [j, value] : in_columns.form) {
    result.least += value * shifts_[j];
    is_in_order = is_in_order && (form.empty() || form.back().index < forms_[j].front().index);
    for (const auto& [v, rate] : forms_[j]) form.push_back({v, value * rate});
  }
  if (is_in_order) return result;
  std::vector<Integer> sums(std::ranges::max(form, {}, &Entry::index).index + 1);
  for (const auto& [v, value] : form) sums[v] += value;
  form = sparse(sums);
  return result;
}

Fact Frame::derive(const Inequality& inequality, Rule rule, Premises premises,
                   const Integer& divisor) const {
  if (divisor == 1) return derive(inequality, Rule::sum, premises);
  // Many fractions take more room, and far more time, than a step of its own for the division.
  if (premises.size() > inequality.form.size() + 3) {
    const Integer rounding_gain = rule == Rule::rounding ? divisor - 1 : 0;
    const Inequality multiple{scaled(inequality.form, divisor),
                              inequality.least * divisor - rounding_gain};
    premises = {{derive(multiple, Rule::sum, premises), 1}};
  }
  return derive(inequality, rule, divided(std::move(premises), divisor));
}

Lemma Frame::assume(const SparseVector& form, Side side, const Integer& end, int depth) const {
  Inequality inequality = side_of(form, side, end);
  const Fact fact = ledger_->assume(in_variables(inequality), depth, side == Side::upper);
  return {std::move(inequality), fact};
}

}  // namespace gnomon::proving
