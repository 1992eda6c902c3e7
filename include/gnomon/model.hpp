// A mixed-integer linear program with congruences, as its author wrote it.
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

/// Terms on the same variable add up.
struct Constraint {
  std::string name;
  std::vector<Term> terms;
  Relation relation = Relation::at_most;
  Rational rhs = 0;
  Rational range_end = 0;
  Rational modulus = 0;
};

struct Model {
  Sense sense = Sense::minimize;
  Rational objective_constant = 0;
  std::vector<Variable> variables;
  std::vector<Constraint> constraints;

  /// The index of what has this name. Throws InputError if nothing has.
  [[nodiscard]] std::size_t variable_index(std::string_view name) const;
  [[nodiscard]] std::size_t constraint_index(std::string_view name) const;
};

/// The objective where the variables take these values.
Rational objective_value(const Model& model, std::span<const Rational> values);

/// The left side of the constraint where the variables take these values.
Rational activity(const Constraint& constraint, std::span<const Rational> values);

/// One sentence for each bound, integrality condition and constraint that the values break. The
/// test is exact, and an empty answer means that they are a solution.
std::vector<std::string> violations(const Model& model, std::span<const Rational> values);

/// The linear relaxation: every variable continuous, and no congruences.
Model relaxed(Model model);

}  // namespace gnomon
