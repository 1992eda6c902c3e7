#include <fmt/core.h>

#include "base/number/arithmetic.hpp"
#include "base/number/decimal.hpp"
#include "base/text/ascii.hpp"
#include "gnomon/write.hpp"
#include "io/formats/lp_lexer.hpp"
#include "io/formats/readers.hpp"
#include "io/formats/safe_names.hpp"
#include "model/special.hpp"

namespace gnomon {
namespace {

constexpr std::size_t line_length = 100;

std::string lp_name(std::string_view name) {
  if (is_plain_lp_name(name) && !is_lp_keyword(name)) return std::string(name);
  std::string fit;
  for (const char c : name) fit += is_digit(c) || is_ascii_letter(c) ? c : '_';
  return is_digit(fit.front()) || is_lp_keyword(fit) ? "_" + fit : fit;
}

/// Other readers take only a variable that is listed as binary for an indicator.
bool is_zero_one(const Variable& variable) {
  return is_binary(variable) && *variable.lower >= 0 && *variable.upper <= 1;
}

class LpWriter {
 public:
  explicit LpWriter(const Model& model) : model_(model) {}

  std::string write() {
    // Every variable is in the objective, so that they are read back in the same order.
    text_ = fmt::format("{}\n {}:", model_.sense == Sense::minimize ? "Minimize" : "Maximize",
                        unused_row_name(model_, "objective"));
    for (std::size_t j = 0; j < model_.variables.size(); ++j)
      add_term({j, model_.variables[j].cost});
    if (model_.objective_constant.sign() != 0) add_word(signed_text(model_.objective_constant));
    text_ += "\nSubject To\n";
    for (const Constraint& constraint : model_.constraints) add_constraint(constraint);
    text_ += "Bounds\n";
    for (const Variable& variable : model_.variables) add_bounds(variable);
    add_list("General", [](const Variable& one) { return one.integer && !is_zero_one(one); });
    add_list("Binary", is_zero_one);
    add_list("Semi-continuous", [](const Variable& one) { return one.semicontinuous; });
    if (!model_.special_sets.empty()) text_ += "SOS\n";
    for (const SpecialSet& set : model_.special_sets) add_set(set);
    return text_ + "End\n";
  }

 private:
  static std::string signed_text(const Rational& value) {
    return (value.sign() < 0 ? "- " : "+ ") + exact_text(abs(value));
  }

  void add_word(const std::string& word) {
    if (text_.size() - text_.rfind('\n') + word.size() > line_length && !text_.ends_with('\n'))
      text_ += "\n  ";
    text_ += " " + word;
  }

  void add_term(const Term& term) {
    add_word(signed_text(term.coefficient) + " " + model_.variables[term.variable].name);
  }

  /// Gurobi would read a lone 0 as a variable.
  void add_zero() {
    if (model_.variables.empty()) return add_word("0");
    add_term({0, 0});
  }

  void add_constraint(const Constraint& row) {
    text_ += " " + row.name + ":";
    if (row.only_if) {
      text_ += fmt::format(" {} = {:d} ->", model_.variables[row.only_if->variable].name,
                           row.only_if->value);
    }
    if (row.relation == Relation::range) text_ += " " + exact_text(row.rhs) + " <=";
    if (row.terms.empty()) add_zero();
    for (const Term& term : row.terms) add_term(term);
    const bool is_upper = row.relation == Relation::at_most || row.relation == Relation::range;
    text_ += is_upper ? " <= " : (row.relation == Relation::at_least ? " >= " : " = ");
    text_ += exact_text(row.relation == Relation::range ? row.range_end : row.rhs);
    text_ += row.relation == Relation::congruent ? " mod " + exact_text(row.modulus) + "\n" : "\n";
  }

  void add_bounds(const Variable& variable) {
    if (!variable.lower && !variable.upper) {
      text_ += " " + variable.name + " free\n";
    } else if (variable.upper || *variable.lower != 0) {
      text_ +=
          fmt::format(" {} <= {} <= {}\n", variable.lower ? exact_text(*variable.lower) : "-inf",
                      variable.name, variable.upper ? exact_text(*variable.upper) : "+inf");
    }
  }

  void add_list(std::string_view heading, bool (*is_listed)(const Variable&)) {
    if (std::ranges::none_of(model_.variables, is_listed)) return;
    text_ += std::string(heading) + "\n";
    for (const Variable& variable : model_.variables) {
      if (is_listed(variable)) add_word(variable.name);
    }
    text_ += "\n";
  }

  void add_set(const SpecialSet& set) {
    text_ += fmt::format(" {}: S{}::", set.name, set.order);
    for (const auto& [variable, weight] : set.members)
      add_word(model_.variables[variable].name + ":" + exact_text(weight));
    text_ += "\n";
  }

  const Model& model_;
  std::string text_;
};

}  // namespace

std::string to_lp(const Model& model, const WarningHandler& on_warning) {
  return LpWriter(with_safe_names(model, lp_name, on_warning)).write();
}

}  // namespace gnomon
