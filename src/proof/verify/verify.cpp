#include "proof/verify/verify.hpp"

#include <fmt/core.h>
#include <unistd.h>
#include <zlib.h>

#include <cerrno>
#include <memory>
#include <system_error>

#include "base/control/budget.hpp"
#include "base/text/quoting.hpp"
#include "gnomon/error.hpp"
#include "model/validation.hpp"
#include "proof/verify/steps.hpp"

namespace gnomon {
namespace vipr {
namespace {

constexpr Ticks step_ticks = 2000;

/// The section RTP, in terms of the stated objective.
struct Claim {
  bool is_infeasible = false;
  std::optional<Rational> bound = std::nullopt;    ///< No solution is better.
  std::optional<Rational> reached = std::nullopt;  ///< Some solution is this good.
};

Claim read_claim(Tokens& tokens, const Problem& problem) {
  tokens.expect("RTP");
  const std::string_view kind = tokens.word();
  if (kind == "infeas") return {true};
  if (kind != "range") tokens.unexpected(kind, "'infeas' or 'range'");
  const auto read_end = [&](std::string_view infinity) {
    const std::string_view text = tokens.word();
    return text == infinity ? std::nullopt : std::optional(tokens.number(text));
  };
  Claim claim{false, read_end("-inf"), read_end("inf")};
  if (problem.direction() < 0) std::swap(claim.bound, claim.reached);
  return claim;
}

bool is_better(const Rational& a, const Rational& b, const Problem& problem) {
  return problem.direction() > 0 ? a < b : a > b;
}

/// The stated objective at the best of them.
std::optional<Rational> check_solutions(Tokens& tokens, const Problem& problem) {
  tokens.expect("SOL");
  std::optional<Rational> best;
  for (std::size_t left = tokens.natural(); left > 0; --left) {
    const std::string name(tokens.word());
    std::vector<Rational> values(problem.model().variables.size());
    for (const auto& [j, value] : problem.read_form()) values[j] = value;
    if (const auto broken = violations(problem.model(), values); !broken.empty())
      tokens.refute(fmt::format("{} is no solution: {}", in_quotes(name), broken[0]));
    FractionSum sum;
    for (const auto& [j, cost] : problem.objective()) sum.add(cost, values[j]);
    if (Rational value = sum.value(); !best || is_better(value, *best, problem)) best = value;
  }
  return best;
}

/// Steps speak only of points that beat the listed solutions, so those must meet the claim too.
void check_against_solutions(const Claim& claim, const std::optional<Rational>& best,
                             const Tokens& tokens, const Problem& problem) {
  if (best && (claim.is_infeasible || (claim.bound && is_better(*best, *claim.bound, problem))))
    tokens.refute("a listed solution contradicts the claim");
  if (claim.reached && (!best || is_better(*claim.reached, *best, problem)))
    tokens.refute("no listed solution reaches " + claim.reached->to_string());
}

ProofCheck check_all(const Model& model, Tokens& tokens, Budget& budget) {
  const Problem problem(tokens, model);
  const Claim claim = read_claim(tokens, problem);
  const std::optional<Rational> best = check_solutions(tokens, problem);
  check_against_solutions(claim, best, tokens, problem);

  std::optional<Linear> goal;
  if (claim.is_infeasible) goal = {{}, 1, 1};
  if (claim.bound) goal = {problem.objective(), problem.direction(), *claim.bound};

  tokens.expect("DER");
  ProofCheck result{.holds = true, .steps = tokens.natural()};
  Steps steps(tokens, problem, best);
  for (std::uint64_t k = 0; k < result.steps; ++k) {
    const Linear* const proven = steps.check_next();
    if (goal && proven != nullptr && proven->implies(*goal)) goal.reset();
    budget.spend(step_ticks);
  }
  if (goal) tokens.refute("no step proves the claim without assumptions");
  tokens.expect_end();

  if (best) result.objective = problem.model_objective(*best);
  if (claim.bound) result.bound = problem.model_objective(*claim.bound);
  if (best && best == claim.bound) result.status = Status::optimal;
  if (claim.is_infeasible) result.status = Status::infeasible;
  return result;
}

/// Unpacks the file if it is compressed.
ByteSource open_certificate(const std::filesystem::path& path) {
  gzFile opened = path == "-" ? gzdopen(dup(STDIN_FILENO), "rb") : gzopen(path.c_str(), "rbe");
  if (opened == nullptr) {
    throw InputError(
        fmt::format("cannot read {}: {}", path.string(), std::generic_category().message(errno)));
  }
  return [file = std::shared_ptr<gzFile_s>(opened, gzclose)](char* bytes, std::size_t most) {
    const int size = gzread(file.get(), bytes, static_cast<unsigned>(most));
    int error = Z_OK;
    if (size <= 0) gzerror(file.get(), &error);
    if (error == Z_ERRNO) throw std::system_error(errno, std::generic_category());
    if (error != Z_OK) throw std::runtime_error("the compressed data is damaged or cut short");
    return static_cast<std::size_t>(size);
  };
}

}  // namespace

void require_statable(const Model& model) {
  validate(model);
  if (!has_special_constraints(model)) return;
  throw InputError(
      "this model can have no certificate: the VIPR format cannot state special ordered sets, "
      "indicators or semi-continuous variables");
}

ProofCheck check_certificate(const Model& model, Tokens& tokens, const Limits& limits) {
  require_statable(model);
  Budget budget(limits);
  budget.progress().task = "verifying";
  try {
    return check_all(model, tokens, budget);
  } catch (const Refuted& refuted) {
    return {.failure = refuted.what()};
  } catch (const Stopped&) {
    return {};
  }
}

}  // namespace vipr

ProofCheck verify(const Model& model, const std::filesystem::path& certificate,
                  const Limits& limits) {
  vipr::Tokens tokens(vipr::open_certificate(certificate), display_name(certificate));
  return vipr::check_certificate(model, tokens, limits);
}

}  // namespace gnomon
