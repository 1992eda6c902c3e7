// A table of prices while it is being filled in, and what all of its tiers start from.
//
// Each tier only adds proven findings. So whenever a limit throws Stopped, the table is right as
// far as it goes.
#pragma once

#include <mutex>

#include "base/control/techniques.hpp"
#include "sensitivity/prices/parametric_lp.hpp"

namespace gnomon {

struct PriceWork {
  const Encoding& encoding;
  const PriceOptions& options;  ///< With all the parameters listed.
  const Techniques& techniques;
  Budget& budget;
  Prices& result;

  // The rest is set if today's model has an optimum.

  std::vector<Perturbation> deltas = {};
  Point point = {};  ///< Today's solution in the program.
  Rational cost = 0;
  Ticks solve_ticks = 0;
  Rational relaxed_objective = 0;
  Basis relaxed_basis = {};
  Basis fixed_basis = {};  ///< With the integer columns fixed at the point.

  /// Of a linear program that is priced in balls. There is no point then, and the cost is rounded.
  std::unique_ptr<VerifiedOptimum> verified = nullptr;

  /// They would take much longer than the slopes, and the table is a quick one.
  bool skips_ranges = false;

  std::mutex callback_mutex = {};

  /// Says that nothing more is to be found of this price. Any thread may call it.
  void complete(Price& price);

  /// Where the range of the options ends. Requires that it holds today's value.
  [[nodiscard]] Position edge(const Perturbation& delta) const;

  // These enter what is proven of one half, and of the two halves of `deltas[2 * pair]` and the
  // next.
  void note_findings(const Perturbation& delta, const HeadStart& half) const;
  void set_curve(std::size_t pair, const HeadStart& down, const HeadStart& up) const;

  [[nodiscard]] const Program& program() const { return encoding.program(); }
  [[nodiscard]] Outlook& outlook(const Perturbation& delta) const {
    return delta.outlook_in(result.prices);
  }

  /// The linear program that today's integers leave. Its optimum at any t is a solution there.
  [[nodiscard]] std::shared_ptr<SolvedLp> fixed_lp(Budget& paying) const;

  /// For that same linear program.
  [[nodiscard]] std::shared_ptr<ParametricSolver> parametric_solver(Budget& paying) const {
    return std::make_shared<ParametricSolver>(
        verified.get(), [this, &paying] { return fixed_lp(paying); }, paying);
  }

  /// For one perturbation: about the work of so many solves.
  [[nodiscard]] Ticks allowance(int solves) const {
    return (solve_ticks + techniques.spare_move_ticks) * solves;
  }

  /// Work that so many jobs share is given up at about half of what their own solves would take.
  [[nodiscard]] Ticks worth_sharing(std::size_t jobs) const {
    constexpr Ticks free_ticks = 50'000'000;
    return free_ticks + solve_ticks * (4 + static_cast<Ticks>(jobs) / 2);
  }
};

}  // namespace gnomon
