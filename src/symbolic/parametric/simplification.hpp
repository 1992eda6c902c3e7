// Makes pieces fewer and easier to read, without changing the set that they cover together.
#pragma once

#include "base/control/budget.hpp"
#include "symbolic/parametric/formula.hpp"

namespace gnomon {

/// Normalises the conditions, and drops those that the ranges of the auxiliary variables imply.
/// Returns false if that shows the piece to be empty.
[[nodiscard]] bool tidy_piece(const Formula& formula, FormulaPiece& piece);

/// Drops the inequalities that hold throughout the ranges of the inputs.
void drop_ranges(const Formula& formula, FormulaPiece& piece);

/// Drops the conditions that a linear program proves redundant.
void drop_redundant_conditions(const Formula& formula, FormulaPiece& piece, Budget& budget);

/// Uses integer programs to narrow and remove auxiliary variables, and to drop more conditions.
/// Requires a piece that is not empty.
void polish_piece(const Formula& formula, FormulaPiece& piece, Budget& budget);

/// Drops pieces that lie in another, and joins two that agree and whose union is one piece. The
/// formula stays right if a limit stops this. Requires that it is not an envelope.
void merge_pieces(Formula& formula, Budget& budget);

}  // namespace gnomon
