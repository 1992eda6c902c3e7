#include <algorithm>

#include "curve/family.hpp"
#include "elimination/fourier_motzkin.hpp"
#include "gnomon/error.hpp"
#include "model/validation.hpp"
#include "parametric/decomposition.hpp"
#include "parametric/leaves.hpp"
#include "parametric/simplification.hpp"
#include "region/queries.hpp"
#include "region/too_large.hpp"
#include "search/optimize.hpp"

namespace gnomon {
namespace {

constexpr int tolerated_value_trials = 32;

void add_integer_pieces(const Model& family, const std::vector<std::size_t>& parameters,
                        std::size_t most_pieces, Formula& formula, Budget& budget) {
  Region region = region_of(family);
  if (!region.tidy()) return;
  const Affine objective = objective_of(family);
  formula.objective_denominator = denominator_of(objective);
  const Affine cost =
      formula.is_unbounded ? Affine() : objective * (family.sense == Sense::minimize ? 1 : -1);
  const SlackSystem system = slack_system(std::move(region), parameters, cost);
  Leaves leaves(tolerated_value_trials, most_pieces, budget);
  try {
    decompose(system,
              {.tolerated_trials = tolerated_value_trials,
               .on_leaf =
                   [&](const SlackBox& box, const Triangle& triangle) {
                     leaves.add({box, triangle});
                   },
               .takes = [&](const SlackBox& box) { return leaves.absorb(box); }},
              budget);
  } catch (const Stopped&) {
    formula.is_complete = false;
  }
  for (const auto& [box, triangle] : leaves.all()) {
    FormulaPiece piece = piece_of(system, box, triangle);
    piece.solution.resize(formula.variables.size());
    piece.objective = Affine(objective.constant);
    for (std::size_t j = 0; j < piece.solution.size(); ++j)
      piece.objective.add(objective.coefficient(j), piece.solution[j]);
    piece.conditions.insert(piece.conditions.end(), system.context.conditions.begin(),
                            system.context.conditions.end());
    if (tidy_piece(formula, piece)) formula.pieces.push_back(std::move(piece));
  }

  // Pieces with no equation or congruence cover most of the space, so they are tried first.
  std::ranges::stable_sort(formula.pieces, {}, [](const FormulaPiece& piece) {
    return std::ranges::count_if(piece.conditions, [&](const Condition& condition) {
      return condition.kind != Kind::nonnegative;
    });
  });
}

/// The optimum of a linear program is the worst of some affine terms. Each is a piece where it is.
void add_linear_pieces(const textbook::LinearValueFunction& linear, Formula& formula,
                       Budget& budget) {
  const int sign = formula.sense == Sense::minimize ? 1 : -1;
  for (const Affine& term : linear.terms.empty() ? std::vector<Affine>(1) : linear.terms) {
    FormulaPiece piece{.objective = term};
    for (const Affine& condition : linear.conditions) piece.conditions.push_back({condition});
    for (const Affine& other : linear.terms) piece.conditions.push_back({(term - other) * sign});
    if (!tidy_piece(formula, piece)) continue;
    drop_redundant_conditions(formula, piece, budget);
    formula.pieces.push_back(std::move(piece));
  }
}

}  // namespace

ValueFunction value_function(const Model& model, const std::vector<ValueArgument>& arguments,
                             const Limits& limits, std::size_t most_pieces) {
  require_plain(model);
  Budget budget(limits);
  budget.progress().task = "deriving the value function";
  const bool is_linear =
      !model.variables.empty() && std::ranges::none_of(model.variables, &Variable::integer) &&
      std::ranges::count(model.constraints, Relation::congruent, &Constraint::relation) == 0;
  if (const auto real = std::ranges::find(model.variables, false, &Variable::integer);
      !is_linear && real != model.variables.end()) {
    throw InputError("value functions of mixed models are not supported: '" + real->name +
                     "' is continuous; 'prices' gives their curves");
  }
  auto formula = std::make_shared<Formula>();
  formula->is_value_function = true;
  formula->sense = model.sense;
  std::vector<Parameter> parameters;
  std::vector<Rational> steps;
  for (const auto& [parameter, from, to] : arguments) {
    if (from && to && *from > *to)
      throw InputError("the range of '" + parameter.name + "' ends before it starts");
    const Scale scale = scale_of(model, parameter, {}, {});
    const Relation relation =
        scale.relation == Relation::congruent ? Relation::equal : scale.relation;
    formula->inputs.push_back({parameter.name, is_linear ? 0 : scale.step, relation, from, to});
    parameters.push_back(parameter);
    steps.push_back(formula->inputs.back().step);
  }
  Model family = with_variable_sides(model, parameters, steps);
  std::vector<std::size_t> unknowns;
  for (const Formula::Input& input : formula->inputs) {
    unknowns.push_back(model.variables.size() + unknowns.size());
    Variable& variable = family.variables[unknowns.back()];
    if (input.from && !is_linear) variable.lower = (*input.from / input.step).floor();
    if (input.to && !is_linear) variable.upper = (*input.to / input.step).ceil();
  }
  try {
    check_symbolic_size(model);
    formula->is_unbounded = improving_ray(Encoding(model).program(), budget).has_value();
    if (is_linear) {
      add_linear_pieces(textbook::linear_value_function(family, unknowns, budget), *formula,
                        budget);
    } else {
      for (const Variable& variable : model.variables) formula->variables.push_back(variable.name);
      run_or_give_up_after(most_formula_ticks, budget, [&](Budget& rest) {
        add_integer_pieces(family, unknowns, most_pieces, *formula, rest);
      });
    }
  } catch (const Stopped&) {
    formula->is_complete = false;
  }
  formula->seconds = budget.seconds();
  return ValueFunction(std::move(formula));
}

}  // namespace gnomon
