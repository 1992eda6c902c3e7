// Every random model gets a certificate that holds, and no change to one backs a false claim.
#include <algorithm>
#include <sstream>

#include "io/formats/source.hpp"
#include "proof/verify/verify.hpp"
#include "support/enumeration.hpp"
#include "support/helpers.hpp"
#include "support/random_models.hpp"
#include "support/scratch.hpp"

namespace gnomon::test {
namespace {

using ModelMaker = std::function<Model(Random&)>;

void expect_certified(int models, const ModelMaker& make, const SolveOptions& options = {}) {
  const Scratch scratch;
  for (const int seed : seeds(models)) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Model model = make(random);
    const auto path = scratch / std::to_string(seed);
    const Solution solution = certify(model, path, options);
    ASSERT_EQ(std::filesystem::exists(path), solution.status != Status::unbounded);
    if (solution.status == Status::unbounded) continue;
    ASSERT_TRUE(solution.status != Status::limit || solution.is_within_gap);
    const ProofCheck check = verify(model, path);
    ASSERT_TRUE(check.holds) << check.failure << '\n' << to_lp(model);
    ASSERT_EQ(check.status, solution.status);
    ASSERT_EQ(check.objective, solution.objective);
    ASSERT_EQ(check.bound, solution.bound);
  }
}

ModelMaker following(const Recipe& recipe) {
  return [=](Random& random) { return random_model(random, recipe); };
}

TEST(CertificateProperty, PureIntegerModels) {
  expect_certified(80, following({}));
  expect_certified(40, following({.most_integers = 5, .largest_coefficient = 100'000}));
}

TEST(CertificateProperty, MixedAndLinearModels) {
  expect_certified(80, following({.most_continuous = 3}));
  expect_certified(40, [](Random& random) {
    return relaxed(random_model(random, {.most_continuous = 3, .has_infinite_bounds = true}));
  });
}

TEST(CertificateProperty, InfiniteBounds) {
  expect_certified(80, following({.has_infinite_bounds = true}));
  expect_certified(80, following({.most_continuous = 2, .has_infinite_bounds = true}));
}

TEST(CertificateProperty, SkewedCoordinates) {
  for (const int bits : {4, 30}) {
    expect_certified(25, [=](Random& random) {
      const Recipe recipe{.most_continuous = 1, .has_infinite_bounds = random.one_in(2)};
      return disguised(random_model(random, recipe), random, bits);
    });
  }
}

TEST(CertificateProperty, ModelsThatNeedCuts) {
  expect_certified(25, [](Random& random) { return random_planning_model(random, 25, 0); });
  expect_certified(25, [](Random& random) { return random_planning_model(random, 20, 6); });
}

// So many fixed columns make the proof start again without them.
TEST(CertificateProperty, ModelsThatShrink) {
  expect_certified(20, [](Random& random) {
    Model model = random_planning_model(random, 20, random.between(0, 3));
    for (int k = 0; k < 25; ++k) {
      const Term term{model.variables.size(), random.between(-3, 3)};
      const int value = random.between(-1, 1);
      model.variables.push_back({"fixed" + std::to_string(k), value, value, true, k - 12});
      Constraint& row = model.constraints[k % model.constraints.size()];
      row.terms.push_back(term);
      row.rhs += term.coefficient * value;
    }
    return model;
  });
}

TEST(CertificateProperty, ComputedData) {
  expect_certified(
      20, [](Random& random) { return computed(random_planning_model(random, 14, 4), random); });
  expect_certified(40, [](Random& random) {
    return computed(random_model(random, {.most_continuous = 2, .has_congruences = false}), random);
  });
}

TEST(CertificateProperty, WithinAGap) {
  expect_certified(25, [](Random& random) { return random_planning_model(random, 25, 3); },
                   {.relative_gap = {1, 5}});
}

/// Its tokens, with each line end as one.
std::vector<std::string> tokens_of(const std::string& text) {
  std::vector<std::string> tokens;
  std::istringstream lines(text);
  for (std::string line; std::getline(lines, line); tokens.emplace_back("\n")) {
    std::istringstream words(line);
    for (std::string word; words >> word;) tokens.push_back(word);
  }
  return tokens;
}

std::string mutated(const std::string& token, Random& random) {
  const int step = random.one_in(2) ? 1 : -1;
  if (const auto value = Rational::parse(token))
    return (random.one_in(4) ? -*value : *value + step).to_string();
  if (token == "G") return "L";
  if (token == "L") return "G";
  return token == "lin" ? "rnd" : token;
}

// A true proof for a tightened model is stated for the model itself, and then has one token of its
// steps changed. Its claim is false, so no such change may make it hold.
TEST(CertificateProperty, NoChangeToAStepProvesAFalseClaim) {
  const Scratch scratch;
  int rejected = 0;
  for (const int seed : seeds(50)) {
    SCOPED_TRACE(seed);
    Random random(seed);
    Model model = random_model(random, {.most_continuous = 1, .has_congruences = false});
    model.constraints.push_back({"extra", {{0, 1}, {model.variables.size() - 1, 2}}});
    const Solution tightened = certify(model, scratch / "proof");
    model.constraints.back().rhs = 5;
    if (best_by_enumeration(model, Recipe().radius) == tightened.objective) continue;

    std::string proof = read_bytes(scratch / "proof");
    proof.replace(proof.find("extra L 0"), 9, "extra L 5");
    const std::vector<std::string> tokens = tokens_of(proof);
    for (auto changed = std::ranges::find(tokens, "DER"); changed != tokens.end(); ++changed) {
      std::string text;
      for (const std::string& token : tokens)
        text += (&token == &*changed ? mutated(token, random) : token) + ' ';
      vipr::Tokens reader(vipr::bytes_of(text), "f");
      error_of([&] {
        ASSERT_FALSE(vipr::check_certificate(model, reader).holds) << text;
        ++rejected;
      });
    }
  }
  EXPECT_GT(rejected, 0);
}

}  // namespace
}  // namespace gnomon::test
