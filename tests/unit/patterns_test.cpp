#include "io/report/row_family.hpp"
#include "model/names.hpp"
#include "support/helpers.hpp"

namespace gnomon::test {
namespace {

std::string sides_matching(const std::vector<std::string>& patterns) {
  const Model model = parse_model(R"(min x
    st demand_1: x >= 1
       demand_12: x >= 2
       band: 1 <= x <= 9
       cap[1,2]: x <= 8
    end)");
  std::string names;
  for (const Parameter& side : Parameter::matching(model, patterns)) names += side.name + " ";
  return names;
}

TEST(Patterns, OnlyTheStarAndTheQuestionMarkAreSpecial) {
  EXPECT_TRUE(matches("*", ""));
  EXPECT_TRUE(matches("a*b*c", "abbcbc"));
  EXPECT_TRUE(matches("caf?", "café"));
  EXPECT_TRUE(matches("x[1,?]", "x[1,2]"));
  EXPECT_FALSE(matches("x[12]", "x1"));
  EXPECT_FALSE(matches("a.c", "abc"));
  EXPECT_FALSE(matches("caf??", "café"));
  EXPECT_FALSE(matches("a*b", "abc"));
  EXPECT_FALSE(matches("A", "a"));
  EXPECT_FALSE(matches("*a*a*a*a*a*a*a*a*a*a*a*a*b", std::string(5000, 'a')));
}

TEST(Patterns, GiveEachSideOnceInTheModelsOrder) {
  EXPECT_EQ(sides_matching({"demand_?"}), "demand_1 ");
  EXPECT_EQ(sides_matching({"cap[1,2]", "demand*", "*_12"}), "demand_1 demand_12 cap[1,2] ");
  EXPECT_EQ(sides_matching({"band"}), "band.lower band.upper ");
  EXPECT_EQ(sides_matching({"*.upper"}), "band.upper ");
}

TEST(Patterns, OneThatMatchesNothingNamesTheNearestRows) {
  const auto message = [](const std::string& pattern) {
    return error_of([&] { sides_matching({"band", pattern}); });
  };
  EXPECT_EQ(message("demnd_*"),
            "no row matches 'demnd_*'; nearest: 'demand_1', 'demand_12', 'band'");
  EXPECT_TRUE(message("CAP").starts_with("no row matches 'CAP'; nearest: 'cap[1,2]'"));
}

TEST(Patterns, AFamilyIsAPatternThatMatchesItsRows) {
  for (const auto& [name, family] : {std::pair{"demand_23", "demand_*"},
                                     {"most_2_11", "most_*_*"},
                                     {"x[3,4]", "x[*]"},
                                     {"x(north,3).upper", "x(*).upper"},
                                     {"2SF145", "2SF*"},
                                     {"fleet", "fleet"}}) {
    EXPECT_EQ(family_of(name), family);
    EXPECT_TRUE(matches(family, name));
  }
}

}  // namespace
}  // namespace gnomon::test
