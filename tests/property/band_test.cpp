// Bands and what-ifs within a gap, against exact curves.
#include "mip/search/solve.hpp"
#include "support/choices.hpp"
#include "support/helpers.hpp"

namespace gnomon::test {
namespace {

void expect_between(const Model& model, const SolveOptions& gap, const Curve::Value& truth,
                    const std::optional<Rational>& attained, const std::optional<Rational>& bound) {
  ASSERT_EQ(attained.has_value(), truth.status == Status::optimal);
  ASSERT_EQ(bound.has_value(), attained.has_value());
  if (!attained) return;
  const int worse = model.sense == Sense::minimize ? 1 : -1;
  ASSERT_LE(*bound * worse, truth.objective * worse);
  ASSERT_LE(truth.objective * worse, *attained * worse);
  ASSERT_TRUE(gap_allows(gap, *attained, *bound));
}

/// All three curves are straight between their breakpoints, so those and points near them tell all.
void expect_band_holds(const Model& model, const SolveOptions& gap, const Price& price,
                       const Curve& truth) {
  const Band& band = price.band.value();
  ASSERT_TRUE(band.is_within_gap);
  std::vector<Rational> marks{band.from, band.to};
  for (const std::vector<Piece>* pieces : {&band.attained, &band.bound, &truth.pieces}) {
    for (const Piece& piece : *pieces)
      marks.insert(marks.end(), {piece.from, piece.to, (piece.from + piece.to) / 2});
  }
  const auto value_at = [&](std::vector<Piece> Band::*edge, const Rational& b) {
    const Curve::Value value = price.edge(edge).at(b);
    return value.status == Status::optimal ? std::optional(value.objective) : std::nullopt;
  };
  for (const Rational& mark : marks) {
    for (const Rational& b : {mark - Rational(1, 100'003), mark, mark + Rational(1, 100'003)}) {
      if (b < band.from || b > band.to || truth.at(b).status == Status::limit) continue;
      SCOPED_TRACE("at " + b.to_string());
      ASSERT_NO_FATAL_FAILURE(expect_between(model, gap, truth.at(b), value_at(&Band::attained, b),
                                             value_at(&Band::bound, b)));
    }
  }
}

SolveOptions random_gap(Random& random) {
  if (random.one_in(3)) return {0, Rational(random.between(1, 20), 7)};
  return {Rational(random.between(1, 30), random.one_in(4) ? 10'000 : 100)};
}

/// Returns how many bands had some width.
template <class MakeModel>
int check_bands(int count, MakeModel make_model) {
  int wide = 0;
  for (const int seed : seeds(count)) {
    Random random(seed);
    const Model model = make_model(random);
    if (model.constraints.empty() || is_linear_program(model)) continue;
    SCOPED_TRACE(std::to_string(seed) + "\n" + to_lp(model));
    const auto some_row = [&] { return random.between(0, gnomon::count(model.constraints) - 1); };
    PriceOptions options{.parameters = {Parameter::of(model, Datum::rhs, some_row())},
                         .whole_curves = true};
    Parameter& parameter = options.parameters[0];
    if (random.one_in(3) && !has_special_constraints(model)) {
      parameter.is_direction = true;
      parameter.moves.push_back(
          {Datum::rhs, static_cast<std::size_t>(some_row()), Rational(random.between(-4, 4), 3)});
    }
    const Rational today =
        parameter.is_direction ? 0 : model.constraints[parameter.moves[0].index].rhs;
    options.from = today + Rational(random.between(-20, 3), 3);
    options.to = *options.from + Rational(random.between(0, 40), 3);
    const Prices truth = prices(model, options);
    options.solve = random_gap(random);
    const Prices found = prices(model, options);
    EXPECT_FALSE(found.was_cut_short());
    const Price& price = found.prices.at(0);
    expect_band_holds(model, options.solve, price, truth.prices.at(0).curve);
    if (testing::Test::HasFailure()) break;
    wide += !std::ranges::equal(price.band->attained, price.band->bound, {}, &Piece::value,
                                &Piece::value);
  }
  return wide;
}

TEST(Bands, HoldTheCurvesOfSmallModels) {
  EXPECT_GT(
      check_bands(400, [](Random& random) { return random_model(random, {.most_continuous = 2}); }),
      0);
}

TEST(Bands, HoldTheCurvesOfDegenerateModels) {
  EXPECT_GT(check_bands(150,
                        [](Random& random) {
                          return random.one_in(2) ? tied_depots(random)
                                                  : with_noise(tied_depots(random), random);
                        }),
            0);
}

TEST(Bands, HoldTheCurvesOfPlanningModels) {
  EXPECT_GT(check_bands(30, [](Random& random) { return random_planning_model(random, 10, 4); }),
            0);
}

TEST(Bands, HoldTheCurvesOfModelsWithChoices) {
  EXPECT_GT(check_bands(150,
                        [](Random& random) {
                          return with_random_choices(random_model(random, {.most_continuous = 1}),
                                                     random);
                        }),
            0);
}

TEST(GapPrices, BoundEachWhatIfAndSayWhoseSlopesTheyAre) {
  int held = 0;
  for (const int seed : seeds(60)) {
    Random random(seed);
    const Model model =
        random.one_in(2) ? random_planning_model(random, 12, 4) : tight_knapsacks(random, 12);
    SCOPED_TRACE(std::to_string(seed) + "\n" + to_lp(model));
    PriceOptions options{.parameters = {}, .quick = true, .by = Rational(random.between(1, 9), 2)};
    const Prices truth = prices(model, options);
    options.solve = random_gap(random);
    const Prices found = prices(model, options);
    ASSERT_FALSE(found.was_cut_short());
    if (truth.status != Status::optimal) continue;
    ASSERT_EQ(found.is_fixed, found.solution.status != Status::optimal);
    held += found.is_fixed;
    for (std::size_t k = 0; k < truth.prices.size(); ++k) {
      for (const Outlook Price::*side : {&Price::down, &Price::up}) {
        const Outlook& outlook = found.prices[k].*side;
        const Outlook& exact = truth.prices[k].*side;
        const Curve::Value optimum{exact.by->status, exact.by->objective.value_or(0)};
        ASSERT_NO_FATAL_FAILURE(expect_between(model, options.solve, optimum, outlook.by->objective,
                                               outlook.by->bound));
        if (!found.is_fixed && outlook.marginal.is_proven) {
          ASSERT_EQ(outlook.marginal.value, exact.marginal.value);
        }
      }
    }
  }
  EXPECT_GT(held, 0);
}

TEST(Bands, AreMarkedAfterALimit) {
  const Model model = hard_model();
  const PriceOptions options{.parameters = {Parameter::of(model, Datum::rhs, 0)},
                             .whole_curves = true,
                             .solve = {number("1e-9")}};
  const Prices found = prices(model, options, {.seconds = 0.5});
  EXPECT_TRUE(found.was_cut_short());
  EXPECT_FALSE(found.prices.at(0).is_complete);
  EXPECT_FALSE(found.prices[0].band && found.prices[0].band->is_within_gap);
}

}  // namespace
}  // namespace gnomon::test
