// The verdict on a solution from elsewhere, as text and as JSON.
#include <fmt/core.h>

#include "base/number/decimal.hpp"
#include "gnomon/check.hpp"
#include "io/report/json.hpp"
#include "io/report/wording.hpp"

namespace gnomon {
namespace {

constexpr std::size_t most_listed_violations = 20;

std::string size_text(const Violation& violation) {
  return rounded_decimal(violation.size, 3);
}

std::string count_of(const std::vector<Violation>& violations) {
  return fmt::format("{} violation{}", violations.size(), violations.size() == 1 ? "" : "s");
}

std::string verdict_on(const Check& check) {
  const std::string tolerance = rounded_decimal(check.tolerance, 17);
  if (!check.violations.empty()) {
    return fmt::format("Not a solution, with {}{}. The largest is {}.", count_of(check.violations),
                       check.tolerance == 0 ? "" : " beyond a relative " + tolerance,
                       size_text(check.violations.front()));
  }
  if (check.excused.empty()) return "A solution.";
  return fmt::format("A solution to within a relative {}, with {}. The largest is {}.", tolerance,
                     count_of(check.excused), size_text(check.excused.front()));
}

/// A long fraction says little by itself.
std::string objective_text(const Rational& objective) {
  constexpr std::size_t longest = 24;
  const std::string exact = full_number(objective);
  return exact.size() <= longest ? exact : "about " + rounded_decimal(objective, 17);
}

std::string outcome_of(const Solution& repair) {
  if (repair.status == Status::infeasible) return "No exact solution has its integer values.";
  if (repair.status == Status::unbounded)
    return "Its integer values extend to exact solutions, whose objective is unbounded.";
  if (!repair.objective)
    return "Whether its integer values extend to an exact solution was not settled within the "
           "limits.";
  return fmt::format("Its integer values extend to an exact solution, whose objective is {}.",
                     objective_text(*repair.objective));
}

}  // namespace

std::string to_text(const Check& check) {
  std::string text =
      fmt::format("{} The objective is {}.\n", verdict_on(check), objective_text(check.objective));
  if (check.false_objective) {
    text +=
        fmt::format("The file claims an objective of {}. Is it truncated, or of another model?\n",
                    objective_text(*check.false_objective));
  }
  if (check.repair) text += outcome_of(*check.repair) + "\n";
  const std::size_t listed = std::min(check.violations.size(), most_listed_violations);
  for (std::size_t k = 0; k < listed; ++k) {
    text += fmt::format("  by {:<9} {}\n", size_text(check.violations[k]),
                        plain_name(check.violations[k].sentence));
  }
  if (listed < check.violations.size()) {
    text += fmt::format("  and {} more, by at most {}; --json lists them all\n",
                        check.violations.size() - listed, size_text(check.violations[listed]));
  }
  return text;
}

std::string to_json(const Check& check) {
  Json json{{"format", json_format},
            {"feasible", check.violations.empty()},
            {"objective", check.objective.to_string()},
            {"violations", Json::array()}};
  for (const auto& [sentence, size] : check.violations) {
    json["violations"].push_back(sentence);
    json["violation_sizes"].push_back(size.to_string());
  }
  if (check.false_objective) json["claimed_objective"] = check.false_objective->to_string();
  if (check.tolerance != 0) {
    json["tolerance"] = check.tolerance.to_string();
    json["within_tolerance"] = check.excused.size();
  }
  if (check.repair) {
    json["repair"] = {{"status", status_name(check.repair->status)}};
    if (check.repair->objective) json["repair"]["objective"] = check.repair->objective->to_string();
  }
  return dump(json) + "\n";
}

}  // namespace gnomon
