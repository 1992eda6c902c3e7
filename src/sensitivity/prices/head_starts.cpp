#include "sensitivity/prices/head_starts.hpp"

#include "base/control/effort.hpp"
#include "base/control/jobs.hpp"
#include "mip/presolve/enclosure.hpp"
#include "mip/presolve/propagation.hpp"
#include "sensitivity/curve/outlook.hpp"
#include "sensitivity/curve/stretch_proof.hpp"

namespace gnomon {
namespace {

/// A t from which a relaxed row holds back no solution that is as good as today's, if the other
/// rows show one. The curve is flat from there.
std::optional<Rational> idle_from(const PriceWork& work, const Perturbation& delta,
                                  Budget& budget) {
  const Program& program = work.program();
  const Row& own = program.rows[delta.row().row];
  const Side side = delta.row().upper > 0 ? Side::upper : Side::lower;
  const Row ceiling = ceiling_row(program, program.value_of(work.cost));
  Program bounded{program.columns, {}};
  for (int round = 0; round < effort::idle_row_rounds; ++round) {
    if (round > 1 && bounded.range_of(own.entries)[side]) break;
    propagate(ceiling, bounded.columns);
    for (const Row& row : program.rows) {
      if (&row != &own) propagate(row, bounded.columns);
    }
    budget.spend(20 * program.nonzeros());
  }
  const std::optional<Integer> extreme = bounded.range_of(own.entries)[side];
  if (!extreme) return std::nullopt;
  return std::max(Rational(0), (*extreme - *own.sides[side]) / delta.row()[side]);
}

/// Windows grow with t, and reach just past the goal at most.
Rational window_end(const Perturbation& delta, const Rational& begin, const Rational& goal) {
  const Rational stride = exactly(delta.stride);
  return std::min(begin * 4 + stride / 4, goal + stride / 64).ceil();
}

/// One thread's share of the tier.
class NextChangeSearch {
 public:
  NextChangeSearch(PriceWork& work, const SideCover& cover, Budget& budget)
      : work_(work),
        cover_(cover),
        budget_(budget),
        lp_(cover.leaves(), work.techniques, budget),
        fixed_(work.fixed_lp(budget)) {}

  HeadStart explore(const Perturbation& delta) {
    const Axis axis = delta.axis();
    if (cover_.ignores(delta)) {
      HeadStart flat{Envelope(axis), {}};
      flat.go_straight_from(0, {work_.cost}, delta.units.scale);
      return flat;
    }
    const Rational horizon = cover_.horizon(delta);
    std::optional<Rational> idle;
    if (delta.relaxes && work_.outlook(delta).long_run_price.value == Rational(0))
      idle = idle_from(work_, delta, budget_);
    if (idle && *idle > horizon) idle.reset();

    Candidates candidates(delta, Candidates::Aim::outlook,
                          {first_in_doubt(delta), axis.after(idle.value_or(horizon))});
    candidates.follow(fixed_->start_along(delta.move), fixed_->lp);
    // Today's integers cover the slack, unless their chain was cut short.
    const Position proven = candidates.is_crowded() ? axis.after(0) : prove(delta, candidates);
    HeadStart start{candidates.envelope(), proven};
    if (idle && proven >= candidates.range().end)
      start.go_straight_from(*idle, start.line_through(*idle, 0), delta.units.scale);
    work_.note_findings(delta, start);
    if (is_settled(work_.outlook(delta)) || cover_.is_projected()) return start;
    start.envelope = candidates.with_witnesses(count(work_.encoding.model().variables));
    if (start.proven >= candidates.range().end) {
      try_straight_tail(delta, horizon, start);
    } else if (cover_.ceiling()) {
      try_end(delta, start);
    }
    return start;
  }

 private:
  /// Returns how far the candidates are proven best. Where the cover of leaves is too slow, it goes
  /// on window by window, each with fresh cuts.
  Position prove(const Perturbation& delta, Candidates& candidates) {
    const Span& range = candidates.range();
    if (range.is_empty()) return range.begin;
    const int solves = std::min(
        patience_, delta.axis().is_discrete ? effort::solves_for_steps : effort::solves_for_side);
    const Ticks end = budget_.spent() + work_.allowance(solves);
    const int first_solves =
        cover_.leaves().has_cuts() ? effort::solves_with_old_cuts : effort::solves_without_cuts;
    Position proven = range.begin;
    bool goes_on = !search(lp_, cover_.problem(candidates, range), delta,
                           work_.allowance(std::min(solves, first_solves)), proven);
    while (goes_on && budget_.spent() < end) {
      const Span window = range.within(
          {proven, delta.axis().after(window_end(delta, proven.t, candidates.goal().t))});
      const Segment* known = candidates.envelope().stretch_from(proven).segment;
      const SideCover own = cover_.for_window(
          delta, window, known == nullptr ? 0 : known->cost.slope, work_.techniques, budget_);
      ParametricNodeLp lp(own.leaves(), work_.techniques, budget_);
      search(lp, own.problem(candidates, window), delta, end - budget_.spent(), proven);
      goes_on = proven == window.end && proven < range.end && proven <= candidates.goal();
    }
    // Where the searches keep failing, the tracers should have the time.
    patience_ = budget_.spent() < end ? std::min(patience_ + 1, effort::solves_for_side)
                                      : std::max(1, solves / 2);
    return proven;
  }

