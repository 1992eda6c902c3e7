#include "sensitivity/diagnosis/conditions.hpp"

namespace gnomon {

Conditions::Conditions(const Model& of) : model(of) {
  for (const Variable& variable : model.variables)
    has_lasting_bounds_.push_back(variable.semicontinuous);
  for (const Constraint& row : model.constraints) {
    if (row.only_if) has_lasting_bounds_[row.only_if->variable] = true;
  }
}

Selection Conditions::all() const {
  Selection kept(rows(), true);
  for (std::size_t j = 0; j < model.variables.size(); ++j) {
    kept.push_back(model.variables[j].lower && !has_lasting_bounds_[j]);
    kept.push_back(model.variables[j].upper && !has_lasting_bounds_[j]);
  }
  return kept;
}

std::vector<bool> Conditions::variables_in_rows(const Selection& kept) const {
  std::vector<bool> is_used(model.variables.size());
  for (std::size_t i = 0; i < rows(); ++i) {
    if (!kept[i]) continue;
    const Constraint& row = model.constraints[i];
    for (const Term& term : row.terms) is_used[term.variable] = true;
    if (row.only_if) is_used[row.only_if->variable] = true;
  }
  for (const SpecialSet& set : model.special_sets) {
    for (const Term& member : set.members) is_used[member.variable] = true;
  }
  return is_used;
}

void Conditions::drop_idle_bounds(Selection& kept) const {
  const std::vector<bool> is_used = variables_in_rows(kept);
  for (std::size_t k = rows(); k < size(); ++k) kept[k] = kept[k] && is_used[variable_of(k)];
}

Conditions::Part Conditions::part(const Selection& kept) const {
  const std::vector<bool> is_used = variables_in_rows(kept);
  Part part;
  std::vector<std::size_t> new_index(model.variables.size());
  for (std::size_t j = 0; j < model.variables.size(); ++j) {
    const bool keeps_lower = kept[bound(j, Side::lower)];
    const bool keeps_upper = kept[bound(j, Side::upper)];
    if (!is_used[j] && !keeps_lower && !keeps_upper) continue;
    new_index[j] = part.variables.size();
    part.variables.push_back(j);
    Variable& variable = part.model.variables.emplace_back(model.variables[j]);
    variable.cost = 0;
    if (!keeps_lower && !has_lasting_bounds_[j]) variable.lower.reset();
    if (!keeps_upper && !has_lasting_bounds_[j]) variable.upper.reset();
  }
  const auto renumber = [&](std::vector<Term>& terms) {
    for (Term& term : terms) term.variable = new_index[term.variable];
  };
  for (std::size_t i = 0; i < rows(); ++i) {
    if (!kept[i]) continue;
    Constraint& row = part.model.constraints.emplace_back(model.constraints[i]);
    renumber(row.terms);
    if (row.only_if) row.only_if->variable = new_index[row.only_if->variable];
  }
  for (const SpecialSet& set : model.special_sets)
    renumber(part.model.special_sets.emplace_back(set).members);
  return part;
}

Conflict Conditions::conflict(const Selection& kept) const {
  Conflict conflict;
  for (std::size_t k = 0; k < size(); ++k) {
    if (!kept[k]) continue;
    if (k < rows()) {
      conflict.rows.push_back(k);
    } else {
      const Datum datum = side_of(k) == Side::lower ? Datum::lower_bound : Datum::upper_bound;
      conflict.bounds.push_back(Parameter::of(model, datum, variable_of(k)));
    }
  }
  return conflict;
}

Selection Conditions::selection(const Conflict& conflict) const {
  Selection kept(size());
  for (const std::size_t row : conflict.rows) kept.at(row) = true;
  for (const Parameter& one : conflict.bounds) {
    const Parameter::Move& move = one.moves.at(0);
    kept.at(bound(move.index, move.datum == Datum::lower_bound ? Side::lower : Side::upper)) = true;
  }
  return kept;
}

Model model_of(const Model& model, const Conflict& conflict) {
  const Conditions conditions(model);
  return conditions.part(conditions.selection(conflict)).model;
}

}  // namespace gnomon
