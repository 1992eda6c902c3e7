// Each reading here is that of lp_solve 5.5.2.5, wherever it reads the file at all.
#include "support/reading.hpp"

namespace gnomon::test {
namespace {

/// What these statements add to a small model.
std::string after(const std::string& statements) {
  return meaning("max: x;\nc: x + y <= 9;\n" + statements)
      .substr(std::string("max 1x | c: 1x+1y<=9").size());
}

TEST(LpSolve, IsRecognisedAndRead) {
  EXPECT_EQ(meaning(R"(/* a comment
                          end */
                       max: 3x + 2y - 4z + 1;  // another
                       cap: 3 x 2 y <= 16;
                       cap: >= 2;
                       2 x >= 3;
                       -y >= -8;
                       -5 <= x - w <= 5;
                       named: y >= 1;
                       int x, y;
                       bin z;
                       free w;)"),
            "max 3x+2y-4z+1 | cap: 2<=3x+2y<=16 | R2: -5<=1x-1w<=5 | named: 1y>=1 | "
            "x:int[3/2,inf] y:int[0,8] z:int[0,1] w[-inf,inf]");
  EXPECT_EQ(meaning("min: ;\nc: x >= 1;"), "min 0 | c: 1x>=1");
  EXPECT_TRUE(mentions(warnings("x;\nc: x <= 1;"), "maximised"));
}

TEST(LpSolve, Errors) {
  EXPECT_TRUE(mentions(error("max: x;\nlimit: x <= 1;\nlimt: >= 0;"), "did you mean 'limit'?"));
  EXPECT_TRUE(mentions(error("max: x;\nc: x <= 1"), "truncated"));
}

TEST(LpSolve, OneTermWithNoLabelIsABound) {
  EXPECT_EQ(after("3 >= x; -2 y <= 4;"), " | x[0,3] y[-2,inf]");
  EXPECT_EQ(after("1 <= x + 1 <= 6; 3 y = -6;"), " | x[0,5] y[-2,-2]");
  EXPECT_EQ(after("r: x >= -5; x + x <= 4; 3 y >= 2 y;"), " | r: 1x>=-5 | R3: 2x<=4 | R4: 1y>=0");
  EXPECT_EQ(after("x = 1 mod 2;"), " | R2: 1x=1 mod 2");
}

TEST(LpSolve, TheTightestOfSeveralBoundsHolds) {
  EXPECT_EQ(after("x <= 3; x <= 5; y <= 5; y <= 3; y <= 1e30;"), " | x[0,3] y[0,3]");
  EXPECT_EQ(after("x >= -5; x >= -2; y >= -2; y >= -5;"), " | x[-2,inf] y[-2,inf]");
  EXPECT_TRUE(mentions(warnings("max: x; x <= 3; x <= 5;"), "the tighter holds"));
}

TEST(LpSolve, InfinityStartsAt1e30) {
  EXPECT_EQ(after("x <= 1e20; y >= -1e30;"), " | x[0,100000000000000000000] y[-inf,inf]");
  EXPECT_EQ(after("d: x - y >= -1e30; e: x >= -1e30; d: <= 4;"), " | d: 1x-1y<=4");
}

TEST(LpSolve, Declarations) {
  EXPECT_EQ(after("integer x; BINARY y;"), " | x:int y:int[0,1]");
  EXPECT_EQ(after("x <= 3; y >= 1; free x; bin y;"), " | x[-inf,inf] y:int[0,1]");
  EXPECT_TRUE(mentions(warnings("max: x; x <= 3; free x;"), "the later holds"));
  EXPECT_EQ(after("2 <= x <= 5; y >= 3; sec x; sin y;"), " | x:semi[2,5] y:int:semi[3,inf]");
}

TEST(LpSolve, ARepeatedNameBelongsToItsFirstRow) {
  EXPECT_EQ(meaning("min: x; c: x + y <= 8; c: x + 2 y >= 6; c: >= 1;"),
            "min 1x | c: 1<=1x+1y<=8 | c_2: 1x+2y>=6");
}

TEST(LpSolve, Sets) {
  EXPECT_EQ(after("sos2\ns: x:5, y:-9;\nt: y, x <= 2;\nsos1\nx,y:7;\nint x;"),
            " | s: S2 x:5 y:-9 | t: S2 y:1 x:2 | set3: S1 x:1 y:7 | x:int");
  EXPECT_EQ(after("sos\ns: x:5 absent:6 y:9 <= 2:3;\nt: x, y < 1;"),
            " | s: S2 x:5 y:9 | t: S1 x:1 y:2");
  EXPECT_TRUE(mentions(error("max: x;\nsos\ns: x <= 3;"), "orders but 1 and 2"));
  EXPECT_TRUE(mentions(error("max: x;\nsos1\ns: x <= 2;"), "not the order"));
}

}  // namespace
}  // namespace gnomon::test
