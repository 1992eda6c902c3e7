// The CSV of points, and saved formulas.
#include "support/reading.hpp"

namespace gnomon::test {
namespace {

using Points = std::vector<std::vector<Rational>>;

Points points_in(const std::string& content) {
  return parse_points(content, {"a", "b,c"}, "f");
}

TEST(PointsCsv, AsSpreadsheetsSaveIt) {
  for (const char* content : {"a,\"b,c\"\n1,2.5\n-3,4\n",
                              "\xEF\xBB\xBF"
                              "B,C;note;A\r\n2,5;x;1\r\n;;\r\n4;y;−3",
                              "sep=;\nMy plan\n\na;b,c;\n1;5/2;\n-3;4,0;",
                              "a\tb,c\n\"1\"\t 2.5 \n\n-3\t4E0\n", "1,2.5\n-3,4"}) {
    EXPECT_EQ(points_in(content), (Points{{1, Rational(5, 2)}, {-3, 4}})) << content;
  }
}

TEST(PointsCsv, NeverGuesses) {
  EXPECT_TRUE(mentions(error_of([] { points_in("a;b,c\n1.234;2"); }),
                       "f:2:1: '1.234' may have digit groups"));
  EXPECT_TRUE(mentions(error_of([] { points_in("a,\"b,c\"\n\"1,234\",2"); }), "digit groups"));
  EXPECT_TRUE(mentions(error_of([] { points_in("a,\"b,c\"\n1,2,3"); }), "more cells"));
  EXPECT_TRUE(mentions(error_of([] { points_in("a,\"b,c\"\n1,"); }), "no value for 'b,c'"));
  EXPECT_TRUE(mentions(error_of([] { points_in("a;b.c\n1;2"); }), "no column is named 'b,c'"));
}

TEST(SavedFormula, Format1StillLoads) {
  const ValueFunction function =
      ValueFunction::from_json(R"({"format": 1, "kind": "value_function", "status": "optimal",
    "sense": "minimize", "unbounded_where_feasible": false, "objective_denominator": "1", "variables": ["x"],
    "inputs": [{"name": "need", "step": "1", "sense": ">="}], "floors": [],
    "pieces": [{"auxiliaries": [{"lower": "0", "upper": "2", "residue": ["0", "2"], "modulus": "3"}], "conditions": [],
                "objective": ["0", "1/3", "1/3"], "solution": [["0", "1/3", "1/3"]]}]})");
  EXPECT_EQ(function.at(std::vector<Rational>{7}).objective, 3);
}

TEST(SavedFormula, DamageIsAnInputError) {
  const std::string good = project(paper_example(), {1}).to(Language::json);
  for (std::size_t length = 0; length + 1 < good.size(); ++length) {
    EXPECT_NE(error_of([&] { Projection::from_json(good.substr(0, length)); }), "");
  }
  EXPECT_TRUE(mentions(error_of([&] { ValueFunction::from_json(good); }), "kind"));
  EXPECT_TRUE(mentions(error_of([&] { Projection::from_json(R"({"format": 2})"); }), "newer"));
  EXPECT_TRUE(
      mentions(error_of([&] { Projection::from_json(std::string(100'000, '[')); }), "nested"));
}

}  // namespace
}  // namespace gnomon::test
