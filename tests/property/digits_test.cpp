// Proven decimals, presolve and held plans, against exact tables that are traced row by row.
#include <algorithm>

#include "api/prices.hpp"
#include "sensitivity/prices/prices.hpp"
#include "support/choices.hpp"
#include "support/reading.hpp"

namespace gnomon::test {
namespace {

using MaybeNumber = std::optional<Rational>;

/// A number is within half a unit of its last digit, so that rounding leaves it within one.
class TableComparison {
 public:
  explicit TableComparison(std::optional<int> digits) : digits_(digits) {}

  void numbers(const char* what, const MaybeNumber& found, const MaybeNumber& truth) const {
    ASSERT_EQ(found.has_value(), truth.has_value()) << what;
    if (!found) return;
    EXPECT_TRUE(is_near(*found, *truth))
        << what << ": " << found->to_double() << " for " << truth->to_double();
  }

  void changes(const char* what, const Finding<Change>& found, const Finding<Change>& truth) const {
    if (!found.is_proven) return;
    ASSERT_TRUE(truth.is_proven) << what;
    ASSERT_EQ(found.value.has_value(), truth.value.has_value()) << what;
    if (!found.value) return;
    numbers(what, found.value->at, truth.value->at);
    numbers(what, found.value->objective, truth.value->objective);
  }

  void outlooks(const Outlook& found, const Outlook& truth) const {
    if (found.marginal.is_proven) numbers("slope", found.marginal.value, truth.marginal.value);
    const auto& [change, jump] = std::tie(truth.next_change.value, truth.next_jump.value);
    const bool ends_at_once = change && jump && are_one(change->at, jump->at) &&
                              found.next_change.value && !found.next_change.value->objective;
    changes("next change", found.next_change, ends_at_once ? truth.next_jump : truth.next_change);
    changes("next jump", found.next_jump, truth.next_jump);
    if (found.long_run_price.is_proven)
      numbers("long run", found.long_run_price.value, truth.long_run_price.value);
    if (found.by) numbers("what-if", found.by->objective, truth.by.value().objective);
  }

  void curves(const Curve& found, const Curve& truth) const {
    for (const Tail Curve::*tail : {&Curve::below, &Curve::above}) {
      ASSERT_EQ((found.*tail).kind, (truth.*tail).kind);
      numbers("tail", (found.*tail).from, (truth.*tail).from);
      numbers("shift", (found.*tail).shift, (truth.*tail).shift);
    }
    auto next = found.pieces.begin();
    for (const Piece& piece : truth.pieces) {
      const auto is_its = [&](const Rational Piece::*part) {
        return is_near((*next).*part, piece.*part);
      };
      const bool is_found = next != found.pieces.end() && is_its(&Piece::from) &&
                            is_its(&Piece::to) && is_its(&Piece::value) && is_its(&Piece::slope);
      ASSERT_TRUE(is_found || are_one(piece.from, piece.to)) << "from " << piece.from.to_double();
      if (is_found) ++next;
    }
    EXPECT_TRUE(next == found.pieces.end());
  }

  void tables(const Prices& found, const Prices& truth, bool has_curves) const {
    ASSERT_EQ(found.status, truth.status);
    numbers("objective", found.solution.objective, truth.solution.objective);
    ASSERT_EQ(found.prices.size(), truth.prices.size());
    for (std::size_t k = 0; k < truth.prices.size(); ++k) {
      const Price& price = found.prices[k];
      SCOPED_TRACE(price.parameter.name);
      EXPECT_TRUE(price.is_complete);
      outlooks(price.down, truth.prices[k].down);
      outlooks(price.up, truth.prices[k].up);
      if (has_curves) curves(price.curve, truth.prices[k].curve);
    }
  }

 private:
  /// Balls may take two breakpoints for one if no digits could tell them apart.
  [[nodiscard]] bool are_one(const Rational& a, const Rational& b) const {
    return digits_ && is_near(a, b);
  }

  [[nodiscard]] bool is_near(const Rational& found, const Rational& truth) const {
    return abs(found - truth) <= (digits_ ? abs(truth) / power(10, *digits_) / 2 : 0);
  }

