// A diagnosis as text: the verdict, the conflict in the model's own names, and the repair.
#include <fmt/format.h>

#include <algorithm>

#include "gnomon/diagnose.hpp"
#include "io/report/remarks.hpp"
#include "io/report/table.hpp"
#include "io/report/wording.hpp"
#include "sensitivity/curve/family.hpp"

namespace gnomon {
namespace {

/// Stands for a space at which a line must not break.
constexpr char tie = '\x01';

class DiagnosisText {
 public:
  DiagnosisText(const Model& model, const ReportOptions& options)
      : model_(model),
        options_(options),
        width_(std::max(options.width, 40)),
        numerals_(options.exact) {}

  std::string of(const Diagnosis& diagnosis) {
    add_verdict(diagnosis);
    for (const std::string& sentence : sentences_of(options_.remarks)) say(sentence);
    if (diagnosis.conflict) {
      add_conflict(*diagnosis.conflict, diagnosis.is_relaxation_feasible == false);
      add_repair(diagnosis.repair);
    }
    if (numerals_.has_rounded())
      text_ += "\nDecimals are rounded. --exact and --json give the fractions.\n";
    std::ranges::replace(text_, tie, ' ');
    return text_;
  }

 private:
  void say(const std::string& paragraph) { text_ += wrapped(paragraph, width_, 0); }
  void list(const std::string& line, std::size_t indent) {
    text_ += "  " + wrapped(line, width_, indent);
  }
  [[nodiscard]] std::string name(std::size_t variable) const {
    return plain_name(model_.variables[variable].name);
  }

  void add_verdict(const Diagnosis& diagnosis) {
    const Solution& solution = diagnosis.solution;
    if (solution.status == Status::optimal)
      return say("Feasible: the model has a solution and an optimum, which solve finds.");
    if (solution.status == Status::limit) {
      return say(solution.values.empty()
                     ? "Stopped at a limit, before it was proven whether the model has a solution."
                     : "Feasible. A limit came before it was proven whether it has an optimum.");
    }
    say(headline(model_, solution, numerals_));
    if (solution.status == Status::unbounded) return add_ray(solution.ray);
    if (diagnosis.is_relaxation_feasible == true) {
      say("Its relaxation has one, so only the integers fail.");
    } else if (diagnosis.is_relaxation_feasible == false) {
      say("Its relaxation has none either.");
    }
  }

  void add_ray(const std::vector<Rational>& ray) {
    Table table{{{"", {"Variable"}}, {"", {"Change", "Cost"}}}};
    for (std::size_t j = 0; j < ray.size(); ++j) {
      if (ray[j].sign() != 0) {
        table.rows.push_back(
            {name(j), numerals_.change(ray[j]), numerals_.brief(model_.variables[j].cost)});
      }
    }
    text_ += "\n";
    say(fmt::format(
        "No row and no bound stops this step, however often it is taken, and each time it changes "
        "the objective by {}:",
        numerals_.change(objective_value(model_, ray) - model_.objective_constant)));
    text_ += "\n" + lay_out(table, width_);
  }

  std::string row_text(const Constraint& row) {
    std::string sum;
    for (const auto& [j, coefficient] : row.terms) {
      const bool is_negative = coefficient.sign() < 0;
      sum += sum.empty() ? (is_negative ? "-" : "")
                         : fmt::format(" {}{}", is_negative ? '-' : '+', tie);
      if (abs(coefficient) != 1) sum += numerals_.precise(abs(coefficient)) + tie;
      sum += name(j);
    }
    if (sum.empty()) sum = "0";
    std::string text = plain_name(row.name) + ": ";
    if (row.only_if)
      text += fmt::format("{} = {} -> ", name(row.only_if->variable), row.only_if->value ? 1 : 0);
    const std::string rhs = numerals_.precise(row.rhs);
    if (row.relation == Relation::range)
      return text + fmt::format("{} <= {} <={}{}", rhs, sum, tie, numerals_.precise(row.range_end));
    text += fmt::format("{} {}{}{}", sum, relation_symbol(row.relation), tie, rhs);
    return row.relation == Relation::congruent ? text + " mod " + numerals_.precise(row.modulus)
                                               : text;
  }

  std::string bounds_text(const std::vector<Parameter>& bounds) {
    std::vector<std::string> parts;
    for (const Parameter& bound : bounds) {
      const Parameter::Move& which = bound.moves.front();
      parts.push_back(fmt::format("{1}{0}{2}{0}{3}", tie, name(which.index),
                                  which.datum == Datum::lower_bound ? ">=" : "<=",
                                  numerals_.precise(datum_of(model_, which))));
    }
    return fmt::format("{}", fmt::join(parts, ", "));
  }

  void add_conflict(const Conflict& conflict, bool is_relaxation_infeasible) {
    const std::size_t rows = conflict.rows.size();
    const std::string subject = rows == 1 ? "This row cannot hold"
                                          : fmt::format("These {} rows cannot hold together", rows);
    text_ += "\n";
    if (rows == 0) {
      say("No row is at fault.");
    } else if (!conflict.is_minimal) {
      say(subject + ". That is proven, but a limit stopped the work, and fewer may be enough:");
    } else {
      say(subject + (rows == 1 ? ":" : ", and without any one of them the rest can:"));
    }
    if (rows > 0) text_ += "\n";
    for (const std::size_t i : conflict.rows) list(row_text(model_.constraints[i]), 6);
    if (!conflict.bounds.empty()) {
      text_ += conflict.is_minimal ? "\nThe conflict needs these bounds:\n\n"
                                   : "\nThe conflict may need these bounds:\n\n";
      list(bounds_text(conflict.bounds), 2);
    }
    if (has_special_constraints(model_)) {
      text_ += "\n";
      say("Special sets and semi-continuous variables stay as they are in the model.");
    } else if (conflict.needs_integers == true && is_relaxation_infeasible) {
      text_ += "\n";
      say("This conflict needs its integers. The relaxation fails for more rows or other ones.");
    }
  }

  void add_repair(const Finding<Repair>& finding) {
    text_ += "\n";
    if (!finding.value) {
      return say(finding.is_proven
                     ? "No change of the right-hand sides that may move gives the model a solution."
                     : "A limit stopped the work before a repair was found.");
    }
    const auto& [moves, total, bound, solution] = *finding.value;
    say(finding.is_proven
            ? fmt::format("The least repair changes right-hand sides by {} in all:",
                          numerals_.precise(total))
            : fmt::format("A limit stopped the work. This repair changes right-hand sides by {} in "
                          "all, and none does with less than {}:",
                          numerals_.precise(total), numerals_.precise(bound)));
    Table table{{{"", {"Row"}}, {"", {"Today", "Change", "Repaired"}}}};
    for (const auto& [side, change] : moves) {
      const Rational today = datum_of(model_, side.moves.front());
      table.rows.push_back({plain_name(side.name), numerals_.precise(today),
                            (change.sign() > 0 ? "+" : "") + numerals_.precise(change),
                            numerals_.precise(today + change)});
    }
    text_ += "\n" + lay_out(table, width_);
    if (finding.is_proven)
      text_ += "\nThe repaired model:\n" + headline(model_, solution, numerals_) + "\n";
  }

  const Model& model_;
  const ReportOptions& options_;
  std::size_t width_;
  Numerals numerals_;
  std::string text_;
};

}  // namespace

std::string to_text(const Model& model, const Diagnosis& diagnosis, const ReportOptions& options) {
  return DiagnosisText(model, options).of(diagnosis);
}

}  // namespace gnomon
