#include "symbolic/parametric/box_pieces.hpp"

#include <algorithm>
#include <numeric>

#include "base/control/effort.hpp"
#include "symbolic/parametric/decomposition.hpp"
#include "symbolic/parametric/leaves.hpp"
#include "symbolic/parametric/simplification.hpp"
#include "symbolic/region/queries.hpp"

namespace gnomon {
namespace {

/// Whether the slacks can be chosen at will, as when every row is an input and every variable has
/// one bound. Then each leaf has points, and points of its own.
bool has_free_slacks(const SlackSystem& system) {
  return system.context.conditions.empty() &&
         system.rows.size() == system.parameters() + system.dimension();
}

bool is_proven_empty(const Formula& formula, const FormulaPiece& piece, Budget& budget) {
  const Region region = formula.region_of(piece);
  bool has_no_point = false;
  budget.attempt(effort::most_ticks_to_find_a_point,
                 [&](Budget& share) { has_no_point = is_empty(region, share); });
  return has_no_point;
}

}  // namespace

void add_box_pieces(const Model& family, std::size_t most_pieces, Formula& formula,
                    Budget& budget) {
  Region region = region_of(family);
  if (!region.tidy()) return;
  std::vector<std::size_t> parameters(formula.inputs.size());
  std::iota(parameters.begin(), parameters.end(), formula.variables.size());
  const Affine objective = objective_of(family);
  const SlackSystem system =
      slack_system(std::move(region), parameters,
                   family.sense == Sense::minimize ? objective : -objective, budget);
  const auto piece_for = [&](const SlackBox& box, const Triangle& triangle) {
    FormulaPiece piece = piece_of(system, box, triangle);
    piece.solution.resize(formula.variables.size());
    piece.objective = objective_at(objective, piece.solution);
    piece.conditions.insert(piece.conditions.end(), system.context.conditions.begin(),
                            system.context.conditions.end());
    return tidy_piece(formula, piece) ? std::optional(std::move(piece)) : std::nullopt;
  };

  Leaves leaves(effort::tolerated_value_trials, most_pieces, budget);
  const auto on_leaf = [&](const SlackBox& box, const Triangle& triangle) {
    if (!has_free_slacks(system)) {
      const std::optional<FormulaPiece> piece = piece_for(box, triangle);
      if (!piece || is_proven_empty(formula, *piece, budget)) return;
    }
    leaves.add({box, triangle});
  };
  try {
    decompose(system,
              {.tolerated_trials = effort::tolerated_value_trials,
               .tries_test_set = true,
               .on_leaf = on_leaf,
               .takes = [&](const SlackBox& box) { return leaves.absorb(box); }},
              budget);
  } catch (const Stopped&) {
    formula.is_complete = false;
  }
  for (const auto& [box, triangle] : leaves.all()) {
    if (auto piece = piece_for(box, triangle)) formula.pieces.push_back(std::move(*piece));
  }

  // Pieces with no equation or congruence cover most of the space, so they are tried first.
  std::ranges::stable_sort(formula.pieces, {}, [](const FormulaPiece& piece) {
    return std::ranges::count_if(piece.conditions, [&](const Condition& condition) {
      return condition.kind != Kind::nonnegative;
    });
  });
  if (has_free_slacks(system) || !formula.is_complete) return;
  budget.attempt(effort::most_ticks_to_merge, [&](Budget& share) {
    for (FormulaPiece& piece : formula.pieces) drop_redundant_conditions(formula, piece, share);
    merge_pieces(formula, share);
  });
}

}  // namespace gnomon
