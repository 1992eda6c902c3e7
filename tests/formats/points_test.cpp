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

TEST(PointsCsv, OnlyAQuoteThatStartsACellOpensOne) {
  EXPECT_EQ(points_in("a;b,c;note\n1;2;12\" pipe\n3;4;\"say \"\"no\"\"; twice\"\n5;6;\"A\" grade"),
            (Points{{1, 2}, {3, 4}, {5, 6}}));
  EXPECT_EQ(points_in("a;b,c;note\n1;2;\"two\nlines\"\n3;4;"), (Points{{1, 2}, {3, 4}}));
  EXPECT_TRUE(mentions(error_of([] { points_in("a;b,c;note\n1;2;\"open\n3;4;x"); }),
                       "f:2:5: this quote is not closed"));
}

TEST(PointsCsv, ARepeatedColumnIsAnErrorIfItIsWanted) {
  EXPECT_TRUE(mentions(error_of([] { points_in("a;b,c;a\n1;2;3"); }), "f:1:7: an earlier column"));
  EXPECT_EQ(points_in("A;a;b,c;note;note\n0;1;2;;"), (Points{{1, 2}}));
}

TEST(PointsCsv, TheWholeFileDecidesTheDecimalMark) {
  EXPECT_TRUE(mentions(error_of([] { points_in("a\tb,c\n1.500\t9,5"); }),
                       "'1.500' may have digit groups, as '9,5' has another decimal mark"));
  EXPECT_TRUE(mentions(error_of([] { points_in("a\tb,c\tn\n1.500\t2\t\n1\t2\t9,5"); }), "'9,5'"));
  EXPECT_TRUE(mentions(error_of([] { points_in("a;b,c\n1.234,5;2"); }), "digit groups"));
  for (const char* content : {"a\tb,c\n1,500\t9,5", "a;b,c\n1.500;9.5", "a,\"b,c\"\n1.500,19/2"})
    EXPECT_EQ(points_in(content), (Points{{Rational(3, 2), Rational(19, 2)}})) << content;
}

TEST(PointsCsv, ATitleMayEqualAName) {
  for (const char* content : {"need\nweek,need\n1,5\n2,6", "need;\n2024\n\nweek;Need\n1;5\n2;6",
                              "Need\n\nneed\n5\n6", "need,kind\n5,need\n6,need", "need\n5\n6"}) {
    EXPECT_EQ(parse_points(content, {"need"}), (Points{{5}, {6}})) << content;
  }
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
  EXPECT_TRUE(mentions(error_of([&] { Projection::from_json(R"({"format": 3})"); }), "newer"));
  EXPECT_TRUE(
      mentions(error_of([&] { Projection::from_json(std::string(100'000, '[')); }), "nested"));
}

}  // namespace
}  // namespace gnomon::test
