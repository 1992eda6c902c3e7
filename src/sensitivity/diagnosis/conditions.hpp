// The conditions of a model that a conflict may leave out: its rows and its bounds.
//
// Row i is condition i. After the m rows, the lower bound of variable j is condition m + 2j and its
// upper bound m + 2j + 1. Integrality and special sets are never left out, and neither are the
// bounds that define a semi-continuous variable or the switch of an indicator.
#pragma once

#include "gnomon/diagnose.hpp"
#include "model/interval.hpp"

namespace gnomon {

/// By condition: whether it is kept.
using Selection = std::vector<bool>;

class Conditions {
 public:
  /// The model must outlive this.
  explicit Conditions(const Model& of);

  [[nodiscard]] std::size_t rows() const { return model.constraints.size(); }
  [[nodiscard]] std::size_t size() const { return rows() + 2 * model.variables.size(); }
  [[nodiscard]] std::size_t bound(std::size_t variable, Side side) const {
    return rows() + 2 * variable + (side == Side::upper ? 1 : 0);
  }
  [[nodiscard]] std::size_t variable_of(std::size_t bound) const { return (bound - rows()) / 2; }
  [[nodiscard]] Side side_of(std::size_t bound) const {
    return (bound - rows()) % 2 == 0 ? Side::lower : Side::upper;
  }

  /// All that the model has.
  [[nodiscard]] Selection all() const;

  /// Leaves out the bounds of the variables that no kept row and no special set holds.
  void drop_idle_bounds(Selection& kept) const;

  /// A model with no costs, and for each of its variables the index that it had before.
  struct Part {
    Model model;
    std::vector<std::size_t> variables;
  };
  [[nodiscard]] Part part(const Selection& kept) const;

  [[nodiscard]] Conflict conflict(const Selection& kept) const;
  [[nodiscard]] Selection selection(const Conflict& conflict) const;

  const Model& model;

 private:
  [[nodiscard]] std::vector<bool> variables_in_rows(const Selection& kept) const;

  std::vector<bool> has_lasting_bounds_;  ///< By variable.
};

}  // namespace gnomon
