// A plain model with the same optimum as a special one, while any one of the priced numbers moves.
#pragma once

#include <map>

#include "sensitivity/special/moving_box.hpp"

namespace gnomon {

/// Throws InputError if a parameter moves a bound of an indicator or of a semi-continuous variable.
void refuse_special_bounds(const Model& model, const std::vector<Parameter>& parameters);

class PricedModel {
 public:
  /// The options list all the parameters, and must outlive this. Throws InputError if one of them
  /// cannot be priced, or needs a bound that cannot be proven.
  PricedModel(const Model& special, const PriceOptions& options, Budget& budget);

  [[nodiscard]] const Model& model() const { return model_; }

  /// In the order of the options, and in terms of the plain model.
  [[nodiscard]] const std::vector<Parameter>& parameters() const { return parameters_; }
  [[nodiscard]] Parameter original(Parameter parameter) const;

  /// Quick prices look only near today's values, and so need far fewer bounds.
  [[nodiscard]] bool is_local() const { return options_.quick; }

  /// The value of a parameter, below or above today's, up to which the model is right. Nothing if
  /// it is right all the way.
  [[nodiscard]] std::optional<Rational> edge(const Parameter& parameter, int sign) const;

 private:
  void check_priceable(const Model& special) const;
  void split_ranges();
  [[nodiscard]] Rational move_of(const Rational& today) const;
  [[nodiscard]] Rational reach_of(const Parameter& parameter) const;
  [[nodiscard]] Ends travel_of(const Constraint& row, const Box& box) const;
  void add_slacks(const std::vector<Mover>& movers, Box& box);

  const PriceOptions& options_;
  Model model_;
  std::vector<Parameter> parameters_;

  /// By a new row that is the upper side of a range with an indicator: that range.
  std::map<std::size_t, std::size_t> ranges_;

  /// By priced row with an indicator: how far its side may go.
  std::map<std::size_t, Ends> travels_;
};

}  // namespace gnomon
