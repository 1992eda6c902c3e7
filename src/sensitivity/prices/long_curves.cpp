#include "sensitivity/prices/long_curves.hpp"

#include "base/control/effort.hpp"
#include "base/control/jobs.hpp"
#include "mip/search/solve.hpp"
#include "sensitivity/prices/side_cover.hpp"

namespace gnomon {
namespace {

/// A longer price would make the costs of the solve for its tail too long for doubles.
constexpr int longest_tail_price_bits = 200;

/// The last t with a solution, or one from which the curve goes on at its long-run price: there the
/// optimum is best once the move is charged at that price.
std::optional<Rational> start_of_tail(const PriceWork& work, const Perturbation& delta) {
  const std::optional<Rational>& price = work.outlook(delta).long_run_price.value;
  if (price && bit_length(price->denominator()) > longest_tail_price_bits) return std::nullopt;
  const Rational unit = delta.units.scale.unit * delta.units.sign;
  Model model = with_variable_moves(work.encoding.model(),
                                    {work.result.prices[delta.price].parameter}, {unit});
  if (!price) {
    for (Variable& variable : model.variables) variable.cost = 0;
  }
  const int better = model.sense == Sense::minimize ? -1 : 1;
  model.variables.back() = {"t", 0, std::nullopt, false, price ? -*price * unit : better};
  SolveOptions options;
  options.start.assign(work.result.solution.values.begin(), work.result.solution.values.end());
  options.start.emplace_back();
  Budget aside = work.budget.branch();
  const Solution found = solve(Encoding(model), work.techniques, aside, options);
  work.budget.check();
  return found.status == Status::optimal ? std::optional(found.values.back()) : std::nullopt;
}

HeadStart today_alone(const PriceWork& work, Axis axis) {
  HeadStart half{Envelope(axis), axis.after(0)};
  half.envelope.insert({axis.closed(0, 0), {work.cost}, nullptr});
  return half;
}

/// Searches up to the last t, and adds the tail. Says whether it has proven all that was asked.
bool trace_half(const PriceWork& work, const SideCover& cover, ParametricNodeLp& lp,
                SolvedLp& fixed, const Perturbation& delta, const Rational& last, HeadStart& half) {
  if (cover.ignores(delta)) return false;
  const Span range{delta.axis().after(0), delta.axis().after(last)};
  Candidates candidates(delta, Candidates::Aim::curve, range, work.options.most_pieces);
  candidates.follow(fixed.start_along(delta.move), fixed.lp);
  if (!range.is_empty()) {
    ParametricSearch search(lp, cover.problem(candidates, range));
    const Envelope& envelope = candidates.envelope();
    run_and_record(
        [&] { search.run(std::numeric_limits<Ticks>::max()); },
        [&] {
          half = {envelope, envelope.end_below({range.begin, search.proven()}, cover.ceiling())};
        });
  }
  if (half.proven < range.end || !work.edge(delta).is_infinite) return half.proven >= range.end;
  const std::optional<Rational>& price = work.outlook(delta).long_run_price.value;
  half.has_ended = !price;
  if (price)
    half.go_straight_from(last, half.line_through(last, *price / delta.units.rate(1)),
                          delta.units.scale);
  return true;
}

}  // namespace

bool has_long_curves(const PriceWork& work) {
  const auto is_bounded = [](const Column& column) {
    return !column.integer || column.bounds.is_finite();
  };
  const auto holds_today = [&](const Price& price) {
    return work.options.from.value_or(price.today) <= price.today &&
           price.today <= work.options.to.value_or(price.today);
  };
  return bit_length(work.cost.denominator()) >= work.techniques.least_bits_for_long_curves &&
         std::ranges::all_of(work.program().columns, is_bounded) &&
         std::ranges::all_of(work.result.prices, holds_today);
}

void trace_long_curves(PriceWork& work) {
  std::vector<std::size_t> pairs;
  std::vector<Rational> lasts(work.deltas.size());
  for (std::size_t k = 0; k < work.deltas.size(); k += 2) {
    bool is_finite = !work.deltas[k].axis().is_discrete;
    for (std::size_t w = k; is_finite && w < k + 2; ++w) {
      const Position edge = work.edge(work.deltas[w]);
      const std::optional<Rational> last =
          edge.is_infinite ? start_of_tail(work, work.deltas[w]) : edge.t;
      is_finite = last.has_value();
      lasts[w] = last.value_or(0);
    }
    if (is_finite) pairs.push_back(k);
  }
  if (pairs.empty()) return;
  const std::unique_ptr<SideCover> cover =
      SideCover::grow(work, effort::jobs_for_curve * pairs.size(), lasts);
  if (!cover) return;
  run_jobs("tracing curves", pairs.size(), work.budget, [&](Budget& budget) -> Job {
    const auto lp = std::make_shared<ParametricNodeLp>(cover->leaves(), work.techniques, budget);
    return [&, lp, fixed = work.fixed_lp(budget)](std::size_t k) {
      const Perturbation* both = &work.deltas[pairs[k]];
      std::array halves{today_alone(work, both->axis()), today_alone(work, both->axis())};
      const auto trace = [&](int side) {
        return trace_half(work, *cover, *lp, *fixed, both[side], lasts[pairs[k] + side],
                          halves[side]);
      };
      bool is_done = false;
      run_and_record([&] { is_done = trace(0) && trace(1); },
                     [&] {
                       for (const int side : {0, 1}) work.note_findings(both[side], halves[side]);
                       work.set_curve(pairs[k] / 2, halves[0], halves[1]);
                     });
      if (is_done) work.complete(work.result.prices[both->price]);
    };
  });
}

}  // namespace gnomon
