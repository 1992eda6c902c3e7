// The facts of a proof, and the steps of the VIPR format that give one from others.
//
// Every fact is an inequality form·x >= least in the model's variables, or a contradiction, or the
// goal: the bound on the objective that the whole proof is for. The ledger checks nothing. It only
// keeps track of which cases each fact rests on.
#pragma once

#include <array>
#include <span>

#include "model/sparse_vector.hpp"
#include "proof/certificate/transcript.hpp"

namespace gnomon::proving {

struct Inequality {
  SparseVector form;
  Integer least;
};

struct Fact {
  StepIndex step = 0;
  bool is_turned = false;  ///< It is written as -form <= -least.
  bool is_contradiction = false;

  /// A bit for each depth whose case it may rest on. The last bit stands for all deeper ones too.
  std::uint64_t cases = 0;

  static std::uint64_t bit_of(int depth) { return std::uint64_t{1} << std::min(depth, 63); }
  [[nodiscard]] bool rests_on(int depth) const { return (cases & bit_of(depth)) != 0; }
};

struct Lemma {
  Inequality inequality;
  Fact fact;
};

struct Premise {
  Fact fact;
  Rational multiplier;  ///< Positive.
};
using Premises = std::vector<Premise>;

Premises divided(Premises premises, const Rational& divisor);

enum class Rule { sum, rounding };

/// What was concluded in one case of a split.
struct Branch {
  Fact assumption;
  Fact conclusion;
};

class Ledger {
 public:
  /// The goal is objective >= bound, or objective <= bound for a maximum.
  Ledger(StepIndex constraints, const std::filesystem::path& destination, bool is_maximum,
         Rational bound)
      : transcript_(constraints, destination), is_maximum_(is_maximum), bound_(std::move(bound)) {}

  /// The format wants one case of a split to be turned, and the other not.
  Fact assume(const Inequality& inequality, int depth, bool is_turned);

  /// The objective is at most that of the listed solution. Only for a minimum, as the format's own
  /// checker knows no other.
  Fact appeal_to_solution(const Rational& objective);

  Fact derive(const Inequality& inequality, Rule rule, const Premises& premises);
  Fact contradict(const Premises& premises);

  /// The premises add up to the objective of a minimum, or to the negative of that of a maximum.
  Fact reach_goal(const Premises& premises);

  /// From the same inequality in both cases.
  Fact join(const Inequality& inequality, const std::array<Branch, 2>& branches, int depth);

  /// From a contradiction or the goal in each case.
  Fact join(const std::array<Branch, 2>& branches, int depth);

  [[nodiscard]] const Transcript& transcript() const { return transcript_; }

 private:
  void state(const Inequality& inequality, bool is_turned = false);
  void state_goal();
  Fact by_sum(Rule rule, const Premises& premises, bool is_turned = false);
  Fact by_cases(const std::array<Branch, 2>& branches, int depth);

  Transcript transcript_;
  bool is_maximum_;
  Rational bound_;
};

}  // namespace gnomon::proving
