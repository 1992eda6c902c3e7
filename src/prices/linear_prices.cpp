#include "prices/linear_prices.hpp"

#include <cmath>

#include "curve/assembly.hpp"
#include "prices/crew.hpp"

namespace gnomon {
namespace {

/// How much farther each try for a t beyond the end goes.
constexpr int overshoot_growth = 1024;
constexpr int most_rough_steps = 100;

/// Keeps the doubles inside the end, where they leave a basis that is optimal close to it.
constexpr double just_inside = 1 - 1e-9;

/// Past this, the ranges take long enough for a limit to matter, and all the slopes go before them.
constexpr Ticks heavy_solve_ticks = 30'000'000;

enum class Extent { slope, range };

void find_range(const Way& way, Camp& camp, Extent extent, Outlook& outlook) {
  const Units& units = way.units;
  const auto end_at = [&](const Rational& t) {
    outlook.next_change = outlook.next_jump = {true, Change{units.argument(t), std::nullopt}};
  };
  std::optional<Walk> walk = camp.optimum_at(way, 0, 1);
  if (!walk) {
    outlook.marginal.is_proven = outlook.jumps_at_once = true;
    return end_at(0);
  }
  const Line cost = walk->cost();
  outlook.marginal = {true, units.rate(cost.slope)};
  if (extent == Extent::slope) return;
  while (const std::optional<Rational> t = walk->reach(1)) {
    if (camp.lp.arrive(*walk, way, *t, 1) == Walk::State::infeasible) return end_at(*t);
    if (walk->cost().slope == cost.slope) continue;
    outlook.next_change = {true, Change{units.argument(*t), units.objective.at(cost.at(*t))}};
    return;
  }
  outlook.next_change = outlook.next_jump = {true};
}

/// A t near to the end of a way that has one. Each ray rules out all beyond its root.
double guess_end(const Way& way, MovedLp& lp) {
  lp.set_move(way.move);
  double t = way.last ? way.last->to_double() : way.stride;
  bool is_bracketed = way.last.has_value();
  for (int step = 0; step < most_rough_steps && t > 0; ++step) {
    lp.set_t(t);
    if (lp.solve() != Hint::infeasible) {
      if (is_bracketed || step > 3) break;
      t *= overshoot_growth;
      continue;
    }
    is_bracketed = true;
    const double root = lp.estimated_root() * just_inside;
    if (!(root < t)) break;
    t = std::max(root, 0.0);
  }
  return t;
}

/// From inside, each basis reaches farther. From outside, a ray rules out all beyond its root.
Rational find_end(const Way& way, Camp& camp) {
  MovedLp& lp = camp.lp.rough();
  Rational t = exactly(guess_end(way, lp));
  Walk walk(camp.lp.anchor(lp.box(), *lp.basis()), way.move);
  const auto root = [&] { return -walk.miss().intercept / walk.miss().slope; };
  while (camp.lp.arrive(walk, way, t, 0) == Walk::State::infeasible) t = root();
  while (camp.lp.arrive(walk, way, t, 1) == Walk::State::optimal) t = walk.reach(1).value();
  return t;
}

/// The first piece, and the tail too if that piece is all there is.
HeadStart first_piece(const Way& way, const Outlook& outlook, const Rational& cost) {
  const Axis axis = way.axis();
  const Units& units = way.units;
  const Line line{cost, outlook.marginal.value.value_or(0) / units.rate(1)};
  const std::optional<Change>& change = outlook.next_change.value;
  const Position end = change ? axis.after(abs(change->at - units.scale.origin) / units.scale.unit)
                              : Position::infinity();
  HeadStart piece{Envelope(axis), end};
  piece.envelope.insert({{axis.before(0), end}, line, nullptr});
  if (!change) piece.go_straight_from(0, line.slope, units.scale);
  return piece;
}

}  // namespace

void find_ranges(PriceWork& work) {
  const auto for_all_ways = [&](std::string_view task, Extent extent) {
    share_out(task, work.ways.size(), work.budget, [&](Budget& budget) -> Job {
      return [&, camp = work.fixed_camp(budget)](std::size_t k) {
        const Way& way = work.ways[k];
        Outlook& outlook = work.outlook(way);
        if (!way.axis().is_discrete && !outlook.next_change.is_proven)
          find_range(way, *camp, extent, outlook);
      };
    });
  };
  if (work.solve_ticks > heavy_solve_ticks) for_all_ways("finding slopes", Extent::slope);
  for_all_ways("finding ranges", Extent::range);
}

void find_long_run_prices(PriceWork& work) {
  share_out("finding long-run prices", work.ways.size(), work.budget, [&](Budget& budget) -> Job {
    auto cone = std::make_shared<Camp>(work.program().recession_cone(), work.relaxed_basis,
                                       work.techniques.kernel, budget);
    return [&, cone](std::size_t k) {
      const Way& way = work.ways[k];
      Finding<Rational> price{true};
      if (const std::optional<Walk> ray = cone->optimum_at(way, nearest(way.stride), 0))
        price.value = way.units.rate(ray->cost().slope);
      work.outlook(way).long_run_price = std::move(price);
    };
  });
}

void find_ends(PriceWork& work) {
  share_out("finding ends", work.ways.size() / 2, work.budget, [&](Budget& budget) -> Job {
    return [&, camp = work.fixed_camp(budget)](std::size_t k) {
      const Way& down = work.ways[2 * k];
      const Way& up = work.ways[2 * k + 1];
      if (down.axis().is_discrete) return;
      for (const Way* way : {&down, &up}) {
        Outlook& outlook = work.outlook(*way);
        if (!outlook.next_jump.is_proven && !outlook.long_run_price.value)
          outlook.next_jump.value = {way->units.argument(find_end(*way, *camp)), std::nullopt};
        outlook.next_jump.is_proven = true;
      }
      Price& price = work.result.prices[down.price];
      const HeadStart below = first_piece(down, price.down, work.cost);
      const HeadStart above = first_piece(up, price.up, work.cost);
      price.curve =
          assemble(work.encoding.model().sense, {below.half(down.units), above.half(up.units)},
                   {Position::infinity(), Position::infinity()}, nullptr);
      work.complete(price);
    };
  });
}

}  // namespace gnomon
