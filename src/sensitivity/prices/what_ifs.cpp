#include "sensitivity/prices/what_ifs.hpp"

#include "base/control/effort.hpp"
#include "base/control/jobs.hpp"
#include "mip/search/solve.hpp"

namespace gnomon {
namespace {

/// Narrows a WhatIf by values of the program, in which lower is better.
class Bracket {
 public:
  Bracket(const Encoding& encoding, WhatIf& what_if) : encoding_(encoding), what_if_(what_if) {}

  [[nodiscard]] std::optional<Rational> attained() const { return value_of(what_if_.objective); }

  void attain(const Rational& value) {
    if (!attained() || value < *attained()) what_if_.objective = encoding_.objective(value);
    close_if_met();
  }

  void bound(const Rational& value) {
    const std::optional<Rational> known = value_of(what_if_.bound);
    if (!known || value > *known) what_if_.bound = encoding_.objective(value);
    close_if_met();
  }

  /// Nothing beats what was attained.
  void close() {
    what_if_.status = what_if_.objective ? Status::optimal : Status::infeasible;
    what_if_.bound = what_if_.objective;
  }

 private:
  [[nodiscard]] std::optional<Rational> value_of(const std::optional<Rational>& objective) const {
    return objective ? std::optional(encoding_.objective(*objective)) : std::nullopt;
  }

  void close_if_met() {
    if (attained() && what_if_.bound && *value_of(what_if_.bound) >= *attained()) close();
  }

