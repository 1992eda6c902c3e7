// Curves and outlooks against pointwise solves, near today and far into both tails.
#include <set>

#include "sensitivity/prices/prices.hpp"
#include "support/helpers.hpp"
#include "support/random_models.hpp"

namespace gnomon::test {
namespace {

Rational& datum_in(Model& model, const Parameter::Move& move) {
  if (move.datum == Datum::lower_bound) return *model.variables[move.index].lower;
  if (move.datum == Datum::upper_bound) return *model.variables[move.index].upper;
  Constraint& row = model.constraints[move.index];
  return move.datum == Datum::rhs ? row.rhs : row.range_end;
}

std::optional<Rational> optimum(const Curve& curve, const Rational& b) {
  const Curve::Value value = curve.at(b);
  EXPECT_NE(value.status, Status::limit);
  return value.status == Status::optimal ? std::optional(value.objective) : std::nullopt;
}

class CurveCheck {
 public:
  CurveCheck(const Model& model, const Price& price)
      : model_(model), price_(price), curve_(price.curve) {}

  [[nodiscard]] Model model_at(const Rational& b) const {
    Model changed = model_;
    for (const Parameter::Move& move : price_.parameter.moves)
      datum_in(changed, move) += move.rate * (b - price_.today);
    return changed;
  }

