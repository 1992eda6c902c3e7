#include "prices/head_starts.hpp"

#include "curve/assembly.hpp"
#include "curve/outlook.hpp"
#include "curve/stretch_proof.hpp"
#include "presolve/enclosure.hpp"
#include "presolve/propagation.hpp"
#include "prices/crew.hpp"
#include "prices/move_search.hpp"

namespace gnomon {
namespace {

constexpr int idle_row_rounds = 4;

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

/// One thread's share of the tier.
class Scout {
 public:
  Scout(PriceWork& work, const SharedTree& tree, Budget& budget)
      : work_(work), workshop_(tree, work.techniques, budget), fixed_(work.fixed_camp(budget)) {}

  HeadStart explore(const Way& way) {
    const Axis axis = way.axis();
    const Rational horizon = workshop_.tree.horizon(way);
    std::optional<Rational> idle;
    if (way.relaxes && work_.outlook(way).long_run_price.value == Rational(0))
      idle = idle_from(work_, way, workshop_.budget);
    if (idle && *idle > horizon) idle.reset();

    Candidates candidates(way, Candidates::Aim::outlook,
                          {first_in_doubt(way), axis.after(idle.value_or(horizon))});
    candidates.follow(fixed_->set_out(way), fixed_->lp);
    HeadStart start{Envelope(axis), candidates.range().end};
    if (!candidates.range().is_empty()) {
      MoveSearch search(workshop_, way, candidates);
      search.run(work_.worth_sharing(8));
      start.proven = search.proven();
    }
    start.proven = std::max(start.proven, candidates.range().begin);
    start.envelope = candidates.envelope();
    if (idle && start.proven >= candidates.range().end) {
      const Rational cost = start.envelope.stretch_from(axis.before(*idle)).segment->cost.at(*idle);
      start.envelope.insert({{axis.before(*idle), Position::infinity()}, {cost}, nullptr});
      start.go_straight_from(*idle, 0, way.units.scale);
    }
    if (is_settled(read_outlook(start.half(way.units), true, Position::infinity()))) return start;
    start.envelope = candidates.with_witnesses(count(work_.encoding.model().variables));
    if (start.proven >= candidates.range().end) try_straight_tail(way, horizon, start);
    return start;
  }

 private:
  /// If the last segment goes on for ever at the long-run price, one solve can show that nothing
  /// beyond the horizon lies below it.
  void try_straight_tail(const Way& way, const Rational& horizon, HeadStart& start) {
    const Integer t = horizon.floor();
    const Segment* last = start.envelope.stretch_from(way.axis().before(t)).segment;
    if (last == nullptr ||
        work_.outlook(way).long_run_price.value != way.units.rate(last->cost.slope))
      return;
    const Segment ray{{way.axis().before(t), Position::infinity()}, last->cost, last->witness};
    const Family family(work_.encoding.model(), work_.result.prices[way.price].parameter,
                        way.units.scale, way.units.sign);
    const Program program = family.program();
    if (!program.recession_cone().is_solution(ray.witness->direction())) return;
    Techniques techniques = work_.techniques;
    techniques.cuts = techniques.cuts && workshop_.tree.has_cuts();
    bool is_lowest = false;
    workshop_.budget.attempt(work_.worth_sharing(0), [&](Budget& budget) {
      is_lowest = is_never_beaten(program, ray, t, techniques, budget);
    });
    if (!is_lowest) return;
    start.envelope.insert(ray);
    start.go_straight_from(t, ray.cost.slope, way.units.scale);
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
        add_findings(work.outlook(*way),
                     read_outlook(start.half(way->units), true, Position::infinity()));
      }
      price.curve = assemble(work.encoding.model().sense,
                             {starts[index][0]->half(work.ways[2 * k].units),
                              starts[index][1]->half(work.ways[2 * k + 1].units)},
                             {Position::infinity(), Position::infinity()}, nullptr);
      if (!is_settled(price.down) || !is_settled(price.up)) return;
      starts[index] = {};
      work.complete(price);
    };
  });
  return starts;
}

}  // namespace gnomon
