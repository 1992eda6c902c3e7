#include "region/region.hpp"

#include <algorithm>
#include <map>

#include "model/validation.hpp"

namespace gnomon {
namespace {

Affine sum_of(const std::vector<Term>& terms) {
  Affine sum;
  for (const auto& [j, coefficient] : terms) sum.set(j, sum.coefficient(j) + coefficient);
  return sum;
}

int leading_sign(const Affine& form) {
  const auto first = std::ranges::find_if(form.coefficients(),
                                          [](const Rational& value) { return value.sign() != 0; });
  return first == form.coefficients().end() ? 1 : first->sign();
}

Condition normalised_congruence(Condition condition, bool is_integral) {
  if (is_integral) condition.form = reduced_modulo(condition.form, condition.modulus);
  const Rational unit =
      gcd(gcd(content(condition.form), condition.form.constant), Rational(condition.modulus));
  return {condition.form * (1 / unit), Kind::multiple, (condition.modulus / unit).numerator()};
}

/// The tightest limits on one form.
struct FormRange {
  std::optional<Rational> lower;
  std::optional<Rational> upper;
};

}  // namespace

Rational content(const Affine& form) {
  Rational unit;
  for (const Rational& value : form.coefficients()) {
    if (value.sign() != 0) unit = gcd(unit, value);
  }
  return unit;
}

Integer denominator_of(const Affine& form) {
  return lcm(content(form).denominator(), form.constant.denominator());
}

SparseVector entries_of(const Affine& form) {
  SparseVector entries;
  for (std::size_t j = 0; j < form.size(); ++j) {
    if (form.uses(j)) entries.push_back({static_cast<int>(j), form.coefficients()[j].numerator()});
  }
  return entries;
}

Affine reduced_modulo(const Affine& form, const Rational& modulus) {
  const auto remainder = [&](const Rational& value) {
    return value - modulus * (value / modulus).floor();
  };
  Affine result(remainder(form.constant));
  for (std::size_t j = form.size(); j-- > 0;) {
    if (form.uses(j)) result.set(j, remainder(form.coefficients()[j]));
  }
  return result;
}

bool Region::is_integral(const Affine& form) const {
  for (std::size_t j = 0; j < form.size(); ++j) {
    if (form.uses(j) && !integer[j]) return false;
  }
  return true;
}

void Region::substitute(std::size_t unknown, const Affine& replacement) {
  for (Condition& condition : conditions) {
    if (condition.form.uses(unknown))
      condition.form = condition.form.substituted(unknown, replacement);
  }
}

Condition Region::normalised(Condition condition) const {
  const bool integral = is_integral(condition.form);
  if (condition.kind == Kind::multiple)
    return normalised_congruence(std::move(condition), integral);
  Affine& form = condition.form;
  const bool rounds = integral && condition.kind == Kind::nonnegative;
  Rational unit = rounds ? content(form) : gcd(content(form), form.constant);
  if (condition.kind == Kind::zero) unit *= leading_sign(form);
  if (unit.sign() != 0 && unit != 1) form = form * (1 / unit);
  if (rounds) form.constant = form.constant.floor();
  return condition;
}

bool Region::tidy() {
  std::map<std::vector<Rational>, std::size_t> place;
  std::vector<std::pair<Affine, FormRange>> forms;
  std::vector<Condition> congruences;
  for (Condition& given : conditions) {
    const Condition condition = normalised(std::move(given));
    if (condition.form.size() == 0) {
      if (!condition.holds({})) return false;
    } else if (condition.kind == Kind::multiple) {
      if (std::ranges::find(congruences, condition) == congruences.end())
        congruences.push_back(condition);
    } else {
      const Rational unit = content(condition.form) * leading_sign(condition.form);
      Affine form = unit == 1 ? condition.form : condition.form * (1 / unit);
      const Rational limit = -std::exchange(form.constant, 0);
      if (condition.kind == Kind::zero && is_integral(form) && !limit.is_integer()) return false;
      const auto [entry, is_new] = place.try_emplace(form.coefficients(), forms.size());
      if (is_new) forms.emplace_back(std::move(form), FormRange{});
      auto& [lower, upper] = forms[entry->second].second;
      if (unit > 0 || condition.kind == Kind::zero) lower = std::max(limit, lower.value_or(limit));
      if (unit < 0 || condition.kind == Kind::zero) upper = std::min(limit, upper.value_or(limit));
    }
  }
  conditions.clear();
  for (const auto& [form, limits] : forms) {
    const auto& [lower, upper] = limits;
    if (lower && upper && *lower > *upper) return false;
    if (lower)
      conditions.push_back({(form - Affine(*lower)) * lower->denominator(),
                            lower == upper ? Kind::zero : Kind::nonnegative});
    if (upper && lower != upper)
      conditions.push_back({(Affine(*upper) - form) * upper->denominator()});
  }
  conditions.insert(conditions.end(), congruences.begin(), congruences.end());
  return true;
}

Program Region::program() const {
  Program result;
  for (const bool is_integer : integer) result.columns.push_back({.integer = is_integer});
  for (const auto& [form, kind, modulus] : conditions) {
    const Integer scale = denominator_of(form);
    Row row{entries_of(scale == 1 ? form : form * scale),
            Interval::point((-form.constant * scale).numerator())};
    if (kind == Kind::nonnegative) row.sides.upper.reset();
    if (kind == Kind::multiple) {
      row.entries.push_back({count(result.columns), -modulus * scale});
      result.columns.emplace_back();
    }
    result.rows.push_back(std::move(row));
  }
  return result;
}

Region region_of(const Model& model) {
  validate(model);
  require_plain(model);
  Region region;
  for (const Constraint& row : model.constraints) {
    const Affine excess = sum_of(row.terms) - Affine(row.rhs);
    if (row.relation == Relation::congruent) {
      region.conditions.push_back(
          {excess * row.modulus.denominator(), Kind::multiple, row.modulus.numerator()});
    } else {
      region.conditions.push_back(
          {row.relation == Relation::at_most ? -excess : excess,
           row.relation == Relation::equal ? Kind::zero : Kind::nonnegative});
    }
    if (row.relation == Relation::range)
      region.conditions.push_back({Affine(row.range_end - row.rhs) - excess});
  }
  for (const Variable& variable : model.variables) {
    const Affine x = Affine::unknown(region.add_unknown(variable.integer));
    if (variable.lower) region.conditions.push_back({x - Affine(*variable.lower)});
    if (variable.upper) region.conditions.push_back({Affine(*variable.upper) - x});
  }
  return region;
}

Affine objective_of(const Model& model) {
  Affine objective(model.objective_constant);
  for (std::size_t j = 0; j < model.variables.size(); ++j)
    objective.set(j, model.variables[j].cost);
  return objective;
}

}  // namespace gnomon
