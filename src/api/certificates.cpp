// certify(): a solve, and then a proof of as much of it as the limits allow.
#include <fmt/core.h>

#include "proof/certificate/certify.hpp"
#include "proof/verify/verify.hpp"

namespace gnomon {

Limits limits_before_proofs(const Model& model, Limits limits) {
  constexpr double solving_share = 0.4;
  vipr::require_statable(model);
  if (limits.seconds) *limits.seconds *= solving_share;
  return limits;
}

Solution certify(const Model& model, const std::filesystem::path& certificate,
                 const SolveOptions& options, const Limits& limits) {
  const Budget clock;
  Solution solution = solve(model, options, limits_before_proofs(model, limits));
  const bool was_answered = solution.status != Status::limit || solution.is_within_gap;

  Limits rest = limits;
  if (rest.seconds) *rest.seconds -= clock.seconds();
  const bool is_written = proving::write_certificate(model, solution, certificate, rest);
  solution.seconds = clock.seconds();

  if (!options.on_warning) return solution;
  if (!is_written) {
    options.on_warning(fmt::format("{}, so {} was not written",
                                   solution.status == Status::unbounded
                                       ? "the VIPR format cannot state that a model is unbounded"
                                       : "a limit left nothing proven",
                                   certificate.string()));
  } else if (was_answered && solution.status == Status::limit && !solution.is_within_gap) {
    options.on_warning(
        "the model was solved, but a limit stopped the proof; the result is what the certificate "
        "proves");
  }
  return solution;
}

}  // namespace gnomon
