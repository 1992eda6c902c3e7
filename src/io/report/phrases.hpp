// The cells of a table of prices. Each is a phrase that needs no legend, and a signed number in it
// is always the change from today's optimum when the row moves that way.
#pragma once

#include "io/report/numerals.hpp"
#include "io/report/side.hpp"

namespace gnomon {

class Phrases {
 public:
  Phrases(const Prices& prices, Numerals& numerals) : prices_(prices), numerals_(numerals) {}

  /// "<= 320".
  [[nodiscard]] std::string today(const Price& price) const;

  /// Blank if there is none.
  [[nodiscard]] std::string number(const std::optional<Rational>& value) const;

  /// "-55 per unit", "+47 at 321", "jumps by +175" or "no solution".
  [[nodiscard]] std::string at_first(const PriceSide& side) const;

  /// Where the slope ends.
  [[nodiscard]] std::string until(const PriceSide& side) const;

  /// "-42 at 177", for a row over integers.
  [[nodiscard]] std::string next_change(const PriceSide& side) const;

  /// "to 4156 past 137".
  [[nodiscard]] std::string next_jump(const PriceSide& side) const;

  /// "+55", or after a limit "+12 to +40". For an infeasible model, the optimum itself.
  [[nodiscard]] std::string after_move(const PriceSide& side) const;

  [[nodiscard]] std::string long_run(const PriceSide& side) const;

  /// "at 6, optimum 3", for an infeasible model.
  [[nodiscard]] std::string repair(const PriceSide& side) const;

 private:
  [[nodiscard]] Rational optimum() const { return prices_.solution.objective.value_or(0); }

  /// The next change, or what is proven of it, in place of the worth of one step.
  [[nodiscard]] std::string past_tiny_steps(const PriceSide& side) const;
  [[nodiscard]] std::string per_unit(const Rational& change) const;
  [[nodiscard]] std::string place(const PriceSide& side, const Rational& at) const;

  const Prices& prices_;
  Numerals& numerals_;
};

}  // namespace gnomon
