// A mixed-integer linear program with congruences, as its author wrote it.
//
// Its special constraints are those that offer a choice: semi-continuous variables, constraints
// with an indicator, and special ordered sets.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "gnomon/rational.hpp"

namespace gnomon {

enum class Sense { minimize, maximize };

/// A missing bound is infinite. A binary variable is an integer one between 0 and 1.
struct Variable {
  std::string name;
  std::optional<Rational> lower = Rational(0);
  std::optional<Rational> upper = std::nullopt;
  bool integer = false;
  Rational cost = 0;  ///< Its coefficient in the objective.

  /// It may also be 0, whatever its bounds. With `integer` it is semi-integer.
  bool semicontinuous = false;
};

struct Term {
  std::size_t variable = 0;  ///< An index into Model::variables.
  Rational coefficient;
};

enum class Relation {
  at_most,    ///< sum <= rhs
  at_least,   ///< sum >= rhs
  equal,      ///< sum = rhs
  range,      ///< rhs <= sum <= range_end
  congruent,  ///< sum - rhs is a whole multiple of modulus
};

/// The condition that a binary variable has this value.
struct Indicator {
  std::size_t variable = 0;
  bool value = true;
};

/// Terms on the same variable add up.
struct Constraint {
  std::string name;
  std::vector<Term> terms;
  Relation relation = Relation::at_most;
  Rational rhs = 0;
  Rational range_end = 0;
  Rational modulus = 0;
  std::optional<Indicator> only_if = std::nullopt;  ///< Elsewhere the constraint asks nothing.
};

/// A special ordered set. With order 1, at most one member is not zero. With order 2, at most two
/// are, and those are neighbours by weight. Members of equal weight stay in the given order.
struct SpecialSet {
  std::string name;
  int order = 1;
  std::vector<Term> members;  ///< Each coefficient is a weight. No variable appears twice.
};

struct Model {
  Sense sense = Sense::minimize;
  Rational objective_constant = 0;
  std::vector<Variable> variables;
  std::vector<Constraint> constraints;
  std::vector<SpecialSet> special_sets = {};

  /// The index of what has this name. Throws InputError if nothing has.
  [[nodiscard]] std::size_t variable_index(std::string_view name) const;
  [[nodiscard]] std::size_t constraint_index(std::string_view name) const;
};

/// Whether it has a semi-continuous variable, an indicator or a special ordered set.
bool has_special_constraints(const Model& model);

/// The objective where the variables take these values.
Rational objective_value(const Model& model, std::span<const Rational> values);

/// The left side of the constraint where the variables take these values.
Rational activity(const Constraint& constraint, std::span<const Rational> values);

/// One sentence for each bound, integrality condition, constraint and set that the values break.
/// The test is exact, and an empty answer means that they are a solution.
std::vector<std::string> violations(const Model& model, std::span<const Rational> values);

/// The linear relaxation: every variable continuous, and no congruences, sets or constraints with
/// an indicator. The bounds of a semi-continuous variable are stretched to hold 0.
Model relaxed(Model model);

}  // namespace gnomon
