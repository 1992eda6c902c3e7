// The checker, on a proof with one step of each kind and on each way to spoil it.
#include "proof/verify/verify.hpp"

#include "io/formats/source.hpp"
#include "support/reading.hpp"

namespace gnomon::test {
namespace {

using Edits = std::vector<std::pair<std::string, std::string>>;

std::string edited(std::string text, const Edits& edits) {
  for (const auto& [from, to] : edits) {
    const std::size_t place = text.find(from);
    EXPECT_NE(place, std::string::npos) << from;
    text.replace(place, from.size(), to);
  }
  return text;
}

std::string seed_proof() {
  return read_bytes(GNOMON_FUZZ_CASES "/seed.vipr");
}

ProofCheck check_text(const std::string& proof, const Edits& model_edits = {}) {
  const Model model = parse_model(edited(
      "min\n x + y\nst\n a: 2 x + y >= 2\n b: x + 3 y >= 2\ngeneral\n x y\nend", model_edits));
  vipr::Tokens tokens(vipr::bytes_of(proof), "f");
  return vipr::check_certificate(model, tokens);
}

std::string failure_of(const Edits& proof_edits, const Edits& model_edits = {}) {
  const ProofCheck check = check_text(edited(seed_proof(), proof_edits), model_edits);
  EXPECT_EQ(check.holds, check.failure.empty());
  return check.failure;
}

std::string damage_of(const Edits& edits) {
  return error_of([&] { failure_of(edits); });
}

TEST(Verify, AcceptsEachKindOfStep) {
  const ProofCheck check = check_text(seed_proof());
  EXPECT_EQ(to_text(check), "The certificate holds: the optimum is 2.\nChecked 7 steps.\n");
  EXPECT_EQ(check.status, Status::optimal);
}

TEST(Verify, AddsTheConstantAndTurnsANegatedObjective) {
  const ProofCheck check = check_text(seed_proof(), {{"min\n x + y", "max\n - x - y + 10"}});
  EXPECT_EQ(check.objective, 8);
  EXPECT_EQ(check.bound, 8);
}

TEST(Verify, AcceptsTheSameModelInOtherWords) {
  EXPECT_EQ(failure_of({{"x y\n", "t_x t_y\n"}}), "");
  EXPECT_EQ(failure_of({}, {{"a: 2 x + y >= 2", "other: - x - 0.5 y <= -1"}}), "");
  EXPECT_EQ(failure_of({}, {{"x + y", "y + x"}}), "");
  EXPECT_EQ(failure_of({}, {{"general", "bounds\n x >= -0.5\ngeneral"}}), "");
}

TEST(Verify, RejectsAnotherModel) {
  const auto failure = [](const std::string& from, const std::string& to) {
    return failure_of({}, {{from, to}});
  };
  EXPECT_EQ(failure("3 y >= 2", "3 y >= 1"), "f:13: the model has no constraint like 'b'");
  EXPECT_TRUE(mentions(failure("3 y >= 2", "3 y >= 3"), "loosens the model's constraint 'b'"));
  EXPECT_TRUE(mentions(failure("3 y >= 2", "3 y = 2"), "loosens the model's constraint 'b'"));
  EXPECT_TRUE(mentions(failure("3 y", "4 y"), "no constraint like 'b'"));
  EXPECT_TRUE(mentions(failure("general", "bounds\n x <= 9\ngeneral"), "bound on 'x'"));
  EXPECT_TRUE(mentions(failure("general", "bounds\n x free\ngeneral"), "like 'x.lower'"));
  EXPECT_TRUE(mentions(failure(" x y\n", " x\n"), "'y' is an integer only in the certificate"));
  EXPECT_TRUE(mentions(failure("x + y", "x + 2 y"), "objective"));
  EXPECT_TRUE(mentions(failure("min", "max"), "objective"));
  EXPECT_TRUE(mentions(failure("x + y", "x + y + 0 z"), "the model has 3"));
  EXPECT_TRUE(mentions(failure_of({{"x y\n", "x x\n"}}), "no variable to match 'x'"));
}

TEST(Verify, NamesTheFirstBadStep) {
  const std::vector<std::array<std::string, 3>> cases{
      {"3 1 4 -2", "3 1 4 -3", "f:20: step 6 ('without') fails: its sum has other coefficients"},
      {"3 1 4 -2", "2 1 4 -2", "step 6"},
      {"3 1 4 -2", "3 1 4 2", "its multiple of 4 points the other way"},
      {"3 1 4 -2", "3 1 6 -2", "it uses 6, which does not come before it"},
      {"without G 2", "without G 3", "its sum is only proven >= 2"},
      {"without G 2", "without L 2", "step 6"},
      {"without G 2", "without E 2", "step 6"},
      {"rnd 2", "lin 2", "its sum is only proven >= 3/2"},
      {"2 1/2 5 1/2", "2 1/2 5 1/4", "need not be an integer"},
      {"better L 1", "better L 0", "may cut off a solution"},
      {"better L 1", "better G 1", "may cut off a solution"},
      {"{ sol } 9", "{ sol } 8", "it uses 7, which has had its last use"},
      {"some G 1", "some G 2", "its cases are not"},
      {"none L 0", "none L -1/2", "its cases are not"},
      {"uns 6 4 9 5", "uns 6 4 9 4", "its cases are not"},
      {"uns 6 4 9 5", "uns 6 4 5 5", "it is not implied by 5"},
      {"uns 6 4 9 5", "uns 6 5 9 4", "no step proves the claim without assumptions"},
      {"{ sol }", "{ asm }", "no step proves the claim without assumptions"},
      {"all G 2", "all G 1", "no step proves the claim"},
      {"range 2 2", "range 3 3", "a listed solution contradicts the claim"},
      {"range 2 2", "infeas", "a listed solution contradicts the claim"},
      {"range 2 2", "range 1 1", "no listed solution reaches 1"},
      {"best 2 0 1 1 1", "best 1 0 1", "'best' is no solution"},
      {"best 2 0 1 1 1", "best 2 0 3/2 1 1/2", "'best' is no solution"},
      {"range 2 2\nSOL 1\nbest 2 0 1 1 1", "range 2 inf\nSOL 0", "none is listed"}};
  for (const auto& [from, to, cause] : cases)
    EXPECT_TRUE(mentions(failure_of({{from, to}}), cause));
}

TEST(Verify, SplitsAndRoundsOnlyIntegers) {
  const Edits continuous_y{{"INT 2\n0 1", "INT 1\n0"}, {"better L 1", "better L 2"}};
  const Edits model{{" x y\n", " x\n"}};
  EXPECT_TRUE(mentions(failure_of(continuous_y, model), "need not be an integer"));
  EXPECT_TRUE(mentions(failure_of({continuous_y[0]}, model), "may cut off a solution"));
  Edits by_split = continuous_y;
  by_split.insert(by_split.end(), {{"half G 2 OBJ { rnd", "half G 3/2 OBJ { lin"},
                                   {"with G 1 0 { lin 2 8 1 7 -1 }", "with G 1 OBJ { lin 1 8 1 }"},
                                   {"all G 2", "all G 1"}});
  EXPECT_TRUE(mentions(failure_of(by_split, model), "its cases are not"));
}

TEST(Verify, NamesTheLineOfDamage) {
  EXPECT_EQ(damage_of({{"1/2 5", "1/0 5"}}), "f:22: expected a number, found '1/0'");
  EXPECT_EQ(damage_of({{"a G 2", "a > 2"}}), "f:12: expected 'G', 'L' or 'E', found '>'");
  EXPECT_EQ(damage_of({{"0 2 1 1", "0 2 7 1"}}), "f:12: there is no variable 7");
  EXPECT_TRUE(mentions(damage_of({{"VER 1.0", "VER 2.0"}}), "f:2: expected version"));
  EXPECT_TRUE(mentions(damage_of({{"DER 7", "DER 8"}}), "ends too early"));
  EXPECT_TRUE(mentions(damage_of({{"} -1\n", "} -1\nmore"}}), "expected the end of the file"));
  EXPECT_TRUE(mentions(damage_of({{"lin 2 3", "lin incomplete 3"}}), "viprcomp"));
}

TEST(Verify, AcceptsNoShortenedFile) {
  const std::string proof = seed_proof();
  for (std::size_t size = 0; size + 1 < proof.size(); ++size)
    EXPECT_NE(error_of([&] { check_text(proof.substr(0, size)); }), "") << size;
}

}  // namespace
}  // namespace gnomon::test
