#include <fmt/core.h>

#include "emit/emitters.hpp"
#include "emit/notation.hpp"
#include "formats/text.hpp"
#include "gnomon/error.hpp"
#include "report/csv.hpp"
#include "report/wording.hpp"

namespace gnomon {
namespace {

void describe_inputs(const Formula& formula, Notation& notation, Document& document) {
  for (const auto& [name, step, relation, from, to] : formula.inputs) {
    const std::string own = notation.name(name);
    const bool is_scaled = step.sign() != 0 && step != 1;
    notation.add_symbol(is_scaled ? own + "'" : own);
    if (is_scaled) document.line(own + "' = " + own + " / (" + notation.number(step) + ")");
    if (from)
      document.line(own + notation.pick(" >= ", " \\ge ") + notation.number(*from), "as asked");
    if (to) document.line(own + notation.pick(" <= ", " \\le ") + notation.number(*to), "as asked");
  }
  for (const Affine& floor : formula.floors) {
    const std::string inside = notation.sum(floor);
    notation.add_symbol(notation.pick("floor(" + inside + ")", "\\lfloor " + inside + " \\rfloor"));
  }
}

void describe_piece(const Formula& formula, const FormulaPiece& piece, Notation& notation,
                    Document& document) {
  notation.keep_symbols(formula.first_auxiliary());
  for (std::size_t k = 0; k < piece.auxiliaries.size(); ++k) {
    const auto& [lower, upper, residue, modulus] = piece.auxiliaries[k];
    std::string name = "u" + std::to_string(k + 1);
    while (std::ranges::find(formula.inputs, name, &Formula::Input::name) != formula.inputs.end())
      name += '_';
    notation.add_symbol(notation.name(name), true);
    std::string text = notation.domain(formula.first_auxiliary() + k, lower, upper);
    if (modulus > 1) {
      text += ", " + notation.pick("", "\\ ") + notation.name(name) +
              notation.pick(" = ", " \\equiv ") + notation.sum(residue) +
              notation.pick(" (mod " + modulus.to_string() + ")",
                            " \\pmod{" + modulus.to_string() + "}");
    }
    document.line(text);
  }
  for (const Condition& condition : piece.conditions) document.line(notation.relation(condition));
  if (piece.conditions.empty() && piece.auxiliaries.empty())
    document.line(notation.pick("always", "\\mbox{always}"));
  if (!formula.is_value_function || formula.is_unbounded) return;
  document.line(notation.pick("=> optimum = ", "\\Rightarrow \\mbox{optimum} = ") +
                notation.sum(piece.objective));
  for (std::size_t j = 0; j < piece.solution.size(); ++j) {
    if (piece.solution[j] == Affine()) continue;
    document.line(notation.pick("   ", "\\quad ") + notation.name(formula.variables[j]) + " = " +
                  notation.sum(piece.solution[j]));
  }
}

std::string introduction(const Formula& formula) {
  const std::size_t pieces = formula.pieces.size();
  if (!formula.is_complete)
    return fmt::format("Incomplete: these {} pieces are right, but others are missing.", pieces);
  if (pieces == 0)
    return formula.is_value_function ? "The model is infeasible for every value."
                                     : "The projection is empty.";
  if (!formula.is_value_function) {
    return pieces == 1 ? "The projection is the set where:"
                       : fmt::format("The projection is the union of {} pieces.", pieces);
  }
  return fmt::format(
      "Each row's name stands for its right-hand side{}. Where {} the model is {}; elsewhere it is "
      "infeasible.",
      formula.variables.empty() ? "" : ", rounded to a whole step as the row allows",
      pieces == 1 ? "this piece holds" : fmt::format("any of these {} pieces holds", pieces),
      formula.is_unbounded ? "unbounded" : "solved by it");
}

std::vector<std::string> header_cells(const ClosedForm& form) {
  std::vector<std::string> cells;
  for (const std::string& name : form.inputs()) cells.push_back(csv_text(name));
  return cells;
}

std::vector<std::string> number_cells(const std::vector<Rational>& values) {
  std::vector<std::string> cells;
  for (const Rational& value : values) cells.push_back(csv_number(value));
  return cells;
}

}  // namespace

std::string formula_document(const Formula& formula, bool is_latex) {
  Notation notation(is_latex);
  Document document(is_latex);
  document.paragraph(introduction(formula));
  describe_inputs(formula, notation, document);
  if (formula.is_value_function && formula.variables.empty() && formula.pieces.size() > 1) {
    std::string terms;
    for (const FormulaPiece& piece : formula.pieces)
      terms += (terms.empty() ? "" : ", ") + notation.sum(piece.objective);
    const std::string worst = formula.sense == Sense::minimize ? "max" : "min";
    document.line(notation.pick("optimum = " + worst + "{" + terms + "}",
                                "\\mbox{optimum} = \\" + worst + "\\{" + terms + "\\}"));
  }
  for (std::size_t k = 0; k < formula.pieces.size(); ++k) {
    if (formula.pieces.size() > 1) document.paragraph(fmt::format("Piece {}:", k + 1));
    describe_piece(formula, formula.pieces[k], notation, document);
  }
  return document.finish();
}

std::string code_sum(const Affine& form,
                     const std::function<std::string(const Integer&)>& literal) {
  std::string text;
  const auto add = [&](const Integer& value, const std::string& symbol) {
    if (value == 0) return;
    text += text.empty() ? (value < 0 ? "-" : "") : (value < 0 ? " - " : " + ");
    text += symbol.empty() ? literal(abs(value))
                           : (abs(value) == 1 ? symbol : literal(abs(value)) + "*" + symbol);
  };
  for (const auto& [j, value] : entries_of(form)) add(value, "v" + std::to_string(j));
  add(form.constant.numerator(), "");
  return text.empty() ? "0" : text;
}

Condition in_whole_numbers(const Condition& condition) {
  const Integer scale = denominator_of(condition.form);
  return {condition.form * scale, condition.kind, condition.modulus * scale};
}

std::string comment_name(std::string_view name) {
  std::string result(name);
  const auto is_risky = [](char c) {
    return !is_digit(c) && (to_lower(c) < 'a' || to_lower(c) > 'z') &&
           std::string_view("_.,()[]# +-").find(c) == std::string_view::npos;
  };
  std::ranges::replace_if(result, is_risky, '_');
  return result;
}

std::string ClosedForm::to(Language language) const {
  if (language == Language::text || language == Language::latex)
    return formula_document(formula(), language == Language::latex);
  if (language == Language::json) return formula_json(formula());
  if (language == Language::python) return formula_python(formula());
  const bool has_real_input =
      std::ranges::find(formula().inputs, 0, &Formula::Input::step) != formula().inputs.end();
  if (has_real_input && language != Language::smtlib)
    throw InputError("C and isl output are not supported for continuous inputs");
  if (language == Language::c) return formula_c(formula());
  if (formula().is_value_function)
    throw InputError(
        "SMT-LIB and isl output are not supported for value functions, only for projections");
  return language == Language::smtlib ? formula_smtlib(formula()) : formula_isl(formula());
}

std::string to_csv(const ValueFunction& function,
                   const std::vector<std::vector<Rational>>& points) {
  std::vector<std::string> cells = header_cells(function);
  cells.insert(cells.end(), {"status", "objective"});
  for (const std::string& name : function.variables()) cells.push_back(csv_text(name));
  const std::size_t width = cells.size();
  std::string text = csv_line(cells);
  for (const std::vector<Rational>& point : points) {
    const Solution solution = function.at(point);
    cells = number_cells(point);
    cells.emplace_back(solution.status == Status::limit ? "unknown" : status_name(solution.status));
    cells.push_back(solution.objective ? csv_number(*solution.objective) : "");
    for (const Rational& value : solution.values) cells.push_back(csv_number(value));
    cells.resize(width);
    text += csv_line(cells);
  }
  return text;
}

std::string to_csv(const Projection& projection, const std::vector<std::vector<Rational>>& points) {
  std::vector<std::string> cells = header_cells(projection);
  cells.emplace_back("inside");
  std::string text = csv_line(cells);
  for (const std::vector<Rational>& point : points) {
    const std::optional<bool> inside = projection.contains(point);
    cells = number_cells(point);
    cells.emplace_back(inside ? (*inside ? "yes" : "no") : "unknown");
    text += csv_line(cells);
  }
  return text;
}

}  // namespace gnomon
