#include "elimination/fourier_motzkin.hpp"

#include <algorithm>
#include <numeric>

#include "curve/family.hpp"
#include "elimination/internal.hpp"
#include "model/validation.hpp"
#include "prices/duals.hpp"
#include "region/queries.hpp"
#include "region/shadow.hpp"

namespace gnomon::textbook {
namespace {

constexpr std::size_t rows_before_pruning = 24;
constexpr long most_pairs = 20'000;

using History = std::vector<std::size_t>;

/// Kohler: after r eliminations, a row that comes from more than r + 1 of the first rows is
/// redundant.
void eliminate_real(Region& region, std::vector<History>& histories, std::size_t unknown,
                    std::size_t eliminated) {
  const std::vector<Condition> rows = std::exchange(region.conditions, {});
  const std::vector<History> sources = std::exchange(histories, {});
  for (std::size_t i = 0; i < rows.size(); ++i) {
    const Rational a = rows[i].form.coefficient(unknown);
    if (a == 0) {
      region.conditions.push_back(rows[i]);
      histories.push_back(sources[i]);
    }
    for (std::size_t k = 0; k < rows.size() && a > 0; ++k) {
      const Rational b = -rows[k].form.coefficient(unknown);
      if (b <= 0) continue;
      History both;
      std::ranges::set_union(sources[i], sources[k], std::back_inserter(both));
      if (both.size() > eliminated + 1) continue;
      region.conditions.push_back({(rows[i].form * (1 / a)).add(1 / b, rows[k].form)});
      histories.push_back(std::move(both));
    }
  }
}

bool substitute_from_equation(Region& region, std::vector<std::size_t>& unknowns) {
  for (const Condition& row : region.conditions) {
    const auto used =
        std::ranges::find_if(unknowns, [&](std::size_t j) { return row.form.uses(j); });
    if (row.kind != Kind::zero || used == unknowns.end()) continue;
    region.substitute(*used, row.form.without(*used) * (-1 / row.form.coefficient(*used)));
    unknowns.erase(used);
    return true;
  }
  return false;
}

std::optional<Rational> worst_slope(const std::vector<Affine>& terms, Sense sense, std::size_t i,
                                    int sign) {
  if (terms.empty()) return std::nullopt;
  const int worse = sense == Sense::minimize ? sign : -sign;
  return std::ranges::max_element(terms, {},
                                  [&](const Affine& term) { return term.coefficient(i) * worse; })
      ->coefficient(i);
}

}  // namespace

// Kohler's count holds only among rows that nothing else has thinned, so it starts afresh after
// each pruning by linear programs.
void eliminate_reals(Region& region, std::vector<std::size_t> unknowns, Budget& budget) {
  while (region.tidy()) {
    if (substitute_from_equation(region, unknowns)) continue;
    remove_redundant(region, 0, budget);
    if (unknowns.empty()) return;
    std::vector<History> histories;
    while (histories.size() < region.conditions.size()) histories.push_back({histories.size()});
    std::size_t eliminated = 0;
    do {
      const auto next = std::ranges::min_element(
          unknowns, {}, [&](std::size_t j) { return pairing_of(region, j).growth(); });
      if (pairing_of(region, *next).growth() > most_pairs) throw TooLarge();
      eliminate_real(region, histories, *next, ++eliminated);
      unknowns.erase(next);
      give_up_after(most_textbook_ticks, budget);
    } while (!unknowns.empty() && region.conditions.size() <= rows_before_pruning);
  }
  region.conditions = {{Affine(-1)}};
}

LinearValueFunction linear_value_function(const Model& family,
                                          const std::vector<std::size_t>& parameters,
                                          Budget& budget) {
  Region region = region_of(family);
  std::vector<std::size_t> others(region.integer.size());
  std::iota(others.begin(), others.end(), 0);
  std::erase_if(
      others, [&](std::size_t j) { return std::ranges::find(parameters, j) != parameters.end(); });
  const std::size_t z = region.add_unknown(false);
  region.conditions.push_back(
      {(Affine::unknown(z) - objective_of(family)) * (family.sense == Sense::minimize ? 1 : -1)});
  eliminate_reals(region, others, budget);

  LinearValueFunction function{family.sense, {}, {}};
  for (const auto& [form, kind, modulus] : region.conditions) {
    Affine rest(form.constant);
    for (std::size_t k = 0; k < parameters.size(); ++k)
      rest.set(k, form.coefficient(parameters[k]));
    if (form.uses(z)) {
      function.terms.push_back(rest * (-1 / form.coefficient(z)));
      continue;
    }
    if (kind == Kind::zero) function.conditions.push_back(-rest);
    function.conditions.push_back(std::move(rest));
  }
  return function;
}

LinearValueFunction linear_changes(const Model& model, const std::vector<Parameter>& rows,
                                   Budget& budget) {
  require_plain(model);
  check_symbolic_size(model);
  const Model linear = relaxed_in_place(model);
  std::vector<std::size_t> parameters(rows.size());
  std::iota(parameters.begin(), parameters.end(), model.variables.size());
  LinearValueFunction function = linear_value_function(
      with_variable_sides(linear, rows, std::vector<Rational>(rows.size())), parameters, budget);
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
