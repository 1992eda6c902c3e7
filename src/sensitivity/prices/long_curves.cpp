#include "sensitivity/prices/long_curves.hpp"

#include "base/control/jobs.hpp"
#include "mip/search/solve.hpp"
#include "sensitivity/curve/assembly.hpp"
#include "sensitivity/curve/outlook.hpp"
#include "sensitivity/prices/move_search.hpp"

namespace gnomon {
namespace {

/// A longer price would make the costs of the solve for its tail too long for doubles.
constexpr int longest_tail_price_bits = 200;

/// The tree is worth as much as if it served this many ways for each curve.
constexpr std::size_t jobs_for_curve = 100;

/// Of the range of the options.
Position edge_of(const PriceWork& work, const Way& way) {
  const std::optional<Rational>& edge = way.units.sign > 0 ? work.options.to : work.options.from;
  if (!edge) return Position::infinity();
  return way.axis().after(abs(*edge - way.units.scale.origin) / way.units.scale.unit);
}

/// The last t with a solution, or one from which the curve goes on at its long-run price: there the
/// optimum is best once the move is charged at that price.
std::optional<Rational> start_of_tail(const PriceWork& work, const Way& way) {
  const std::optional<Rational>& price = work.outlook(way).long_run_price.value;
  if (price && bit_length(price->denominator()) > longest_tail_price_bits) return std::nullopt;
  const Rational unit = way.units.scale.unit * way.units.sign;
  Model model =
      with_variable_moves(work.encoding.model(), {work.result.prices[way.price].parameter}, {unit});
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

class CurveWalker {
 public:
  CurveWalker(PriceWork& work, const SharedTree& tree, Budget& budget)
      : work_(work), workshop_(tree, work.techniques, budget), fixed_(work.fixed_camp(budget)) {}

  /// Each way is searched up to its last t. A limit leaves the pieces that are proven.
  void walk(std::span<const Way, 2> ways, std::span<const Rational, 2> lasts) {
    std::array<HeadStart, 2> halves{today_alone(ways[0]), today_alone(ways[1])};
    bool is_done = true;
    try {
      for (const int side : {0, 1})
        is_done = is_done && search(ways[side], lasts[side], halves[side]);
    } catch (const Stopped&) {
      report(ways, halves);
      throw;
    }
    report(ways, halves);
    if (is_done) work_.complete(work_.result.prices[ways[0].price]);
  }

 private:
  [[nodiscard]] HeadStart today_alone(const Way& way) const {
    HeadStart half{Envelope(way.axis()), way.axis().after(0)};
    half.envelope.insert({way.axis().closed(0, 0), {work_.cost}, nullptr});
    return half;
  }

  /// Says whether it has proven all that was asked.
  bool search(const Way& way, const Rational& last, HeadStart& half) {
    if (workshop_.tree.ignores(way)) return false;
    const Axis axis = way.axis();
    const Span range{axis.after(0), axis.after(last)};
    Candidates candidates(way, Candidates::Aim::curve, range, work_.options.most_pieces);
    candidates.follow(fixed_->set_out(way), fixed_->lp);
    if (!range.is_empty()) {
      MoveSearch search(workshop_, way, candidates, range);
      const auto take_stock = [&] { half = {candidates.envelope(), search.proven()}; };
      try {
        while (!search.has_ended()) search.run(work_.allowance(1));
      } catch (const Stopped&) {
        take_stock();
        throw;
      }
      take_stock();
    }
    if (half.proven < range.end) return false;
    if (edge_of(work_, way).is_infinite) add_tail(way, last, half);
    return true;
  }

  void add_tail(const Way& way, const Rational& last, HeadStart& half) const {
    const std::optional<Rational>& price = work_.outlook(way).long_run_price.value;
    half.has_ended = !price;
    if (!price) return;
    const Position start = way.axis().before(last);
    const Rational slope = *price / way.units.rate(1);
    const Rational cost = half.envelope.stretch_from(start).segment->cost.at(last);
    half.envelope.insert({{start, Position::infinity()}, {cost - slope * last, slope}, nullptr});
    half.go_straight_from(last, slope, way.units.scale);
  }

  void report(std::span<const Way, 2> ways, const std::array<HeadStart, 2>& starts) const {
    const std::array halves{starts[0].half(ways[0].units), starts[1].half(ways[1].units)};
    const std::array edges{edge_of(work_, ways[0]), edge_of(work_, ways[1])};
    for (const int side : {0, 1}) {
      add_findings(work_.outlook(ways[side]), read_outlook(halves[side], true, edges[side]),
                   ways[side].units.sign);
    }
    work_.result.prices[ways[0].price].curve =
        assemble(work_.encoding.model().sense, halves, edges, nullptr);
  }

  PriceWork& work_;
  Workshop workshop_;
  std::shared_ptr<Camp> fixed_;
};

}  // namespace

bool is_worth_walking(const PriceWork& work) {
  const auto is_bounded = [](const Column& column) {
    return !column.integer || column.bounds.is_finite();
  };
  const auto holds_today = [&](const Price& price) {
    return work.options.from.value_or(price.today) <= price.today &&
           price.today <= work.options.to.value_or(price.today);
  };
  return bit_length(work.cost.denominator()) >= work.techniques.least_bits_to_walk &&
         std::ranges::all_of(work.program().columns, is_bounded) &&
         std::ranges::all_of(work.result.prices, holds_today);
}

void walk_curves(PriceWork& work) {
  std::vector<std::size_t> pairs;
  std::vector<Rational> lasts(work.ways.size());
  for (std::size_t k = 0; k < work.ways.size(); k += 2) {
    bool is_finite = !work.ways[k].axis().is_discrete;
    for (std::size_t w = k; is_finite && w < k + 2; ++w) {
      const Position edge = edge_of(work, work.ways[w]);
      const std::optional<Rational> last =
          edge.is_infinite ? start_of_tail(work, work.ways[w]) : edge.t;
      is_finite = last.has_value();
      lasts[w] = last.value_or(0);
    }
    if (is_finite) pairs.push_back(k);
  }
  if (pairs.empty()) return;
  const std::unique_ptr<SharedTree> tree =
      SharedTree::grow(work, jobs_for_curve * pairs.size(), lasts);
  if (!tree) return;
  share_out("tracing curves", pairs.size(), work.budget, [&](Budget& budget) -> Job {
    return [&, walker = std::make_shared<CurveWalker>(work, *tree, budget)](std::size_t k) {
      walker->walk(std::span(work.ways).subspan(pairs[k]).first<2>(),
                   std::span(lasts).subspan(pairs[k]).first<2>());
    };
  });
}

}  // namespace gnomon
