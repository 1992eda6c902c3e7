#include "proof/certificate/certify.hpp"

#include "base/control/effort.hpp"
#include "mip/lp/exact_simplex.hpp"
#include "proof/certificate/proof.hpp"

namespace gnomon::proving {
namespace {

/// Tries for proofs of ever other bounds, and keeps the latest that succeeds.
class Attempts {
 public:
  Attempts(const Model& model, const std::filesystem::path& path, const Limits& limits)
      : statement_(model), path_(path), budget_(limits) {
    budget_.progress().task = "proving";
  }

  bool prove_within(double share, const Solution& claim) {
    budget_.progress().objective = claim.objective;
    return within(share, [&] { ledger_ = prove(statement_, claim, path_, budget_); });
  }

  /// A search that goes depth first has no bound to show when it is stopped. So this proves the
  /// bound of the relaxation, and then halves the distance to the one that was too hard.
  std::optional<Rational> prove_weaker_bound(Solution claim) {
    std::optional<Rational> too_hard = claim.bound;
    std::optional<Rational> proven;
    claim.bound = relaxation_bound();
    for (int tries = 0; claim.bound && tries < effort::most_later_tries; ++tries) {
      (prove_within(effort::later_try_share, claim) ? proven : too_hard) = claim.bound;
      if (!proven || !too_hard || proven == too_hard) break;
      claim.bound = (*proven + *too_hard) / 2;
    }
    return proven;
  }

  void write(const Solution& claim) const {
    OutputFile file(path_, Packing::quick);
    statement_.write(claim, file);
    if (ledger_) {
      ledger_->transcript().write(file);
    } else {
      file.write("DER 0\n");
    }
    file.commit();
  }

 private:
  bool within(double share, const std::function<void()>& work) {
    if (const std::optional<double> seconds = budget_.limits().seconds)
      budget_.pause_after(share * (effort::proving_share * *seconds - budget_.seconds()));
    try {
      work();
      return true;
    } catch (const Stopped&) {
      return false;
    }
  }

  std::optional<Rational> relaxation_bound() {
    const Encoding& encoding = statement_.encoding();
    LpSolution vertex;
    within(effort::later_try_share,
           [&] { vertex = solve_lp(encoding.program(), budget_, Rates::unwanted); });
    if (vertex.status != LpStatus::optimal) return std::nullopt;
    return encoding.objective(encoding.program().value_of(vertex.cost));
  }

  Statement statement_;
  const std::filesystem::path& path_;
  Budget budget_;
  std::unique_ptr<Ledger> ledger_;
};

}  // namespace

bool write_certificate(const Model& model, Solution& solution, const std::filesystem::path& path,
                       const Limits& limits) {
  if (solution.status == Status::unbounded) return false;
  Attempts attempts(model, path, limits);
  const bool has_claim = solution.bound || solution.status == Status::infeasible;
  if (has_claim && !attempts.prove_within(effort::first_try_share, solution)) {
    solution.status = Status::limit;
    solution.is_within_gap = false;
    solution.bound = attempts.prove_weaker_bound(solution);
    if (solution.bound && solution.bound == solution.objective) solution.status = Status::optimal;
  }
  if (!solution.bound && !solution.objective && solution.status != Status::infeasible) return false;
  attempts.write(solution);
  return true;
}

}  // namespace gnomon::proving
