#include "sensitivity/costs/costs.hpp"

#include <algorithm>
#include <numeric>

#include "base/control/jobs.hpp"
#include "gnomon/error.hpp"
#include "mip/search/solve.hpp"
#include "sensitivity/costs/corner_search.hpp"
#include "sensitivity/costs/corner_solves.hpp"
#include "sensitivity/costs/linear_corners.hpp"
#include "sensitivity/costs/verified_corners.hpp"
#include "sensitivity/prices/duals.hpp"

namespace gnomon {
namespace {

/// A curve with no pieces, whose tails overlap.
void cover_with_tails(CostPrice& price, Tail::Kind kind) {
  price.curve.below = {kind, price.today + 1};
  price.curve.above = {kind, price.today - 1};
}

class CostTable {
 public:
  CostTable(const Model& model, const PriceOptions& options, const Techniques& techniques,
            Budget& budget, Prices& result)
      : encoding_(model),
        program_(encoding_.program()),
        options_(options),
        techniques_(techniques),
        budget_(budget),
        result_(result) {}

  void fill_in() {
    try {
      const Solution own = solve_today();
      const Status status = result_.solution.status;
      if (status == Status::optimal) return trace_all(basis_.empty() ? result_.solution : own);
      for (CostPrice& price : result_.costs) {
        if (status == Status::unbounded) trace_from_where_bounded(price);
        if (status == Status::infeasible) cover_with_tails(price, Tail::Kind::infeasible);
        price.is_complete = price.is_complete || status == Status::infeasible;
      }
    } catch (const Stopped&) {
      if (!verified_) describe_all();
    }
  }

 private:
  /// The rows' solution stays, if they have one. The work is the measure of later effort.
  Solution solve_today() {
    const Ticks before = budget_.spent();
    Solution solution;
    if (!program_.has_integer_column()) solution = solve_linear_program();
    if (basis_.empty())
      solution =
          budget_.logged([&] { return solve(encoding_, techniques_, budget_, options_.solve); });
    solve_ticks_ = budget_.spent() - before;
    if (options_.skips_rows) result_.solution = solution;
    if (solution.status == Status::limit) throw Stopped();
    return solution;
  }

  /// Balls are used if the rows have used them, so that both halves speak of the same solution.
  Solution solve_linear_program() {
    budget_.progress().task = "solving";
    const bool is_bound_to_exact = !options_.skips_rows && !result_.solution.digits;
    LpAnswer answer =
        solve_to_digits(program_, is_bound_to_exact ? std::nullopt : options_.solve.digits,
                        Rates::unwanted, techniques_, budget_);
    dual_.emplace(program_);
    if (answer.verified && !in_balls_.emplace(*dual_, *answer.verified, budget_).is_ready())
      answer = {solve_exactly(program_, answer.solution.basis, budget_, Rates::unwanted)};
    if (answer.solution.status != LpStatus::optimal) return {};
    Solution solution = solution_of(encoding_, answer, budget_);
    basis_ = std::move(answer.solution.basis);
    verified_ = std::move(answer.verified);
    return solution;
  }

  void trace_all(const Solution& solution) {
    const auto today = std::make_shared<const Point>(encoding_.encode(solution.values));
    const Rational cost = program_.cost_of(encoding_.objective(*solution.objective));
    for (const CostPrice& price : result_.costs) {
      for (const int sign : {-1, 1}) {
        CostPerturbation delta(encoding_, price.parameter, sign);
        Plan start{{cost, slope_at(delta, *today)}, today};
        const bool is_straight = delta.is_steepest(start);
        halves_.push_back({std::move(delta), std::move(start), {}, is_straight, is_straight});
      }
    }
    if (verified_) return trace_in_balls();
    basis_.empty() ? trace_with_integers(*today) : trace_linear();
    describe_all();
  }

  [[nodiscard]] Rational slope_at(const CostPerturbation& delta, const Point& today) const {
    if (!verified_) return dot(delta.direction, today);
    VerifiedOptimum::Weights weights;
    for (const auto& [j, rate] : delta.direction) weights.emplace_back(j, rate);
    return verified_->sum_of_values(weights);
  }

  /// Each price is described at once, as that may take one more solve.
  void trace_in_balls() {
    run_jobs("ranging costs", result_.costs.size(), budget_, [&](Budget& budget) -> Job {
      return [&, solver = in_balls_->solver(techniques_.kernel, budget)](std::size_t k) {
        CostPrice price = result_.costs[k];
        for (const std::size_t half : {2 * k, 2 * k + 1}) {
          if (!halves_[half].is_finished)
            recorder(half)(in_balls_->first_corner(halves_[half], price.today, *solver));
        }
        describe_cost(encoding_, halves_[2 * k], halves_[2 * k + 1], price);
        Piece& first = price.curve.pieces.front();
        const bool may_have_cancelled =
            abs(first.value) * 2 < abs(first.slope * (first.from - price.today));
        if (price.curve.below.kind == Tail::Kind::periodic && may_have_cancelled) {
          const HalfRange& half = halves_[2 * k + (first.from > price.today ? 1 : 0)];
          const Rational t = (first.from - price.today) / half.delta.unit;
          first.value =
              encoding_.objective(program_.value_of(in_balls_->cost_at(half, t, *solver)));
        }
        result_.costs[k] = std::move(price);
      };
    });
  }