  std::optional<int> digits_;
};

Prices row_by_row(const Model& model, PriceOptions options) {
  options.whole_curves = true;
  options.quick = false;
  Budget budget;
  return prices(model, options, {.shared_slopes = false, .leaf_cover = false}, budget);
}

PriceOptions random_request(const Model& model, Random& random) {
  PriceOptions options;
  if (random.one_in(2)) options.by = Rational(random.between(1, 40), 7);
  options.quick = random.one_in(3);
  options.whole_curves = !options.quick && random.one_in(2);
  if (options.whole_curves && random.one_in(2)) {
    options.from = Rational(random.between(-30, 10), 3);
    options.to = *options.from + Rational(random.between(0, 40), 3);
  }
  if (random.one_in(5) && !model.constraints.empty()) {
    Parameter direction{"direction", {}, true};
    for (std::size_t i = 0; i < model.constraints.size(); i += random.between(1, 3))
      direction.moves.push_back({Datum::rhs, i, random.between(-2, 3)});
    options.parameters = {direction};
  }
  return options;
}

/// Returns how many tables came from balls.
template <class MakeModel>
int check_decimals(int count, MakeModel make_model) {
  int rounded = 0;
  for (const int seed : seeds(count)) {
    Random random(seed);
    const Model model = make_model(random);
    SCOPED_TRACE(std::to_string(seed) + "\n" + to_lp(model));
    PriceOptions options = random_request(model, random);
    const Prices truth = row_by_row(model, options);
    if (!random.one_in(4)) options.solve.digits = random.between(3, 15);
    Budget budget;
    const Techniques techniques{.least_rows_to_share = 0,
                                .least_rows_to_presolve = random.one_in(2) ? 0U : 1000U,
                                .exact_ticks_per_nonzero = 0};
    const Prices found = price_as_asked(model, options, techniques, budget);
    rounded += found.solution.digits.has_value();
    TableComparison(found.solution.digits).tables(found, truth, options.whole_curves);
    if (testing::Test::HasFailure()) break;
  }
  return rounded;
}

TEST(Decimals, OfSmallLinearPrograms) {
  EXPECT_GT(check_decimals(
                600,
                [](Random& random) {
                  return relaxed(random_model(
                      random, {.most_integers = 6, .most_rows = 6, .has_infinite_bounds = true}));
                }),
            0);
}

TEST(Decimals, OfDegeneratePrograms) {
  EXPECT_GT(check_decimals(150, [](Random& random) { return relaxed(tied_depots(random)); }), 0);
}

TEST(Decimals, OfNearTies) {
  EXPECT_GT(
      check_decimals(
          150, [](Random& random) { return with_noise(relaxed(tied_depots(random)), random); }),
      0);
}

TEST(Decimals, OfPowerFlows) {
  EXPECT_GT(
      check_decimals(25, [](Random& random) { return power_flow(random, random.between(2, 7)); }),
      0);
}

// Enough rows that their ranges are sampled, and enough pivots that the balls are refactored.
TEST(Decimals, OfALongMeritOrder) {
  const auto merit_order = [](Random& random) {
    Model model;
    Constraint demand{"demand", {}, Relation::equal, 100};
    for (std::size_t j = 0; j < 70; ++j) {
      const std::string name = std::to_string(j);
      model.variables.push_back({"p" + name, 0, std::nullopt, false, random.between(1, 999)});
      model.constraints.push_back(
          {"cap" + name, {{j, 7}}, Relation::at_most, random.between(9, 99)});
      demand.terms.push_back({j, Rational(random.between(80, 99), 97)});
    }
    model.constraints.push_back(std::move(demand));
    return model;
  };
  EXPECT_GT(check_decimals(8, merit_order), 0);
}

TEST(Decimals, OfCostRanges) {
  for (const int seed : seeds(80)) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Model model = random.one_in(2) ? power_flow(random, 5) : relaxed(tied_depots(random));
    PriceOptions options{.parameters = {},
                         .costs = CostParameter::matching(model, std::vector<std::string>{"*"}),
                         .skips_rows = true,
                         .solve = {.digits = 10}};
    Budget budget;
    const Prices found = price_as_asked(model, options, {.exact_ticks_per_nonzero = 0}, budget);
    if (found.status != Status::optimal) continue;
    options.solve.digits.reset();
    for (CostParameter& cost : options.costs) cost.whole_curve = true;
    const Prices truth = prices(model, options);
    // Among tied optima the two may have different solutions, but each end is a corner of the
    // curve.
    const TableComparison comparison(10);
    for (std::size_t k = 0; k < found.costs.size(); ++k) {
      const CostPrice& cost = found.costs[k];
      for (const Finding<CostChange>& end : {cost.down, cost.up}) {
        ASSERT_TRUE(end.is_proven);
        if (!end.value) continue;
        const Piece corner =
            std::ranges::min(truth.costs[k].curve.pieces, {}, [&](const Piece& piece) {
              return std::min(abs(piece.from - end.value->at), abs(piece.to - end.value->at));
            });
        const bool is_start = abs(corner.from - end.value->at) < abs(corner.to - end.value->at);
        const Rational& at = is_start ? corner.from : corner.to;
        comparison.numbers("end", end.value->at, at);
        comparison.numbers("objective", end.value->objective,
                           truth.costs[k].curve.at(at).objective);
      }
    }
  }
}

TEST(PresolvedPrices, AreThoseOfTheModel) {
  check_decimals(400, [](Random& random) {
    Model model = random_model(random, {.most_continuous = 2, .most_rows = 5});
    if (Variable& last = model.variables.back(); random.one_in(2)) last.upper = last.lower;
    return model;
  });
}

TEST(HeldPlan, HasThePricesOfTheProgramThatIsLeft) {
  for (const int seed : seeds(150)) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Model model = tied_depots(random);
    Model left = relaxed(model);
    PriceOptions options = random_request(model, random);
    std::vector<MaybeNumber> plan(model.variables.size());
    for (std::size_t j = 0; j < plan.size(); ++j) {
      if (model.variables[j].integer)
        left.variables[j].lower = left.variables[j].upper = plan[j] = random.one_in(4) ? 0 : 1;
    }
    const Prices truth = row_by_row(left, options);
    options.fix = plan;
    if (truth.solution.status == Status::infeasible) {
      EXPECT_TRUE(mentions(error_of([&] { prices(model, options); }),
                           "no solution has the integer values of the plan: "));
      continue;
    }
    const Prices found = prices(model, options);
    EXPECT_TRUE(found.is_fixed);
    TableComparison({}).tables(found, truth, options.whole_curves);
  }
}

TEST(HeldPlan, KeepsTheOptimumOfAModelWithChoices) {
  for (const int seed : seeds(200)) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Model model = with_random_choices(random_model(random, {.most_continuous = 2}), random);
    const Solution best = solve(model);
    if (best.status != Status::optimal) continue;
    const Prices held =
        prices(model, {.parameters = {}, .fix = {{best.values.begin(), best.values.end()}}});
    EXPECT_EQ(held.solution.objective, best.objective);
    EXPECT_TRUE(violations(model, held.solution.values).empty());
  }
}

}  // namespace
}  // namespace gnomon::test
