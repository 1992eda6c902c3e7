#include "symbolic/parametric/simplification.hpp"

#include <algorithm>
#include <stdexcept>

#include "symbolic/region/queries.hpp"

namespace gnomon {
namespace {

bool is_used(const FormulaPiece& piece, std::size_t unknown) {
  const auto uses = [&](const Affine& form) { return form.uses(unknown); };
  return uses(piece.objective) || std::ranges::any_of(piece.solution, uses) ||
         std::ranges::any_of(piece.conditions, uses, &Condition::form) ||
         std::ranges::any_of(piece.auxiliaries, uses, &Auxiliary::residue);
}

void remove_auxiliary(const Formula& formula, FormulaPiece& piece, std::size_t index) {
  piece.auxiliaries.erase(piece.auxiliaries.begin() + static_cast<std::ptrdiff_t>(index));
  for (std::size_t k = index; k < piece.auxiliaries.size(); ++k) {
    substitute(piece, formula.first_auxiliary() + k + 1,
               Affine::unknown(formula.first_auxiliary() + k));
  }
}

/// The value at which a variable with no congruence suits every condition best, if there is one.
std::optional<Integer> best_value(const FormulaPiece& piece, const Auxiliary& auxiliary,
                                  std::size_t unknown) {
  const auto is_in_residue = [&](const Auxiliary& other) { return other.residue.uses(unknown); };
  if (auxiliary.modulus > 1 || std::ranges::any_of(piece.auxiliaries, is_in_residue))
    return std::nullopt;
  for (const int sign : {-1, 1}) {
    const auto likes = [&](const Condition& condition) {
      return !condition.form.uses(unknown) || (condition.kind == Kind::nonnegative &&
                                               condition.form.coefficient(unknown).sign() == sign);
    };
    if (std::ranges::all_of(piece.conditions, likes))
      return sign > 0 ? auxiliary.upper : auxiliary.lower;
  }
  return std::nullopt;
}

void drop_needless_auxiliaries(const Formula& formula, FormulaPiece& piece) {
  for (std::size_t k = piece.auxiliaries.size(); k-- > 0;) {
    const std::size_t unknown = formula.first_auxiliary() + k;
    const Auxiliary auxiliary = piece.auxiliaries[k];
    const auto value = auxiliary.lower == auxiliary.upper ? auxiliary.lower
                                                          : best_value(piece, auxiliary, unknown);
    if (value) {
      substitute(piece, unknown, Affine(*value));
      if (auxiliary.modulus > 1)
        piece.conditions.push_back(
            {Affine(*value) - auxiliary.residue, Kind::multiple, auxiliary.modulus});
    }
    if (value ||
        (!is_used(piece, unknown) && auxiliary.upper - auxiliary.lower + 1 >= auxiliary.modulus)) {
      remove_auxiliary(formula, piece, k);
    }
  }
}

bool holds_throughout(const Formula& formula, const FormulaPiece& piece,
                      const Condition& condition) {
  if (condition.kind != Kind::nonnegative) return false;
  Rational least = condition.form.constant;
  for (std::size_t j = 0; j < condition.form.size(); ++j) {
    if (!condition.form.uses(j)) continue;
    if (j < formula.first_auxiliary()) return false;
    const Auxiliary& auxiliary = piece.auxiliaries[j - formula.first_auxiliary()];
    least += condition.form.coefficient(j) *
             (condition.form.coefficient(j) > 0 ? auxiliary.lower : auxiliary.upper);
  }
  return least >= 0;
}

/// Whether every point of the region meets the condition. May say no where that is hard to tell.
bool implies(const Region& given, const Condition& condition, Budget& budget) {
  const auto says_as_much = [&](const Condition& own) {
    if (condition.kind != Kind::nonnegative) return own == condition;
    return own.kind != Kind::multiple && own.form.constant <= condition.form.constant &&
           own.form.coefficients() == condition.form.coefficients();
  };
  if (std::ranges::any_of(given.conditions, says_as_much)) return true;
  if (!given.is_integral(condition.form)) return false;
  if (condition.kind == Kind::zero)
    return implies(given, {condition.form}, budget) && implies(given, {-condition.form}, budget);
  Region region = given;
  if (condition.kind == Kind::nonnegative) {
    region.conditions.push_back(negation(condition));
  } else {
    const Affine remainder = Affine::unknown(region.add_unknown(true));
    region.conditions.insert(region.conditions.end(),
                             {{remainder - Affine(1)},
                              {Affine(condition.modulus - 1) - remainder},
                              {condition.form - remainder, Kind::multiple, condition.modulus}});
  }
  return is_empty(region, budget);
}

/// Of a whole form that lies between these ends on a region with a point. The low end comes first,
/// as it is mostly the answer.
Integer least_value(const Region& region, const Affine& form, Integer low, Integer high,
                    Budget& budget) {
  for (Integer guess = low; low < high; guess = floor_div(low + high, 2)) {
    if (implies(region, {form - Affine(guess + 1)}, budget)) {
      low = guess + 1;
    } else {
      high = guess;
    }
  }
  return low;
}

/// A small program settles most conditions, and the engine the rest.
void drop_implied_conditions(const Formula& formula, FormulaPiece& piece, Budget& budget) {
  const Region region = formula.region_of(piece);
  const std::size_t definitions = region.conditions.size() - piece.conditions.size();
  const std::vector<Emptiness> verdicts = try_breaking_each(region, definitions, budget);
  std::vector<std::size_t> doubtful;
  piece.conditions.clear();
  for (std::size_t i = definitions; i < verdicts.size(); ++i) {
    if (verdicts[i] == Emptiness::unknown) doubtful.push_back(piece.conditions.size());
    if (verdicts[i] != Emptiness::empty) piece.conditions.push_back(region.conditions[i]);
  }
  for (; !doubtful.empty(); doubtful.pop_back()) {
    const Condition& condition = piece.conditions[doubtful.back()];
    // The residues need the congruences that come before them, whatever else implies those.
    if (condition.kind != Kind::nonnegative && !piece.auxiliaries.empty()) continue;
    FormulaPiece rest = piece;
    rest.conditions.erase(rest.conditions.begin() + static_cast<std::ptrdiff_t>(doubtful.back()));
    if (implies(formula.region_of(rest), condition, budget)) piece = std::move(rest);
  }
}

std::vector<Condition> as_inequalities(const std::vector<Condition>& conditions) {
  std::vector<Condition> result;
  for (const Condition& condition : conditions) {
    if (condition.kind == Kind::zero) result.push_back({-condition.form});
    result.push_back(condition.kind == Kind::zero ? Condition{condition.form} : condition);
  }
  return result;
}

/// The conditions of each piece that hold on the other too, perhaps after giving way by 1, if they
/// let in nothing that is in neither.
std::optional<FormulaPiece> joined(const Formula& formula, const FormulaPiece& a,
                                   const FormulaPiece& b, Budget& budget) {
  if (a.objective != b.objective || a.solution != b.solution) return std::nullopt;
  FormulaPiece hull{.objective = a.objective, .solution = a.solution};
  std::array<std::vector<Condition>, 2> own;
  for (const int side : {0, 1}) {
    const Region other = formula.region_of(side == 0 ? b : a);
    for (const Condition& condition : as_inequalities((side == 0 ? a : b).conditions)) {
      if (implies(other, condition, budget)) {
        hull.conditions.push_back(condition);
        continue;
      }
      if (condition.kind == Kind::multiple || !other.is_integral(condition.form) ||
          own[side].size() > 2)
        return std::nullopt;
      own[side].push_back(condition);
      const Condition looser{condition.form + Affine(1)};
      if (implies(other, looser, budget)) hull.conditions.push_back(looser);
    }
  }
  for (const Condition& first : own[0]) {
    Region outside = formula.region_of(hull);
    outside.conditions.push_back(negation(first));
    if (!std::ranges::all_of(
            own[1], [&](const Condition& second) { return implies(outside, second, budget); }))
      return std::nullopt;
  }
  if (!tidy_piece(formula, hull)) return std::nullopt;
  polish_piece(formula, hull, budget);
  return hull;
}

}  // namespace

bool tidy_piece(const Formula& formula, FormulaPiece& piece) {
  drop_needless_auxiliaries(formula, piece);
  Region region = formula.region_of({piece.auxiliaries});
  region.conditions = std::move(piece.conditions);
  if (!region.tidy()) return false;
  piece.conditions = std::move(region.conditions);
  std::erase_if(piece.conditions, [&](const Condition& condition) {
    return holds_throughout(formula, piece, condition);
  });
  for (Auxiliary& auxiliary : piece.auxiliaries)
    auxiliary.residue = reduced_modulo(auxiliary.residue, auxiliary.modulus);
  sort_conditions(piece);
  return true;
}

void drop_ranges(const Formula& formula, FormulaPiece& piece) {
  std::erase_if(piece.conditions, [&](const Condition& condition) {
    if (condition.kind != Kind::nonnegative || condition.form.size() > formula.inputs.size())
      return false;
    Rational least = condition.form.constant;
    for (std::size_t k = 0; k < condition.form.size(); ++k) {
      if (!condition.form.uses(k)) continue;
      const Formula::Input& input = formula.inputs[k];
      const auto end = input.rounded_range()[condition.form.coefficient(k) > 0 ? 0 : 1];
      if (!end) return false;
      least += condition.form.coefficient(k) * (input.step == 0 ? *end : *end / input.step);
    }
    return least >= 0;
  });
}

void drop_redundant_conditions(const Formula& formula, FormulaPiece& piece, Budget& budget) {
  Region region = formula.region_of(piece);
  const std::size_t definitions = region.conditions.size() - piece.conditions.size();
  remove_redundant(region, definitions, budget);
  piece.conditions.assign(region.conditions.begin() + static_cast<std::ptrdiff_t>(definitions),
                          region.conditions.end());
}

void polish_piece(const Formula& formula, FormulaPiece& piece, Budget& budget) {
  const Region points = formula.region_of(piece);
  for (std::size_t k = 0; k < piece.auxiliaries.size(); ++k) {
    const Affine u = Affine::unknown(formula.first_auxiliary() + k);
    Auxiliary& own = piece.auxiliaries[k];
    own.lower = least_value(points, u, own.lower, own.upper, budget);
    own.upper = -least_value(points, -u, -own.upper, -own.lower, budget);
  }
  const auto tidy = [&] {
    if (!tidy_piece(formula, piece)) throw std::logic_error("a piece with a point was found empty");
  };
  if (!piece.auxiliaries.empty()) tidy();
  if (formula.has_real_input()) drop_redundant_conditions(formula, piece, budget);
  drop_implied_conditions(formula, piece, budget);
  if (!piece.auxiliaries.empty()) tidy();
}

void merge_pieces(Formula& formula, Budget& budget) {
  std::vector<FormulaPiece>& pieces = formula.pieces;
  for (std::size_t i = 0; i < pieces.size(); ++i) {
    for (std::size_t k = 0; k < pieces.size() && pieces[i].auxiliaries.empty(); ++k) {
      if (k == i) continue;
      const Region other = formula.region_of(pieces[k]);
      const bool is_inside = std::ranges::all_of(
          pieces[i].conditions,
          [&](const Condition& condition) { return implies(other, condition, budget); });
      if (!is_inside) {
        std::optional<FormulaPiece> both;
        if (k > i && pieces[k].auxiliaries.empty())
          both = joined(formula, pieces[i], pieces[k], budget);
        if (!both) continue;
        pieces[i] = std::move(*both);
      }
      pieces.erase(pieces.begin() + static_cast<std::ptrdiff_t>(k));
      if (k < i) --i;
      k = is_inside ? k - 1 : i;
    }
  }
}

}  // namespace gnomon
