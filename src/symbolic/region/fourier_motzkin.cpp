#include "symbolic/region/fourier_motzkin.hpp"

#include <algorithm>
#include <numeric>

#include "base/control/effort.hpp"
#include "symbolic/region/queries.hpp"
#include "symbolic/region/shadow.hpp"
#include "symbolic/region/too_large.hpp"

namespace gnomon {
namespace {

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
      if (pairing_of(region, *next).growth() > effort::most_pairs) throw TooLarge();
      eliminate_real(region, histories, *next, ++eliminated);
      unknowns.erase(next);
      budget.spend(exact_operation_ticks * std::ssize(region.conditions) *
                   std::ssize(region.integer));
    } while (!unknowns.empty() && region.conditions.size() <= effort::rows_before_pruning);
  }
  region.conditions = {{Affine(-1)}};
}

OptimumForms optimum_forms(const Model& family, std::size_t parameters, Budget& budget) {
  Region region = region_of(family);
  std::vector<std::size_t> others(region.integer.size() - parameters);
  std::iota(others.begin(), others.end(), 0);
  const std::size_t z = region.add_unknown(false);
  region.conditions.push_back(
      {(Affine::unknown(z) - objective_of(family)) * (family.sense == Sense::minimize ? 1 : -1)});
  eliminate_reals(region, others, budget);

  OptimumForms optimum;
  for (const auto& [form, kind, modulus] : region.conditions) {
    Affine rest(form.constant);
    for (std::size_t k = 0; k < parameters; ++k) rest.set(k, form.coefficient(others.size() + k));
    if (form.uses(z)) {
      optimum.terms.push_back(rest * (-1 / form.coefficient(z)));
      continue;
    }
    if (kind == Kind::zero) optimum.conditions.push_back(-rest);
    optimum.conditions.push_back(std::move(rest));
  }
  return optimum;
}

}  // namespace gnomon
