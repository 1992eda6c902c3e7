#include "costs/costs.hpp"

#include <algorithm>
#include <numeric>

#include "costs/corner_solves.hpp"
#include "costs/integer_corners.hpp"
#include "costs/linear_corners.hpp"
#include "costs/trail.hpp"
#include "gnomon/error.hpp"
#include "prices/crew.hpp"
#include "search/solve.hpp"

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
      solve_today();
      const Status status = result_.solution.status;
      if (status == Status::optimal) return trace_all();
      for (CostPrice& price : result_.costs) {
        if (status == Status::unbounded) trace_from_where_bounded(price);
        if (status == Status::infeasible) cover_with_tails(price, Tail::Kind::infeasible);
        price.is_complete = price.is_complete || status == Status::infeasible;
      }
    } catch (const Stopped&) {
      describe_all();
    }
  }

 private:
  /// The rows' solution stays, if they have one. The work is the measure of later effort.
  void solve_today() {
    const Ticks before = budget_.spent();
    Solution solution;
    if (!program_.has_integer_column()) solution = solve_linear_program();
    if (basis_.empty()) solution = solve(encoding_, techniques_, budget_);
    solve_ticks_ = budget_.spent() - before;
    if (options_.skips_rows) result_.solution = solution;
    if (solution.status == Status::limit) throw Stopped();
  }

  Solution solve_linear_program() {
    budget_.progress().task = "solving";
    LpSolution optimum = solve_lp(program_, budget_, Rates::unwanted);
    if (optimum.status != LpStatus::optimal) return {};
    const Rational objective = encoding_.objective(program_.value_of(optimum.cost));
    Solution solution{Status::optimal, objective, objective, encoding_.decode(optimum.point), {}};
    check_solution(encoding_.model(), solution.values, objective, &budget_);
    basis_ = std::move(optimum.basis);
    return solution;
  }

  void trace_all() {
    const auto today = std::make_shared<const Point>(encoding_.encode(result_.solution.values));
    const Rational cost = program_.cost_at(*today);
    for (const CostPrice& price : result_.costs) {
      for (const int sign : {-1, 1}) {
        CostWay way(encoding_, price.parameter, sign);
        Plan start{{cost, dot(way.direction, *today)}, today};
        const bool is_straight = way.is_steepest(start);
        trails_.push_back({std::move(way), std::move(start), {}, is_straight, is_straight});
      }
    }
    basis_.empty() ? trace_with_integers(*today) : trace_linear();
    describe_all();
  }

  void trace_linear() {
    share_out("ranging costs", trails_.size(), budget_, [&](Budget& budget) -> Job {
      auto corners =
          std::make_shared<LinearCorners>(program_, basis_, solve_ticks_, techniques_, budget);
      return [&, corners](std::size_t k) {
        const Trail& trail = trails_[k];
        if (!is_curve(k)) return corners->trace(trail.way, trail.start, false, recorder(k));
        LinearCorners(program_, basis_, solve_ticks_, techniques_, budget)
            .trace(trail.way, trail.start, true, recorder(k));
      };
    });
  }

  void trace_with_integers(const Point& today) {
    budget_.progress() = {"preparing a search for all costs"};
    const CommonGround ground(program_, today, solve_ticks_, techniques_, budget_);
    // The ways of integer columns find rivals with ease, and leave them to the others.
    std::vector<std::size_t> order(trails_.size());
    std::iota(order.begin(), order.end(), 0);
    std::stable_partition(order.begin(), order.end(), [&](std::size_t k) {
      return program_.is_integral(trails_[k].way.direction);
    });
    SolutionPool pool;
    share_out("ranging costs", order.size(), budget_, [&](Budget& budget) -> Job {
      return [&, corners = std::make_shared<IntegerCorners>(ground, techniques_, budget)](
                 std::size_t place) {
        const std::size_t k = order[place];
        const Trail& trail = trails_[k];
        if (!is_curve(k)) return corners->trace(trail.way, trail.start, pool, recorder(k));
        // A curve shares nothing, so that its solutions do not depend on the threads.
        SolutionPool own_pool;
        IntegerCorners(ground, techniques_, budget)
            .trace(trail.way, trail.start, own_pool, recorder(k));
      };
    });
  }

  [[nodiscard]] bool is_curve(std::size_t k) const {
    return result_.costs[k / 2].parameter.whole_curve;
  }

  OnCorner recorder(std::size_t k) {
    return [this, k](const std::optional<Corner>& corner) {
      Trail& trail = trails_[k];
      trail.is_straight = !corner;
      if (corner) trail.corners.push_back(*corner);
      if (corner && corner->beyond && !is_curve(k)) trail.corners.back().beyond->point.reset();
      trail.is_finished = !corner || !corner->beyond || !is_curve(k) || is_out_of_view(k, *corner);
      return !trail.is_finished && trail.corners.size() < options_.most_pieces;
    };
  }

  [[nodiscard]] bool is_out_of_view(std::size_t k, const Corner& corner) const {
    const Rational& unit = trails_[k].way.unit;
    const Rational at = result_.costs[k / 2].today + unit * corner.t;
    return unit > 0 ? options_.to && at >= *options_.to : options_.from && at <= *options_.from;
  }

  void describe_all() {
    for (std::size_t k = 0; k < trails_.size(); k += 2)
      describe_cost(encoding_, trails_[k], trails_[k + 1], result_.costs[k / 2]);
  }

  /// A model that is unbounded today may have an optimum at other costs.
  void trace_from_where_bounded(CostPrice& price) {
    std::optional<Rational> shift;
    for (const int sign : {-1, 1}) {
      if (shift || !price.parameter.whole_curve) break;
      const CostWay way(encoding_, price.parameter, sign);
      if (const std::optional<Rational> t = first_bounded_t(way, budget_)) shift = way.unit * *t;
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
  Basis basis_;                ///< Optimal, if the program is linear and has an optimum.
  std::vector<Trail> trails_;  ///< Down and then up, for each cost.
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
