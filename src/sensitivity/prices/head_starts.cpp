#include "sensitivity/prices/head_starts.hpp"

#include "base/control/jobs.hpp"
#include "mip/presolve/enclosure.hpp"
#include "mip/presolve/propagation.hpp"
#include "sensitivity/curve/assembly.hpp"
#include "sensitivity/curve/outlook.hpp"
#include "sensitivity/curve/stretch_proof.hpp"
#include "sensitivity/prices/move_search.hpp"

namespace gnomon {
namespace {

constexpr int idle_row_rounds = 4;

// The work that one way may take, in solves: in all, in the shared tree, and for its tail.
constexpr int solves_for_way = 60;
constexpr int solves_for_steps = 8;  ///< A tracer is good at a row over integers.
constexpr int solves_with_old_cuts = 1;
constexpr int solves_without_cuts = 8;
constexpr int solves_for_tail = 12;

/// A t from which a relaxed row holds back no solution that is as good as today's, if the other
/// rows show one. The curve is flat from there.
std::optional<Rational> idle_from(const PriceWork& work, const Way& way, Budget& budget) {
  const Program& program = work.program();
  const Row& own = program.rows[way.row().row];
  const Side side = way.row().upper > 0 ? Side::upper : Side::lower;
  const Row ceiling = ceiling_row(program, program.value_of(work.cost));
  Program bounded{program.columns, {}};
  for (int round = 0; round < idle_row_rounds; ++round) {
    if (round > 1 && bounded.range_of(own.entries)[side]) break;
    propagate(ceiling, bounded.columns);
    for (const Row& row : program.rows) {
      if (&row != &own) propagate(row, bounded.columns);
    }
    budget.spend(20 * program.nonzeros());
  }
  const std::optional<Integer> extreme = bounded.range_of(own.entries)[side];
  if (!extreme) return std::nullopt;
  return std::max(Rational(0), (*extreme - *own.sides[side]) / way.row()[side]);
}

Outlook outlook_of(const Way& way, const HeadStart& start) {
  return read_outlook(start.half(way.units), true, Position::infinity());
}

/// Windows grow with t, and reach just past the goal at most.
Rational window_end(const Way& way, const Rational& begin, const Rational& goal) {
  const Rational stride = exactly(way.stride);
  return std::min(begin * 4 + stride / 4, goal + stride / 64).ceil();
}

/// One thread's share of the tier.
class Scout {
 public:
  Scout(PriceWork& work, const SharedTree& tree, Budget& budget)
      : work_(work), workshop_(tree, work.techniques, budget), fixed_(work.fixed_camp(budget)) {}

  HeadStart explore(const Way& way) {
    const Axis axis = way.axis();
    if (workshop_.tree.ignores(way)) {
      HeadStart flat{Envelope(axis), {}};
      flat.envelope.insert({{axis.before(0), Position::infinity()}, {work_.cost}, nullptr});
      flat.go_straight_from(0, 0, way.units.scale);
      return flat;
    }
    const Rational horizon = workshop_.tree.horizon(way);
    std::optional<Rational> idle;
    if (way.relaxes && work_.outlook(way).long_run_price.value == Rational(0))
      idle = idle_from(work_, way, workshop_.budget);
    if (idle && *idle > horizon) idle.reset();

    Candidates candidates(way, Candidates::Aim::outlook,
                          {first_in_doubt(way), axis.after(idle.value_or(horizon))});
    candidates.follow(fixed_->set_out(way), fixed_->lp);
    // Today's integers cover the slack, unless their chain was cut short.
    const Position proven = candidates.is_crowded() ? axis.after(0) : prove(way, candidates);
    HeadStart start{candidates.envelope(), proven};
    if (idle && proven >= candidates.range().end) {
      const Rational cost = start.envelope.stretch_from(axis.before(*idle)).segment->cost.at(*idle);
      start.envelope.insert({{axis.before(*idle), Position::infinity()}, {cost}, nullptr});
      start.go_straight_from(*idle, 0, way.units.scale);
    }
    if (is_settled(outlook_of(way, start)) || workshop_.tree.is_projected()) return start;
    start.envelope = candidates.with_witnesses(count(work_.encoding.model().variables));
    if (start.proven >= candidates.range().end) {
      try_straight_tail(way, horizon, start);
    } else if (workshop_.tree.ceiling()) {
      try_end(way, start);
    }
    return start;
  }

 private:
  /// Returns how far the candidates are proven best. Where the shared tree is too slow, it goes on
  /// window by window, each with fresh cuts.
  Position prove(const Way& way, Candidates& candidates) {
    const Span& range = candidates.range();
    if (range.is_empty()) return range.begin;
    Budget& budget = workshop_.budget;
    const int solves =
        std::min(patience_, way.axis().is_discrete ? solves_for_steps : solves_for_way);
    const Ticks end = budget.spent() + work_.allowance(solves);
    MoveSearch first(workshop_, way, candidates, range);
    run(first, way, candidates,
        work_.allowance(std::min(
            solves, workshop_.tree.has_cuts() ? solves_with_old_cuts : solves_without_cuts)));
    Position proven = first.proven();
    for (bool goes_on = !first.has_ended(); goes_on && budget.spent() < end;) {
      const Span window =
          range.within({proven, way.axis().after(window_end(way, proven.t, candidates.goal().t))});
      const Segment* known = candidates.envelope().stretch_from(proven).segment;
      const SharedTree tree = workshop_.tree.for_window(
          way, window, known == nullptr ? 0 : known->cost.slope, work_.techniques, budget);
      Workshop own(tree, work_.techniques, budget);
      MoveSearch search(own, way, candidates, window);
      run(search, way, candidates, end - budget.spent());
      proven = search.proven();
      goes_on = proven == window.end && proven < range.end && proven <= candidates.goal();
    }
    // Where the ways keep failing, the tracers should have the time.
    patience_ =
        budget.spent() < end ? std::min(patience_ + 1, solves_for_way) : std::max(1, solves / 2);
    return proven;
  }

