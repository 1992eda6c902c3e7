// Judging a solution from elsewhere: by how much it misses, and whether it can be made exact.
//
// Another solver's answer is nearly always off by some 10^-15. Its integers are what matter, and
// with those kept, one exact linear program gives the rest.
#pragma once

#include "gnomon/read.hpp"
#include "gnomon/solve.hpp"

namespace gnomon {

/// Some values for the variables, and what their source says of them.
struct Candidate {
  std::vector<Rational> values;

  /// Set only if the source claims an objective that rounding cannot reconcile with the values.
  std::optional<Rational> false_objective = std::nullopt;
};

/// Like read_solution(), which gives a warning where this gives a false objective.
Candidate read_candidate(const Model& model, const std::filesystem::path& path,
                         const ReadOptions& options = {});

struct Violation {
  std::string sentence;  ///< As from violations().
  Rational size;         ///< In the units of its variable or its constraint.
};

struct Check {
  Rational objective;
  std::optional<Rational> false_objective;

  /// The largest first. They leave out those within the tolerance, of which `excused` has the rest.
  std::vector<Violation> violations;
  Rational tolerance;
  std::vector<Violation> excused;

  /// Unless the values are exactly a solution: the best one with their integers, each rounded to
  /// the nearest. It also keeps which members of a set and which semi-continuous variables are 0,
  /// if it can. Its status is for the model with all that fixed.
  std::optional<Solution> repair;
};

/// A tolerance T excuses a row that widened() would let pass, a bound b that is missed by at most
/// T · max(|b|, 1), and a value within T of the integer or the zero that it should be.
/// Throws InputError unless 0 <= T < 1.
Check check(const Model& model, const Candidate& candidate, const Rational& tolerance = 0,
            const Limits& limits = {});

std::string to_text(const Check& check);
std::string to_json(const Check& check);

}  // namespace gnomon
