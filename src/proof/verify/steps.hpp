// The rules of the format. Each step states a constraint and gives one of five reasons for it:
//
//   asm  It is assumed, and so is part of all that is derived from it until a `uns` drops it.
//   lin  It is implied by a sum of multiples of earlier ones, which all point the same way.
//   rnd  The same, after the side of a sum that can only be an integer is rounded.
//   uns  It holds if a·x <= b and it holds if a·x >= b + 1, where a·x can only be an integer.
//   sol  It cuts off only points that are no better than a listed solution.
//
// So each step holds at every solution that meets its assumptions and beats the listed ones.
// A step is kept only until the one that it names as its last use.
#pragma once

#include <queue>
#include <unordered_map>

#include "base/number/sums.hpp"
#include "proof/verify/problem.hpp"

namespace gnomon::vipr {

class Steps {
 public:
  /// `best` is the stated objective at the best of the listed solutions.
  Steps(Tokens& tokens, const Problem& problem, std::optional<Rational> best);

  /// Reads one step, and refutes it unless it follows. Returns it if it rests on no assumption.
  const Linear* check_next();

 private:
  using Indices = std::vector<std::size_t>;

  struct Step {
    Linear constraint;
    Indices assumptions = {};
  };

  [[noreturn]] void refute(std::string_view cause) const;
  [[nodiscard]] const Step& recall(std::size_t index) const;
  const Linear& use(std::size_t index, std::optional<std::size_t> dropped = std::nullopt);

  void check_reason(const Linear& stated);
  void check_sum(const Linear& stated, bool rounds);
  void check_split(const Linear& stated);
  void check_cutoff(const Linear& stated) const;
  Linear read_sum();
  void forget_the_unneeded();

  Tokens& tokens_;
  const Problem& problem_;
  std::optional<Rational> best_;

  std::vector<Step> given_;
  std::unordered_map<std::size_t, Step> kept_;
  using LastUse = std::pair<std::size_t, std::size_t>;  // The user, and the step that it uses.
  std::priority_queue<LastUse, std::vector<LastUse>, std::greater<>> last_uses_;

  // The step in hand.
  std::size_t index_;
  std::string name_;
  Indices assumptions_;
  std::vector<FractionSum> sums_;  ///< By variable. Zero between steps.
  std::vector<char> is_summed_;
  Indices summed_;
};

}  // namespace gnomon::vipr
