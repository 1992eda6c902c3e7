// Each tier of a table against the whole curves, which are traced row by row by other code.
#include <algorithm>

#include "sensitivity/prices/prices.hpp"
#include "support/helpers.hpp"
#include "support/random_models.hpp"

namespace gnomon::test {
namespace {

using Place = std::pair<Rational, std::optional<Rational>>;

std::optional<Place> place_of(const Finding<Change>& change) {
  if (!change.value) return std::nullopt;
  return Place{change.value->at, change.value->objective};
}

/// What the seeds have met, so that the tests are known to reach the hard cases.
struct Census {
  int jumps_at_once = 0;
  int kinks = 0;
  int slopes_of_other_integers = 0;
};

void expect_no_contradiction(const Outlook& found, const Outlook& truth) {
  if (found.marginal.is_proven) {
    ASSERT_EQ(found.marginal.value, truth.marginal.value);
  }
  if (found.next_change.is_proven) {
    ASSERT_EQ(place_of(found.next_change), place_of(truth.next_change));
  }
  if (found.next_jump.is_proven) {
    ASSERT_EQ(place_of(found.next_jump), place_of(truth.next_jump));
  }
  if (found.long_run_price.is_proven) {
    ASSERT_EQ(found.long_run_price.value, truth.long_run_price.value);
  }
  ASSERT_TRUE(truth.jumps_at_once || !found.jumps_at_once);
}

void expect_what_if(const WhatIf& found, const Curve& curve) {
  const Curve::Value truth = curve.at(found.at);
  ASSERT_EQ(found.status, truth.status) << "at " << found.at.to_string();
  if (truth.status == Status::optimal) {
    ASSERT_EQ(found.objective, truth.objective);
  }
}

void expect_same_where_known(const Curve& part, const Curve& whole, const Rational& today) {
  std::vector<Rational> marks{today, part.below.from, part.above.from, today - 999, today + 999};
  for (const Piece& piece : part.pieces) marks.insert(marks.end(), {piece.from, piece.to});
  for (const Rational& mark : marks) {
    for (const Rational& b : {mark - Rational(1, 1009), mark, mark + Rational(1, 1009)}) {
      if (part.at(b).status == Status::limit) continue;
      ASSERT_EQ(part.at(b).status, whole.at(b).status) << "at " << b.to_string();
      ASSERT_EQ(part.at(b).objective, whole.at(b).objective) << "at " << b.to_string();
    }
  }
}

/// From the tracers alone.
Prices traced(const Model& model, PriceOptions options) {
  options.whole_curves = true;
  Budget budget;
  return prices(model, options, {.shared_slopes = false}, budget);
}

void check_table(const Model& model, Random& random, Census& census) {
  SCOPED_TRACE(to_lp(model));
  PriceOptions options;
  if (random.one_in(8) && !model.variables.empty() && model.variables.back().lower)
    options.parameters = {Parameter::of(model, Datum::lower_bound, model.variables.size() - 1)};
  const Prices truth = traced(model, options);
  if (truth.status == Status::unbounded || truth.is_unbounded_where_feasible) return;

  options.by_is_relative = random.one_in(5);
  options.by = Rational(random.between(1, 8), random.one_in(2) ? 1 : 7);
  Techniques techniques = random.one_in(2) ? Techniques{} : random_techniques(random);
  techniques.given_coordinates = true;
  techniques.least_rows_to_share = 0;
  techniques.leaf_cover = !random.one_in(10);
  if (random.one_in(2)) techniques.spare_move_ticks = random.between(0, 3) * 1000;
  const bool is_linear = std::ranges::none_of(model.variables, &Variable::integer);
  for (const bool quick : {true, false}) {
    options.quick = quick;
    if (!quick && random.one_in(2)) options.by.reset();
    Budget budget;
    const Prices table = prices(model, options, techniques, budget);
    ASSERT_EQ(table.status, truth.status);
    for (std::size_t k = 0; k < truth.prices.size(); ++k) {
      const Price& price = table.prices[k];
      const Price& whole = truth.prices[k];
      SCOPED_TRACE(price.parameter.name + (quick ? ", quick" : ", full"));
      ASSERT_NO_FATAL_FAILURE(expect_same_where_known(price.curve, whole.curve, price.today));
      for (const Outlook Price::*side : {&Price::down, &Price::up}) {
        SCOPED_TRACE(side == &Price::up ? "up" : "down");
        const Outlook& found = price.*side;
        ASSERT_NO_FATAL_FAILURE(expect_no_contradiction(found, whole.*side));
        if (options.by) {
          ASSERT_NO_FATAL_FAILURE(expect_what_if(found.by.value(), whole.curve));
        }
        if (!quick) {
          ASSERT_TRUE(found.marginal.is_proven && found.next_change.is_proven &&
                      found.next_jump.is_proven && found.long_run_price.is_proven);
        } else if (price.curve.step == 0 && truth.status == Status::optimal) {
          ASSERT_EQ(found.jumps_at_once, (whole.*side).jumps_at_once);
          ASSERT_TRUE(found.marginal.is_proven || found.jumps_at_once);
          ASSERT_TRUE(found.next_change.is_proven || !is_linear);
          census.jumps_at_once += found.jumps_at_once;
        }
      }
      const auto& [down, up] = std::tie(price.down.marginal.value, price.up.marginal.value);
      if (!quick || price.curve.step != 0 || !down || !up) continue;
      census.kinks += down != up;
      // With one choice of the integers the curve is convex, for a minimum.
      census.slopes_of_other_integers += model.sense == Sense::minimize ? down > up : down < up;
    }
  }
}

template <class MakeModel>
Census check_tables(int count, MakeModel make_model) {
  Census census;
  for (const int seed : seeds(count)) {
    SCOPED_TRACE(seed);
    Random random(seed);
    check_table(make_model(random), random, census);
    if (testing::Test::HasFailure()) break;
  }
  return census;
}

TEST(TableProperty, TiesDegenerateRowsAndJumps) {
  const Census census = check_tables(200, tied_depots);
  if (seeds(200).size() < 50) return;
  EXPECT_GT(census.jumps_at_once, 0);
  EXPECT_GT(census.kinks, 0);
  EXPECT_GT(census.slopes_of_other_integers, 0);
}

TEST(TableProperty, NearTiesInTheSixteenthDigit) {
  check_tables(60, [](Random& random) { return with_noise(tied_depots(random), random); });
}

TEST(TableProperty, MixedModels) {
  check_tables(500, [](Random& random) {
    return random_model(random, {.most_integers = 3,
                                 .most_continuous = 3,
                                 .largest_coefficient = 3,
                                 .has_infinite_bounds = random.one_in(2)});
  });
}

TEST(TableProperty, IntegerModels) {
  check_tables(400, [](Random& random) {
    return random_model(random, {.largest_coefficient = 4,
                                 .has_infinite_bounds = random.one_in(4),
                                 .has_fractions = false});
  });
}

TEST(TableProperty, LinearPrograms) {
  check_tables(300, [](Random& random) {
    if (random.one_in(3)) return relaxed(tied_depots(random));
    return relaxed(random_model(random, {.most_continuous = 3,
                                         .most_rows = 7,
                                         .largest_coefficient = 2,
                                         .has_infinite_bounds = true}));
  });
}

TEST(TableProperty, PlanningModelsThatNeedCuts) {
  check_tables(
      25, [](Random& random) { return random_planning_model(random, 9, random.between(1, 4)); });
}

TEST(TableProperty, CurvesFromTheSharedTreeAreTheTracedOnes) {
  int compared = 0;
  for (const int seed : seeds(150)) {
    Random random(seed);
    const Model model =
        random.one_in(2) ? tied_depots(random) : random_model(random, {.most_continuous = 3});
    SCOPED_TRACE(std::to_string(seed) + "\n" + to_lp(model));
    if (model.constraints.empty()) continue;
    const std::size_t row = random.between(0, static_cast<int>(model.constraints.size()) - 1);
    PriceOptions options{.parameters = {Parameter::of(model, Datum::rhs, row)},
                         .whole_curves = true};
    const Rational& today = model.constraints[row].rhs;
    if (random.one_in(3)) options.from = today - Rational(random.between(0, 30), 7);
    if (random.one_in(3)) options.to = today + Rational(random.between(0, 30), 7);
    const Prices truth = traced(model, options);
    if (truth.status != Status::optimal) continue;
    Budget budget;
    const Prices found =
        prices(model, options, {.least_rows_to_share = 0, .least_bits_for_long_curves = 0}, budget);
    const Price& price = found.prices.at(0);
    const Price& whole = truth.prices.at(0);
    ASSERT_TRUE(price.is_complete);
    ASSERT_NO_FATAL_FAILURE(expect_same_where_known(price.curve, whole.curve, today));
    ASSERT_NO_FATAL_FAILURE(expect_same_where_known(whole.curve, price.curve, today));
    ASSERT_NO_FATAL_FAILURE(expect_no_contradiction(price.down, whole.down));
    ASSERT_NO_FATAL_FAILURE(expect_no_contradiction(price.up, whole.up));
    ++compared;
  }
  EXPECT_GT(compared, 0);
}

TEST(TableProperty, APriceThatIsCutShortHoldsAsFarAsItSays) {
  int stated = 0;
  for (const int seed : seeds(40)) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Model model =
        random.one_in(2) ? tied_depots(random) : random_planning_model(random, 6, 3);
    const Techniques techniques{.least_rows_to_share = random.one_in(2) ? 0 : 1000};
    const Prices truth = prices(model);
    if (truth.status != Status::optimal) continue;
    for (Ticks most = 50'000; most < 5'000'000; most *= 2) {
      Prices part;
      Budget().attempt(most, [&](Budget& budget) { part = prices(model, {}, techniques, budget); });
      for (std::size_t k = 0; k < part.prices.size(); ++k) {
        for (const auto& [side, sign] : {std::pair{&Price::down, -1}, {&Price::up, 1}}) {
          const std::optional<Rational>& end = (part.prices[k].*side).holds_to;
          const std::optional<Change>& change = (truth.prices[k].*side).next_change.value;
          if (!end) continue;
          ++stated;
          ASSERT_FALSE(part.prices[k].is_complete);
          ASSERT_TRUE(!change || (change->at - *end) * sign >= 0);
        }
      }
    }
  }
  EXPECT_GT(stated, 0);
}

}  // namespace
}  // namespace gnomon::test
