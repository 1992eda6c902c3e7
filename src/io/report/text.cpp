// Solutions as text.
#include <fmt/core.h>

#include "io/report/remarks.hpp"
#include "io/report/table.hpp"
#include "io/report/wording.hpp"

namespace gnomon {
namespace {

std::string nonzero_values(const Model& model, const std::vector<Rational>& values,
                           const std::string& heading, Numerals& numerals) {
  Table table{{{"", {"Variable"}}, {"", {heading}}}};
  for (std::size_t j = 0; j < values.size(); ++j) {
    if (values[j].sign() != 0)
      table.rows.push_back({plain_name(model.variables[j].name), numerals.precise(values[j])});
  }
  if (table.rows.empty()) return "Every variable is 0.\n";
  return lay_out(table, SIZE_MAX) +
         (table.rows.size() < values.size() ? "The other variables are 0.\n" : "");
}

std::string solution_report(const Model& model, const Solution& solution, const Remarks& remarks,
                            Numerals numerals) {
  std::string text = headline(model, solution, numerals) + "\n";
  for (const std::string& sentence : sentences_of(remarks))
    text += wrapped(sentence, ReportOptions().width, 0);
  if (!solution.values.empty())
    text += "\n" + nonzero_values(model, solution.values, "Value", numerals);
  if (!solution.ray.empty()) {
    text += "\nAdding this ray to that solution, any number of times, gives a better one:\n\n" +
            nonzero_values(model, solution.ray, "Ray", numerals);
  }
  return numerals.has_rounded() ? text + "\n" + std::string(rounding_note) + "\n" : text;
}

}  // namespace

std::string to_text(const Model& model, const Solution& solution) {
  return to_text(model, solution, {});
}

std::string to_text(const Model& model, const Solution& solution, const Remarks& remarks) {
  Numerals numerals = Numerals::of(solution, remarks, false);
  if (!solution.digits && !remarks.digits) numerals.keep_short_fractions();
  return solution_report(model, solution, remarks, numerals);
}

std::string to_exact_text(const Model& model, const Solution& solution, const Remarks& remarks) {
  return solution_report(model, solution, remarks, Numerals::of(solution, remarks, true));
}

std::string to_text(const Verification& verification) {
  const auto& [objective, violations] = verification;
  std::string text = violations.empty()
                         ? "A solution"
                         : fmt::format("Not a solution, with {} violation{}", violations.size(),
                                       violations.size() == 1 ? "" : "s");
  text += fmt::format(". The objective is {}.\n", full_number(objective));
  for (const std::string& violation : violations) text += "  " + plain_name(violation) + "\n";
  return text;
}

}  // namespace gnomon
