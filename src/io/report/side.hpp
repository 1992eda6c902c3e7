// One way that a row can move from today's value, and what is proven of it. Every report reads an
// Outlook through this, so that they agree.
#pragma once

#include <array>

#include "gnomon/prices.hpp"

namespace gnomon {

/// Bounds on a number. A missing end is not proven.
struct Bracket {
  std::optional<Rational> low;
  std::optional<Rational> high;
};

struct PriceSide {
  const Price& price;
  int sign;  ///< -1 down and 1 up.

  [[nodiscard]] const Outlook& outlook() const { return sign > 0 ? price.up : price.down; }
  [[nodiscard]] bool is_discrete() const { return price.curve.step.sign() != 0; }

  /// Of a row over real numbers: the least move makes the optimum jump, or leaves no solution.
  [[nodiscard]] bool jumps_at_once() const;

  /// Of a row over real numbers: neither a slope nor a jump is proven.
  [[nodiscard]] bool lacks_slope() const {
    return !is_discrete() && !outlook().marginal.is_proven && !jumps_at_once();
  }

  /// Of a row over integers: long coefficients make its step so small that nobody could take one.
  [[nodiscard]] bool has_tiny_step() const;

  /// Whether this is too near today's value to be anything but noise.
  [[nodiscard]] bool is_within_noise(const Rational& at) const;

  /// How far the slack lets the row tighten with today's solution, and so today's optimum, kept.
  [[nodiscard]] std::optional<Rational> end_of_slack() const;

  /// Of a row over integers: where one step leads.
  [[nodiscard]] Rational first_step() const;

  /// The change in the optimum for one step, or for each unit moved this way. A what-if that moves
  /// by just one step settles it too.
  [[nodiscard]] Finding<Rational> first_change(const Rational& optimum) const;

  /// On the optimum after the what-if, which must be set.
  [[nodiscard]] Bracket bracket() const;
};

inline std::array<PriceSide, 2> sides_of(const Price& price) {
  return {PriceSide{price, -1}, PriceSide{price, 1}};
}

/// A limit stopped the solve, and no plan was priced in its place.
inline bool has_only_duals(const Prices& prices) {
  return prices.solution.status == Status::limit && !prices.is_fixed;
}

/// The optimum is proven, or the prices are those of a plan.
inline bool has_prices_today(const Prices& prices) {
  return prices.solution.status == Status::optimal ||
         (prices.is_fixed && prices.solution.objective);
}

bool has_bands(const Prices& prices);

bool any_side(const Prices& prices, const std::function<bool(const PriceSide&)>& test);

}  // namespace gnomon
