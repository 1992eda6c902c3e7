// §3: the value function of the linear relaxation, and its prices.
#include <algorithm>

#include "model/validation.hpp"
#include "sensitivity/curve/family.hpp"
#include "sensitivity/prices/duals.hpp"
#include "symbolic/elimination/internal.hpp"
#include "symbolic/region/fourier_motzkin.hpp"

namespace gnomon::textbook {
namespace {

std::optional<Rational> worst_slope(const std::vector<Affine>& terms, Sense sense, std::size_t i,
                                    int sign) {
  if (terms.empty()) return std::nullopt;
  const int worse = sense == Sense::minimize ? sign : -sign;
  return std::ranges::max_element(terms, {},
                                  [&](const Affine& term) { return term.coefficient(i) * worse; })
      ->coefficient(i);
}

}  // namespace

LinearValueFunction linear_changes(const Model& model, const std::vector<Parameter>& rows,
                                   Budget& budget) {
  require_plain(model);
  check_symbolic_size(model);
  const Model linear = relaxed_in_place(model);
  auto [terms, conditions] = optimum_forms(
      with_variable_sides(linear, rows, std::vector<Rational>(rows.size())), rows.size(), budget);
  LinearValueFunction function{model.sense, std::move(terms), std::move(conditions)};
  std::vector<Rational> today;
  for (const Parameter& row : rows) today.push_back(datum_of(linear, row.moves.front()));
  for (std::vector<Affine>* forms : {&function.terms, &function.conditions}) {
    for (Affine& form : *forms) form.constant = form.at(today);
  }
  return function;
}

LinearValueFunction linear_value_function(const Model& model, const std::vector<Parameter>& rows,
                                          const Limits& limits) {
  return within(limits, [&](Budget& budget) { return linear_changes(model, rows, budget); });
}

std::optional<Rational> LinearValueFunction::marginal_price(std::size_t i, int sign) const {
  const auto blocks = [&](const Affine& form) {
    return form.constant < 0 || (form.constant == 0 && form.coefficient(i) * sign < 0);
  };
  if (std::ranges::any_of(conditions, blocks)) return std::nullopt;
  std::vector<Affine> active = terms;
  for (const Affine& other : terms) {
    std::erase_if(active, [&](const Affine& term) {
      return sense == Sense::minimize ? term.constant < other.constant
                                      : term.constant > other.constant;
    });
  }
  return worst_slope(active, sense, i, sign);
}

std::optional<Rational> LinearValueFunction::eventual_price(std::size_t i, int sign) const {
  const auto blocks = [&](const Affine& form) {
    return (form.uses(i) ? form.coefficient(i) * sign : form.constant) < 0;
  };
  return std::ranges::any_of(conditions, blocks) ? std::nullopt
                                                 : worst_slope(terms, sense, i, sign);
}

}  // namespace gnomon::textbook
