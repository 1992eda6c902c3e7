#include "job.hpp"
#include "terminal.hpp"

namespace gnomon::cli {

ExitStatus run_verify(const Job& job) {
  const auto& [arguments, model, limits] = job;
  const Rational tolerance = tolerance_for(arguments);
  const ProofCheck check = verify(tolerance.sign() == 0 ? model : widened(model, tolerance),
                                  arguments.certificate_file, limits);
  print_result(arguments.json ? to_json(check) : to_text(check));
  if (check.holds) return answered;
  return check.failure.empty() ? stopped : not_proven;
}

}  // namespace gnomon::cli
