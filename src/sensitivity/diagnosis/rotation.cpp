#include "sensitivity/diagnosis/rotation.hpp"

#include "model/encoding.hpp"

namespace gnomon {

Rotation::Rotation(const Conditions& conditions)
    : conditions_(conditions), columns_(conditions.model.variables.size()) {
  for (const Constraint& row : conditions.model.constraints) {
    for (const auto& [j, coefficient] : rows_.emplace_back(merged(row.terms)))
      columns_[j].push_back({rows_.size() - 1, coefficient});
  }
}

/// The least change in a row's sum or in a variable that meets the condition.
Rational Rotation::shortfall(std::size_t condition) const {
  const Model& model = conditions_.model;
  if (condition >= conditions_.rows()) {
    const std::size_t j = conditions_.variable_of(condition);
    return conditions_.side_of(condition) == Side::lower
               ? std::max(*model.variables[j].lower - values_[j], Rational())
               : std::min(*model.variables[j].upper - values_[j], Rational());
  }
  const Constraint& row = model.constraints[condition];
  const Rational& sum = sums_[condition];
  const Rational rise = row.rhs - sum;
  if (row.relation == Relation::congruent) return rise - row.modulus * (rise / row.modulus).floor();
  if (row.relation == Relation::range && sum > row.range_end) return row.range_end - sum;
  const bool may_rise = row.relation != Relation::at_most;
  const bool may_fall = row.relation == Relation::at_most || row.relation == Relation::equal;
  return (rise.sign() > 0 ? may_rise : may_fall) ? rise : 0;
}

std::vector<Rotation::Turn> Rotation::turns_for(std::size_t condition) const {
  const Rational wanted = shortfall(condition);
  std::vector<Turn> turns;
  const auto add = [&](std::size_t j, Rational change) {
    if (conditions_.model.variables[j].integer)
      change = change.sign() > 0 ? change.ceil() : change.floor();
    turns.push_back({j, std::move(change)});
  };
  if (condition >= conditions_.rows()) {
    add(conditions_.variable_of(condition), wanted);
  } else {
    for (const auto& [j, coefficient] : rows_[condition]) add(j, wanted / coefficient);
  }
  return turns;
}

/// Among the kept conditions on this variable.
std::optional<std::size_t> Rotation::only_broken_at(std::size_t variable,
                                                    const Selection& kept) const {
  std::vector<std::size_t> broken{conditions_.bound(variable, Side::lower),
                                  conditions_.bound(variable, Side::upper)};
  for (const Term& term : columns_[variable]) broken.push_back(term.variable);
  std::erase_if(broken, [&](std::size_t k) { return !kept[k] || shortfall(k).sign() == 0; });
  return broken.size() == 1 ? std::optional(broken.front()) : std::nullopt;
}

void Rotation::move(std::size_t variable, const Rational& change) {
  values_[variable] += change;
  for (const auto& [i, coefficient] : columns_[variable]) sums_[i] += coefficient * change;
}

void Rotation::mark(std::vector<Rational> values, const Selection& kept, Selection& needed,
                    Budget& budget) {
  if (has_special_constraints(conditions_.model)) return;
  values_ = std::move(values);
  sums_.assign(conditions_.rows(), 0);
  std::vector<std::size_t> broken;
  for (std::size_t k = 0; k < conditions_.size() && broken.size() < 2; ++k) {
    if (!kept[k]) continue;
    if (k < conditions_.rows()) {
      sums_[k] = activity(conditions_.model.constraints[k], values_);
      budget.spend(exact_operation_ticks * std::ssize(rows_[k]));
    }
    if (shortfall(k).sign() != 0) broken.push_back(k);
  }
  if (broken.size() != 1) return;
  needed[broken.front()] = true;

  // Depth first. Each level holds the turn that led to it, and those that are still to try from it.
  std::vector<std::pair<std::optional<Turn>, std::vector<Turn>>> levels;
  levels.emplace_back(std::nullopt, turns_for(broken.front()));
  while (!levels.empty()) {
    auto& [taken, untried] = levels.back();
    if (untried.empty()) {
      if (taken) move(taken->variable, -taken->change);
      levels.pop_back();
      continue;
    }
    const Turn turn = std::move(untried.back());
    untried.pop_back();
    move(turn.variable, turn.change);
    budget.spend(4 * exact_operation_ticks * (1 + std::ssize(columns_[turn.variable])));
    const std::optional<std::size_t> next = only_broken_at(turn.variable, kept);
    const bool is_new = next && !needed[*next];
    if (is_new) needed[*next] = true;
    levels.emplace_back(turn, is_new ? turns_for(*next) : std::vector<Turn>());
  }
}

}  // namespace gnomon
