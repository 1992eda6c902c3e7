#include "mip/special/indicators.hpp"

#include "base/number/arithmetic.hpp"
#include "model/ends.hpp"
#include "model/special.hpp"
#include "model/validation.hpp"

namespace gnomon {
namespace {

bool forbids_anything(const SpecialSet& set) {
  return std::ssize(set.members) > set.order;
}

std::size_t add_flag(Model& model, const std::string& choice) {
  model.variables.push_back({"flag of " + choice, 0, 1, true});
  return model.variables.size() - 1;
}

/// The row takes the name of the choice, for messages.
void zero_if(Model& model, const Indicator& condition, std::size_t variable,
             const std::string& choice) {
  model.constraints.push_back({choice, {{variable, 1}}, Relation::equal, 0, 0, 0, condition});
}

void replace_semicontinuity(Model& model, std::size_t j) {
  const Variable variable = model.variables[j];
  stretch_to_zero(model.variables[j]);
  const std::size_t flag = add_flag(model, variable.name);
  zero_if(model, {flag, false}, j, variable.name);
  Constraint within{variable.name, {{j, 1}}};
  within.only_if = {flag, true};
  Ends lost = bounds_of(variable);
  for (const Side side : {Side::lower, Side::upper}) {
    if (lost[side] == bounds_of(model.variables[j])[side]) lost[side].reset();
  }
  if (!lost.lower && !lost.upper) return;
  set_sides(within, lost);
  model.constraints.push_back(std::move(within));
}

void replace_set_of_order_1(Model& model, const SpecialSet& set) {
  Constraint at_most_one{set.name, {}, Relation::at_most, 1};
  for (const std::size_t j : ordered_members(set)) {
    const std::size_t flag = add_flag(model, set.name);
    zero_if(model, {flag, false}, j, set.name);
    at_most_one.terms.push_back({flag, 1});
  }
  model.constraints.push_back(std::move(at_most_one));
}

/// A branch on any one of these flags splits the set in two, where one on a member would only
/// exclude that member.
void replace_set_of_order_2(Model& model, const SpecialSet& set) {
  const std::vector<std::size_t> members = ordered_members(set);
  for (std::size_t k = 1; k + 1 < members.size(); ++k) {
    const std::size_t flag = add_flag(model, set.name);
    zero_if(model, {flag, true}, members[k - 1], set.name);
    zero_if(model, {flag, false}, members[k + 1], set.name);
    if (k > 1) model.constraints.push_back({set.name, {{flag - 1, -1}, {flag, 1}}});
  }
}

/// The flags keep the run of members that holds the most. Nothing if some member has no guess.
Guesses flags_of_set(const SpecialSet& set, const Guesses& guesses) {
  Guesses flags(set.members.size() - (set.order == 1 ? 0 : 2));
  std::vector<Rational> sizes;
  for (const std::size_t j : ordered_members(set)) {
    if (!guesses[j]) return flags;
    sizes.push_back(abs(*guesses[j]));
  }
  const std::size_t first = heaviest_run(sizes, set.order);
  for (std::size_t k = 0; k < flags.size(); ++k)
    flags[k] = (set.order == 1 ? k == first : k < first) ? 1 : 0;
  return flags;
}

}  // namespace

Model with_indicators(Model model) {
  validate(model);
  for (std::size_t j = 0; j < model.variables.size(); ++j) {
    if (model.variables[j].semicontinuous) replace_semicontinuity(model, j);
  }
  for (const SpecialSet& set : std::exchange(model.special_sets, {})) {
    if (!forbids_anything(set)) continue;
    (set.order == 1 ? replace_set_of_order_1 : replace_set_of_order_2)(model, set);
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
