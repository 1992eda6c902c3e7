#include "symbolic/parametric/formula.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "gnomon/error.hpp"

namespace gnomon {
namespace {

/// Gives the auxiliary variables from this one on values that meet the conditions, if there are
/// any.
bool search(const FormulaPiece& piece, std::size_t level, std::size_t condition,
            std::vector<Rational>& values) {
  for (; condition < piece.conditions.size() &&
         piece.conditions[condition].form.size() <= values.size();
       ++condition) {
    if (!piece.conditions[condition].holds(values)) return false;
  }
  if (level == piece.auxiliaries.size()) return true;
  const auto& [lower, upper, residue, modulus] = piece.auxiliaries[level];
  for (Integer u = lower + mod(residue.at(values).floor() - lower, modulus); u <= upper;
       u += modulus) {
    values.emplace_back(u);
    if (search(piece, level + 1, condition, values)) return true;
    values.pop_back();
  }
  return false;
}

bool is_better(const Formula& formula, const Rational& one, const Rational& other) {
  return formula.sense == Sense::minimize ? one < other : one > other;
}

struct Match {
  Status status = Status::infeasible;
  const FormulaPiece* piece = nullptr;
  std::vector<Rational> unknowns = {};
};

Match match(const Formula& formula, std::span<const Rational> arguments) {
  if (arguments.size() != formula.inputs.size()) {
    throw InputError(
        fmt::format("expected {} numbers, found {}", formula.inputs.size(), arguments.size()));
  }
  std::vector<Rational> values;
  bool is_between_steps = false;
  for (const auto& [name, step, relation, from, to] : formula.inputs) {
    const Rational& argument = arguments[values.size()];
    if ((from && argument < *from) || (to && argument > *to)) return {Status::limit};
    Rational value = step.sign() == 0 ? argument : argument / step;
    if (step.sign() != 0 && !value.is_integer()) {
      is_between_steps = is_between_steps || relation == Relation::equal;
      value = relation == Relation::at_least ? value.ceil() : value.floor();
    }
    values.push_back(std::move(value));
  }
  if (is_between_steps) return {};
  for (const Affine& floor : formula.floors) values.emplace_back(floor.at(values).floor());
  for (const Affine& turns : formula.turns)
    values.emplace_back(std::max(Integer(0), turns.at(values).floor()));
  const bool takes_first = formula.first_is_best();
  const FormulaPiece* best = nullptr;
  for (const FormulaPiece* piece : formula.solved_pieces()) {
    if (!search(*piece, 0, 0, values)) continue;
    if (best == nullptr ||
        is_better(formula, piece->objective.at(values), best->objective.at(values))) {
      best = piece;
    }
    if (takes_first) break;
  }
  if (best != nullptr) return {Status::optimal, best, std::move(values)};
  return {formula.is_complete ? Status::infeasible : Status::limit};
}

}  // namespace

std::array<std::optional<Rational>, 2> Formula::Input::rounded_range() const {
  const auto rounded = [&](const std::optional<Rational>& end, bool upward) {
    if (!end || step == 0) return end;
    return std::optional(step * (upward ? (*end / step).ceil() : (*end / step).floor()));
  };
  return {rounded(from, relation != Relation::at_most),
          rounded(to, relation == Relation::at_least)};
}

std::vector<const FormulaPiece*> Formula::solved_pieces() const {
  std::vector<const FormulaPiece*> solved;
  for (const FormulaPiece& piece : pieces) {
    if (piece.parts.empty()) solved.push_back(&piece);
    for (const FormulaPiece& part : piece.parts) solved.push_back(&part);
  }
  return solved;
}

bool Formula::first_is_best() const {
  const auto may_beat = [&](const FormulaPiece& earlier, const FormulaPiece& later) {
    return earlier.objective.size() > 0 || later.objective.size() > 0 ||
           is_better(*this, later.objective.constant, earlier.objective.constant);
  };
  return !is_envelope || std::ranges::adjacent_find(pieces, may_beat) == pieces.end();
}

Region Formula::region_of(const FormulaPiece& piece) const {
  Region region;
  for (const Input& input : inputs) region.add_unknown(input.step.sign() != 0);
  for (const Affine& floor : floors) {
    const Affine fraction = floor - Affine::unknown(region.add_unknown(true));
    region.conditions.insert(region.conditions.end(), {{fraction}, {Affine(1) - fraction}});
  }
  for (std::size_t k = 0; k < turns.size(); ++k)
    region.conditions.push_back({Affine::unknown(region.add_unknown(true))});
  for (const auto& [lower, upper, residue, modulus] : piece.auxiliaries) {
    const Affine u = Affine::unknown(region.add_unknown(true));
    region.conditions.insert(region.conditions.end(), {{u - Affine(lower)}, {Affine(upper) - u}});
    if (modulus > 1) region.conditions.push_back({u - residue, Kind::multiple, modulus});
  }
  region.conditions.insert(region.conditions.end(), piece.conditions.begin(),
                           piece.conditions.end());
  return region;
}

std::vector<Condition> Formula::conditions_at(const FormulaPiece& piece, std::size_t level) const {
  std::vector<Condition> found;
  for (const Condition& condition : piece.conditions) {
    if (std::max(condition.form.size(), first_auxiliary()) == first_auxiliary() + level)
      found.push_back(condition);
  }
  return found;
}

Affine objective_at(const Affine& objective, const std::vector<Affine>& solution) {
  Affine value(objective.constant);
  for (std::size_t j = 0; j < solution.size(); ++j)
    value.add(objective.coefficient(j), solution[j]);
  return value;
}

void sort_conditions(FormulaPiece& piece) {
  std::ranges::stable_sort(piece.conditions, {},
                           [](const Condition& condition) { return condition.form.size(); });
}

void substitute(FormulaPiece& piece, std::size_t unknown, const Affine& replacement) {
  const auto replace = [&](Affine& form) {
    if (form.uses(unknown)) form = form.substituted(unknown, replacement);
  };
  for (Auxiliary& auxiliary : piece.auxiliaries) replace(auxiliary.residue);
  for (Condition& condition : piece.conditions) replace(condition.form);
  for (Affine& value : piece.solution) replace(value);
  replace(piece.objective);
}

std::vector<std::string> ClosedForm::inputs() const {
  std::vector<std::string> names;
  for (const Formula::Input& input : formula().inputs) names.push_back(input.name);
  return names;
}

std::size_t ClosedForm::pieces() const {
  return formula().pieces.size();
}

bool ClosedForm::is_complete() const {
  return formula().is_complete;
}

double ClosedForm::seconds() const {
  return formula().seconds;
}

const std::vector<std::string>& ValueFunction::variables() const {
  return formula().variables;
}

Solution ValueFunction::at(std::span<const Rational> right_hand_sides) const {
  const auto [status, piece, unknowns] = match(formula(), right_hand_sides);
  Solution solution;
  solution.status = piece != nullptr && formula().is_unbounded ? Status::unbounded : status;
  if (piece == nullptr) return solution;
  if (!formula().is_unbounded) solution.bound = solution.objective = piece->objective.at(unknowns);
  for (const Affine& value : piece->solution) solution.values.push_back(value.at(unknowns));
  return solution;
}

std::optional<bool> Projection::contains(std::span<const Rational> point) const {
  const Status status = match(formula(), point).status;
  return status == Status::limit ? std::nullopt : std::optional(status == Status::optimal);
}

}  // namespace gnomon
