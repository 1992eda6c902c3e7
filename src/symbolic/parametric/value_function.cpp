// Chooses among the ways to a value function, by the kind of model and by the length of the result.
#include <fmt/core.h>

#include <algorithm>

#include "base/control/effort.hpp"
#include "gnomon/error.hpp"
#include "mip/search/optimize.hpp"
#include "model/validation.hpp"
#include "sensitivity/curve/family.hpp"
#include "symbolic/parametric/box_pieces.hpp"
#include "symbolic/parametric/curve_pieces.hpp"
#include "symbolic/parametric/decomposition.hpp"
#include "symbolic/parametric/front.hpp"
#include "symbolic/parametric/lower_envelope.hpp"
#include "symbolic/parametric/simplification.hpp"
#include "symbolic/region/fourier_motzkin.hpp"
#include "symbolic/region/queries.hpp"
#include "symbolic/region/too_large.hpp"

namespace gnomon {
namespace {

/// Adds at most so many pieces to a formula that has none.
using PieceSource = std::function<void(std::size_t most_pieces, Formula&, Budget&)>;

/// The optimum of a linear program is the worst of some affine terms. Each is a piece where it is.
void add_linear_pieces(const Model& family, std::size_t most_pieces, Formula& formula,
                       Budget& budget) {
  const auto [terms, conditions] = optimum_forms(family, formula.inputs.size(), budget);
  const int sign = formula.sense == Sense::minimize ? 1 : -1;
  for (const Affine& term : terms) {
    FormulaPiece piece{.objective = term};
    for (const Affine& condition : conditions) piece.conditions.push_back({condition});
    for (const Affine& other : terms) piece.conditions.push_back({(term - other) * sign});
    if (!tidy_piece(formula, piece)) continue;
    drop_redundant_conditions(formula, piece, budget);
    if (formula.pieces.size() == most_pieces) throw TooLarge();
    formula.pieces.push_back(std::move(piece));
  }
}

bool is_linear(const Model& model) {
  return !model.variables.empty() && std::ranges::none_of(model.variables, &Variable::integer) &&
         std::ranges::count(model.constraints, Relation::congruent, &Constraint::relation) == 0;
}

bool has_both_ends(const Formula::Input& input) {
  return input.from && input.to;
}

/// For a linear program that the methods of mixed models can take too.
enum class LinearRoute { elimination_first, as_mixed };

/// The shorter of two complete formulas, or the longer of two that are not. The first wins a tie.
Formula better_of(const Formula& first, const Formula& second) {
  if (first.is_complete != second.is_complete) return first.is_complete ? first : second;
  const std::size_t own = first.pieces.size();
  const std::size_t other = second.pieces.size();
  return (first.is_complete ? own <= other : own >= other) ? first : second;
}

class ValueDeriver {
 public:
  ValueDeriver(Model model, const std::vector<ValueArgument>& arguments, LinearRoute route,
               std::size_t most_pieces, Budget& budget)
      : model_(std::move(model)), most_pieces_(most_pieces), budget_(budget) {
    blank_.is_value_function = true;
    blank_.sense = model_.sense;
    for (const ValueArgument& argument : arguments) add_input(argument);
    const auto has_range_or_is_alone = [&](const Formula::Input& input) {
      return arguments.size() == 1 || has_both_ends(input);
    };
    const auto open = std::ranges::find_if_not(blank_.inputs, has_range_or_is_alone);
    const bool has_reals = !std::ranges::all_of(model_.variables, &Variable::integer);
    const bool must_eliminate = open != blank_.inputs.end();
    eliminates_ =
        is_linear(model_) &&
        (must_eliminate || (route == LinearRoute::elimination_first && has_symbolic_size(model_)));
    if (eliminates_ && !must_eliminate) elimination_ticks_ = effort::first_formula_try_ticks;
    blank_.is_mixed = has_reals && !eliminates_;
    if (blank_.is_mixed && open != blank_.inputs.end()) {
      throw InputError(fmt::format(
          "with two or more rows of a mixed model, each needs a range with both ends: '{0}' has "
          "none; give --range {0}=FROM:TO",
          open->name));
    }
    if (eliminates_) {
      for (Formula::Input& input : blank_.inputs) input.step = 0;
    } else {
      for (const Variable& variable : model_.variables) blank_.variables.push_back(variable.name);
    }
    if (!has_reals) blank_.objective_denominator = denominator_of(objective_of(model_));
    build_family();
  }

  Formula run() {
    try {
      blank_.is_unbounded = improving_ray(Encoding(model_).program(), budget_).has_value();
    } catch (const Stopped&) {
      blank_.is_complete = false;
      return blank_;
    }
    if (blank_.is_unbounded) {  // Then all that is left to say is where it is feasible.
      for (Variable& variable : model_.variables) variable.cost = 0;
      build_family();
    }
    const auto is_between_steps = [](const Formula::Input& input) {
      const auto [from, to] = input.rounded_range();
      return from && to && *from > *to;
    };
    if (std::ranges::any_of(blank_.inputs, is_between_steps)) return blank_;
    if (eliminates_) return derive(symbolic(add_linear_pieces), most_pieces_, elimination_ticks_);
    if (!blank_.is_mixed) return shortest_for_integers();
    return derive(parameters_.size() == 1 ? curve() : on_family(add_envelope_pieces), most_pieces_);
  }