  const Encoding& encoding_;
  WhatIf& what_if_;
};

/// The t of a perturbation's WhatIf, or nothing if its row cannot take that value.
std::optional<Rational> t_of(const Perturbation& delta, const Rational& at) {
  const Scale& scale = delta.units.scale;
  Rational steps = (at - scale.origin) / scale.unit;
  if (delta.axis().is_discrete && !steps.is_integer()) {
    if (!delta.tightens && !delta.relaxes) return std::nullopt;
    steps = scale.relation == Relation::at_least ? steps.ceil() : steps.floor();
  }
  if (delta.last && abs(steps) > *delta.last) return std::nullopt;
  return abs(steps);
}

struct OpenMove {
  const Perturbation* delta = nullptr;
  Rational t;
};

std::vector<OpenMove> open_moves(const PriceWork& work) {
  std::vector<OpenMove> moves;
  for (const Perturbation& delta : work.deltas) {
    const WhatIf& what_if = *work.outlook(delta).by;
    if (what_if.status == Status::limit) moves.push_back({&delta, *t_of(delta, what_if.at)});
  }
  return moves;
}

void follow_with_todays_integers(PriceWork& work) {
  const std::vector<OpenMove> moves = open_moves(work);
  const bool is_linear = !work.program().has_integer_column();
  run_jobs("moving rows", moves.size(), work.budget, [&](Budget& budget) -> Job {
    return [&, solver = work.parametric_solver(budget)](std::size_t k) {
      const OpenMove& move = moves[k];
      std::optional<Rational> change;
      solver->run([&](ParametricLp& lp) { change = lp.change_at(*move.delta, move.t); });
      Bracket bracket(work.encoding, *work.outlook(*move.delta).by);
      if (change) bracket.attain(work.program().value_of(work.cost + *change));
      if (is_linear) bracket.close();
    };
  });
}

void search_move(const PriceWork& work, const OpenMove& move, const SideCover& cover,
                 ParametricNodeLp& lp, Ticks allowance) {
  const Program& program = work.program();
  const Perturbation& delta = *move.delta;
  Bracket bracket(work.encoding, *work.outlook(delta).by);
  if (cover.ignores(delta)) return bracket.close();
  const Span point = delta.axis().closed(move.t, move.t);
  Candidates candidates(delta, Candidates::Aim::point, point);
  if (const auto value = bracket.attained()) candidates.offer(program.cost_of(*value));

  ParametricSearch search(lp, cover.problem(candidates, point));
  run_and_record(
      [&] { search.run(allowance); },
      [&] {
        if (const Segment* best = candidates.envelope().stretch_from(point.begin).segment)
          bracket.attain(program.value_of(best->cost.intercept));
        const bool has_ended = search.proven() == point.end;
        if (has_ended && !cover.ceiling()) return bracket.close();
        if (const std::optional<Rational> bound = has_ended ? cover.ceiling() : search.bound())
          bracket.bound(program.value_of(std::min(*bound, cover.ceiling().value_or(*bound))));
      });
}

void search_in_cover(PriceWork& work, std::unique_ptr<SideCover>& cover) {
  std::vector<OpenMove> moves = open_moves(work);
  if (moves.size() < effort::least_moves_for_cover || !work.techniques.leaf_cover) return;
  std::vector<Rational> needs(work.deltas.size());
  for (const auto& [delta, t] : moves) needs[delta - work.deltas.data()] = t;
  cover = SideCover::grow(work, work.options.quick ? moves.size() : work.deltas.size(), needs);
  if (!cover) return;
  // A first look at the leaves settles many moves, and leaves close bounds for the rest.
  for (const Ticks allowance : {Ticks{0}, work.allowance(effort::solves_for_move)}) {
    moves = open_moves(work);
    run_jobs("pricing moves", moves.size(), work.budget, [&](Budget& budget) -> Job {
      return [&, lp = std::make_shared<ParametricNodeLp>(cover->leaves(), work.techniques, budget)](
                 std::size_t k) { search_move(work, moves[k], *cover, *lp, allowance); };
    });
  }
}

/// The moved model starts from today's integers, if they can follow.
void solve_moved(const PriceWork& work, const Price& price, WhatIf& what_if, Budget& budget) {
  const Model model = moved(work.encoding.model(), price.parameter, what_if.at - price.today);
  const Encoding encoding(model);
  const std::vector<Rational>& today = work.result.solution.values;
  SolveOptions options;
  if (what_if.objective) options.start.assign(today.begin(), today.end());
  const Solution found = solve(encoding, work.techniques, budget, options);
  Bracket bracket(encoding, what_if);
  if (found.objective) bracket.attain(encoding.objective(*found.objective));
  if (found.bound) bracket.bound(encoding.objective(*found.bound));
  if (found.status == Status::limit) throw Stopped();
  bracket.close();
  if (found.status == Status::unbounded) what_if.status = found.status;
}

void solve_the_rest(PriceWork& work) {
  std::vector<std::pair<const Price*, WhatIf*>> rest;
  for (Price& price : work.result.prices) {
    for (Outlook* outlook : {&price.down, &price.up}) {
      if (outlook->by->status == Status::limit) rest.emplace_back(&price, &*outlook->by);
    }
  }
  run_jobs("solving moves", rest.size(), work.budget, [&](Budget& budget) -> Job {
    return [&](std::size_t k) { solve_moved(work, *rest[k].first, *rest[k].second, budget); };
  });
}

/// A move by just one step also says what a step is worth.
void note_steps(PriceWork& work) {
  for (const Perturbation& delta : work.deltas) {
    Outlook& outlook = work.outlook(delta);
    if (!delta.axis().is_discrete || t_of(delta, outlook.by->at) != Rational(1)) continue;
    outlook.marginal = {true};
    if (outlook.by->objective)
      outlook.marginal.value = *outlook.by->objective - *work.result.solution.objective;
  }
}

}  // namespace

void bound_what_ifs(PriceWork& work) {
  const Encoding& encoding = work.encoding;
  const Rational today = work.program().value_of(work.cost);
  for (Price& price : work.result.prices) {
    for (WhatIf* what_if : {&*price.down.by, &*price.up.by}) {
      const Rational change = price.lp_dual.value_or(0) * (what_if->at - price.today);
      Bracket(encoding, *what_if).bound(encoding.objective(work.relaxed_objective + change));
    }
  }
  for (const Perturbation& delta : work.deltas) {
    Bracket bracket(encoding, *work.outlook(delta).by);
    const std::optional<Rational> t = t_of(delta, work.outlook(delta).by->at);
    if (!t) {
      bracket.close();
      continue;
    }
    const Rational room = work.result.prices[delta.price].slack.value_or(0);
    const bool is_within_slack = abs(work.outlook(delta).by->at - delta.units.scale.today) <= room;
    if (delta.tightens || *t == 0) bracket.bound(today);
    if (delta.relaxes || *t == 0 || (delta.tightens && is_within_slack)) bracket.attain(today);
  }
}

void settle_what_ifs(PriceWork& work, std::unique_ptr<SideCover>& cover) {
  follow_with_todays_integers(work);
  search_in_cover(work, cover);
  solve_the_rest(work);
  note_steps(work);
}

}  // namespace gnomon
