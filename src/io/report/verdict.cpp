// The verdict on a certificate, as text and as JSON.
#include <fmt/core.h>

#include "base/number/decimal.hpp"
#include "gnomon/certificate.hpp"
#include "io/report/json.hpp"
#include "io/report/wording.hpp"

namespace gnomon {
namespace {

std::string proven_number(const Rational& value) {
  constexpr std::size_t longest = 24;
  const std::string exact = full_number(value);
  return exact.size() <= longest ? exact : "about " + rounded_decimal(value, 17);
}

std::string claim_of(const ProofCheck& check) {
  const auto& [objective, bound] = std::tie(check.objective, check.bound);
  if (check.status == Status::infeasible) return "the model is infeasible";
  if (check.status == Status::optimal) return "the optimum is " + proven_number(*objective);
  if (objective && bound) {
    return fmt::format("the optimum is between {} and {}",
                       proven_number(std::min(*objective, *bound)),
                       proven_number(std::max(*objective, *bound)));
  }
  if (objective) return "some solution has the objective " + proven_number(*objective);
  return bound ? "no solution is better than " + proven_number(*bound) : "it claims nothing";
}

}  // namespace

std::string to_text(const ProofCheck& check) {
  if (check.holds) {
    return fmt::format("The certificate holds: {}.\nChecked {} step{}.\n", claim_of(check),
                       check.steps, check.steps == 1 ? "" : "s");
  }
  if (check.failure.empty()) return "A limit stopped the check, so nothing is verified.\n";
  return fmt::format("The certificate does not hold.\n{}\n", check.failure);
}

std::string to_json(const ProofCheck& check) {
  Json json{{"format", json_format}, {"holds", check.holds}};
  if (check.failure.empty()) {
    json["status"] = status_name(check.status);
  } else {
    json["failure"] = check.failure;
  }
  if (check.objective) json["objective"] = check.objective->to_string();
  if (check.bound) json["bound"] = check.bound->to_string();
  if (check.holds) json["steps"] = check.steps;
  return dump(json) + "\n";
}

}  // namespace gnomon
