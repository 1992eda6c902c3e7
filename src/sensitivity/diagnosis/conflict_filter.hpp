// Shrinks an infeasible model to a minimal conflict. What it keeps is infeasible at all times, so a
// limit leaves a true conflict.
//
// It leaves conditions out a stretch at a time. The stretch doubles while the rest stays
// infeasible, and halves when it does not, so the solves grow with the conflict and hardly with the
// model. Rows go first, under all the bounds. A solve that is hard is put off until the easy ones
// are done.
#pragma once

#include "sensitivity/diagnosis/rotation.hpp"

namespace gnomon {

class ConflictFilter {
 public:
  /// The model is infeasible, and proving that took this much work.
  ConflictFilter(const Conditions& conditions, Ticks proof_ticks, Budget& budget);

  /// Keeps these rows alone if they are enough for a conflict.
  void try_rows(const std::vector<std::size_t>& rows);

  void minimise();

  [[nodiscard]] const Selection& kept() const { return kept_; }

 private:
  Status try_without(std::span<const std::size_t> left_out);
  bool filter(const std::vector<std::size_t>& group);

  const Conditions& conditions_;
  Budget& budget_;
  Rotation rotation_;
  Selection kept_;
  Selection needed_;
  Ticks patience_;  ///< For one solve.
};

}  // namespace gnomon
