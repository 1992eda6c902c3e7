// Encodings, limits, writers and solution files.
#include <unistd.h>

#include <fstream>

#include "io/formats/source.hpp"
#include "support/choices.hpp"
#include "support/reading.hpp"

namespace gnomon::test {
namespace {

class Files : public testing::Test {
 protected:
  void SetUp() override { std::filesystem::create_directories(folder_); }
  void TearDown() override { std::filesystem::remove_all(folder_); }

  [[nodiscard]] std::filesystem::path path(const std::string& name) const { return folder_ / name; }

  [[nodiscard]] std::string packed(const std::string& content) const {
    write_file(path("packed.gz"), content);
    return read_bytes(path("packed.gz"));
  }

  [[nodiscard]] std::vector<Rational> solution_in(const std::string& content) const {
    write_file(path("values.sol"), content);
    return read_solution(paper_example(), path("values.sol"));
  }

 private:
  std::filesystem::path folder_ =
      std::filesystem::temp_directory_path() / ("gnomon-test-" + std::to_string(getpid()));
};

std::string utf16(std::u16string_view text, bool big_endian) {
  std::string bytes;
  for (const char16_t unit : text) {
    bytes += static_cast<char>(big_endian ? unit >> 8U : unit);
    bytes += static_cast<char>(big_endian ? unit : unit >> 8U);
  }
  return bytes;
}

TEST(Encodings, AllGiveTheSameModel) {
  for (const std::string& content :
       {std::string("\xEF\xBB\xBFmin\r\n café\r\nend\r\n"), std::string("min\r\\ note\r café\rend"),
        std::string("min\xC2\xA0"
                    "café\nend\x1A"),
        std::string("min caf\xE9 end"), std::string("\\ENCODING=IBM850\nmin caf\x82 end"),
        utf16(u"\uFEFFmin café end", false), utf16(u"\uFEFFmin café end", true),
        utf16(u"min café end", false)}) {
    EXPECT_EQ(meaning(content), "min 1café");
  }
  EXPECT_TRUE(mentions(warnings("min caf\xE9 end"), "Windows-1252"));
  EXPECT_TRUE(mentions(error("PK\3\4"), "zip"));
  EXPECT_TRUE(mentions(error(std::string("min x\0 end", 10)), "not a text file"));
}

TEST_F(Files, Gzip) {
  const std::string bytes = packed("min x st x >= 1 end");
  EXPECT_EQ(meaning(bytes), "min 1x | c1: 1x>=1");
  EXPECT_EQ(meaning(packed("min x ") + packed("end")), "min 1x");
  EXPECT_TRUE(mentions(error(bytes.substr(0, bytes.size() - 3)), "truncated"));
}

TEST_F(Files, OverLimitInputIsRefused) {
  EXPECT_TRUE(mentions(error("min 1e999999999 x end"), "limits"));
  EXPECT_TRUE(mentions(error("min " + std::string(100'001, '7') + " x end"), "limits"));
  EXPECT_TRUE(mentions(error("min " + std::string(5000, 'x') + " end"), "limit of 4096"));
  const std::string block = packed(std::string(1'000'000, ' '));
  std::string bomb;
  std::string long_numbers = "min x";
  for (int k = 0; k < 100; ++k) bomb += block;
  for (int k = 0; k < 20'000; ++k) long_numbers += " + 1e9999 x";
  EXPECT_TRUE(mentions(error(bomb), "expands"));
  EXPECT_TRUE(mentions(error(long_numbers), "expand"));
}

TEST(Writers, RoundTripExactly) {
  for (const int seed : seeds(1000)) {
    Random random(seed);
    Model model = random_model(
        random, {.most_integers = 12, .most_continuous = seed % 3, .has_infinite_bounds = true});
    if (seed % 5 == 0) model = disguised(model, random, 70);
    if (seed % 2 == 0) model = with_random_choices(model, random);
    ASSERT_EQ(meaning(to_lp(model)), describe(model)) << to_lp(model);
    ASSERT_EQ(meaning(to_mps(model)), describe(model)) << to_mps(model);
  }
}

TEST(Writers, RepairNamesThatAFormatCannotHold) {
  Model model;
  for (const char* name : {"a b", "a_b", "2x", "end", "x+y", "$c", "", "é"})
    model.variables.push_back({name, 0, std::nullopt, false, 1});
  std::string warning;
  EXPECT_EQ(meaning(to_lp(model, [&](const std::string& text) { warning = text; })),
            "min 1a_b_1+1a_b+1_2x+1_end+1x_y+1$c+1variable7+1é");
  EXPECT_TRUE(mentions(warning, "'a b' becomes 'a_b_1'"));
  EXPECT_EQ(meaning(to_mps(model)), "min 1a_b_1+1a_b+12x+1end+1x+y+1_$c+1variable7+1é");
}

TEST_F(Files, AFailedWriteIsAnError) {
  EXPECT_TRUE(mentions(error_of([&] { write_file(path("absent/file"), "text"); }), "No such file"));
  EXPECT_TRUE(mentions(error_of([&] { write_file("/dev/full", "text"); }), "No space left"));
  EXPECT_TRUE(std::filesystem::is_empty(path("")));
}

TEST_F(Files, SolutionsOfEachSolver) {
  const std::vector<Rational> expected{2, 9};
  EXPECT_EQ(solution_in(to_solution_file(paper_example(), solve(paper_example()))), expected);
  EXPECT_EQ(solution_in(
                "# Solution for model m\n# Objective value = 9\nx2 9\nx1 2.0000000000000000e+00\n"),
            expected);
  EXPECT_EQ(
      solution_in("Optimal - objective value 9.00000000\n      0 x1   2   0\n**    1 x2   9   1\n"),
      expected);
  EXPECT_EQ(
      solution_in("solution status: optimal\nobjective value: 9\nx1 2 \t(obj:0)\nx2 9 \t(obj:1)\n"),
      expected);
  EXPECT_EQ(solution_in("Model status\nOptimal\n\n# Primal solution values\nFeasible\nObjective "
                        "9\n# Columns 2\nx1 2\nx2 9\n# Rows 1\nC1 13\n"),
            expected);
  EXPECT_EQ(solution_in("x2 9"), (std::vector<Rational>{0, 9}));
  EXPECT_TRUE(mentions(error_of([&] { return solution_in("X1 2"); }), "did you mean 'x1'?"));
}

TEST(Fuzzing, PastFindingsStayFixed) {
  for (const auto& entry : std::filesystem::directory_iterator(GNOMON_FUZZ_CASES)) {
    std::optional<Model> model;
    const std::string message = error_of([&] { model = read_model(entry.path()); });
    EXPECT_TRUE(model ? to_lp(parse_model(to_lp(*model))) ==
                            to_lp(parse_model(to_lp(parse_model(to_lp(*model)))))
                      : mentions(message, entry.path().string()));
  }
}

}  // namespace
}  // namespace gnomon::test
