// From a model to the paper's form (5) or (6), with its rows numbered as the paper does.
#include <algorithm>

#include "gnomon/error.hpp"
#include "model/validation.hpp"
#include "sensitivity/curve/family.hpp"
#include "symbolic/elimination/internal.hpp"
#include "symbolic/region/fourier_motzkin.hpp"

namespace gnomon::textbook {
namespace {

Unknown unknown_for(const Variable& variable, bool is_auxiliary) {
  if (!is_auxiliary) return {variable.name};
  if (!variable.integer || !variable.lower || !variable.upper) {
    throw InputError("'" + variable.name +
                     "' cannot be auxiliary: it needs to be an integer with two bounds");
  }
  return {variable.name, Role::auxiliary, variable.lower->ceil(), variable.upper->floor()};
}

/// Real variables can leave z a fraction, whose denominator divides z's coefficients.
void make_z_whole(Region& region, GeneralisedProgram& program) {
  Integer denominator = 1;
  for (const Condition& condition : region.conditions) {
    if (condition.form.uses(program.z))
      denominator = lcm(denominator, condition.form.coefficient(program.z).numerator());
  }
  region.substitute(program.z, Affine::unknown(program.z, Rational(1, denominator)));
  program.objective = program.objective.substituted(
      program.z, Affine::unknown(program.z, Rational(1, denominator)));
}

/// In the order of region_of(), after the objective. Empty if the paper's numbers would do as well.
std::vector<std::string> source_names_of(const Model& model) {
  std::vector<std::string> names{"objective"};
  bool are_numbers = true;
  for (const Constraint& row : model.constraints) {
    if (row.relation == Relation::congruent) continue;
    const std::string number = "C" + std::to_string(names.size());
    are_numbers = are_numbers && (row.name.empty() || row.name == number);
    const std::string& name = row.name.empty() ? number : row.name;
    if (row.relation == Relation::range) {
      names.insert(names.end(), {name + ".lower", name + ".upper"});
    } else {
      names.push_back(name);
    }
  }
  for (const Variable& variable : model.variables) {
    if (variable.lower) names.push_back(variable.name + ".lower");
    if (variable.upper) names.push_back(variable.name + ".upper");
  }
  if (are_numbers) names.clear();
  return names;
}

}  // namespace

GeneralisedProgram formulate(const Model& model, const std::vector<Parameter>& rows,
                             const Options& options, Budget& budget) {
  require_plain(model);
  check_symbolic_size(model);
  GeneralisedProgram program;
  std::vector<std::size_t> reals;
  for (const Variable& variable : model.variables) {
    const std::size_t j = program.unknowns.size();
    if (!variable.integer) reals.push_back(j);
    program.unknowns.push_back(unknown_for(
        variable, std::ranges::find(options.auxiliaries, j) != options.auxiliaries.end()));
  }
  if (!rows.empty() && !reals.empty())
    throw InputError("nested roundings are not supported for continuous variables; try --relax");

  std::vector<Scale> scales;
  std::vector<Rational> steps;
  for (const Parameter& row : rows)
    steps.push_back(scales.emplace_back(scale_of(model, row, {}, {})).step);
  const Model family = with_variable_sides(model, rows, steps);
  Region region = region_of(family);
  if (reals.empty()) program.source_names = source_names_of(family);
  for (const Scale& scale : scales) {
    const std::size_t j = program.unknowns.size();
    const bool is_inequality =
        scale.relation == Relation::at_least || scale.relation == Relation::at_most;
    program.unknowns.push_back({"D" + std::to_string(j - model.variables.size() + 1),
                                is_inequality ? Role::perturbation : Role::parameter});
    region.substitute(j, Affine::unknown(j) + Affine(scale.origin / scale.step));
  }

  const Affine objective = objective_of(model);
  const Rational unit =
      (objective.size() == 0 ? 1 : content(objective)) * (model.sense == Sense::minimize ? 1 : -1);
  program.z = region.add_unknown(reals.empty());
  const bool z_is_taken =
      std::ranges::find(model.variables, "z", &Variable::name) != model.variables.end();
  program.unknowns.push_back({z_is_taken ? "z*" : "z", Role::objective});
  program.objective = Affine::unknown(program.z, unit) + Affine(objective.constant);
  region.conditions.insert(region.conditions.begin(),
                           {(program.objective - objective) * (1 / unit)});

  if (!reals.empty()) {
    for (Condition& condition : region.conditions) {
      if (condition.kind != Kind::multiple || region.is_integral(condition.form)) continue;
      program.unknowns.push_back({"k" + std::to_string(region.integer.size() - program.z)});
      condition = {condition.form - Affine::unknown(region.add_unknown(true), condition.modulus),
                   Kind::zero};
    }
    eliminate_reals(region, reals, budget);
    make_z_whole(region, program);
  }
  for (const Condition& condition : region.conditions) {
    if (condition.kind == Kind::multiple) {
      program.congruences.push_back(condition);
      continue;
    }
    const int number = count(program.rows);
    program.rows.push_back({"C" + std::to_string(number),
                            {number},
                            {condition.form * denominator_of(condition.form), condition.kind}});
  }
  tidy_congruences(program.congruences);
  return program;
}

GeneralisedProgram formulate(const Model& model, const std::vector<Parameter>& rows,
                             const Options& options) {
  return within(options.limits,
                [&](Budget& budget) { return formulate(model, rows, options, budget); });
}

Region inequalities_of(const GeneralisedProgram& program) {
  Region region;
  for (const Unknown& unknown : program.unknowns) {
    const Affine u = Affine::unknown(region.add_unknown(true));
    if (unknown.role != Role::auxiliary) continue;
    region.conditions.insert(region.conditions.end(),
                             {{u - Affine(unknown.lower)}, {Affine(unknown.upper) - u}});
  }
  for (const NamedRow& row : program.rows) region.conditions.push_back(row.condition);
  return region;
}

}  // namespace gnomon::textbook