  /// Says whether the search has ended. A limit leaves what is proven so far.
  bool search(ParametricNodeLp& lp, const ParametricProblem& problem, const Perturbation& delta,
              Ticks allowance, Position& proven) {
    const Envelope& envelope = problem.incumbent.envelope();
    ParametricSearch search(lp, problem);
    run_and_record([&] { search.run(allowance); },
                   [&] {
                     proven = envelope.end_below({proven, search.proven()}, cover_.ceiling());
                     work_.note_findings(delta, {envelope, proven});
                   });
    return search.has_ended();
  }

  /// If the last segment goes on for ever at the long-run price, one solve can show that nothing
  /// beyond the horizon lies below it.
  void try_straight_tail(const Perturbation& delta, const Rational& horizon, HeadStart& start) {
    const Integer t = horizon.floor();
    const Segment* last = start.envelope.stretch_from(delta.axis().before(t)).segment;
    if (last == nullptr ||
        work_.outlook(delta).long_run_price.value != delta.units.rate(last->cost.slope))
      return;
    const Segment ray{{delta.axis().before(t), Position::infinity()}, last->cost, last->witness};
    const Program program = family_program(delta);
    if (!program.recession_cone().is_solution(ray.witness->direction())) return;
    const bool is_lowest = holds([&](const Techniques& techniques, Budget& budget) {
      return is_never_beaten(program, ray, t, techniques, budget);
    });
    if (!is_lowest) return;
    start.envelope.insert(ray);
    start.go_straight_from(t, ray.cost, delta.units.scale);
  }

  /// Under a ceiling the cover cannot show that the curve has ended. One solve can.
  void try_end(const Perturbation& delta, HeadStart& start) {
    const auto [beyond, more] = start.envelope.stretch_from(start.proven);
    const auto [span, last] = start.envelope.stretch_before(start.proven, delta.axis().before(0));
    if (more != nullptr || !beyond.end.is_infinite || last == nullptr) return;
    const Point point = last->witness->at(delta.axis().last(span));
    const bool is_end = holds([&](const Techniques& techniques, Budget& budget) {
      return last_solution(family_program(delta), point, techniques, budget) == point;
    });
    if (is_end) start.proven = start.proven.plus(1);
  }

  [[nodiscard]] Program family_program(const Perturbation& delta) const {
    return Family(work_.encoding.model(), work_.result.prices[delta.price].parameter,
                  delta.units.scale, delta.units.sign)
        .program();
  }

  /// False if the claim takes too long to decide. It does without cuts if the cover did.
  bool holds(const std::function<bool(const Techniques&, Budget&)>& claim) {
    Techniques techniques = work_.techniques;
    techniques.cuts = techniques.cuts && cover_.leaves().has_cuts();
    bool is_true = false;
    budget_.attempt(work_.allowance(effort::solves_for_tail),
                    [&](Budget& budget) { is_true = claim(techniques, budget); });
    return is_true;
  }

  /// Tightening a row within today's slack changes nothing.
  [[nodiscard]] Position first_in_doubt(const Perturbation& delta) const {
    if (!delta.tightens) return delta.axis().after(0);
    const Row& row = work_.program().rows[delta.row().row];
    const Side side = delta.row().lower > 0 ? Side::lower : Side::upper;
    return delta.axis().after((dot(row.entries, work_.point) - *row.sides[side]) /
                              delta.row()[side]);
  }

  PriceWork& work_;
  const SideCover& cover_;
  Budget& budget_;
  ParametricNodeLp lp_;
  std::shared_ptr<SolvedLp> fixed_;
  int patience_ = effort::solves_for_side;
};

}  // namespace

std::vector<HeadStarts> find_head_starts(PriceWork& work, const SideCover& cover) {
  std::vector<HeadStarts> starts(work.result.prices.size());
  run_jobs("pricing rows", work.deltas.size() / 2, work.budget, [&](Budget& budget) -> Job {
    return [&, search = std::make_shared<NextChangeSearch>(work, cover, budget)](std::size_t k) {
      const std::size_t index = work.deltas[2 * k].price;
      Price& price = work.result.prices[index];
      for (const int side : {0, 1}) {
        const Perturbation& delta = work.deltas[2 * k + side];
        work.note_findings(delta, starts[index][side].emplace(search->explore(delta)));
      }
      work.set_curve(k, *starts[index][0], *starts[index][1]);
      const bool is_done = is_settled(price.down) && is_settled(price.up);
      if (is_done || cover.is_projected()) starts[index] = {};
      if (is_done) work.complete(price);
    };
  });
  return starts;
}

}  // namespace gnomon
