#include "mip/presolve/presolved_model.hpp"

#include <cmath>

#include "base/control/effort.hpp"
#include "base/number/sums.hpp"
#include "model/encoding.hpp"
#include "model/ends.hpp"

namespace gnomon {
namespace {

constexpr std::size_t nowhere = SIZE_MAX;
constexpr double no_end = std::numeric_limits<double>::infinity();

/// Far above the error of one term in doubles.
constexpr double term_error = 1e-14;

/// Each denominator of a bound lengthens every row that its variable is in. Decimals share theirs.
bool has_short_denominator(const Rational& value) {
  constexpr int longest_odd_part = 64;
  Integer rest = value.denominator();
  for (Integer common; (common = gcd(rest, 1'000'000'000)) != 1;) rest = floor_div(rest, common);
  return rest <= longest_odd_part;
}

bool is_bound(const Parameter::Move& move) {
  return move.datum >= Datum::lower_bound;
}

Side side_of_bound(const Parameter::Move& move) {
  return move.datum == Datum::lower_bound ? Side::lower : Side::upper;
}

/// Tightens the bounds of variables, and finds the rows that they then make needless.
class BoundsFromRows {
 public:
  BoundsFromRows(const Model& model, std::vector<Ends> bounds, std::vector<bool> is_priced)
      : model_(model),
        bounds_(std::move(bounds)),
        is_priced_(std::move(is_priced)),
        is_dropped_(model.constraints.size()),
        near_(bounds_.size()),
        is_fixed_(bounds_.size()),
        changed_at_(bounds_.size()) {
    for (std::size_t j = 0; j < bounds_.size(); ++j) note_change(j);
    std::vector<std::size_t> seen_at(model.constraints.size());
    for (std::size_t pass = 0, before = 0;
         pass < effort::most_model_presolve_passes && before != clock_; ++pass) {
      before = clock_;
      for (std::size_t i = 0; i < seen_at.size(); ++i) {
        const Constraint& row = model.constraints[i];
        if (is_dropped_[i] || is_priced_[i] || row.relation == Relation::congruent) continue;
        const auto is_new = [&](const Term& term) {
          return changed_at_[term.variable] > seen_at[i];
        };
        if (pass > 0 && std::ranges::none_of(row.terms, is_new)) continue;
        seen_at[i] = clock_;
        is_dropped_[i] = absorb(row);
      }
    }
  }

  [[nodiscard]] const Ends& bounds(std::size_t variable) const { return bounds_[variable]; }
  [[nodiscard]] bool is_fixed(std::size_t variable) const { return is_fixed_[variable]; }
  [[nodiscard]] bool is_dropped(std::size_t row) const { return is_dropped_[row]; }

  /// With the fixed variables moved into its sides.
  [[nodiscard]] Constraint without_fixed(const Constraint& row) const {
    Constraint rest{row.name, {}, row.relation, row.rhs, row.range_end};
    for (const Term& term : row.terms) {
      if (!is_fixed_[term.variable]) rest.terms.push_back(term);
    }
    if (rest.terms.size() == row.terms.size()) return rest;
    const Rational shift = fixed_part(row);
    rest.rhs -= shift;
    if (row.relation == Relation::range) rest.range_end -= shift;
    return rest;
  }

 private:
  void note_change(std::size_t j) {
    const auto& [lower, upper] = bounds_[j];
    near_[j] = {lower ? lower->to_double() : -no_end, upper ? upper->to_double() : no_end};
    is_fixed_[j] = lower && lower == upper && (lower->is_integer() || !model_.variables[j].integer);
    changed_at_[j] = ++clock_;
  }

  [[nodiscard]] Rational fixed_part(const Constraint& row) const {
    FractionSum sum;
    for (const auto& [j, coefficient] : row.terms) {
      if (is_fixed_[j] && bounds_[j].lower->sign() != 0) sum.add(coefficient, *bounds_[j].lower);
    }
    return sum.value();
  }

  static Side side_toward(const Term& term, Side side) {
    return term.coefficient.sign() > 0 ? side : opposite(side);
  }

  /// The sign of the row's least or greatest sum, less a number. Doubles decide most.
  [[nodiscard]] int compare_extreme(const Constraint& row, Side side, const Rational& to) const {
    double sum = -to.to_double();
    double size = std::abs(sum);
    for (const Term& term : row.terms) {
      if (term.coefficient.sign() == 0) continue;
      const Side end = side_toward(term, side);
      if (!bounds_[term.variable][end]) return Ends::outward(side);
      const double part =
          term.coefficient.to_double() * near_[term.variable][static_cast<int>(end)];
      const bool is_in_range = std::isnormal(part) || bounds_[term.variable][end]->sign() == 0;
      sum += part;
      size += is_in_range ? std::abs(part) : no_end;
    }
    if (std::isnormal(size) &&
        std::abs(sum) > term_error * size * static_cast<double>(row.terms.size() + 1))
      return sum > 0 ? 1 : -1;
    FractionSum exact;
    for (const Term& term : row.terms) {
      if (term.coefficient.sign() != 0)
        exact.add(term.coefficient, *bounds_[term.variable][side_toward(term, side)]);
    }
    return exact.compare(to);
  }

  /// Says whether the bounds now do the row's work.
  bool absorb(const Constraint& row) {
    const auto is_open = [&](const Term& term) {
      return !is_fixed_[term.variable] && term.coefficient.sign() != 0;
    };
    const Ends sides = sides_of(row);
    if (row.relation == Relation::range && row.rhs > row.range_end) return false;
    const auto is_idle = [&](Side side) {
      return !sides[side] || compare_extreme(row, side, *sides[side]) != Ends::outward(side);
    };
    if (is_idle(Side::lower) && is_idle(Side::upper)) return true;
    if (std::ranges::count_if(row.terms, is_open) == 1)
      return absorb_singleton(row, *std::ranges::find_if(row.terms, is_open));
    for (const Side side : {Side::lower, Side::upper}) {
      if (!sides[side] || compare_extreme(row, opposite(side), *sides[side]) != 0) continue;
      // Terms on one variable may cancel, and then it need not go to any bound.
      if (merged(row.terms).size() != row.terms.size()) return false;
      for (const Term& term : row.terms) {
        if (!is_open(term)) continue;
        const Side end = side_toward(term, opposite(side));
        bounds_[term.variable][opposite(end)] = bounds_[term.variable][end];
        note_change(term.variable);
      }
      return true;
    }
    return false;
  }

  bool absorb_singleton(const Constraint& row, const Term& term) {
    const Rational shift = row.terms.size() == 1 ? 0 : fixed_part(row);
    const Ends sides = sides_of(row);
    Ends narrower = bounds_[term.variable];
    for (const Side side : {Side::lower, Side::upper}) {
      if (!sides[side]) continue;
      Rational bound = (*sides[side] - shift) / term.coefficient;
      const Side end = side_toward(term, side);
      if (narrower.excess(end, bound).sign() != 0) continue;
      if (!has_short_denominator(bound)) return false;
      narrower[end] = std::move(bound);
    }
    if (narrower.lower && narrower.upper && *narrower.lower > *narrower.upper) return false;
    bounds_[term.variable] = std::move(narrower);
    note_change(term.variable);
    return true;
  }

  const Model& model_;
  std::vector<Ends> bounds_;
  std::vector<bool> is_priced_;
  std::vector<bool> is_dropped_;
  std::vector<std::array<double, 2>> near_;
  std::vector<bool> is_fixed_;
  std::vector<std::size_t> changed_at_;
  std::size_t clock_ = 0;
};

/// One of each kind stays in any case, so that a mixed model is still reported as one.
std::vector<bool> variables_to_keep(const Model& model, const BoundsFromRows& found) {
  std::vector<bool> is_kept(model.variables.size());
  std::array<bool, 2> has_kind = {};
  for (std::size_t j = 0; j < is_kept.size(); ++j) {
    const bool is_first = !std::exchange(has_kind[model.variables[j].integer ? 1 : 0], true);
    is_kept[j] = is_first || !found.is_fixed(j);
  }
  return is_kept;
}

}  // namespace

PresolvedModel::PresolvedModel(const Model& original, const std::vector<Parameter>& parameters,
                               const std::vector<CostParameter>& costs)
    : model_{original.sense, 0, {}, {}},
      new_variable_(original.variables.size(), nowhere),
      new_row_(original.constraints.size(), nowhere),
      row_of_bound_(original.variables.size(), {nowhere, nowhere}),
      fixed_values_(original.variables.size()) {
  std::vector<Ends> bounds;
  bounds.reserve(original.variables.size());
  for (const Variable& variable : original.variables) bounds.push_back(bounds_of(variable));
  std::vector<bool> is_priced(original.constraints.size());
  for (const Parameter& parameter : parameters) {
    for (const Parameter::Move& move : parameter.moves) {
      if (!is_bound(move)) is_priced[move.index] = true;
      if (!is_bound(move) || !bounds[move.index][side_of_bound(move)]) continue;
      const Side side = side_of_bound(move);
      row_of_bound_[move.index][static_cast<int>(side)] = model_.constraints.size();
      model_.constraints.push_back({parameter.name,
                                    {{move.index, 1}},
                                    side == Side::lower ? Relation::at_least : Relation::at_most,
                                    *std::exchange(bounds[move.index][side], std::nullopt)});
    }
  }
  const BoundsFromRows found(original, std::move(bounds), is_priced);

  // A priced row keeps all its terms, since its step depends on them.
  for (std::size_t i = 0; i < original.constraints.size(); ++i) {
    if (found.is_dropped(i)) continue;
    const Constraint& row = original.constraints[i];
    new_row_[i] = model_.constraints.size();
    model_.constraints.push_back(
        is_priced[i] || row.relation == Relation::congruent ? row : found.without_fixed(row));
  }
  std::vector<bool> is_kept = variables_to_keep(original, found);
  for (const Constraint& row : model_.constraints) {
    for (const Term& term : row.terms) is_kept[term.variable] = true;
  }
  for (const CostParameter& cost : costs) {
    for (const Term& rate : cost.rates) is_kept[rate.variable] = true;
  }
  FractionSum constant;
  for (std::size_t j = 0; j < original.variables.size(); ++j) {
    const Variable& variable = original.variables[j];
    const auto& [lower, upper] = found.bounds(j);
    if (!is_kept[j]) {
      constant.add(variable.cost, fixed_values_[j] = *lower);
      continue;
    }
    new_variable_[j] = variables_.size();
    variables_.push_back(j);
    model_.variables.push_back({variable.name, lower, upper, variable.integer, variable.cost});
  }
  model_.objective_constant = original.objective_constant + constant.value();
  for (Constraint& row : model_.constraints) {
    for (Term& term : row.terms) term.variable = new_variable_[term.variable];
  }
}

Parameter PresolvedModel::reduced(Parameter parameter) const {
  for (Parameter::Move& move : parameter.moves) {
    if (is_bound(move)) {
      move = {Datum::rhs, row_of_bound_[move.index][static_cast<int>(side_of_bound(move))],
              move.rate};
    } else {
      move.index = new_row_[move.index];
    }
  }
  return parameter;
}

CostParameter PresolvedModel::reduced(CostParameter cost) const {
  for (Term& rate : cost.rates) rate.variable = new_variable_[rate.variable];
  return cost;
}

std::vector<std::optional<Rational>> PresolvedModel::reduced(
    const std::vector<std::optional<Rational>>& guesses) const {
  std::vector<std::optional<Rational>> kept;
  for (const std::size_t j : variables_) {
    if (j < guesses.size()) kept.push_back(guesses[j]);
  }
  return kept;
}

std::vector<Rational> PresolvedModel::spread(std::vector<Rational> values, bool is_point) const {
  if (values.empty()) return values;
  std::vector<Rational> all =
      is_point ? fixed_values_ : std::vector<Rational>(fixed_values_.size());
  for (std::size_t k = 0; k < values.size(); ++k) all[variables_[k]] = std::move(values[k]);
  return all;
}

void PresolvedModel::restore(Solution& solution) const {
  solution.values = spread(std::move(solution.values), true);
  solution.ray = spread(std::move(solution.ray), false);
}

void PresolvedModel::restore(Curve& curve) const {
  for (Piece& piece : curve.pieces) {
    piece.solution = spread(std::move(piece.solution), true);
    piece.solution_slope = spread(std::move(piece.solution_slope), false);
  }
}

}  // namespace gnomon
