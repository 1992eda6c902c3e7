// The closed form behind a value function or a projection: a union of generalised IPs.
//
// Its unknowns are the inputs, then the floors and the turns, then the auxiliary variables of one
// piece. A piece holds if some values of its auxiliary variables meet its conditions. Each of them
// runs through an arithmetic progression that the earlier unknowns fix, and that usually has one
// member:
//
//   u = (3·b1 + b2) mod 7,  u <= 4,  2·b1 - b2 + u >= 0   ⟹   optimum (11·b1 + 5·b2 + 2·u) / 7
#pragma once

#include <algorithm>
#include <array>

#include "gnomon/parametric.hpp"
#include "symbolic/region/region.hpp"

namespace gnomon {

/// lower <= u <= upper, and u = residue (mod modulus). The residue is a whole number wherever the
/// earlier unknowns meet their own conditions.
struct Auxiliary {
  Integer lower;
  Integer upper;
  Affine residue;
  Integer modulus = 1;
};

struct FormulaPiece {
  std::vector<Auxiliary> auxiliaries = {};
  std::vector<Condition> conditions = {};  ///< In order of the last unknown that they use.
  Affine objective = {};
  std::vector<Affine> solution = {};

  /// If no one formula gives a solution throughout: pieces that cover this one, and do.
  std::vector<FormulaPiece> parts = {};
};

struct Formula {
  /// The unknown is the argument divided by the step, rounded as the relation says. With a step of
  /// 0 it is the argument itself, a real number.
  struct Input {
    std::string name;
    Rational step = 1;
    Relation relation = Relation::equal;
    std::optional<Rational> from = std::nullopt;
    std::optional<Rational> to = std::nullopt;

    /// The least and the greatest value that an argument in the range is rounded to.
    [[nodiscard]] std::array<std::optional<Rational>, 2> rounded_range() const;
  };

  bool is_value_function = false;
  Sense sense = Sense::minimize;
  bool is_unbounded = false;  ///< Wherever it is feasible.
  bool is_mixed = false;      ///< Its solutions have continuous variables.

  /// Where pieces overlap the best one counts, and they have no auxiliary variables. Otherwise each
  /// piece is optimal wherever it holds.
  bool is_envelope = false;

  /// Every optimum of an integer model is a multiple of 1 / this.
  Integer objective_denominator = 1;
  bool is_complete = true;
  double seconds = 0;

  std::vector<Input> inputs;
  std::vector<Affine> floors;  ///< Each is rounded down to give the next unknown.
  std::vector<Affine> turns;   ///< The same, but never below 0: they count the periods of a tail.
  std::vector<std::string> variables;
  std::vector<FormulaPiece> pieces;

  [[nodiscard]] std::size_t first_auxiliary() const {
    return inputs.size() + floors.size() + turns.size();
  }

  [[nodiscard]] bool has_real_input() const {
    return std::ranges::find(inputs, 0, &Input::step) != inputs.end();
  }

  /// The pieces, with its parts in place of each that has some.
  [[nodiscard]] std::vector<const FormulaPiece*> solved_pieces() const;

  /// Whether an evaluation may stop at the first piece that holds.
  [[nodiscard]] bool first_is_best() const;

  /// The piece as conditions alone. Those that define its auxiliary variables come first.
  [[nodiscard]] Region region_of(const FormulaPiece& piece) const;

  /// The conditions that can be tested once this many auxiliary variables have values, and no
  /// sooner.
  [[nodiscard]] std::vector<Condition> conditions_at(const FormulaPiece& piece,
                                                     std::size_t level) const;
};

/// The objective, a form in the variables, where each of those is the given form.
Affine objective_at(const Affine& objective, const std::vector<Affine>& solution);

void sort_conditions(FormulaPiece& piece);

/// Replaces an unknown everywhere in the piece.
void substitute(FormulaPiece& piece, std::size_t unknown, const Affine& replacement);

}  // namespace gnomon
