#include "proof/verify/ranges.hpp"

#include "base/text/quoting.hpp"
#include "model/encoding.hpp"

namespace gnomon::vipr {

bool Ranges::FormOrder::operator()(const Form& a, const Form& b) const {
  return std::ranges::lexicographical_compare(a, b, [](const Term& x, const Term& y) {
    return x.variable != y.variable ? x.variable < y.variable : x.coefficient < y.coefficient;
  });
}

Ranges Ranges::of(const Model& model) {
  Ranges ranges(model);
  for (std::size_t j = 0; j < model.variables.size(); ++j) {
    const Variable& variable = model.variables[j];
    const std::string name = "bound on " + in_quotes(variable.name);
    if (variable.lower) ranges.add({{{j, 1}}, 1, *variable.lower}, name);
    if (variable.upper) ranges.add({{{j, 1}}, -1, *variable.upper}, name);
  }
  for (const Constraint& row : model.constraints) {
    const std::string name = "constraint " + in_quotes(row.name);
    const Form form = merged(row.terms);
    const Rational& upper = row.relation == Relation::range ? row.range_end : row.rhs;
    if (row.relation != Relation::at_most) ranges.add({form, 1, row.rhs}, name);
    if (row.relation != Relation::at_least) ranges.add({form, -1, upper}, name);
  }
  return ranges;
}

/// Leaves out those that always hold, such as 0 >= -1.
std::vector<Linear> Ranges::inequalities(const Linear& constraint) const {
  const auto& [form, sense, side] = constraint;
  if (constraint.is_absurd()) return {{{}, 1, 1}};
  std::vector<Linear> result;
  for (const int sign : {1, -1}) {
    if (form.empty() || sense == -sign) continue;
    const Rational factor = sign / abs(form[0].coefficient);
    Linear& scaled = result.emplace_back(Linear{times(form, factor), 1, side * factor});
    if (form.size() == 1 && is_whole(scaled.form, model_)) scaled.side = scaled.side.ceil();
  }
  return result;
}

void Ranges::add(const Linear& constraint, const std::string& name) {
  for (auto& [form, sense, side] : inequalities(constraint)) {
    const auto [place, is_new] = least_.try_emplace(std::move(form));
    if (is_new || side > place->second.side) place->second = {std::move(side), name};
  }
}

bool Ranges::imply(const Linear& constraint) const {
  return std::ranges::all_of(inequalities(constraint), [&](const Linear& inequality) {
    const auto place = least_.find(inequality.form);
    return place != least_.end() && place->second.side >= inequality.side;
  });
}

std::optional<std::string> Ranges::first_not_implied_by(const Ranges& others) const {
  for (const auto& [form, least] : least_) {
    if (!others.imply({form, 1, least.side})) return least.name;
  }
  return std::nullopt;
}

}  // namespace gnomon::vipr
