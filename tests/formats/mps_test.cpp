#include <array>

#include "support/reading.hpp"

namespace gnomon::test {
namespace {

std::string one_column(const std::string& ending) {
  return "NAME\nROWS\n N obj\n L row\nCOLUMNS\n x obj 1 row 1\n" + ending + "\nENDATA\n";
}

std::string domain_after(const std::string& bounds) {
  return meaning(one_column("BOUNDS\n" + bounds)).substr(std::string("min 1x | row: 1x<=0").size());
}

TEST(Mps, FixedColumnsWithSpacesInNamesAndBlankFields) {
  EXPECT_EQ(meaning(R"(NAME          A PLAN
ROWS
 N  THE COST
 G  ROW A
 L  ROW B
COLUMNS
    MARK 1    'MARKER'                 'INTORG'
    COL 1     THE COST          1.5D1   ROW A               2.
              ROW B                -1
    MARK 2    'MARKER'                 'INTEND'
RHS
              ROW A                 7
BOUNDS
 UP           COL 1                 9
ENDATA)"),
            "min 15COL 1 | ROW A: 2COL 1>=7 | ROW B: -1COL 1<=0 | COL 1:int[0,9]");
}

TEST(Mps, AMaximumOfEitherPuLP) {
  const auto with_cost = [](const std::string& cost) {
    return meaning("*SENSE:Maximize\nNAME\nROWS\n N obj\nCOLUMNS\n x obj " + cost + "\nENDATA\n");
  };
  EXPECT_EQ(with_cost("3.000000000000e+00"), "max 3x");
  EXPECT_EQ(with_cost("-3.000000000000e0"), "max 3x");
  EXPECT_EQ(with_cost("5.000000000000e-01"), with_cost("-5.000000000000e-1"));
  EXPECT_EQ(with_cost("3"), "max 3x");
}

TEST(Mps, RangesOnEveryRowType) {
  EXPECT_EQ(meaning(R"(ROWS
 N obj
 L a
 G b
 E c
 E d
 L e
COLUMNS
 x a 1 b 1
 x c 1 d 1
 x e 1
RHS
 rhs a 10 b 10
 rhs c 10 d 10
RANGES
 r a -3 b -3
 r c 3 d -3
 r e 0
ENDATA)"),
            "min 0 | a: 7<=1x<=10 | b: 10<=1x<=13 | c: 10<=1x<=13 | d: 7<=1x<=10 | e: 1x=0");
}

TEST(Mps, EveryBoundType) {
  EXPECT_EQ(domain_after(" UP b x 4\n LO b x 1"), " | x[1,4]");
  EXPECT_EQ(domain_after(" FX x 9/10"), " | x[9/10,9/10]");
  EXPECT_EQ(domain_after(" FR b x"), " | x[-inf,inf]");
  EXPECT_EQ(domain_after(" MI x"), " | x[-inf,inf]");
  EXPECT_EQ(domain_after(" PL b x"), "");
  EXPECT_EQ(domain_after(" BV x 1.0"), " | x:int[0,1]");
  EXPECT_EQ(domain_after(" LI b x -2\n UI b x 3 $ a comment"), " | x:int[-2,3]");
  EXPECT_EQ(domain_after(" lo b x -1e30\n up b x Inf"), " | x[-inf,inf]");
}

TEST(Mps, EveryBoundRecordHoldsInAnyOrder) {
  for (const auto& [one, other, domain] : std::vector<std::array<std::string, 3>>{
           {" FX b x 1\n", " BV b x\n", " | x:int[1,1]"},
           {" UP b x 0\n", " BV b x\n", " | x:int[0,0]"},
           {" LO b x -3\n", " BV b x\n", " | x:int[0,1]"},
           {" UP b x 4\n", " PL b x\n", " | x[0,4]"},
           {" UP b x 4\n", " FR b x\n", " | x[-inf,4]"},
           {" LO b x 2\n", " MI b x\n", " | x[2,inf]"},
           {" UP b x 3\n", " UI b x 5\n", " | x:int[0,3]"},
           {" UP b x 9\n", " SC b x\n", " | x:semi[0,9]"},
           {" LO b x 2\n", " SC b x 1e30\n", " | x:semi[2,inf]"},
           {" LO b x 2\n", " SI b x 5\n", " | x:int:semi[2,5]"}}) {
    EXPECT_EQ(domain_after(one + other), domain);
    EXPECT_EQ(domain_after(other + one), domain);
  }
  EXPECT_EQ(warnings(one_column("BOUNDS\n FX b x 1\n BV b x")), "");
  EXPECT_TRUE(mentions(warnings(one_column("BOUNDS\n UP b x 3\n UP b x 5")), "the tighter holds"));
}

TEST(Mps, InfinityStartsAt1e20) {
  EXPECT_EQ(meaning(one_column("RHS\n r row 1e20")), "min 1x");
  EXPECT_EQ(meaning(one_column("RHS\n r row 5\nRANGES\n r row 1e20")), "min 1x | row: 1x<=5");
}

TEST(Mps, SetsAsEachWriterLaysThemOut) {
  for (const std::string set :
       {" S1 row 1\nSOS\n S2 s\n    x 1\n    S1 2", " S1 row 1\nSOS\n S2 s\n    x\n    S1",
        " S1 row 1\nSOS\n S2 SOS s 10\n    SOS x 1\n    SOS S1 2",
        " S1 row 1\nSETS\n S2 s\n    s x 1 S1 2", " S1 row 1\nSOS\n S2 s 3\n    x:1\n    s S1:2"}) {
    EXPECT_EQ(meaning(one_column(set)), "min 1x | row: 1x+1S1<=0 | s: S2 x:1 S1:2") << set;
  }
  EXPECT_EQ(meaning(one_column(" S2 s 'MARKER' 'SOSORG'\n y row 1\n y obj 1\n z row 1\n"
                               " e 'MARKER' 'SOSEND'\n w row 1")),
            "min 1x+1y | row: 1x+1y+1z+1w<=0 | s: S2 y:1 z:2");
  EXPECT_TRUE(mentions(error(one_column("SOS\n S1 s\n    xx 1")), "no column is named 'xx'"));
  EXPECT_TRUE(mentions(error(one_column("SOS\n    x 1")), "'S1' or 'S2'"));
  EXPECT_TRUE(mentions(error(one_column("") + "SOS\n S1 s\n    x 1"), "before ENDATA"));
}

TEST(Mps, Indicators) {
  EXPECT_EQ(meaning(one_column(" b obj 2\nBOUNDS\n BV b b\nINDICATORS\n IF row b 0")),
            "min 1x+2b | row: b=0->1x<=0 | b:int[0,1]");
  EXPECT_TRUE(mentions(error(one_column("INDICATORS\n IF row x 1")), "must be binary"));
  EXPECT_TRUE(mentions(error(one_column("INDICATORS\n IF obj x 1")), "objective"));
}

TEST(Mps, TheSenseInEachForm) {
  for (const std::string sense : {"NAME m\nOBJSENSE\n    MAX\n", "NAME\nOBJSENSE MAXIMIZE\n",
                                  "OBJSENSE\nMAX\nNAME m\n", "*SENSE:Maximize\nNAME m\n"}) {
    EXPECT_EQ(meaning(sense + "ROWS\n N obj\nCOLUMNS\n x obj 1\nENDATA"), "max 1x");
  }
}

TEST(Mps, TheObjectiveItsConstantAndOtherFreeRows) {
  const std::string rest = "ROWS\n N a\n N b\nCOLUMNS\n x a 1 b 2\nRHS\n r a 5\nENDATA";
  EXPECT_EQ(meaning(rest), "min 1x-5");
  EXPECT_EQ(meaning("OBJNAME\n b\n" + rest), "min 2x");
  EXPECT_TRUE(mentions(warnings(rest), "the N row 'b' is not the objective"));
}

TEST(Mps, WarnsWhereSolversDisagree) {
  const std::string marked =
      "ROWS\n N obj\nCOLUMNS\n m 'MARKER' 'INTORG'\n x obj 1\n y obj 1\n m 'MARKER' "
      "'INTEND'\nBOUNDS\n LO b y 0\nENDATA";
  EXPECT_EQ(meaning(marked), "min 1x+1y | x:int[0,1] y:int");
  EXPECT_TRUE(mentions(warnings(marked), "read as binary"));
  EXPECT_EQ(domain_after(" UP b x -2"), " | x[-inf,-2]");
  EXPECT_EQ(domain_after(" UP b x -2\n LO b x -9"), " | x[-9,-2]");
  EXPECT_TRUE(mentions(warnings(one_column("BOUNDS\n UP b x -2")), "negative upper bound"));
  EXPECT_EQ(meaning(one_column("RHS\n first row 1\n second row 2")), "min 1x | row: 1x<=1");
  EXPECT_TRUE(
      mentions(warnings(one_column("RHS\n first row 1\n second row 2")), "only the first set"));
}

TEST(Mps, SectionNamesAsNames) {
  EXPECT_EQ(
      meaning("ROWS\n N RHS\n G NAME\nCOLUMNS\n BOUNDS RHS 1 NAME 2\nRHS\nRHS NAME 3\nENDATA"),
      "min 1BOUNDS | NAME: 2BOUNDS>=3");
}

TEST(Mps, RefusesOtherKindsOfModelByName) {
  EXPECT_TRUE(mentions(error(one_column("QUADOBJ\n x x 1")), "quadratic"));
  EXPECT_TRUE(mentions(error(one_column("QCMATRIX row\n x x 1")), "quadratic"));
  EXPECT_TRUE(mentions(error(one_column("") + "NAME\nQMATRIX\n x x 1\nENDATA"), "quadratic"));
  EXPECT_TRUE(
      mentions(error("ROWS\n N a 2 1 0 0\n N b 1 1 0 0\nCOLUMNS\nENDATA"), "several objectives"));
}

TEST(Mps, Errors) {
  EXPECT_TRUE(mentions(error(one_column(" y rowe 1")),
                       "f:7:4: no row is named 'rowe'; did you mean 'row'?"));
  EXPECT_TRUE(mentions(error(one_column(" x row 2")), "already has an entry"));
  EXPECT_TRUE(mentions(error(one_column(" y row one")), "expected a number, found 'one'"));
  EXPECT_TRUE(mentions(error(one_column("WHATEVER")), "unknown section"));
  const std::string whole = one_column("RHS\n r row 45");
  for (std::size_t length = 0; length < whole.size() - 1; ++length)
    EXPECT_NE(error(whole.substr(0, length)), "") << length;
}

}  // namespace
}  // namespace gnomon::test