  void trace_linear() {
    run_jobs("ranging costs", halves_.size(), budget_, [&](Budget& budget) -> Job {
      auto corners = std::make_shared<LinearCorners>(program_, *dual_, basis_, solve_ticks_,
                                                     techniques_, budget);
      return [&, corners](std::size_t k) {
        const HalfRange& half = halves_[k];
        if (half.is_finished) return;
        if (!is_curve(k)) return corners->trace(half.delta, half.start, false, recorder(k));
        // A curve shares nothing, so that its solutions do not depend on the threads.
        LinearCorners(program_, *dual_, basis_, solve_ticks_, techniques_, budget)
            .trace(half.delta, half.start, true, recorder(k));
      };
    });
  }

  void trace_with_integers(const Point& today) {
    budget_.progress() = {"preparing a search for all costs"};
    const CostCover cover(program_, today, solve_ticks_, halves_.size(), techniques_, budget_);
    // The perturbations of integer columns find candidates with ease, and leave them to the others.
    std::vector<std::size_t> order(halves_.size());
    std::iota(order.begin(), order.end(), 0);
    std::stable_partition(order.begin(), order.end(), [&](std::size_t k) {
      return program_.is_integral(halves_[k].delta.direction);
    });
    SolutionPool pool;
    run_jobs("ranging costs", order.size(), budget_, [&](Budget& budget) -> Job {
      return [&, corners = std::make_shared<CornerSearch>(cover, techniques_, budget)](
                 std::size_t place) {
        const std::size_t k = order[place];
        const HalfRange& half = halves_[k];
        if (!is_curve(k)) return corners->trace(half.delta, half.start, pool, recorder(k));
        // A curve shares nothing, so that its solutions do not depend on the threads.
        SolutionPool own_pool;
        CornerSearch(cover, techniques_, budget)
            .trace(half.delta, half.start, own_pool, recorder(k));
      };
    });
  }

  [[nodiscard]] bool is_curve(std::size_t k) const {
    return result_.costs[k / 2].parameter.whole_curve;
  }

  OnCorner recorder(std::size_t k) {
    return [this, k](const std::optional<Corner>& corner) {
      HalfRange& half = halves_[k];
      half.is_straight = !corner;
      if (corner) half.corners.push_back(*corner);
      if (corner && corner->beyond && !is_curve(k)) half.corners.back().beyond->point.reset();
      half.is_finished = !corner || !corner->beyond || !is_curve(k) || is_out_of_view(k, *corner);
      return !half.is_finished && half.corners.size() < options_.most_pieces;
    };
  }

  [[nodiscard]] bool is_out_of_view(std::size_t k, const Corner& corner) const {
    const Rational& unit = halves_[k].delta.unit;
    const Rational at = result_.costs[k / 2].today + unit * corner.t;
    return unit > 0 ? options_.to && at >= *options_.to : options_.from && at <= *options_.from;
  }

  void describe_all() {
    for (std::size_t k = 0; k < halves_.size(); k += 2)
      describe_cost(encoding_, halves_[k], halves_[k + 1], result_.costs[k / 2]);
  }

  /// A model that is unbounded today may have an optimum at other costs.
  void trace_from_where_bounded(CostPrice& price) {
    std::optional<Rational> shift;
    for (const int sign : {-1, 1}) {
      if (shift || !price.parameter.whole_curve) break;
      const CostPerturbation delta(encoding_, price.parameter, sign);
      if (const std::optional<Rational> t = first_bounded_t(delta, budget_))
        shift = delta.unit * *t;
    }
    if (!shift) {
      if (price.parameter.whole_curve) cover_with_tails(price, Tail::Kind::unbounded);
      price.is_complete = true;
      return;
    }
    Model moved = encoding_.model();
    for (const auto& [j, rate] : price.parameter.rates) moved.variables[j].cost += rate * *shift;
    PriceOptions options = options_;
    options.skips_rows = true;
    options.solve = {};
    options.from = options.to = std::nullopt;
    Prices there;
    there.costs = {blank_cost(moved, price.parameter)};
    there.costs[0].today = price.today + *shift;
    CostTable(moved, options, techniques_, budget_, there).fill_in();
    price.curve = std::move(there.costs[0].curve);
    price.is_complete = there.costs[0].is_complete;
  }

  const Encoding encoding_;
  const Program& program_;
  const PriceOptions& options_;
  const Techniques& techniques_;
  Budget& budget_;
  Prices& result_;
  Ticks solve_ticks_ = 0;
  Basis basis_;  ///< Optimal, if the program is linear and has an optimum.
  std::optional<DualProgram> dual_;
  std::unique_ptr<VerifiedOptimum> verified_;  ///< Set if the ranges are found in balls.
  std::optional<VerifiedCorners> in_balls_;
  std::vector<HalfRange> halves_;  ///< Down and then up, for each cost.
};

}  // namespace

CostPrice blank_cost(const Model& model, const CostParameter& parameter) {
  if (!parameter.is_direction &&
      (parameter.rates.size() != 1 || parameter.rates[0].coefficient != 1))
    throw InputError("the cost '" + parameter.name + "' must be that of one variable");
  for (const Term& rate : parameter.rates) CostParameter::of(model, rate.variable);
  CostPrice price{parameter,
                  parameter.is_direction ? 0 : model.variables[parameter.rates[0].variable].cost};
  price.curve.sense = model.sense;
  cover_with_tails(price, Tail::Kind::unknown);
  return price;
}

void add_costs(const Model& model, const PriceOptions& options, const Techniques& techniques,
               Budget& budget, Prices& result) {
  CostTable(model, options, techniques, budget, result).fill_in();
}

}  // namespace gnomon
