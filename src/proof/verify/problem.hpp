// The problem that a certificate states, and the check that it is the user's model.
//
// Variables are matched by name. Constraints are matched by what they say, whatever their names,
// order and scale: both must confine each form to the same range. The objective may be stated as
// it is or as its negative in the other sense, and leaves out the constant.
#pragma once

#include "proof/verify/linear.hpp"
#include "proof/verify/tokens.hpp"

namespace gnomon::vipr {

/// Every form here is in the variables of the model, not in the certificate's order.
class Problem {
 public:
  /// Reads the sections VER to CON, and refutes them unless they state this model.
  Problem(Tokens& tokens, Model original);

  /// With an equation and one more integer variable in the place of each congruence.
  [[nodiscard]] const Model& model() const { return model_; }

  [[nodiscard]] const std::vector<Linear>& constraints() const { return constraints_; }
  [[nodiscard]] const Form& objective() const { return objective_; }

  /// 1 if the stated objective is minimised, and -1 if it is maximised.
  [[nodiscard]] int direction() const { return direction_; }

  /// The model's objective for a value of the stated one.
  [[nodiscard]] Rational model_objective(const Rational& stated) const;

  [[nodiscard]] Form read_form() const;

  /// What follows the name of a constraint.
  [[nodiscard]] Linear read_constraint() const;

 private:
  [[nodiscard]] int model_direction() const { return model_.sense == Sense::minimize ? 1 : -1; }
  [[nodiscard]] std::size_t read_variable() const;
  void read_variables();
  void read_integers();
  void read_objective();
  void read_constraints();

  Tokens& tokens_;
  Model model_;
  std::vector<std::size_t> variables_;  ///< For each index of the certificate, that of the model.
  int direction_ = 1;
  Form objective_;
  std::vector<Linear> constraints_;
};

}  // namespace gnomon::vipr
