// The reports of prices that are built by hand, which reach every state that a limit can leave.
#include <regex>

#include "support/helpers.hpp"

namespace gnomon::test {
namespace {

class PriceReport : public testing::Test {
 protected:
  PriceReport() {
    result.status = Status::optimal;
    result.solution = {Status::optimal, 100, 100, {}, {}};
    result.is_quick = true;
  }

  /// A row "<= 10" over real numbers with this slope on both sides.
  Price& add_row(const std::string& name, const Rational& slope) {
    Price& price = result.prices.emplace_back();
    price.parameter = {name, {{}}};
    price.today = 10;
    price.curve.relation = Relation::at_most;
    price.down.marginal = price.up.marginal = {true, slope};
    price.is_complete = true;
    return price;
  }

  /// With each run of spaces as one.
  [[nodiscard]] std::string text(const ReportOptions& options = {}) const {
    return std::regex_replace(to_text(model, result, options), std::regex(" +"), " ");
  }
  [[nodiscard]] std::string json() const { return to_json(model, result); }

  static testing::AssertionResult has(const std::string& whole, const std::string& part) {
    return testing::AssertionResult(whole.find(part) != std::string::npos) << whole;
  }

  Model model;
  Prices result;
};

TEST_F(PriceReport, AJumpOfUnknownSize) {
  Outlook& down = add_row("gas", -24).down;
  down.marginal = {};
  down.jumps_at_once = true;
  EXPECT_TRUE(has(text(), "gas <= 10 jumps -24 per unit\n"));
  EXPECT_FALSE(has(text(), "limit"));
  EXPECT_TRUE(has(json(), R"("down":{"next_jump":{"at":"10"}},"up":{"slope":"-24"})"));
  EXPECT_TRUE(has(to_csv(result), "unknown,unknown,,10,unknown,unknown,-24,"));
}

TEST_F(PriceReport, EveryOutcomeOfAMove) {
  Price& settled = add_row("a", -2);
  settled.down.by = WhatIf{9, Status::infeasible};
  settled.up.by = WhatIf{11, Status::optimal, 98, 98};
  Price& open = add_row("b", 0);
  open.down.by = WhatIf{9, Status::limit, std::nullopt, 103};
  open.up.by = WhatIf{11, Status::limit, 99, 95};
  open.is_complete = false;
  result.status = Status::limit;
  EXPECT_TRUE(has(text(), "a <= 10 +2 per unit no solution -2 per unit -2\n"));
  EXPECT_TRUE(has(text(), "b <= 10 0 +3 or more 0 -5 to -1\n"));
  EXPECT_TRUE(has(text(), "1 of 2 rows complete"));
  EXPECT_TRUE(has(json(), R"("by":{"at":"9","objective":null})"));
  EXPECT_TRUE(has(json(), R"("by":{"at":"11","objective":"98"})"));
  EXPECT_TRUE(has(json(), R"("by":{"at":"9","between":["103",null]})"));
  EXPECT_TRUE(has(json(), R"("by":{"at":"11","between":["95","99"]})"));
  EXPECT_TRUE(has(to_csv(result), ",9,infeasible,,,11,98,,,yes,no\n"));
  EXPECT_TRUE(has(to_csv(result), ",9,unknown,103,,11,unknown,95,99,no,no\n"));
}

TEST_F(PriceReport, AMaximumIsBoundedFromAbove) {
  Price& price = add_row("a", 1);
  price.curve.sense = model.sense = Sense::maximize;
  price.down.by = WhatIf{9, Status::unbounded};
  price.up.by = WhatIf{11, Status::limit, 101, 104};
  EXPECT_TRUE(has(json(), R"("by":{"at":"11","between":["101","104"]})"));
  EXPECT_TRUE(has(json(), R"("by":{"at":"9","unbounded":true})"));
}

TEST_F(PriceReport, AStepThatQuickLeftOpenIsNotALimit) {
  Price& price = add_row("vans", 0);
  price.curve.step = 1;
  price.up.marginal = {};
  EXPECT_TRUE(has(text(), "vans <= 10 0 not sought\n"));
  EXPECT_TRUE(has(text(), "--by 1 gives the rest"));
  EXPECT_FALSE(has(text(), "limit"));
}

TEST_F(PriceReport, RoundingIsSaidOnceAndExactKeepsFractions) {
  add_row("a", Rational(-5, 2));
  EXPECT_FALSE(has(text(), "rounded"));
  add_row("b", Rational(-257, 7));
  EXPECT_TRUE(has(text(), "-36.71 per unit"));
  EXPECT_TRUE(has(text(), "rounded"));
  EXPECT_EQ(text().find("rounded"), text().rfind("rounded"));
  EXPECT_TRUE(has(text({.exact = true}), "-257/7 per unit"));
  EXPECT_FALSE(has(text({.exact = true}), "rounded"));
}

TEST_F(PriceReport, ManyRowsLeadWithTheBestAndCountTheRest) {
  for (int k = 0; k < 40; ++k) {
    add_row("idle[" + std::to_string(k) + ",2]", 0).up.jumps_at_once = k < 3;
    add_row("demand_" + std::to_string(k), std::max(0, k - 9));
  }
  add_row("budget", -99);
  add_row("spare", 0);
  EXPECT_TRUE(has(text(), "budget <= 10 +99 per unit -99 per unit\ndemand_39 "));
  EXPECT_TRUE(has(text(),
                  "demand_30 <= 10 -21 per unit +21 per unit\n"
                  " demand_*, 30 more: 20 worth 1 to 20 per unit, 10 worth nothing\n"
                  "idle[*], 40 rows: 3 only jump, 37 worth nothing\n"
                  "spare: worth nothing\n"));
  for (const Price& price : result.prices)
    EXPECT_TRUE(has(text({.order = Order::model}), "\n" + price.parameter.name + " <= 10 "));
}

TEST_F(PriceReport, AnUnfinishedSolveGivesDualsMarkedAsUnproven) {
  Price& price = add_row("a", 0);
  price.down = price.up = {};
  price.slack = 0;
  price.lp_dual = -3;
  price.fixed_dual = -7;
  price.is_complete = false;
  EXPECT_FALSE(has(json(), "unproven"));
  result.status = result.solution.status = Status::limit;
  EXPECT_TRUE(has(text(), "a <= 10 0 -3 -7\n"));
  EXPECT_TRUE(has(text(), "These prices are unproven"));
  EXPECT_TRUE(has(to_html(model, result), "These prices are unproven"));
  EXPECT_TRUE(has(json(), R"("unproven_prices":true)"));
}

TEST_F(PriceReport, AnLpKeepsItsRangesBesideAnEmptyRowAndALimit) {
  add_row("empty", 0).curve.step = 1;
  Price& price = add_row("a", -2);
  price.down.next_change = {true, Change{4, 112}};
  price.up = {};
  price.lp_dual = -2;
  price.is_complete = false;
  result.status = Status::limit;
  EXPECT_TRUE(has(text({.width = 120}), "a <= 10 +2 per unit 4 not reached not reached -2\n"));
  EXPECT_TRUE(has(text(), "A dual is only an estimate"));
}

TEST_F(PriceReport, StackedDualsStandBesideTheNameAndBeforeTheDirection) {
  result.is_quick = false;
  Price& price = add_row("a", -2);
  price.slack = 1;
  price.lp_dual = -3;
  price.fixed_dual = -7;
  const std::string narrow = text({.width = 60});
  EXPECT_TRUE(has(narrow, "Constraint Today LP fixed Move "));
  EXPECT_TRUE(has(narrow, "\na <= 10 -3 -7 down +2 per unit\n slack 1 up -2 per unit\n"));
}

TEST_F(PriceReport, LongJsonComesInParts) {
  for (int k = 0; k < 2000; ++k) add_row("row_" + std::to_string(k), k);
  std::size_t longest = 0;
  std::string whole;
  write_json(model, result, [&](std::string_view part) {
    longest = std::max(longest, part.size());
    whole += part;
  });
  EXPECT_EQ(whole, json());
  EXPECT_LT(longest * 4, whole.size());
}

}  // namespace
}  // namespace gnomon::test
