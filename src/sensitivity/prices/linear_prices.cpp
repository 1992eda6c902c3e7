#include "sensitivity/prices/linear_prices.hpp"

#include "base/control/effort.hpp"
#include "base/control/jobs.hpp"

namespace gnomon {
namespace {

enum class Extent { slope, range };

void find_range(const PriceWork& work, const Perturbation& delta, ParametricLp& lp, Extent extent,
                Outlook& outlook) {
  std::optional<Breakpoint> next = lp.start_along(delta);
  outlook.jumps_at_once = next && next->is_end;
  outlook.marginal = {true};
  if (!outlook.jumps_at_once) {
    outlook.marginal.value = delta.units.rate(lp.slope());
    if (extent == Extent::slope) return;
    next = lp.end_of_piece();
  }
  outlook.next_change = {true};
  if (next) outlook.next_change.value = change_at(work, delta, *next);
  if (!next || next->is_end) outlook.next_jump = outlook.next_change;
}

/// Where today's basis stays feasible for a while, the dual is the slope.
void take_unblocked_duals(PriceWork& work) try {
  if (work.deltas.size() * effort::most_rows_for_each < work.program().rows.size()) return;
  const std::vector<std::array<bool, 2>> blocked = work.verified->blocked_rows();
  for (const Perturbation& delta : work.deltas) {
    const Price& price = work.result.prices[delta.price];
    if (price.parameter.is_direction || delta.axis().is_discrete || delta.last == 0) continue;
    const bool do_sides_part =
        delta.relaxes && work.program().rows[delta.row().row].sides.is_point();
    if (!do_sides_part && !blocked[delta.row().row][delta.side()])
      work.outlook(delta).marginal = {true, price.lp_dual};
  }
} catch (const Undecided&) {
  // Each perturbation is then followed on its own.
}

/// By a sample of the perturbations.
bool are_ranges_quick(PriceWork& work) {
  const std::size_t stride = work.deltas.size() / effort::sampled_perturbations;
  if (stride <= 1) return true;
  const Ticks allowance =
      (work.solve_ticks + effort::spare_range_ticks) / static_cast<Ticks>(stride);
  return work.budget.attempt(allowance, [&](Budget& budget) {
    const std::shared_ptr<ParametricSolver> solver = work.parametric_solver(budget);
    for (std::size_t k = 0; k < work.deltas.size(); k += stride) {
      Outlook unused;
      if (!work.deltas[k].axis().is_discrete)
        solver->run(
            [&](ParametricLp& lp) { find_range(work, work.deltas[k], lp, Extent::range, unused); });
    }
  });
}

/// The first piece, and the tail too if that piece is all there is.
HeadStart first_piece(const Perturbation& delta, const Outlook& outlook, const Rational& cost) {
  const Axis axis = delta.axis();
  const Units& units = delta.units;
  const Line line{cost, outlook.marginal.value.value_or(0) / units.rate(1)};
  const std::optional<Change>& change = outlook.next_change.value;
  const Position end = change ? axis.after(abs(change->at - units.scale.origin) / units.scale.unit)
                              : Position::infinity();
  HeadStart piece{Envelope(axis), end};
  piece.envelope.insert({{axis.before(0), end}, line, nullptr});
  if (!change) piece.go_straight_from(0, line, units.scale);
  return piece;
}

/// That value was found along a rounded slope, and digits are lost if most of the objective
/// cancels.
void restate_first_value(const PriceWork& work, const Perturbation& down, const Perturbation& up,
                         ParametricSolver& solver) {
  Piece& piece = work.result.prices[down.price].curve.pieces.front();
  if (abs(piece.value) * 2 > abs(*work.result.solution.objective)) return;
  const Rational t = (piece.from - up.units.scale.origin) / up.units.scale.unit;
  const std::optional<Change>& change = work.outlook(down).next_change.value;
  solver.run([&](ParametricLp& lp) {
    const bool is_breakpoint = t < 0 && change;
    if (is_breakpoint) lp.start_along(down);
    const Rational rise = is_breakpoint ? lp.next_breakpoint({}).value().change
                                        : lp.change_at(t < 0 ? down : up, abs(t)).value();
    piece.value = up.units.objective.at(work.cost + rise);
  });
}

}  // namespace

Change change_at(const PriceWork& work, const Perturbation& delta, const Breakpoint& breakpoint) {
  Change change{delta.units.argument(breakpoint.t), std::nullopt};
  if (!breakpoint.is_end)
    change.objective = delta.units.objective.at(work.cost + breakpoint.change);
  return change;
}

void find_ranges(PriceWork& work) {
  const auto for_all = [&](std::string_view task, Extent extent) {
    std::vector<const Perturbation*> open;
    for (const Perturbation& delta : work.deltas) {
      const Outlook& outlook = work.outlook(delta);
      const bool is_known =
          extent == Extent::slope ? outlook.marginal.is_proven : outlook.next_change.is_proven;
      if (!delta.axis().is_discrete && !is_known) open.push_back(&delta);
    }
    run_jobs(task, open.size(), work.budget, [&](Budget& budget) -> Job {
      return [&, solver = work.parametric_solver(budget)](std::size_t k) {
        solver->run([&](ParametricLp& lp) {
          find_range(work, *open[k], lp, extent, work.outlook(*open[k]));
        });
      };
    });
  };
  if (work.verified) take_unblocked_duals(work);
  if (work.verified || work.solve_ticks > effort::heavy_solve_ticks)
    for_all("finding slopes", Extent::slope);
  work.skips_ranges = work.verified && work.options.quick && !are_ranges_quick(work);
  if (!work.skips_ranges) for_all("finding ranges", Extent::range);
}

void find_long_run_prices(PriceWork& work) {
  const Program cone = work.program().recession_cone();
  const std::unique_ptr<VerifiedOptimum> apex =
      work.verified ? VerifiedOptimum::prove(cone, work.verified->digits(), work.relaxed_basis,
                                             nullptr, work.budget)
                    : nullptr;
  run_jobs("finding long-run prices", work.deltas.size(), work.budget, [&](Budget& budget) -> Job {
    const auto make_exact = [&] {
      return std::make_shared<SolvedLp>(cone, work.relaxed_basis, work.techniques.kernel, budget);
    };
    return [&, solver = std::make_shared<ParametricSolver>(apex.get(), make_exact, budget)](
               std::size_t k) {
      const Perturbation& delta = work.deltas[k];
      const Rational t = nearest(delta.stride);
      std::optional<Rational> change;
      solver->run([&](ParametricLp& lp) { change = lp.change_at(delta, t); });
      work.outlook(delta).long_run_price = {true};
      if (change) work.outlook(delta).long_run_price.value = delta.units.rate(*change / t);
    };
  });
}

void find_ends(PriceWork& work) {
  run_jobs("finding ends", work.deltas.size() / 2, work.budget, [&](Budget& budget) -> Job {
    return [&, solver = work.parametric_solver(budget)](std::size_t k) {
      const Perturbation& down = work.deltas[2 * k];
      const Perturbation& up = work.deltas[2 * k + 1];
      if (down.axis().is_discrete) return;
      for (const Perturbation* delta : {&down, &up}) {
        Outlook& outlook = work.outlook(*delta);
        if (!outlook.next_jump.is_proven && !outlook.long_run_price.value) {
          solver->run([&](ParametricLp& lp) {
            outlook.next_jump.value = {delta->units.argument(lp.end_of(*delta)), std::nullopt};
          });
        }
        outlook.next_jump.is_proven = true;
      }
      Price& price = work.result.prices[down.price];
      work.set_curve(k, first_piece(down, price.down, work.cost),
                     first_piece(up, price.up, work.cost));
      if (work.verified) restate_first_value(work, down, up, *solver);
      work.complete(price);
    };
  });
}

// The other rows and the variables only add today's optimum to the curve of an empty row.
void trace_empty_rows(PriceWork& work, const std::vector<std::size_t>& chosen, Depth depth) {
  if (chosen.empty()) return;
  const Model& model = work.encoding.model();
  Model rest{model.sense, *work.result.solution.objective, {}, {}};
  rest.variables.resize(model.variables.size(), {"", std::nullopt});
  rest.constraints.resize(model.constraints.size());
  for (const std::size_t k : chosen) {
    const std::size_t row = work.result.prices[k].parameter.moves.front().index;
    rest.constraints[row] = model.constraints[row];
  }
  const Encoding encoding(rest);
  PriceWork alone{encoding, work.options, work.techniques, work.budget, work.result};
  trace_prices(alone, chosen, depth);
}

}  // namespace gnomon
