#include "mip/special/lowering.hpp"

#include <fmt/core.h>

#include "mip/special/indicators.hpp"
#include "model/encoding.hpp"

namespace gnomon {
namespace {

bool is_held_at(const Ends& flag, bool value) {
  return value ? flag.lower && *flag.lower > 0 : flag.upper && *flag.upper < 1;
}

bool is_always_on(const Constraint& row, const Box& box) {
  return is_held_at(box[row.only_if->variable], row.only_if->value);
}

/// The row is then left out, which only the model's own bounds can justify.
bool is_always_off(const Model& model, const Constraint& row) {
  return is_held_at(bounds_of(model.variables[row.only_if->variable]), !row.only_if->value);
}

std::optional<Constraint> lowered_side(const Constraint& row, Side side, const Box& box) {
  Ends sides = sides_of(row);
  sides[opposite(side)].reset();
  if (!sides[side]) return std::nullopt;
  Constraint plain{row.name, row.terms};
  if (!is_always_on(row, box)) {
    const std::optional<Rational> farthest = extreme(row.terms, side, box);
    if (!farthest) return std::nullopt;
    const Rational big_m = sides.excess(side, *farthest) * Ends::outward(side);
    const auto& [flag, value] = *row.only_if;
    plain.terms.push_back({flag, value ? big_m : -big_m});
    if (value) *sides[side] += big_m;
  }
  set_sides(plain, sides);
  return plain;
}

}  // namespace

bool is_undecided(const Model& model, const Constraint& row, const Box& box) {
  return row.only_if && !is_always_on(row, box) && !is_always_off(model, row);
}

std::vector<Need> needs_of_indicators(const Model& model, const Box& box) {
  std::vector<Need> needs;
  for (std::size_t i = 0; i < model.constraints.size(); ++i) {
    const Constraint& row = model.constraints[i];
    if (!is_undecided(model, row, box)) continue;
    for (const Side side : {Side::lower, Side::upper}) {
      if (sides_of(row)[side]) add_needs(model, i, side, needs);
    }
  }
  return unmet(std::move(needs), box);
}

Model lowered(Model model, const Box& box) {
  for (std::size_t i = 0, given = model.constraints.size(); i < given; ++i) {
    if (!model.constraints[i].only_if) continue;
    const Constraint row = std::exchange(model.constraints[i], {model.constraints[i].name, {}});
    if (is_always_off(model, row)) continue;
    std::optional<Constraint> first = lowered_side(row, Side::upper, box);
    std::optional<Constraint> second = lowered_side(row, Side::lower, box);
    if (!first) std::swap(first, second);
    if (first) model.constraints[i] = std::move(*first);
    if (second) model.constraints.push_back(std::move(*second));
  }
  return model;
}

Rational step_with_slack(const Model& model, const Constraint& row) {
  if (row.relation != Relation::at_most && row.relation != Relation::at_least) return 0;
  Rational step;
  for (const auto& [variable, coefficient] : merged(row.terms)) {
    if (!model.variables[variable].integer) return 0;
    step = gcd(step, coefficient);
  }
  return step == 0 ? 1 : step;
}

void add_slack(Model& model, Box& box, std::size_t constraint, const Ends& travel) {
  Constraint& row = model.constraints[constraint];
  const Ends sides = sides_of(row);
  const Rational step = step_with_slack(model, row);
  const Rational unit = step == 0 ? 1 : step;

  Ends room{0, 0};
  for (const Side side : {Side::lower, Side::upper}) {
    if (!sides[side]) continue;
    const Side back = opposite(side);
    const std::optional<Rational> farthest = extreme(row.terms, side, box);
    room[back].reset();
    if (!farthest || !travel[back]) continue;
    const Rational excess = (*farthest - *travel[back]) * Ends::outward(side);
    room[back] = std::max(Integer(), (excess / unit).ceil()) * Ends::outward(back);
  }

  const std::size_t slack = model.variables.size();
  model.variables.push_back({"slack of " + row.name, room.lower, room.upper, step != 0});
  box.push_back(room);
  row.terms.push_back({slack, unit});
  Constraint is_unused{row.name, {{slack, 1}}};
  is_unused.only_if = std::exchange(row.only_if, std::nullopt);
  set_sides(is_unused, {sides.upper ? std::optional<Rational>(0) : std::nullopt,
                        sides.lower ? std::optional<Rational>(0) : std::nullopt});
  model.constraints.push_back(std::move(is_unused));
}

InputError missing_bound(const Model& model, const Need& need, std::string_view circumstance,
                         std::string_view remedy) {
  const std::string& variable = model.variables[need.variable].name;
  const std::string& row = model.constraints[need.constraint].name;
  return InputError(fmt::format(
      "{} needs {} bound on '{}', and none can be proven{}; give the variable one{}",
      row == variable ? "being semi-continuous" : "the special constraint '" + row + "'",
      need.side == Side::lower ? "a lower" : "an upper", variable, circumstance, remedy));
}

Model plain_model(const Model& model, Budget& budget) {
  Model flagged = with_indicators(model);
  Box box = propagated(flagged, {}, budget);
  const std::vector<Need> needs = needs_of_indicators(flagged, box);
  box = completed_by_lp(flagged, std::move(box), needs, budget);
  if (const std::vector<Need> lacking = unmet(needs, box); !lacking.empty())
    throw missing_bound(flagged, lacking.front(), "");
  return lowered(std::move(flagged), box);
}

}  // namespace gnomon
