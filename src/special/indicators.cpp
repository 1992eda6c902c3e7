#include "special/indicators.hpp"

#include "model/ends.hpp"
#include "model/special.hpp"
#include "model/validation.hpp"
#include "number/arithmetic.hpp"

namespace gnomon {
namespace {

bool forbids_anything(const SpecialSet& set) {
  return std::ssize(set.members) > set.order;
}

/// Adds a flag without which the variable is 0. The row takes the name of the choice, for messages.
std::size_t add_flag(Model& model, std::size_t variable, const std::string& choice) {
  const std::size_t flag = model.variables.size();
  model.variables.push_back({"flag of " + model.variables[variable].name, 0, 1, true});
  model.constraints.push_back(
      {choice, {{variable, 1}}, Relation::equal, 0, 0, 0, Indicator{flag, false}});
  return flag;
}

void replace_semicontinuity(Model& model, std::size_t j) {
  const Variable variable = model.variables[j];
  stretch_to_zero(model.variables[j]);
  Constraint within{variable.name, {{j, 1}}};
  within.only_if = {add_flag(model, j, variable.name), true};
  Ends lost = bounds_of(variable);
  for (const Side side : {Side::lower, Side::upper}) {
    if (lost[side] == bounds_of(model.variables[j])[side]) lost[side].reset();
  }
  if (!lost.lower && !lost.upper) return;
  set_sides(within, lost);
  model.constraints.push_back(std::move(within));
}

void replace_set(Model& model, const SpecialSet& set) {
  std::vector<std::size_t> flags;
  for (const std::size_t j : ordered_members(set)) flags.push_back(add_flag(model, j, set.name));
  for (int parity = 0; parity < set.order; ++parity) {
    Constraint one{set.name, {}, set.order == 1 ? Relation::at_most : Relation::equal, 1};
    for (std::size_t k = parity; k < flags.size(); k += set.order)
      one.terms.push_back({flags[k], 1});
    model.constraints.push_back(std::move(one));
  }
  if (set.order == 1) return;
  for (std::size_t k = 0; k < flags.size(); ++k) {
    Constraint has_neighbour{set.name, {{flags[k], 1}}};
    if (k > 0) has_neighbour.terms.push_back({flags[k - 1], -1});
    if (k + 1 < flags.size()) has_neighbour.terms.push_back({flags[k + 1], -1});
    model.constraints.push_back(std::move(has_neighbour));
  }
}

/// The flags keep the run of members that holds the most. Nothing if some member has no guess.
Guesses flags_of_set(const SpecialSet& set, const Guesses& guesses) {
  std::vector<Rational> sizes;
  for (const std::size_t j : ordered_members(set)) {
    if (!guesses[j]) return Guesses(set.members.size());
    sizes.push_back(abs(*guesses[j]));
  }
  const std::size_t best = heaviest_run(sizes, set.order);
  Guesses flags(sizes.size(), 0);
  flags[best] = flags[best + set.order - 1] = 1;
  return flags;
}

}  // namespace

Model with_indicators(Model model) {
  validate(model);
  for (std::size_t j = 0; j < model.variables.size(); ++j) {
    if (model.variables[j].semicontinuous) replace_semicontinuity(model, j);
  }
  for (const SpecialSet& set : std::exchange(model.special_sets, {})) {
    if (forbids_anything(set)) replace_set(model, set);
  }
  return model;
}

Guesses with_flags(const Model& model, Guesses guesses) {
  for (std::size_t j = 0; j < model.variables.size(); ++j) {
    if (!model.variables[j].semicontinuous) continue;
    std::optional<Rational> flag = guesses[j];
    if (flag) flag = bounds_of(model.variables[j]).distance(*flag) <= abs(*flag) ? 1 : 0;
    guesses.push_back(std::move(flag));
  }
  for (const SpecialSet& set : model.special_sets) {
    if (!forbids_anything(set)) continue;
    const Guesses flags = flags_of_set(set, guesses);
    guesses.insert(guesses.end(), flags.begin(), flags.end());
  }
  return guesses;
}

}  // namespace gnomon
