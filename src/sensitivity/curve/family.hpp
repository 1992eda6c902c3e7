// A model with one of its numbers turned into a variable.
//
// The row a·x >= b becomes a·x - unit·t >= origin, where origin is today's b, or the nearest step.
// So t = 0 is today, and t counts steps if the row is over integer variables. A curve is traced
// outward in two halves, and the lower half uses a negative unit.
#pragma once

#include "gnomon/prices.hpp"
#include "model/encoding.hpp"
#include "sensitivity/curve/axis.hpp"

namespace gnomon {

/// How a parameter's values relate to t.
struct Scale {
  Relation relation = Relation::equal;
  Rational today = 0;
  Rational step = 0;    ///< 0 if the parameter takes all real values.
  Rational unit = 1;    ///< The change in the parameter for one unit of t. Positive.
  Rational origin = 0;  ///< The parameter at t = 0.

  /// Whether the model at t = 0 has the same solutions as today's.
  bool starts_today = true;

  [[nodiscard]] Axis axis() const { return {step.sign() != 0}; }
};

/// Throws InputError if the parameter does not fit the model. The origin lies within the range.
Scale scale_of(const Model& model, const Parameter& parameter, const std::optional<Rational>& from,
               const std::optional<Rational>& to);

/// The number that a move changes. Throws InputError if the model has no such number.
const Rational& datum_of(const Model& model, const Parameter::Move& move);

/// The left side of the constraint or bound that the move belongs to.
std::vector<Term> terms_of(const Model& model, const Parameter::Move& move);

/// The model with the parameter higher by this amount.
Model moved(Model model, const Parameter& parameter, const Rational& amount);

/// The model with one more free variable for each parameter, which raises that by so many units.
Model with_variable_moves(Model model, const std::vector<Parameter>& parameters,
                          const std::vector<Rational>& units);

/// The model with one more variable for each parameter, whose number is that variable times its
/// step. A step of 0 makes the variable continuous, and the number itself.
Model with_variable_sides(Model model, const std::vector<Parameter>& parameters,
                          const std::vector<Rational>& steps);

class Family {
 public:
  /// The sign is 1 for the upper half of the curve and -1 for the lower.
  Family(const Model& model, const Parameter& parameter, const Scale& scale, int sign);
  Family(const Family&) = delete;
  Family& operator=(const Family&) = delete;
  ~Family() = default;

  [[nodiscard]] const Encoding& encoding() const { return encoding_; }

  /// With t marked as the parameter column.
  [[nodiscard]] Program program() const;

  /// The point with these values of the original variables, and t = 0.
  [[nodiscard]] Point encode(std::vector<Rational> values) const;

  /// The values of the original variables at a point, or along a direction.
  [[nodiscard]] std::vector<Rational> decode(const Point& point) const;

  /// Throws std::logic_error unless the point solves the model as read, at this t, with this cost.
  void check(const Point& point, const Rational& t, const Rational& cost) const;

 private:
  Model model_;
  Encoding encoding_;
};

}  // namespace gnomon
