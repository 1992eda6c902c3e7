#include "symbolic/parametric/first_format.hpp"

#include "symbolic/region/queries.hpp"

namespace gnomon {
namespace {

bool uses_unknown(const FormulaPiece& piece, std::size_t unknown) {
  const auto uses = [&](const Affine& form) { return form.uses(unknown); };
  return uses(piece.objective) || std::ranges::any_of(piece.solution, uses) ||
         std::ranges::any_of(piece.conditions, uses, &Condition::form);
}

/// The pieces took this floor for 0 wherever it is negative. Now they say so.
void split_at_zero(Formula& formula, std::size_t floor, Budget& budget) {
  const Affine count = Affine::unknown(floor);
  for (FormulaPiece& piece : std::exchange(formula.pieces, {})) {
    if (!uses_unknown(piece, floor)) {
      formula.pieces.push_back(std::move(piece));
      continue;
    }
    FormulaPiece before = piece;
    substitute(before, floor, Affine(0));
    before.conditions.push_back({Affine(-1) - count});
    piece.conditions.push_back({count});
    for (FormulaPiece* part : {&before, &piece}) {
      sort_conditions(*part);
      if (!is_empty(formula.region_of(*part), budget)) formula.pieces.push_back(std::move(*part));
    }
  }
}

}  // namespace

std::optional<Formula> in_first_format(const Formula& formula) {
  if (formula.is_mixed) return std::nullopt;
  Formula plain = formula;
  plain.pieces.clear();
  for (const FormulaPiece* piece : formula.solved_pieces()) plain.pieces.push_back(*piece);
  plain.floors.insert(plain.floors.end(), formula.turns.begin(), formula.turns.end());
  plain.turns.clear();
  Budget budget;
  for (std::size_t k = 1; k <= formula.turns.size(); ++k)
    split_at_zero(plain, plain.first_auxiliary() - k, budget);
  if (!plain.first_is_best()) {
    std::ranges::stable_sort(plain.pieces, {}, [&](const FormulaPiece& piece) {
      return plain.sense == Sense::minimize ? piece.objective.constant : -piece.objective.constant;
    });
  }
  return plain.first_is_best() ? std::optional(std::move(plain)) : std::nullopt;
}

}  // namespace gnomon
