#include "gnomon/snap.hpp"

#include "support/reading.hpp"

namespace gnomon::test {
namespace {

std::string snap_of(std::string_view text) {
  return snapped(*Rational::parse(text)).to_string();
}

TEST(Snap, FindsTheSimpleNumber) {
  EXPECT_EQ(snap_of("0.8333333333333334"), "5/6");
  EXPECT_EQ(snap_of("-0.30000000000000004"), "-3/10");
  EXPECT_EQ(snap_of("11.000000000000002"), "11");
  EXPECT_EQ(snap_of("0.333333333333333"), "1/3");
  EXPECT_EQ(snap_of("1234567.8900000001"), "123456789/100");
  EXPECT_EQ(snap_of("1.00000000000001"), "1");
}

TEST(Snap, LeavesWhatMayBeMeant) {
  for (const char* text :
       {"0.33333333333333", "9007199254740993", "3.141592653589793", "1.00000000000002",
        "5.551115123125783e-17", "1.0000000000000001e-400", "1000000000000001/3000000000000000"}) {
    EXPECT_EQ(snap_of(text), Rational::parse(text)->to_string());
  }
}

TEST(Snap, ComesBeforeNumbersAreCombined) {
  std::vector<std::string> changes;
  const ReadOptions options{.snap = true, .on_snaps = [&](const std::vector<Snap>& snaps) {
                              for (const Snap& snap : snaps) changes.push_back(to_text(snap));
                            }};
  const Model model =
      parse_model("min\nx\nst\nr: 0.3333333333333333 x + 1000 x\n + 100.10000000000001 >= 100\nend",
                  "f", options);
  EXPECT_EQ(model.constraints[0].terms[0].coefficient, Rational(3001, 3));
  EXPECT_EQ(model.constraints[0].rhs, Rational(-1, 10));
  EXPECT_EQ(changes, (std::vector<std::string>{"4:4: 0.3333333333333333 -> 1/3",
                                               "5:4: 100.10000000000001 -> 100.1"}));
}

TEST(Snap, MendsTheFarSideOfARange) {
  const Model model = parse_model(
      "NAME\nROWS\n N c\n G r\nCOLUMNS\n x r 1\nRHS\n b r 100.1\n"
      "RANGES\n s r 0.20000000000000284\nENDATA\n",
      "f", {.snap = true});
  EXPECT_EQ(model.constraints[0].range_end, Rational(1003, 10));
}

TEST(Snap, IsAdvisedOnce) {
  EXPECT_EQ(warnings("min\n0.10000000000000001 x + 0.3333333333333333 y\nst\nx >= 1\nend"),
            "f:2:1: '0.10000000000000001' is read exactly; --snap reads it as 0.1\n");
}

}  // namespace
}  // namespace gnomon::test
