// From the user's Model to the engine's Program, and back.
//
// Variable j becomes column j and constraint i becomes row i. Each row is scaled to whole numbers,
// a maximum becomes a minimum, and a congruence a·x = b (mod m) becomes a·x - m·k = b with a new
// free integer column k after the model's own.
#pragma once

#include "gnomon/model.hpp"
#include "model/program.hpp"

namespace gnomon {

/// In order of their variables, with one term for each and no zeros.
std::vector<Term> merged(std::vector<Term> terms);

class Encoding {
 public:
  /// The model must outlive the encoding. Throws InputError if it is malformed, or has special
  /// constraints.
  explicit Encoding(const Model& model);

  [[nodiscard]] const Model& model() const { return model_; }
  [[nodiscard]] const Program& program() const { return program_; }

  /// One unit of a row's sum, in the units of its constraint. For a row over integer variables it
  /// is the gcd of the coefficients: the step between the values that the sum can take.
  [[nodiscard]] const Rational& row_unit(int row) const { return row_units_[row]; }

  /// The model's objective for a value of the program, or for a difference of values.
  [[nodiscard]] Rational objective(const Rational& value) const {
    return model_.sense == Sense::maximize ? -value : value;
  }

  /// The model's variables at a point of the program, or along a direction in it.
  [[nodiscard]] std::vector<Rational> decode(const Point& point) const;

  /// The point for a solution of the model.
  [[nodiscard]] Point encode(const std::vector<Rational>& values) const;

  [[nodiscard]] const Rational& column_unit(int column) const { return column_units_[column]; }

 private:
  void encode_variable(const Variable& variable);
  void encode_constraint(const Constraint& constraint);
  void encode_objective();

  const Model& model_;
  Program program_;
  std::vector<Rational> column_units_;
  std::vector<Rational> row_units_;
};

}  // namespace gnomon
