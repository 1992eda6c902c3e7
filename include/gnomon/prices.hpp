// What each constraint of a model is worth.
#pragma once

#include <functional>
#include <string>

#include "gnomon/costs.hpp"
#include "gnomon/curve.hpp"

namespace gnomon {

/// A number in a model that a curve can vary.
enum class Datum {
  rhs,          ///< Of a constraint. For a range it is the lower side.
  range_end,    ///< The upper side of a range.
  lower_bound,  ///< Of a variable.
  upper_bound,
};

/// What a curve is a function of.
struct Parameter {
  struct Move {
    Datum datum = Datum::rhs;
    std::size_t index = 0;  ///< Of the constraint or the variable.
    Rational rate = 1;
  };

  std::string name;

  /// With `is_direction`, the argument t adds rate · t to each of these numbers, and is 0 today.
  /// Without it there is one move, and the argument is that number itself.
  std::vector<Move> moves;
  bool is_direction = false;

  /// One number of the model, named after its constraint or variable.
  static Parameter of(const Model& model, Datum datum, std::size_t index);

  /// A constraint's right-hand side, or both sides of a range, or the one side of a range that
  /// "NAME.lower" or "NAME.upper" picks. Throws InputError if there is no such name.
  static std::vector<Parameter> sides_named(const Model& model, std::string_view name);

  /// The sides that match any of the patterns, each once and in the model's order. "*" stands for
  /// any text and "?" for one character. A side of a range matches by its own name or its row's.
  /// Throws InputError, naming the nearest rows, for a pattern that matches nothing.
  static std::vector<Parameter> matching(const Model& model, std::span<const std::string> patterns);
};

/// Sets the one side that has this name.
void set_right_hand_side(Model& model, std::string_view name, const Rational& value);

struct Change {
  Rational at;                        ///< The value of the parameter.
  std::optional<Rational> objective;  ///< There, or just past it. Nothing if infeasible.
};

/// The model after one parameter has moved by PriceOptions::by.
struct WhatIf {
  Rational at;  ///< The value of the parameter.
  Status status = Status::limit;

  /// As in a Solution: the best objective found, and one that no solution beats. They are equal if
  /// the status is optimal. After a limit the optimum lies between them, and either may be missing.
  std::optional<Rational> objective = std::nullopt;
  std::optional<Rational> bound = std::nullopt;

  /// A gap was allowed, and the two are that close.
  bool is_within_gap = false;
};

/// What happens as the parameter moves one way from today's value.
struct Outlook {
  /// The change in the optimum for one step, or for a curve over real numbers, its slope on this
  /// side. Nothing if the model is infeasible, today or there.
  Finding<Rational> marginal;

  /// The nearest step with another optimum, or for a curve over real numbers, the end of that
  /// slope. If the model is infeasible, the nearest value that makes it feasible.
  Finding<Change> next_change;

  /// For a curve over real numbers: the nearest point where it jumps or ends.
  Finding<Change> next_jump;

  /// The average change in the optimum for each unit, far out. Nothing if infeasible far out.
  Finding<Rational> long_run_price;

  /// Proven of a curve over real numbers: the least move makes the optimum jump, or leaves no
  /// solution. `next_jump` says which, once it is proven.
  bool jumps_at_once = false;

  /// Set if PriceOptions::by is.
  std::optional<WhatIf> by = std::nullopt;

  /// If a limit left `next_change` unproven: it comes no sooner than this value of the parameter.
  std::optional<Rational> holds_to = std::nullopt;
};

/// Two functions with the curve between them. Each is a list of closed pieces in increasing order,
/// and where two touch the better value holds. The step and the relation are those of the curve.
struct Band {
  Rational from;
  Rational to;
  std::vector<Piece> attained;  ///< Some solution is at least this good. None is known elsewhere.
  std::vector<Piece> bound;     ///< No solution is better. There is none in a gap between these.

  /// The two are within the gap everywhere. Otherwise a limit came first.
  bool is_within_gap = false;
};

struct Price {
  Parameter parameter;
  Rational today;
  std::optional<Rational> slack;  ///< In the solution. Not for a direction or a congruence.
  Outlook down;
  Outlook up;

