// One direction in which one row's right-hand side can move: the unit of work in a table.
#pragma once

#include "model/side_move.hpp"
#include "sensitivity/curve/half.hpp"

namespace gnomon {

struct Perturbation {
  std::size_t price = 0;  ///< Its place in the table.
  Units units;
  std::shared_ptr<const SideMove> move;  ///< Of that row alone, if any column is an integer.

  /// An equation does neither.
  bool tightens = false;
  bool relaxes = false;

  /// The t that makes up for one unit of the row's weightiest column: the scale for hints.
  double stride = 1;

  /// Of a range that tightens: the t at which its sides meet.
  std::optional<Rational> last = std::nullopt;

  [[nodiscard]] const RowMove& row() const { return move->front(); }

  /// How far its sides move for each unit of t.
  [[nodiscard]] Rational rate() const { return std::max(abs(row().lower), abs(row().upper)); }

  [[nodiscard]] Axis axis() const { return units.scale.axis(); }
  [[nodiscard]] int side() const { return units.sign > 0 ? 1 : 0; }
  [[nodiscard]] Outlook& outlook_in(std::vector<Price>& prices) const {
    return units.sign > 0 ? prices[price].up : prices[price].down;
  }
};

/// One side of one row has, and in a linear program so has a direction of sides.
bool has_perturbations(const Encoding& encoding, const Parameter& parameter);

/// Down and then up, for each parameter that has any. Today's model is feasible.
std::vector<Perturbation> perturbations_of(const Encoding& encoding,
                                           const std::vector<Parameter>& parameters);

}  // namespace gnomon
