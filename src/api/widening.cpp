#include "api/widening.hpp"

#include "api/table.hpp"
#include "base/number/arithmetic.hpp"
#include "gnomon/error.hpp"
#include "gnomon/tolerance.hpp"
#include "model/breaches.hpp"
#include "model/helper_variables.hpp"

namespace gnomon {
namespace {

/// The left side takes only multiples of this. It is 0 if the row has a continuous variable.
Rational step_of_row(const Model& model, const Constraint& row) {
  Rational step;
  for (const auto& [variable, coefficient] : row.terms) {
    if (variable >= model.variables.size())
      throw InputError("the constraint '" + row.name + "' has a term with no variable");
    if (!model.variables[variable].integer) return 0;
    step = gcd(step, coefficient);
  }
  return step;
}

void widen_row(Constraint& row, const Rational& step, const Rational& tolerance) {
  bool gains_points = false;
  const auto moved = [&](const Rational& side, int outward) {
    Rational result = side + tolerance * scale_of_side(row, side) * outward;
    if (step.sign() == 0 ? result != side
                         : (result * outward / step).floor() != (side * outward / step).floor()) {
      gains_points = true;
    }
    return result;
  };
  const bool has_two_sides = row.relation == Relation::equal || row.relation == Relation::range;
  const Rational rhs = moved(row.rhs, row.relation == Relation::at_most ? 1 : -1);
  const Rational end =
      has_two_sides ? moved(row.relation == Relation::equal ? row.rhs : row.range_end, 1) : 0;
  if (!gains_points) return;
  row.rhs = rhs;
  if (!has_two_sides) return;
  row.relation = Relation::range;
  row.range_end = end;
}

}  // namespace

void validate_tolerance(const Rational& tolerance) {
  if (tolerance < 0 || tolerance >= 1)
    throw InputError("a tolerance must be at least 0 and less than 1, such as 1e-9");
}

Model widened(Model model, const Rational& tolerance) {
  validate_tolerance(tolerance);
  for (Constraint& row : model.constraints) {
    if (row.relation != Relation::congruent) widen_row(row, step_of_row(model, row), tolerance);
  }
  return model;
}

// Either side of a thin range, moved alone, would at once meet the other. So an equation keeps its
// right-hand side, and a bounded variable takes up the band.
Prices prices_within(const Model& model, const Rational& tolerance, PriceOptions options,
                     const Limits& limits) {
  Model banded = widened(model, tolerance);
  for (std::size_t i = 0; i < model.constraints.size(); ++i) {
    const Constraint& original = model.constraints[i];
    Constraint& row = banded.constraints[i];
    if (row.relation == original.relation) continue;
    const Rational width = row.range_end - original.rhs;
    row = original;
    row.terms.push_back({banded.variables.size(), 1});
    banded.variables.push_back({"band of " + row.name, -width, width});
  }
  if (options.fix && options.fix->size() == model.variables.size())
    options.fix->resize(banded.variables.size());
  if (options.solve.start.size() == model.variables.size())
    options.solve.start.resize(banded.variables.size());
  adapt_callbacks(options, [&](auto& result) { keep_first(model.variables.size(), result); });
  Prices result = prices(banded, options, limits);
  keep_first(model.variables.size(), result);
  return result;
}

}  // namespace gnomon