  /// All that was proven. Its tails are unknown unless whole curves were asked for, or the
  /// outlooks needed them.
  Curve curve;

  /// For comparison: the dual in the linear relaxation, and, for a model with both kinds of
  /// variable, the dual with the integers fixed at the solution. If a limit stopped the solve, they
  /// are all there is, and that solution is only the best one found.
  std::optional<Rational> lp_dual;
  std::optional<Rational> fixed_dual;
  std::optional<Curve> lp_curve;

  /// False if a limit stopped the work on this parameter.
  bool is_complete = false;

  /// In place of the curve, if a gap was allowed.
  std::optional<Band> band = std::nullopt;

  /// &Band::attained or &Band::bound, as a curve that is unknown beyond the band.
  [[nodiscard]] Curve edge(std::vector<Piece> Band::*which) const {
    const Band& both = band.value();
    return {curve.sense, curve.relation,      curve.step,
            both.*which, {.from = both.from}, {.from = both.to}};
  }
};

struct Prices;

struct PriceOptions {
  /// If empty: the right-hand side of every constraint, and both sides of each range.
  std::vector<Parameter> parameters;

  bool whole_curves = false;
  bool lp_curves = false;  ///< Also the curves of the linear relaxation.
  bool solutions = false;  ///< Each piece carries a solution.

  /// Look no farther than these values of the parameter.
  std::optional<Rational> from = std::nullopt;
  std::optional<Rational> to = std::nullopt;

  /// A limit on the pieces of one curve, on each side of today's value.
  std::size_t most_pieces = 100'000;

  /// Called as each price is completed, from one thread at a time.
  std::function<void(const Price&)> on_price = {};

  /// Only the prices at today's values. Over real numbers each side gets its `marginal` or
  /// `jumps_at_once`, and in a linear program its `next_change` too. A step gets its `marginal`
  /// where that needs no search. With `solve.digits`, those `next_change`s are left out if they
  /// would cost much more than the solve. Does not go with whole curves or a range.
  bool quick = false;

  /// Also the optimum after each parameter, on its own, moves down and up by this positive amount.
  /// With `by_is_relative` it is a share of the size of today's value: 1/20 for 5%.
  std::optional<Rational> by = std::nullopt;
  bool by_is_relative = false;

  /// Called with the quick prices as soon as they are ready, if more work follows.
  std::function<void(const Prices&)> on_quick = {};

  /// The costs to vary, each on its own, after the rows. `from`, `to` and `most_pieces` hold for
  /// their curves too.
  std::vector<CostParameter> costs = {};
  bool skips_rows = false;  ///< Price the costs alone.

  /// A plan, with a place for each variable. Its integer variables are held at these values, and
  /// what is priced is the linear program that is left. Each of them needs a value.
  std::optional<std::vector<std::optional<Rational>>> fix = std::nullopt;

  /// The digits, and a gap and a start for each solve. With a gap, a WhatIf is a pair of bounds, a
  /// curve is a Band, and the rest are the prices of the best plan found, with its integers held.
  SolveOptions solve = {};
};

struct Prices {
  /// Of the model, or Status::limit if any part of the work was stopped.
  Status status = Status::limit;
  Solution solution;

  /// In the order of the parameters. Empty if the model is unbounded.
  std::vector<Price> prices;

  /// The model is infeasible, and any change that makes it feasible makes it unbounded. There are
  /// no curves then, and a Change has no objective although it is feasible.
  bool is_unbounded_where_feasible = false;

  double seconds = 0;

  /// Only the quick prices were asked for, so what else is unproven was never sought.
  bool is_quick = false;

  /// In the order of PriceOptions::costs.
  std::vector<CostPrice> costs = {};

  /// The outlooks, curves and costs are those of the solution with its integers held.
  bool is_fixed = false;

  /// Whether a limit left undone some of what was asked for. A gap that was allowed is no limit.
  [[nodiscard]] bool was_cut_short() const;
};

/// Throws InputError if the model or a parameter is malformed.
Prices prices(const Model& model, const PriceOptions& options = {}, const Limits& limits = {});

}  // namespace gnomon