  /// A limit leaves what is proven so far.
  void run(MoveSearch& search, const Way& way, const Candidates& candidates, Ticks allowance) {
    try {
      search.run(allowance);
    } catch (const Stopped&) {
      add_findings(work_.outlook(way), outlook_of(way, {candidates.envelope(), search.proven()}),
                   way.units.sign);
      throw;
    }
  }

  /// If the last segment goes on for ever at the long-run price, one solve can show that nothing
  /// beyond the horizon lies below it.
  void try_straight_tail(const Way& way, const Rational& horizon, HeadStart& start) {
    const Integer t = horizon.floor();
    const Segment* last = start.envelope.stretch_from(way.axis().before(t)).segment;
    if (last == nullptr ||
        work_.outlook(way).long_run_price.value != way.units.rate(last->cost.slope))
      return;
    const Segment ray{{way.axis().before(t), Position::infinity()}, last->cost, last->witness};
    const Program program = family_program(way);
    if (!program.recession_cone().is_solution(ray.witness->direction())) return;
    const bool is_lowest = holds([&](const Techniques& techniques, Budget& budget) {
      return is_never_beaten(program, ray, t, techniques, budget);
    });
    if (!is_lowest) return;
    start.envelope.insert(ray);
    start.go_straight_from(t, ray.cost.slope, way.units.scale);
  }

  /// Under a ceiling the tree cannot show that the curve has ended. One solve can.
  void try_end(const Way& way, HeadStart& start) {
    const auto [beyond, more] = start.envelope.stretch_from(start.proven);
    const auto [span, last] = start.envelope.stretch_before(start.proven, way.axis().before(0));
    if (more != nullptr || !beyond.end.is_infinite || last == nullptr) return;
    const Point point = last->witness->at(way.axis().last(span));
    const bool is_end = holds([&](const Techniques& techniques, Budget& budget) {
      return is_last_solution(family_program(way), point, techniques, budget);
    });
    if (is_end) start.proven = start.proven.plus(1);
  }

  [[nodiscard]] Program family_program(const Way& way) const {
    return Family(work_.encoding.model(), work_.result.prices[way.price].parameter, way.units.scale,
                  way.units.sign)
        .program();
  }

  /// False if the claim takes too long to decide. It does without cuts if the tree did.
  bool holds(const std::function<bool(const Techniques&, Budget&)>& claim) {
    Techniques techniques = work_.techniques;
    techniques.cuts = techniques.cuts && workshop_.tree.has_cuts();
    bool is_true = false;
    workshop_.budget.attempt(work_.allowance(solves_for_tail),
                             [&](Budget& budget) { is_true = claim(techniques, budget); });
    return is_true;
  }

  /// Tightening a row within today's slack changes nothing.
  [[nodiscard]] Position first_in_doubt(const Way& way) const {
    if (!way.tightens) return way.axis().after(0);
    const Row& row = work_.program().rows[way.row().row];
    const Side side = way.row().lower > 0 ? Side::lower : Side::upper;
    return way.axis().after((dot(row.entries, work_.point) - *row.sides[side]) / way.row()[side]);
  }

  PriceWork& work_;
  Workshop workshop_;
  std::shared_ptr<Camp> fixed_;
  int patience_ = solves_for_way;
};

}  // namespace

std::vector<HeadStarts> find_head_starts(PriceWork& work, const SharedTree& tree) {
  std::vector<HeadStarts> starts(work.result.prices.size());
  share_out("pricing rows", work.ways.size() / 2, work.budget, [&](Budget& budget) -> Job {
    return [&, scout = std::make_shared<Scout>(work, tree, budget)](std::size_t k) {
      const std::size_t index = work.ways[2 * k].price;
      Price& price = work.result.prices[index];
      for (const Way* way : {&work.ways[2 * k], &work.ways[2 * k + 1]}) {
        const HeadStart& start = starts[index][way->side()].emplace(scout->explore(*way));
        add_findings(work.outlook(*way), outlook_of(*way, start), way->units.sign);
      }
      price.curve = assemble(work.encoding.model().sense,
                             {starts[index][0]->half(work.ways[2 * k].units),
                              starts[index][1]->half(work.ways[2 * k + 1].units)},
                             {Position::infinity(), Position::infinity()}, nullptr);
      const bool is_done = is_settled(price.down) && is_settled(price.up);
      if (is_done || tree.is_projected()) starts[index] = {};
      if (is_done) work.complete(price);
    };
  });
  return starts;
}

}  // namespace gnomon
