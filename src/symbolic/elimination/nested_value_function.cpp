// §7 and §8: the value function as nested roundings, and its shift-periodicities.
#include <algorithm>

#include "gnomon/error.hpp"
#include "sensitivity/curve/family.hpp"
#include "symbolic/elimination/internal.hpp"

namespace gnomon::textbook {
namespace {

/// Makes the objective a variable of its own, defined by an equation and eliminated last. One
/// other variable then goes by substitution, so there are still at most n roundings.
void give_objective_a_variable(GeneralisedProgram& program) {
  const Affine cost = Affine::unknown(program.unknowns.size());
  program.unknowns.push_back({"cost"});
  NamedRow definition = program.rows.front();
  definition.name += '\'';
  definition.condition = {definition.condition.form.substituted(program.z, cost), Kind::zero};
  program.rows.front().condition.form = Affine::unknown(program.z) - cost;
  program.rows.push_back(std::move(definition));
}

/// The rules of §8: periods multiply in a sum, and a rounding multiplies both numbers by its
/// modulus.
Periodicity periodicity_of(const GeneralisedProgram& program, const Affine& form,
                           std::size_t perturbation) {
  Periodicity total;
  for (std::size_t j = 0; j < form.size(); ++j) {
    const Unknown& unknown = program.unknowns[j];
    if (!form.uses(j) || (j != perturbation && unknown.role != Role::rounding)) continue;
    Periodicity part{1, 1};
    if (j != perturbation) {
      part = periodicity_of(program, unknown.argument, perturbation);
      if (part == Periodicity{}) continue;
      part = {part.period * unknown.modulus, part.shift * unknown.modulus};
    }
    total = {total.period * part.period,
             total.shift * part.period + form.coefficient(j) * part.shift * total.period};
  }
  return total;
}

std::size_t nesting_of(const GeneralisedProgram& program, const Affine& form) {
  std::size_t depth = 0;
  for (std::size_t j = 0; j < form.size(); ++j) {
    if (form.uses(j) && program.unknowns[j].role == Role::rounding)
      depth = std::max(depth, 1 + nesting_of(program, program.unknowns[j].argument));
  }
  return depth;
}

}  // namespace

NestedValueFunction nested_value_function(const Model& model, const std::vector<Parameter>& rows,
                                          const Options& options, Budget& budget) {
  GeneralisedProgram program = formulate(model, rows, options, budget);
  NestedValueFunction function{derive(program, options, budget).end(), model.sense};
  const auto is_not_explicit = [&](const Condition& congruence) {
    return congruence.form.uses(program.z);
  };
  if (std::ranges::any_of(function.program.congruences, is_not_explicit)) {
    give_objective_a_variable(program);
    Options cost_last = options;
    for (const std::size_t j : variables_in_order(program, options)) {
      if (j + 1 < program.unknowns.size()) cost_last.order.push_back(j);
    }
    function.program = derive(program, cost_last, budget).end();
  }
  for (const Parameter& row : rows) {
    const Scale scale = scale_of(model, row, {}, {});
    function.arguments.push_back(
        {row.name, scale.relation == Relation::congruent ? Relation::equal : scale.relation,
         scale.origin, scale.step});
  }
  return function;
}

NestedValueFunction nested_value_function(const Model& model, const std::vector<Parameter>& rows,
                                          const Options& options) {
  return within(options.limits, [&](Budget& budget) {
    return nested_value_function(model, rows, options, budget);
  });
}

Curve::Value NestedValueFunction::at(std::span<const Rational> perturbations,
                                     const Limits& limits) const {
  if (perturbations.size() != arguments.size())
    throw InputError("expected one perturbation for each row");
  std::optional<Scenario> best =
      within(limits, [&](Budget& budget) { return best_scenario(program, perturbations, budget); });
  if (!best || !best->z) return {best ? Status::unbounded : Status::infeasible};
  best->values[program.z] = *best->z;
  return {Status::optimal, program.objective.at(best->values)};
}

std::size_t NestedValueFunction::nesting() const {
  std::size_t depth = 0;
  for (const NamedRow& row : program.rows)
    depth = std::max(depth, nesting_of(program, row.condition.form));
  return depth;
}

std::vector<Periodicity> NestedValueFunction::periodicities(std::size_t i) const {
  const std::size_t perturbation = program.z - arguments.size() + i;
  Integer turns = 1;  // After this many steps the congruences have the same scenarios again.
  for (const Condition& congruence : program.congruences) {
    if (congruence.form.uses(perturbation)) turns = lcm(turns, congruence.modulus);
  }
  std::vector<Periodicity> result;
  for (const NamedRow& row : program.rows) {
    const Affine& form = row.condition.form;
    if (!form.uses(program.z)) continue;
    const auto [period, shift] = periodicity_of(program, form, perturbation);
    result.push_back({period * turns, -shift * turns / form.coefficient(program.z) *
                                          program.objective.coefficient(program.z)});
  }
  return result;
}

// The term with the extreme shift / period dominates.
std::optional<Rational> NestedValueFunction::average_price(std::size_t i, int sign) const {
  for (const NamedRow& row : program.rows) {
    const Rational drift =
        periodicity_of(program, row.condition.form, program.z - arguments.size() + i).shift * sign;
    if (!row.condition.form.uses(program.z) &&
        (drift < 0 || (drift > 0 && row.condition.kind == Kind::zero)))
      return std::nullopt;
  }
  std::optional<Rational> price;
  const int worse = sense == Sense::minimize ? sign : -sign;
  for (const auto& [period, shift] : periodicities(i)) {
    const Rational slope = shift / period / arguments[i].step;
    if (!price || slope * worse > *price * worse) price = slope;
  }
  return price;
}

}  // namespace gnomon::textbook
