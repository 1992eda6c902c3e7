#include "symbolic/parametric/last_unknown.hpp"

#include <algorithm>

#include "base/control/effort.hpp"

namespace gnomon {
namespace {

/// Rounds the lower bounds on sign · x.
FormulaPiece piece_by_rounding(const SlackSystem& system, int sign) {
  FormulaPiece piece{.conditions = system.context.conditions};
  for (std::size_t i = 0; i < system.rows.size(); ++i) {
    const Integer modulus = system.rows[i][0] * sign;
    if (modulus <= 0) continue;
    Affine slack;
    if (modulus > 1) {
      const Affine residue = reduced_modulo(system.offsets[i], modulus);
      const auto same = std::ranges::find_if(piece.auxiliaries, [&](const Auxiliary& known) {
        return known.modulus == modulus && known.residue == residue;
      });
      slack = Affine::unknown(system.parameters() + (same - piece.auxiliaries.begin()));
      if (same == piece.auxiliaries.end())
        piece.auxiliaries.push_back({0, modulus - 1, residue, modulus});
    }
    const Affine least = (slack - system.offsets[i]) * Rational(sign, modulus);
    for (std::size_t j = 0; j < system.rows.size(); ++j) {
      if (system.rows[j][0].sign() == -sign)
        piece.conditions.push_back({system.offsets[j] + least * system.rows[j][0]});
    }
  }
  return piece;
}

}  // namespace

std::optional<FormulaPiece> piece_without_last_unknown(const SlackSystem& system) {
  const std::size_t lower_bounds =
      std::ranges::count_if(system.rows, [](const Vector& row) { return row[0] > 0; });
  if (lower_bounds * (system.rows.size() - lower_bounds) > effort::most_pairs_of_bounds)
    return std::nullopt;
  FormulaPiece upward = piece_by_rounding(system, 1);
  FormulaPiece downward = piece_by_rounding(system, -1);
  return std::move(upward.auxiliaries.size() <= downward.auxiliaries.size() ? upward : downward);
}

}  // namespace gnomon