  /// At, just before and just after the ends of pieces, and out to 10^30.
  void expect_pointwise_agreement(Random& random) const {
    const bool is_real = curve_.step == 0;
    const Rational nudge = is_real ? Rational(1, 1'000'000'007) : curve_.step;
    std::set<Rational> marks{price_.today, curve_.below.from, curve_.above.from};
    const int last = static_cast<int>(curve_.pieces.size()) - 1;
    for (int k = 0; k <= last; ++k) {
      if (last < 30 || random.one_in(last / 15))
        marks.insert({curve_.pieces[k].from, curve_.pieces[k].to});
    }
    std::set<Rational> points{price_.today + nudge / 3};
    for (const Rational& mark : marks) points.insert({mark - nudge, mark, mark + nudge});
    for (const char* distance : {"20", "1e3", "1e30", "-20", "-1e3", "-1e30"}) {
      points.insert((number(distance) + random.between(-9, 9)) *
                    (is_real ? Rational(8, 7) : curve_.step));
    }
    for (const Rational& b : points) {
      if (!curve_.is_complete() && curve_.at(b).status == Status::limit) continue;
      ASSERT_EQ(optimum(curve_, b), solve(model_at(b)).objective) << "at " << b.to_string();
    }
  }

  void expect_solutions_attain_pieces() const {
    for (const Piece& piece : curve_.pieces) {
      std::vector<Rational> values = piece.solution;
      ASSERT_TRUE(violations(model_at(piece.from), values).empty());
      for (std::size_t j = 0; j < values.size(); ++j)
        values[j] += piece.solution_slope[j] * (piece.to - piece.from);
      ASSERT_TRUE(violations(model_at(piece.to), values).empty());
      ASSERT_EQ(objective_value(model_, values),
                piece.value + piece.slope * (piece.to - piece.from));
    }
  }

  /// The period is the least, the threshold cannot be pulled in, and the outlook has the price.
  void expect_tight_tail(const Tail& tail, const Outlook& outlook, int sign) const {
    ASSERT_TRUE(outlook.long_run_price.is_proven);
    ASSERT_EQ(outlook.long_run_price.value,
              tail.kind == Tail::Kind::periodic ? std::optional(tail.price()) : std::nullopt);
    if (tail.kind != Tail::Kind::periodic || curve_.step == 0 || tail.period > curve_.step * 60)
      return;
    const Rational step = curve_.step * sign;
    const auto repeats = [&](const Rational& b, const Rational& period) {
      const auto here = optimum(curve_, b);
      return optimum(curve_, b + period * sign) ==
             (here ? std::optional(*here + tail.price() * period * sign) : here);
    };
    const auto repeats_from = [&](const Rational& start, const Rational& period) {
      for (int k = 0; k < 60; ++k) {
        if (!repeats(start + step * k, period)) return false;
      }
      return true;
    };
    for (Rational period = curve_.step; period < tail.period; period += curve_.step)
      ASSERT_FALSE(repeats_from(tail.from, period));
    ASSERT_TRUE(!repeats(tail.from - step, tail.period) ||
                repeats_from(tail.from - step * 1000, tail.period));
  }

  void expect_step_outlook(const Outlook& outlook, int sign) const {
    const auto today = optimum(curve_, price_.today);
    const auto next = optimum(curve_, price_.today + curve_.step * sign);
    ASSERT_EQ(outlook.marginal.value, today && next ? std::optional(*next - *today) : std::nullopt);
    const std::optional<Change>& change = outlook.next_change.value;
    if (change) {
      ASSERT_EQ((change->at - price_.today).sign(), sign);
      ASSERT_EQ(optimum(curve_, change->at), change->objective);
      ASSERT_NE(change->objective, today);
    }
    Rational b = curve_.step * (sign > 0 ? (price_.today / curve_.step).ceil()
                                         : (price_.today / curve_.step).floor());
    for (int k = 0; k < 100 && (!change || b != change->at); ++k, b += curve_.step * sign)
      ASSERT_EQ(optimum(curve_, b), today);
  }

  void expect_slope_outlook(const Outlook& outlook, int sign) const {
    const Rational nudge(sign, 1'000'000'007);
    const auto slope_past = [&](const Rational& b) -> std::optional<Rational> {
      const auto near = optimum(curve_, b + nudge);
      return near ? std::optional((*optimum(curve_, b + nudge * 2) - *near) / nudge) : near;
    };
    const auto jumps_at = [&](const Rational& b) {
      const auto before = b == price_.today
                              ? optimum(curve_, b)
                              : *optimum(curve_, b - nudge) + *slope_past(b - nudge * 3) * nudge;
      return !slope_past(b) || optimum(curve_, b) != before ||
             *optimum(curve_, b + nudge) - *slope_past(b) * nudge != before;
    };
    if (!optimum(curve_, price_.today)) {
      if (const auto& change = outlook.next_change.value) {
        ASSERT_EQ(optimum(curve_, change->at), change->objective);
        ASSERT_FALSE(optimum(curve_, change->at - nudge));
      }
      return;
    }
    ASSERT_EQ(outlook.marginal.value, slope_past(price_.today));
    if (const auto& jump = outlook.next_jump.value) {
      ASSERT_TRUE(jumps_at(jump->at));
    }
    if (const auto& change = outlook.next_change.value; change && change->at != price_.today) {
      ASSERT_EQ(slope_past(change->at - nudge * 3), outlook.marginal.value);
      ASSERT_TRUE(jumps_at(change->at) || slope_past(change->at) != outlook.marginal.value);
    }
  }

 private:
  const Model& model_;
  const Price& price_;
  const Curve& curve_;
};

Parameter random_parameter(const Model& model, Random& random) {
  const auto any_row = [&] {
    return static_cast<std::size_t>(
        random.between(0, static_cast<int>(model.constraints.size()) - 1));
  };
  if (!model.variables.empty() && random.one_in(6)) {
    const Variable& variable = model.variables.back();
    if (variable.upper && random.one_in(2))
      return Parameter::of(model, Datum::upper_bound, model.variables.size() - 1);
    if (variable.lower) return Parameter::of(model, Datum::lower_bound, model.variables.size() - 1);
  }
  if (random.one_in(8)) {
    return {"direction",
            {{Datum::rhs, any_row(), random.between(1, 3)},
             {Datum::rhs, any_row(), Rational(random.between(-3, 3), 2)}},
            true};
  }
  const std::size_t row = any_row();
  const bool upper = model.constraints[row].relation == Relation::range && random.one_in(2);
  return Parameter::of(model, upper ? Datum::range_end : Datum::rhs, row);
}

void check_price(const Model& model, Random& random) {
  PriceOptions options;
  options.parameters = {random_parameter(model, random)};
  SCOPED_TRACE(options.parameters.front().name + " in\n" + to_lp(model));
  const Prices outlooks = prices(model, options);
  options.whole_curves = true;
  options.solutions = random.one_in(3);
  Budget budget;
  const Prices whole =
      prices(model, options, random.one_in(2) ? Techniques{} : random_techniques(random), budget);
  ASSERT_NE(whole.status, Status::limit);
  if (whole.status == Status::unbounded || whole.is_unbounded_where_feasible) return;

  const Price& price = whole.prices.front();
  const CurveCheck check(model, price);
  ASSERT_TRUE(price.curve.is_complete());
  ASSERT_NO_FATAL_FAILURE(check.expect_pointwise_agreement(random));
  if (options.solutions) check.expect_solutions_attain_pieces();
  for (const Price* source : {&price, &outlooks.prices.front()}) {
    for (const int sign : {-1, 1}) {
      const Outlook& outlook = sign > 0 ? source->up : source->down;
      ASSERT_TRUE(outlook.marginal.is_proven && outlook.next_change.is_proven &&
                  outlook.next_jump.is_proven);
      check.expect_tight_tail(sign > 0 ? price.curve.above : price.curve.below, outlook, sign);
      price.curve.step == 0 ? check.expect_slope_outlook(outlook, sign)
                            : check.expect_step_outlook(outlook, sign);
    }
  }
  if (random.one_in(4))
    CurveCheck(model, outlooks.prices.front()).expect_pointwise_agreement(random);
}

template <class MakeModel>
void check_prices(int count, MakeModel make_model) {
  for (const int seed : seeds(count)) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Model model = make_model(random);
    if (!model.constraints.empty()) check_price(model, random);
    if (testing::Test::HasFailure()) return;
  }
}

TEST(CurveProperty, BoundedIntegerModels) {
  check_prices(1000, [](Random& random) { return random_model(random, {}); });
}

TEST(CurveProperty, UnboundedIntegerModels) {
  check_prices(1500, [](Random& random) {
    return random_model(random, {.most_integers = 3,
                                 .largest_coefficient = 4,
                                 .has_infinite_bounds = true,
                                 .has_fractions = false});
  });
}

TEST(CurveProperty, MixedModels) {
  check_prices(800, [](Random& random) {
    return random_model(random, {.most_integers = 2,
                                 .most_continuous = 3,
                                 .largest_coefficient = 4,
                                 .has_infinite_bounds = random.one_in(2)});
  });
}

TEST(CurveProperty, CoefficientsPastTwoToThe64) {
  check_prices(60, [](Random& random) {
    return disguised(random_model(random, {.most_integers = 2, .most_rows = 2}), random, 70);
  });
}

TEST(CurveProperty, PlanningModels) {
  check_prices(
      60, [](Random& random) { return random_planning_model(random, 10, random.between(0, 4)); });
}

TEST(CurveProperty, ARangeGivesThatPartOfTheCurve) {
  for (const int seed : seeds(300)) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Model model = random_model(
        random, {.most_integers = 3, .most_continuous = seed % 2, .has_infinite_bounds = true});
    if (model.constraints.empty()) continue;
    PriceOptions options;
    options.parameters = {random_parameter(model, random)};
    options.whole_curves = true;
    options.from = Rational(random.between(-40, 20), 2);
    options.to = *options.from + Rational(random.between(0, 40), 3);
    const Prices result = prices(model, options);
    if (result.status == Status::unbounded || result.is_unbounded_where_feasible) continue;
    const Price& price = result.prices.front();
    for (const Rational& b : {*options.from, (*options.from + *options.to) / 2, *options.to}) {
      ASSERT_EQ(optimum(price.curve, b), solve(CurveCheck(model, price).model_at(b)).objective)
          << to_lp(model);
    }
    ASSERT_NO_FATAL_FAILURE(CurveCheck(model, price).expect_pointwise_agreement(random));
  }
}

}  // namespace
}  // namespace gnomon::test
