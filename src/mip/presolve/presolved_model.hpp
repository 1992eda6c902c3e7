// A model without what its prices cannot depend on.
//
// The reductions are those that keep every solution, of the model and of its relaxation: fixed
// variables, rows of one variable, and rows that the bounds make redundant or forcing. None reads a
// number that a parameter moves, or any cost. So each curve and each range is that of the model.
//
// A row that shows the model to be infeasible just stays.
#pragma once

#include "gnomon/prices.hpp"

namespace gnomon {

class PresolvedModel {
 public:
  /// The model is valid and has no special constraints, and the parameters fit it.
  PresolvedModel(const Model& original, const std::vector<Parameter>& parameters,
                 const std::vector<CostParameter>& costs);

  [[nodiscard]] const Model& model() const { return model_; }

  /// One of those given, as it reads here. A bound that moves has become a row.
  [[nodiscard]] Parameter reduced(Parameter parameter) const;
  [[nodiscard]] CostParameter reduced(CostParameter cost) const;
  [[nodiscard]] std::vector<std::optional<Rational>> reduced(
      const std::vector<std::optional<Rational>>& guesses) const;

  /// These put back the variables that were taken out.
  void restore(Solution& solution) const;
  void restore(Curve& curve) const;

 private:
  [[nodiscard]] std::vector<Rational> spread(std::vector<Rational> values, bool is_point) const;

  Model model_;
  std::vector<std::size_t> variables_;  ///< The original index of each that is left.
  std::vector<std::size_t> new_variable_;
  std::vector<std::size_t> new_row_;
  std::vector<std::array<std::size_t, 2>> row_of_bound_;  ///< By original variable and Side.
  std::vector<Rational> fixed_values_;
};

}  // namespace gnomon