  [[nodiscard]] bool only_tries_elimination() const { return elimination_ticks_.has_value(); }

 private:
  using FamilyMethod = void (*)(const Model&, std::size_t, Formula&, Budget&);

  void add_input(const ValueArgument& argument) {
    const auto& [parameter, from, to] = argument;
    if (from && to && *from > *to)
      throw InputError("the range of '" + parameter.name + "' ends before it starts");
    const Scale scale = scale_of(model_, parameter, {}, {});
    const Relation relation =
        scale.relation == Relation::congruent ? Relation::equal : scale.relation;
    blank_.inputs.push_back({parameter.name, scale.step, relation, from, to});
    parameters_.push_back(parameter);
  }

  void build_family() {
    std::vector<Rational> steps;
    for (const Formula::Input& input : blank_.inputs) steps.push_back(input.step);
    family_ = with_variable_sides(model_, parameters_, steps);
    for (std::size_t k = 0; k < steps.size() && !eliminates_; ++k) {
      Variable& variable = family_.variables[model_.variables.size() + k];
      const auto [from, to] = blank_.inputs[k].rounded_range();
      const Rational unit = steps[k] == 0 ? 1 : steps[k];
      if (from) variable.lower = *from / unit;
      if (to) variable.upper = *to / unit;
    }
  }

  [[nodiscard]] PieceSource curve() const {
    return [this](std::size_t most, Formula& formula, Budget& budget) {
      add_curve_pieces(model_, parameters_.front(), most, formula, budget);
    };
  }

  [[nodiscard]] PieceSource on_family(FamilyMethod method) const {
    return std::bind_front(method, std::cref(family_));
  }

  [[nodiscard]] PieceSource symbolic(FamilyMethod method) const {
    return [this, method](std::size_t most, Formula& formula, Budget& budget) {
      check_symbolic_size(model_);
      method(family_, most, formula, budget);
    };
  }

  /// With no count of ticks, the work gets what the limits or the default allow.
  Formula derive(const PieceSource& source, std::size_t most_pieces,
                 std::optional<Ticks> ticks = std::nullopt) {
    Formula formula = blank_;
    const auto work = [&](Budget& budget) { source(most_pieces, formula, budget); };
    try {
      if (!ticks) {
        give_up_after(most_formula_ticks, budget_, work);
      } else if (!budget_.attempt(*ticks, work)) {
        formula.is_complete = false;
      }
    } catch (const Stopped&) {
      formula.is_complete = false;
    }
    return formula;
  }

  /// A list of solutions, the curve or the front, grows with the bounds and the boxes do not. With
  /// bounds that bind, as those of 0-1 variables do, the list is the shorter.
  Formula shortest_for_integers() {
    const PieceSource boxes = symbolic(add_box_pieces);
    const std::optional<Integer> domain =
        has_symbolic_size(model_) ? largest_domain(family_, parameters_.size()) : std::nullopt;
    if (parameters_.size() != 1 && !domain) return derive(boxes, most_pieces_);
    const PieceSource list = parameters_.size() == 1 ? curve() : on_family(add_front_pieces);

    if (!domain || *domain > 2) {
      const Formula boxed = derive(boxes, most_pieces_, effort::first_formula_try_ticks);
      if (boxed.is_complete && boxed.pieces.size() <= 1) return boxed;
      if (boxed.is_complete) return better_of(boxed, derive(list, boxed.pieces.size()));
    }
    if (parameters_.size() > 1 && std::ranges::all_of(blank_.inputs, has_both_ends) &&
        *domain <= 2) {
      // Other rows make partial fronts long, while few solutions are optimal within the ranges.
      const Formula front = derive(list, most_pieces_, effort::first_formula_try_ticks);
      if (front.is_complete) return front;
      return better_of(front, derive(on_family(add_envelope_pieces), most_pieces_));
    }
    const Formula listed = derive(list, most_pieces_);
    return listed.is_complete ? listed : better_of(listed, derive(boxes, most_pieces_));
  }

  Model model_;
  std::size_t most_pieces_;
  Budget& budget_;
  std::vector<Parameter> parameters_;
  Formula blank_;            ///< All but the pieces.
  Model family_;             ///< The model with a variable for each input.
  bool eliminates_ = false;  ///< A linear program that goes to Fourier–Motzkin.
  std::optional<Ticks> elimination_ticks_;
};

}  // namespace

ValueFunction value_function(const Model& model, const std::vector<ValueArgument>& arguments,
                             const Limits& limits, std::size_t most_pieces) {
  validate(model);
  require_plain(model);
  Budget budget(limits);
  budget.progress().task = "deriving the value function";
  ValueDeriver first(model, arguments, LinearRoute::elimination_first, most_pieces, budget);
  auto formula = std::make_shared<Formula>(first.run());
  if (!formula->is_complete && first.only_tries_elimination()) {
    *formula = better_of(
        *formula, ValueDeriver(model, arguments, LinearRoute::as_mixed, most_pieces, budget).run());
  }
  formula->seconds = budget.seconds();
  return ValueFunction(std::move(formula));
}

}  // namespace gnomon
