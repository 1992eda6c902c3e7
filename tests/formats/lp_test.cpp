#include "support/reading.hpp"

namespace gnomon::test {
namespace {

/// The rows of a model with these constraints.
std::string rows(const std::string& constraints) {
  return meaning("Minimize\n obj:\nSubject To\n" + constraints + "\nEnd")
      .substr(std::string("min 0 | ").size());
}

TEST(CplexLp, EveryKeywordSpelling) {
  for (const std::string sense : {"MAXIMIZE", "maximise", "Maximum", "max", "max:"}) {
    for (const std::string subject :
         {"Subject To", "subject   to:", "SUCH THAT", "st", "S.T.", "st.", "st:"}) {
      for (const std::string general :
           {"General", "GENERALS", "gen", "Integers", "integer", "int"}) {
        EXPECT_EQ(meaning(sense + "\n x + y\n" + subject + "\n c: x < 4\nBound\n x > 1\n" +
                          general + "\n x\nBinaries\n y\nEND"),
                  "max 1x+1y | c: 1x<=4 | x:int[1,inf] y:int[0,1]");
      }
    }
  }
}

TEST(CplexLp, TermsAsPeopleTypeThem) {
  EXPECT_EQ(rows("c: 3x + 2 * y - -z + 2e3w + 9/10 v + u * 4 + t / 2 + 2e >= .5"),
            "c: 3x+2y+1z+2000w+9/10v+4u+1/2t+2e>=1/2");
  EXPECT_EQ(rows("c: x+y-x+2y=<1 d: x=>-2 e: y==3"), "c: 3y<=1 | d: 1x>=-2 | e: 1y=3");
  EXPECT_EQ(rows("c: 3 × x − 2 y ≤ 4\n d: x – y ≥ −1"), "c: 3x-2y<=4 | d: 1x-1y>=-1");
}

TEST(CplexLp, ConstantsAndVariablesOnEitherSide) {
  EXPECT_EQ(rows("c: 2 x + 3 >= y - 4 + x"), "c: 1x-1y>=-7");
  EXPECT_EQ(rows("c: 5 >= x + y"), "c: 1x+1y<=5");
  EXPECT_EQ(rows("c: x >= y\n + 2 z\n - 1\n d: x <= 2"), "c: 1x-1y-2z>=-1 | d: 1x<=2");
  EXPECT_EQ(meaning("max 3 + x - 1/2 st x <= 1 end"), "max 1x+5/2 | c1: 1x<=1");
}

TEST(CplexLp, RangesAndCongruences) {
  EXPECT_EQ(rows("c: -2 <= x + 1 <= 5\n d: 9 >= x\n + y >= 3"), "c: -3<=1x<=4 | d: 3<=1x+1y<=9");
  EXPECT_EQ(rows("c: -inf <= x <= 5\n idle: x >= -inf"), "c: 1x<=5");
  EXPECT_EQ(rows("c: 3 x + y = 2 mod 7\n d: x ≡ 1 (mod 2)\n e: mod >= 1"),
            "c: 3x+1y=2 mod 7 | d: 1x=1 mod 2 | e: 1mod>=1");
}

TEST(CplexLp, UnnamedAndRepeatedRows) {
  EXPECT_EQ(rows("x >= 2\n - x + y <= 3\n c1: y = 1\n c1: y = 2"),
            "c1_: 1x>=2 | c2: -1x+1y<=3 | c1: 1y=1 | c1_4: 1y=2");
  EXPECT_EQ(rows("c: 2 <= x + y\n - x >= -4"), "c: 1x+1y>=2 | c2: -1x>=-4");
}

TEST(CplexLp, NamesThatOtherWritersUse) {
  EXPECT_EQ(rows("a[1,b]: x[Mon-1,a:b] + y(1,-2) + x#3 + ~r_1 + é >= 0\n 2nd-shift: é <= 1"),
            "a[1,b]: 1x[Mon-1,a:b]+1y(1,-2)+1x#3+1~r_1+1é>=0 | 2nd-shift: 1é<=1");
}

TEST(CplexLp, KeywordsAsNames) {
  EXPECT_EQ(
      meaning("min\n obj: bin + 2 end\nst\n end: bin +\n end >= 1\n gen + bin <= 4\nbounds\n end "
              "<= 3\n gen free\ngeneral\n bin\n end\nend"),
      "min 1bin+2end | end: 1bin+1end>=1 | c2: 1bin+1gen<=4 | bin:int end:int[0,3] gen[-inf,inf]");
}

TEST(CplexLp, Bounds) {
  EXPECT_EQ(meaning("min a + b + c + d + e + f\nbounds\n -5 <= a\n -INF <= b <= +Infinity\n c = "
                    "2\n 4 >= d >= 1\n -2 e >= -6\n f <= 1e30\nend"),
            "min 1a+1b+1c+1d+1e+1f | a[-5,inf] b[-inf,inf] c[2,2] d[1,4] e[0,3]");
  EXPECT_EQ(meaning("min x bounds x <= 1000000000000000000000000000000 end"),
            "min 1x | x[0,1000000000000000000000000000000]");
  EXPECT_EQ(meaning("min x + y bounds x = 0 \n y <= 5 \n binary x y end"),
            "min 1x+1y | x:int[0,0] y:int[0,1]");
}

TEST(CplexLp, LazyConstraintsCountAndUserCutsDoNot) {
  EXPECT_EQ(rows("c: x >= 1\nLazy Constraints\n l: x <= 5\nUser Cuts\n u: x <= 9"),
            "c: 1x>=1 | l: 1x<=5");
}

TEST(CplexLp, WarnsWhereAFileMayNotMeanWhatItSays) {
  EXPECT_TRUE(
      mentions(warnings("min labour\ngeneral\n labor\nend"),
               "f:3:2: 'labor' is in no row and not in the objective; did you mean 'labour'?"));
  EXPECT_TRUE(mentions(warnings("min x bounds x <= -1 end"), "still 0"));
  EXPECT_TRUE(mentions(warnings("min x bounds x <= 1e20 end"), "infinite"));
  EXPECT_TRUE(mentions(warnings("min x/2 end"), "one name"));
  EXPECT_EQ(warnings("min x st x >= 1 end"), "");
}

TEST(CplexLp, TheNoiseOfSeventeenDigits) {
  const std::string text = "min -0.10000000000000001 x end";
  EXPECT_EQ(meaning(text), "min -10000000000000001/100000000000000000x");
  EXPECT_TRUE(mentions(warnings(text), "--snap reads it as 0.1"));
  EXPECT_TRUE(
      mentions(warnings("min 0.12345678901200000001 x end"), "if 0.123456789012 was meant"));
  EXPECT_EQ(describe(parse_model(text, "f", {.shortest_decimals = true})), "min -1/10x");
}

TEST(CplexLp, RefusesOtherKindsOfModelByName) {
  for (const auto& [text, feature] : std::vector<std::pair<std::string, std::string>>{
           {"min x + [ x ^ 2 ] / 2 end", "quadratic"},
           {"min x * y end", "quadratic"},
           {"min x st x^2 <= 1 end", "quadratic"},
           {"min x st c: b = 1 <-> x <= 1 end", "both ways"},
           {"min x\nSOS\n s: S3:: x:1\nend", "orders but 1 and 2"},
           {"min x\nGeneral Constraints\n g: x = MAX ( y , z )\nend", "general constraints"},
           {"Minimize multi-objectives\n a: x\nend", "several objectives"},
           {"min x\nmax y\nend", "several objectives"}}) {
    EXPECT_TRUE(mentions(error(text), feature));
  }
  EXPECT_EQ(meaning("min x\nsemi-continuous\nsos\nend"), "min 1x");
}

TEST(CplexLp, AnErrorShowsItsPlace) {
  EXPECT_EQ(error("min x\nst\n c: é + 2 y 3 z >= 1\nend"),
            "f:3:13: expected '+', '-' or a relation, found '3'\n   c: é + 2 y 3 z >= 1\n          "
            "    ^");
  EXPECT_TRUE(mentions(error("min x st x >= 1,000 end"), "decimal point"));
  EXPECT_TRUE(mentions(error("min 2 (x + y) end"), "parentheses"));
  EXPECT_TRUE(mentions(error("min x st x = 1 mod 0 end"), "positive"));
  EXPECT_TRUE(mentions(error("min x st x <= 1 mod 2 end"), "'='"));
}

TEST(CplexLp, NoTruncationReadsAsASmallerModel) {
  const std::string whole =
      "Maximize\n obj: 3 x + 2 y\nSubject To\n c: x + y <= 45\nBounds\n x <= 30\nGeneral\n x "
      "y\nEnd";
  for (std::size_t length = 0; length < whole.size(); ++length)
    EXPECT_NE(error(whole.substr(0, length)), "") << length;
}

TEST(CplexLp, AHeadingAsTheNameOfARowOnItsOwnLine) {
  for (const std::string name : {"bound", "Bounds", "end", "general", "st", "sos", "min"}) {
    EXPECT_EQ(meaning("min\n" + name + ":\n+1 x\n\ns.t.\n\n" + name + ":\n+1 x\n>= -5\n\nend"),
              "min 1x | " + name + ": 1x>=-5");
  }
  EXPECT_EQ(meaning("min:\n x\nst:\n x >= -7\nBounds:\n x >= -5\nGeneral:\n x\nEnd:"),
            "min 1x | c1: 1x>=-7 | x:int[-5,inf]");
  EXPECT_EQ(meaning("min x + y\nst\n c: x >= -7\nBounds:\n x >= -5\n y <= 1\nEnd"),
            "min 1x+1y | c: 1x>=-7 | x[-5,inf] y[0,1]");
  EXPECT_TRUE(mentions(warnings("min x\nst\nBounds:\n x >= -5\nEnd"), "the name of a row"));
}

TEST(CplexLp, AHeadingAsAVariableInAListThatIsNotIndented) {
  EXPECT_EQ(meaning("Minimize\nOBJ: bin + end + max + x\nGenerals\nbin\nend\nmax\nx\nEnd"),
            "min 1bin+1end+1max+1x | bin:int end:int max:int x:int");
  EXPECT_TRUE(mentions(warnings("min\n 2 bin + x\ngen\nbin\n x\nend"), "is read as a heading"));
}

TEST(CplexLp, WhatMayFollowAHeading) {
  EXPECT_EQ(rows("Lazy Constraints 2\n a: x <= 4\nLazy Constraints 3 b: x <= 5\n"
                 "Lazy Constraints\n 2 x <= 9"),
            "a: 1x<=4 | b: 1x<=5 | c3: 2x<=9");
  for (const std::string note : {"Written at 09:15.", "[draft] 1,000 ^ /*", " y >= 1"}) {
    EXPECT_EQ(meaning("min x\nEnd\n\\ a comment\n" + note), "min 1x");
    EXPECT_TRUE(mentions(warnings("min x\nEnd\n\\ a comment\n" + note), "f:4:"));
  }
  EXPECT_EQ(warnings("min x\nEnd\n\\ a comment\n"), "");
}

TEST(CplexLp, InfinityStartsAt1e20OnTheRightOfARow) {
  EXPECT_EQ(rows("a: x <= 1e20\n b: x + 5 >= -1E+20\n c: -1e21 <= x <= 9e19\n d: x >= 1e20"),
            "c: 1x<=90000000000000000000 | d: 1x>=100000000000000000000");
  EXPECT_EQ(rows("a: x <= 1e20/1e19"), "a: 1x<=10");
}

TEST(GurobiLp, ItsHeaderLetsANameHoldAnyOperator) {
  const std::string header = "\\ Model m\n\\ LP format - for model browsing. Use MPS.\n";
  EXPECT_EQ(meaning(header + "Minimize\n 2 x-y + a+b - 2 2nd + p*q + u<1\nSubject To\n"
                             " r-1: x-y - a+b >= -1e-07\nBounds\n 2nd <= 4\nGenerals\n x-y\n"
                             "Semi-continuous\n 2nd\nEnd"),
            "min 2x-y+1a+b-22nd+1p*q+1u<1 | r-1: 1x-y-1a+b>=-1/10000000 | x-y:int 2nd:semi[0,4]");
  EXPECT_EQ(meaning("\\ SCIP STATISTICS\nMinimize\n Obj: -2 x-y +1 a+b -3\nEnd"),
            "min -2x-y+1a+b-3");
  EXPECT_TRUE(mentions(warnings(header + "min x + y st x-y >= 1 end"), "one name"));
}

TEST(GurobiLp, WithNoHeaderItsSpacingTells) {
  const std::string cities = "max 3 New-York + 2 Oslo st c: New-York + Oslo <= 9 end";
  EXPECT_EQ(meaning(cities), "max 3New-York+2Oslo | c: 1New-York+1Oslo<=9");
  EXPECT_TRUE(mentions(warnings(cities), "'New-York' is read as one name"));
  EXPECT_EQ(meaning("max A-B + c\ngeneral\n A-B\nend"), "max 1A-B+1c | A-B:int");

  EXPECT_EQ(rows("c: x-y + z >= 1"), "c: 1x-1y+1z>=1");
  EXPECT_EQ(rows("c: made-sold + 2 made >= 1"), "c: 3made-1sold>=1");
  EXPECT_EQ(rows("c: made-sold + z>=1"), "c: 1made-1sold+1z>=1");
  EXPECT_EQ(rows("c: made-sold >= 1"), "c: 1made-1sold>=1");
  EXPECT_EQ(warnings("\\ a hand-typed file\nmin x + y\nst\n a-b: x-y + z(1-2) >= 1e-3 end"), "");
  EXPECT_TRUE(mentions(error("min x + z bounds x-y <= 4 end"), "a bound must hold one variable"));
  EXPECT_TRUE(mentions(warnings("min x-y + z end"), "'x-y' is read as a difference"));
}

TEST(CplexLp, Indicators) {
  EXPECT_EQ(meaning("min x\nst\n a: b = 1 -> x + y\n - z <= 4\n b=0->x = 2\nGeneral Constraints\n"
                    " g: b = 1 -> - x >= -9\nBinary b\nend"),
            "min 1x | a: b=1->1x+1y-1z<=4 | c2: b=0->1x=2 | g: b=1->-1x>=-9 | b:int[0,1]");
  EXPECT_TRUE(mentions(error("min x st c: b = 1 -> x <= 1 end"), "f:1:13: 'b' is an indicator"));
  EXPECT_TRUE(mentions(error("min x st c: b = 2 -> x <= 1 bin b end"), "'variable = 1 ->'"));
  EXPECT_TRUE(mentions(error("min x st c: b >= 1 -> x <= 1 bin b end"), "'variable = 1 ->'"));
}

TEST(CplexLp, SemicontinuousVariables) {
  for (const std::string heading : {"Semi-Continuous", "semis", "SEMI", "semi continuous"}) {
    EXPECT_EQ(
        meaning("min x + y\nbounds\n 2 <= x <= 5\n y >= 3\ngen\n y\n" + heading + "\n x y\nend"),
        "min 1x+1y | x:semi[2,5] y:int:semi[3,inf]");
  }
  EXPECT_EQ(meaning("min x\nSemi-Integer\n x\nend"), "min 1x | x:int:semi");
}

TEST(CplexLp, SetsAsEachWriterLaysThemOut) {
  for (const std::string sets :
       {"SOS\n s: S2:: x:3 end:-1.5\n S1:: x:1 end:2",
        "sos\n s:  S2 :: x : 3, end : -3/2\n s1:: x end",
        "SOS\n\ns: S2::\n  x:3\n  end:-1.5\n\nset2: S1::\n  x:1\n  end:2",
        "SOS2\n s: x:3 end:-1.5\nSOS1\n x:1 end:2", "st\n s: S2:: x:3 end:-1.5\n S1:: x:1 end:2"}) {
    EXPECT_EQ(meaning("min x + end\n" + sets + "\nEnd"),
              "min 1x+1end | s: S2 x:3 end:-3/2 | set2: S1 x:1 end:2")
        << sets;
  }
  EXPECT_TRUE(mentions(error("min x\nSOS\n s: S1:: x:1 x:2\nend"), "already in this set"));
  EXPECT_TRUE(mentions(error("min x\nSOS\n s: x:1\nend"), "'S1::' or 'S2::'"));
  EXPECT_TRUE(mentions(warnings("min x + y\nSOS\n s: S2:: x:1 y:1\nend"), "equal weight"));
}

}  // namespace
}  // namespace gnomon::test
