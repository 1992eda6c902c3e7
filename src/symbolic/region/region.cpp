#include "symbolic/region/region.hpp"

#include <algorithm>
#include <set>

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

/// The tightest limits on one form, whose first coefficient is positive.
struct FormRange {
  Affine form;
  std::optional<Rational> lower = std::nullopt;
  std::optional<Rational> upper = std::nullopt;
};

/// sign · (form - limit), in whole numbers.
Affine past_limit(Affine form, const Rational& limit, int sign) {
  form.constant = -limit;
  form *= limit.denominator() * sign;
  return form;
}

}  // namespace

Rational content(const Affine& form) {
  Integer top;
  Integer bottom = 1;
  for (const Rational& value : form.coefficients()) {
    if (top != 1 && value.sign() != 0) top = gcd(top, value.numerator());
    if (!value.is_integer()) bottom = lcm(bottom, value.denominator());
  }
  return bottom == 1 ? Rational(top) : Rational(top, bottom);
}

Integer denominator_of(const Affine& form) {
  Integer denominator = form.constant.denominator();
  for (const Rational& value : form.coefficients()) {
    if (!value.is_integer()) denominator = lcm(denominator, value.denominator());
  }
  return denominator;
}

SparseVector entries_of(const Affine& form) {
  SparseVector entries;
  entries.reserve(form.size() + 1);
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
  if (unit.sign() != 0 && unit != 1) form *= 1 / unit;
  if (rounds) form.constant = form.constant.floor();
  return condition;
}

bool Region::tidy() {
  std::vector<FormRange> ranges;
  ranges.reserve(conditions.size());
  const auto comes_before = [&](std::size_t a, std::size_t b) {
    return ranges[a].form.coefficients() < ranges[b].form.coefficients();
  };
  std::set<std::size_t, decltype(comes_before)> places(comes_before);
  std::vector<Condition> congruences;
  for (Condition& given : conditions) {
    Condition condition = normalised(std::move(given));
    if (condition.form.size() == 0) {
      if (!condition.holds({})) return false;
    } else if (condition.kind == Kind::multiple) {
      if (std::ranges::find(congruences, condition) == congruences.end())
        congruences.push_back(std::move(condition));
    } else {
      Affine& form = condition.form;
      const Rational unit = content(form) * leading_sign(form);
      form *= abs(unit) == 1 ? unit : 1 / unit;
      const Rational limit = -std::exchange(form.constant, 0);
      if (condition.kind == Kind::zero && is_integral(form) && !limit.is_integer()) return false;
      ranges.push_back({std::move(form)});
      const auto [place, is_new] = places.insert(ranges.size() - 1);
      if (!is_new) ranges.pop_back();
      auto& [own, lower, upper] = ranges[*place];
      if (unit > 0 || condition.kind == Kind::zero) lower = std::max(limit, lower.value_or(limit));
      if (unit < 0 || condition.kind == Kind::zero) upper = std::min(limit, upper.value_or(limit));
    }
  }
  conditions.clear();
  for (auto& [form, lower, upper] : ranges) {
    if (lower && upper && *lower > *upper) return false;
    if (lower && upper && lower != upper) conditions.push_back({past_limit(form, *lower, 1)});
    const bool ends_above = upper && lower != upper;
    conditions.push_back(
        {past_limit(std::move(form), ends_above ? *upper : *lower, ends_above ? -1 : 1),
         lower == upper ? Kind::zero : Kind::nonnegative});
  }
  conditions.insert(conditions.end(), congruences.begin(), congruences.end());
  return true;
}

Program Region::program() const {
  Program result;
  result.columns.reserve(integer.size());
  result.rows.reserve(conditions.size());
  for (const bool is_integer : integer) result.columns.push_back({.integer = is_integer});
  for (const auto& [form, kind, modulus] : conditions) {
    const Integer scale = denominator_of(form);
    Row row{scale == 1 ? entries_of(form) : entries_of(form * scale),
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
