#include <fmt/core.h>

#include "base/text/ascii.hpp"
#include "gnomon/error.hpp"
#include "io/emit/emitters.hpp"
#include "io/emit/notation.hpp"
#include "io/report/csv.hpp"
#include "io/report/wording.hpp"

namespace gnomon {
namespace {

/// A letter and a number, made different from the name of every input and variable.
std::string fresh_name(const Formula& formula, char letter, std::size_t number) {
  std::string name = letter + std::to_string(number);
  while (std::ranges::find(formula.inputs, name, &Formula::Input::name) != formula.inputs.end() ||
         std::ranges::find(formula.variables, name) != formula.variables.end()) {
    name += '_';
  }
  return name;
}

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
  for (std::size_t k = 0; k < formula.turns.size(); ++k) {
    const std::string name = notation.name(fresh_name(formula, 'k', k + 1));
    const std::string inside = notation.sum(formula.turns[k]);
    document.line(name + notation.pick(" = max(0, floor(" + inside + "))",
                                       " = \\max(0, \\lfloor " + inside + " \\rfloor)"),
                  "periods of a tail");
    notation.add_symbol(name);
  }
}

void describe_solution(const Formula& formula, const FormulaPiece& piece, const Notation& notation,
                       const std::string& indent, Document& document) {
  for (std::size_t j = 0; j < piece.solution.size(); ++j) {
    if (piece.solution[j] == Affine()) continue;
    document.line(indent + notation.name(formula.variables[j]) + " = " +
                  notation.sum(piece.solution[j]));
  }
}

void describe_piece(const Formula& formula, const FormulaPiece& piece, Notation& notation,
                    Document& document) {
  notation.keep_symbols(formula.first_auxiliary());
  for (std::size_t k = 0; k < piece.auxiliaries.size(); ++k) {
    const auto& [lower, upper, residue, modulus] = piece.auxiliaries[k];
    const std::string name = fresh_name(formula, 'u', k + 1);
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
  const std::string indent = notation.pick("   ", "\\quad ");
  describe_solution(formula, piece, notation, indent, document);
  for (const FormulaPiece& part : piece.parts) {
    std::string where;
    for (const Condition& condition : part.conditions)
      where += (where.empty() ? "" : ", ") + notation.relation(condition);
    document.line(indent + notation.pick("where ", "\\mbox{where }") + where + ":");
    describe_solution(formula, part, notation, indent + indent, document);
  }
}

std::string introduction(const Formula& formula) {
  const std::size_t pieces = formula.pieces.size();
  if (!formula.is_complete)
    return fmt::format("Incomplete: these {} pieces are right, but others are missing.{}", pieces,
                       formula.is_envelope ? " Where several hold, the best counts." : "");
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
      std::ranges::count(formula.inputs, 0, &Formula::Input::step) == std::ssize(formula.inputs)
          ? ""
          : ", rounded to a whole step as the row allows",
      pieces == 1 ? "this piece holds" : fmt::format("any of these {} pieces holds", pieces),
      formula.is_unbounded                ? "unbounded"
      : formula.is_envelope && pieces > 1 ? "solved by the best that does"
                                          : "solved by it");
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

std::string code_sum(const Affine& form, std::span<const std::string> symbols) {
  std::string text;
  const auto add = [&](const Integer& value, const std::string& symbol) {
    if (value == 0) return;
    text += text.empty() ? (value < 0 ? "-" : "") : (value < 0 ? " - " : " + ");
    text += symbol.empty() ? abs(value).to_string()
                           : (abs(value) == 1 ? symbol : abs(value).to_string() + "*" + symbol);
  };
  for (const auto& [j, value] : entries_of(form))
    add(value, std::cmp_less(j, symbols.size()) ? symbols[j] : "v" + std::to_string(j));
  add(form.constant.numerator(), "");
  return text.empty() ? "0" : text;
}

bool is_identifier(std::string_view name) {
  return !name.empty() && !is_digit(name.front()) && std::ranges::all_of(name, [](char c) {
    return is_digit(c) || c == '_' || ('a' <= to_lower(c) && to_lower(c) <= 'z');
  });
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
  if (language == Language::c) return to_c("gnomon");
  if (formula().is_value_function)
    throw InputError(
        "SMT-LIB and isl output are not supported for value functions, only for projections");
  return language == Language::smtlib ? formula_smtlib(formula()) : formula_isl(formula());
}

std::string ClosedForm::to_c(std::string_view name) const {
  return formula_c(formula(), name);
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
