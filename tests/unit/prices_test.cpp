#include <sstream>

#include "support/helpers.hpp"
#include "support/random_models.hpp"

namespace gnomon::test {
namespace {

PriceOptions whole_curves() {
  PriceOptions options;
  options.whole_curves = true;
  return options;
}

std::vector<Price> curves_of(const std::string& text) {
  return prices(parse_model(text), whole_curves()).prices;
}

TEST(Prices, ThePapersLongRunPricesAndLeastPeriods) {
  const std::vector<Price> rows = prices(paper_example(), whole_curves()).prices;
  const auto tails = [](const Curve& curve) {
    return std::vector{curve.above.price(), curve.below.price(), curve.above.period,
                       curve.below.period};
  };
  EXPECT_EQ(tails(rows[0].curve), (std::vector<Rational>{5, Rational(1, 3), 1, 3}));
  EXPECT_EQ(tails(rows[1].curve), (std::vector<Rational>{2, 0, 1, 1}));
  EXPECT_EQ(tails(rows[2].curve), (std::vector<Rational>{Rational(2, 3), 0, 3, 1}));
  EXPECT_EQ(rows[0].curve.above.from, 14);
  EXPECT_EQ(rows[0].curve.below.from, 12);
  EXPECT_EQ(rows[1].slack, 2);
  EXPECT_EQ(rows[2].lp_dual, Rational(2, 3));
}

TEST(Prices, ThePapersValueFunctionsOfSection7) {
  const auto up_to = [](int value, int multiple) {
    return Rational(value, multiple).ceil() * multiple;
  };
  const auto formula_34 = [&](int d1, int d2, int d3) {
    std::vector<Rational> scenarios;
    for (const auto& [u1, u13] : {std::pair{0, 4}, std::pair{1, 0}}) {
      const int inner = static_cast<int>(up_to(d1 - u1, 2).to_double());
      scenarios.push_back(std::max(Rational(5 + 5 * u1 + 5 * inner + 2 * d2),
                                   Rational(23 + u1 + u13 + up_to(inner + 2 * d3 - u13, 6), 3)));
    }
    return std::min(scenarios[0], scenarios[1]);
  };
  const std::vector<Price> rows = prices(paper_example(), whole_curves()).prices;
  for (int delta = -30; delta <= 30; ++delta) {
    EXPECT_EQ(rows[0].curve.at(13 + delta).objective, formula_34(delta, 0, 0));
    EXPECT_EQ(rows[1].curve.at(-30 + delta).objective, formula_34(0, delta, 0));
    EXPECT_EQ(rows[2].curve.at(5 + delta).objective, formula_34(0, 0, delta));
  }
}

TEST(Prices, WorkGrowsWithPiecesAndNotWithTheRange) {
  const Curve curve = curves_of(
                          "min 2 a + 5 b st need: a + b >= 4e12 \n bounds a <= 3e12 \n b <= 9e12 "
                          "\n general a b end")[0]
                          .curve;
  EXPECT_EQ(curve.pieces.size(), 3);
  EXPECT_EQ(curve.at(number("1.2e13")).objective, number("5.1e13"));
  EXPECT_EQ(curve.above.from, number("1.2e13"));
}

TEST(Prices, AnInfeasibleModelGetsTheNearestFeasibleSides) {
  const Prices result =
      prices(parse_model("min x st even: 2 x = 7 \n cap: x <= 9 \n general x end"));
  EXPECT_EQ(result.status, Status::infeasible);
  EXPECT_EQ(result.prices[0].down.next_change.value->at, 6);
  EXPECT_EQ(result.prices[0].up.next_change.value->at, 8);
  EXPECT_TRUE(result.prices[1].up.next_change.is_proven);
  EXPECT_FALSE(result.prices[1].up.next_change.value);
}

TEST(Prices, AnInfeasibleModelThatWouldBeUnbounded) {
  const Prices result =
      prices(parse_model("max y st even: 2 x = 7 \n general x y end"), whole_curves());
  EXPECT_TRUE(result.is_unbounded_where_feasible);
  EXPECT_EQ(result.prices[0].up.next_change.value->at, 8);
  EXPECT_EQ(result.prices[0].curve.at(8).status, Status::limit);
}

TEST(Prices, TheFixedDualMissesAJump) {
  const Price demand = curves_of(R"(min 100 big + 2 a + 3 b
    st demand: a + b >= 38
       a <= 40
       b - 60 big <= 0
    binary big end)")[0];
  EXPECT_EQ(demand.fixed_dual, 2);
  EXPECT_EQ(demand.up.marginal.value, 2);
  EXPECT_EQ(demand.up.next_jump.value->at, 40);
  EXPECT_EQ(demand.up.next_jump.value->objective, 180);
  EXPECT_EQ(demand.curve.at(40).objective, 80);
  EXPECT_EQ(demand.curve.at(number("100.001")).status, Status::infeasible);
}

TEST(Prices, ATooLongCurveKeepsItsPriceAndItsNearPart) {
  const Model model =
      parse_model("min 3 x + 4 y st total: 100003 x + 100019 y = 5000550 \n general x y end");
  PriceOptions options = whole_curves();
  options.most_pieces = 50;
  const Prices result = prices(model, options);
  const Price& price = result.prices[0];
  EXPECT_EQ(result.status, Status::limit);
  EXPECT_EQ(price.up.long_run_price.value, Rational(3, 100003));
  EXPECT_EQ(price.curve.at(5000566).objective, 176);
  EXPECT_EQ(price.curve.at(number("1e12")).status, Status::limit);
}

TEST(Prices, WhatALimitLeavesIsTrue) {
  Random random(3);
  const Model model = random_planning_model(random, 22, 3);
  const Prices whole = prices(model, whole_curves());
  for (const double share : {0.0, 0.02, 0.1, 0.4}) {
    const Prices partial = prices(model, whole_curves(), {whole.seconds * share});
    for (std::size_t k = 0; k < whole.prices.size(); ++k) {
      for (int offset = -60; offset <= 60; ++offset) {
        const Rational b = whole.prices[k].today + Rational(offset, 2);
        const Curve::Value value = partial.prices[k].curve.at(b);
        if (value.status == Status::limit) continue;
        ASSERT_EQ(value.status, whole.prices[k].curve.at(b).status);
        ASSERT_EQ(value.objective, whole.prices[k].curve.at(b).objective);
      }
    }
  }
}

TEST(Report, TheTableFitsItsWidth) {
  Model model = paper_example();
  model.constraints[0].name = std::string(70, 'n');
  model.constraints[1].rhs = number("-30.123456789012345");
  for (const int width : {72, 80, 120}) {
    std::istringstream text(
        to_text(model, prices(model, whole_curves()), {.plots = true, .width = width}));
    for (std::string line; std::getline(text, line);) EXPECT_LE(line.size(), width) << line;
  }
}

TEST(Report, NamesStayText) {
  Model model = paper_example();
  model.constraints[0].name = "=1+1\"<script>&\x1B[2J";
  const Prices result = prices(model, whole_curves());
  EXPECT_NE(to_csv(result).find(R"("'=1+1""<script>&?[2J")"), std::string::npos);
  EXPECT_EQ(to_svg(result).find("<script"), std::string::npos);
  EXPECT_EQ(to_html(model, result).find("\"<script>"), std::string::npos);
  EXPECT_EQ(to_text(model, result, {true}).find('\x1B'), std::string::npos);
}

}  // namespace
}  // namespace gnomon::test
