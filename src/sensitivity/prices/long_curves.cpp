#include "sensitivity/prices/long_curves.hpp"

#include "base/control/jobs.hpp"
#include "mip/search/solve.hpp"
#include "sensitivity/curve/assembly.hpp"
#include "sensitivity/curve/outlook.hpp"
#include "sensitivity/prices/side_cover.hpp"

namespace gnomon {
namespace {

/// A longer price would make the costs of the solve for its tail too long for doubles.
constexpr int longest_tail_price_bits = 200;

/// The cover is worth as much as if it served this many perturbations for each curve.
constexpr std::size_t jobs_for_curve = 100;

/// Of the range of the options.
Position edge_of(const PriceWork& work, const Perturbation& delta) {
  const std::optional<Rational>& edge = delta.units.sign > 0 ? work.options.to : work.options.from;
  if (!edge) return Position::infinity();
  return delta.axis().after(abs(*edge - delta.units.scale.origin) / delta.units.scale.unit);
}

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
  const Solution found = solve(Encoding(model), work.techniques, work.budget, options);
  work.budget.check();
  return found.status == Status::optimal ? std::optional(found.values.back()) : std::nullopt;
}

class LongCurveSearch {
 public:
  LongCurveSearch(PriceWork& work, const SideCover& cover, Budget& budget)
      : work_(work),
        cover_(cover),
        lp_(cover.leaves(), work.techniques, budget),
        fixed_(work.fixed_lp(budget)) {}

  /// Each perturbation is searched up to its last t. A limit leaves the pieces that are proven.
  void trace(std::span<const Perturbation, 2> deltas, std::span<const Rational, 2> lasts) {
    std::array<HeadStart, 2> halves{today_alone(deltas[0]), today_alone(deltas[1])};
    bool is_done = true;
    try {
      for (const int side : {0, 1})
        is_done = is_done && search(deltas[side], lasts[side], halves[side]);
    } catch (const Stopped&) {
      report(deltas, halves);
      throw;
    }
    report(deltas, halves);
    if (is_done) work_.complete(work_.result.prices[deltas[0].price]);
  }

 private:
  [[nodiscard]] HeadStart today_alone(const Perturbation& delta) const {
    HeadStart half{Envelope(delta.axis()), delta.axis().after(0)};
    half.envelope.insert({delta.axis().closed(0, 0), {work_.cost}, nullptr});
    return half;
  }

  /// Says whether it has proven all that was asked.
  bool search(const Perturbation& delta, const Rational& last, HeadStart& half) {
    if (cover_.ignores(delta)) return false;
    const Axis axis = delta.axis();
    const Span range{axis.after(0), axis.after(last)};
    Candidates candidates(delta, Candidates::Aim::curve, range, work_.options.most_pieces);
    candidates.follow(fixed_->start_along(delta.move), fixed_->lp);
    if (!range.is_empty()) {
      ParametricSearch search(lp_, cover_.problem(candidates, range));
      run_and_record(
          [&] {
            while (!search.has_ended()) search.run(work_.allowance(1));
          },
          [&] {
            half = {candidates.envelope(), candidates.envelope().end_below(
                                               {range.begin, search.proven()}, cover_.ceiling())};
          });
    }
    if (half.proven < range.end) return false;
    if (edge_of(work_, delta).is_infinite) add_tail(delta, last, half);
    return true;
  }

  void add_tail(const Perturbation& delta, const Rational& last, HeadStart& half) const {
    const std::optional<Rational>& price = work_.outlook(delta).long_run_price.value;
    half.has_ended = !price;
    if (!price) return;
    const Position start = delta.axis().before(last);
    const Rational slope = *price / delta.units.rate(1);
    const Rational cost = half.envelope.stretch_from(start).segment->cost.at(last);
    half.envelope.insert({{start, Position::infinity()}, {cost - slope * last, slope}, nullptr});
    half.go_straight_from(last, slope, delta.units.scale);
  }

  void report(std::span<const Perturbation, 2> deltas,
              const std::array<HeadStart, 2>& starts) const {
    const std::array halves{starts[0].half(deltas[0].units), starts[1].half(deltas[1].units)};
    const std::array edges{edge_of(work_, deltas[0]), edge_of(work_, deltas[1])};
    for (const int side : {0, 1}) {
      add_findings(work_.outlook(deltas[side]), read_outlook(halves[side], true, edges[side]),
                   deltas[side].units.sign);
    }
    work_.result.prices[deltas[0].price].curve =
        assemble(work_.encoding.model().sense, halves, edges, nullptr);
  }

  PriceWork& work_;
  const SideCover& cover_;
  ParametricNodeLp lp_;
  std::shared_ptr<SolvedLp> fixed_;
};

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
      const Position edge = edge_of(work, work.deltas[w]);
      const std::optional<Rational> last =
          edge.is_infinite ? start_of_tail(work, work.deltas[w]) : edge.t;
      is_finite = last.has_value();
      lasts[w] = last.value_or(0);
    }
    if (is_finite) pairs.push_back(k);
  }
  if (pairs.empty()) return;
  const std::unique_ptr<SideCover> cover =
      SideCover::grow(work, jobs_for_curve * pairs.size(), lasts);
  if (!cover) return;
  run_jobs("tracing curves", pairs.size(), work.budget, [&](Budget& budget) -> Job {
    return [&, search = std::make_shared<LongCurveSearch>(work, *cover, budget)](std::size_t k) {
      search->trace(std::span(work.deltas).subspan(pairs[k]).first<2>(),
                    std::span(lasts).subspan(pairs[k]).first<2>());
    };
  });
}

}  // namespace gnomon
