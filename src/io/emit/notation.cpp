#include "io/emit/notation.hpp"

#include <fmt/core.h>

#include "base/text/ascii.hpp"
#include "io/report/table.hpp"
#include "io/report/wording.hpp"
#include "symbolic/region/region.hpp"

namespace gnomon {
namespace {

bool is_letter(char c) {
  return 'a' <= to_lower(c) && to_lower(c) <= 'z';
}

/// Every other character goes by its code in the typewriter font, so none can act as a command.
std::string latex_words(std::string_view text) {
  std::string result;
  for (const char c : text) {
    const auto code = static_cast<unsigned char>(c);
    if (is_letter(c) || is_digit(c)) {
      result += c;
    } else {
      result += c == ' '                   ? std::string(" ")
                : code > ' ' && code < 127 ? fmt::format("\\char{}{{}}", code)
                                           : fmt::format("<{:02X}>", code);
    }
  }
  return result;
}

}  // namespace

std::string Notation::name(std::string_view text) const {
  if (!is_latex_) return plain_name(text);
  if (!text.empty() && is_letter(text.front()) &&
      std::all_of(text.begin() + 1, text.end(), is_digit)) {
    return fmt::format("{}_{{{}}}", text.front(), text.substr(1));
  }
  return "\\mbox{\\texttt{" + latex_words(text) + "}}";
}

std::string Notation::words(std::string_view text) const {
  return is_latex_ ? "\\texttt{" + latex_words(text) + "}" : plain_name(text);
}

std::string Notation::number(const Rational& value) const {
  if (!is_latex_ || value.is_integer()) return value.to_string();
  return fmt::format("{}\\frac{{{}}}{{{}}}", value < 0 ? "-" : "",
                     abs(value.numerator()).to_string(), value.denominator().to_string());
}

void Notation::add_symbol(std::string symbol, bool is_minor) {
  symbols_.push_back(std::move(symbol));
  is_minor_.push_back(is_minor);
}

void Notation::keep_symbols(std::size_t kept) {
  symbols_.resize(kept);
  is_minor_.resize(kept);
}

/// The constant stands between the main unknowns and the minor ones, as in the paper.
std::string Notation::whole_sum(const Affine& form) const {
  std::string text;
  const auto add = [&](const Rational& value, const std::string& symbol) {
    if (value.sign() == 0) return;
    text += text.empty() ? (value < 0 ? "-" : "") : (value < 0 ? " - " : " + ");
    text += symbol.empty() ? number(abs(value))
                           : (abs(value) == 1 ? symbol : number(abs(value)) + " " + symbol);
  };
  for (const bool minor : {false, true}) {
    if (minor) add(form.constant, "");
    for (std::size_t j = 0; j < form.size(); ++j) {
      if (is_minor_[j] == minor) add(form.coefficient(j), symbols_[j]);
    }
  }
  return text.empty() ? "0" : text;
}

std::string Notation::sum(const Affine& form) const {
  const Integer denominator = denominator_of(form);
  if (denominator == 1 || form.size() == 0) return whole_sum(form);
  const std::string top = whole_sum(form * denominator);
  return pick("(" + top + ")/" + denominator.to_string(),
              number(Rational(1, denominator)) + "(" + top + ")");
}

std::string Notation::relation(const Condition& condition, std::optional<bool> flips) const {
  Affine left;
  for (std::size_t j = 0; j < condition.form.size(); ++j) {
    if (!is_minor_[j] || condition.kind == Kind::multiple)
      left.set(j, condition.form.coefficient(j));
  }
  if (left.size() == 0) left = condition.form - Affine(condition.form.constant);
  const Affine right = left - condition.form;
  if (condition.kind == Kind::multiple)
    return congruence(left, reduced_modulo(right, condition.modulus), condition.modulus);
  const auto is_positive = [](const Rational& value) { return value > 0; };
  if (!flips) flips = left.size() > 0 && std::ranges::none_of(left.coefficients(), is_positive);
  const Relation inequality = *flips ? Relation::at_most : Relation::at_least;
  return whole_sum(*flips ? -left : left) +
         sign(condition.kind == Kind::zero ? Relation::equal : inequality) +
         whole_sum(*flips ? -right : right);
}

std::string Notation::sign(Relation relation) const {
  if (relation == Relation::at_most) return pick(" <= ", " \\le ");
  return relation == Relation::at_least ? pick(" >= ", " \\ge ") : " = ";
}

std::string Notation::congruence(const Affine& left, const Affine& right,
                                 const Integer& modulus) const {
  const std::string m = modulus.to_string();
  return whole_sum(left) + pick(" = ", " \\equiv ") + whole_sum(right) +
         pick(" (mod " + m + ")", " \\pmod{" + m + "}");
}

std::string Notation::domain(std::size_t unknown, const Integer& lower,
                             const Integer& upper) const {
  const std::string members = lower.to_string() +
                              (upper - lower > 1 ? pick(", ..., ", ", \\ldots, ") : ", ") +
                              upper.to_string();
  return symbols_[unknown] + pick(" in {" + members + "}", " \\in \\{" + members + "\\}");
}

void Document::heading(std::string_view text) {
  in_lines_ = false;
  text_ += is_latex_ ? fmt::format("\\section*{{{}}}\n", text)
                     : fmt::format("\n{}\n{}\n", text, std::string(text.size(), '-'));
}

void Document::paragraph(std::string_view text) {
  in_lines_ = false;
  std::string words(text);
  if (!is_latex_) std::erase(words, '$');
  text_ += is_latex_ ? "\\medskip\\noindent " + words + "\\par\\smallskip\n"
                     : "\n" + wrapped(words, 80, 0);
}

void Document::line(const std::string& mathematics, std::string_view remark) {
  if (is_latex_) {
    text_ += fmt::format("\\noindent\\hangindent=4em\\hspace*{{2em}}${}$\\hfill {}\\par\n",
                         mathematics, remark);
    return;
  }
  std::string words(remark);
  std::erase(words, '$');
  text_ += std::exchange(in_lines_, true) ? "" : "\n";
  text_ += remark.empty() ? "    " + mathematics + "\n"
                          : fmt::format("    {:<44}  {}\n", mathematics, words);
}

void Document::table(const std::vector<std::vector<std::string>>& rows) {
  in_lines_ = false;
  if (!is_latex_) {
    Table table{{{"", {"  "}}, {"", rows.front()}}};
    for (auto row = rows.begin() + 1; row != rows.end(); ++row) {
      table.rows.push_back(*row);
      table.rows.back().insert(table.rows.back().begin(), "");
    }
    text_ += "\n" + lay_out(table, SIZE_MAX);
    return;
  }
  text_ += "\\[\\begin{array}{" + std::string(rows.front().size(), 'r') + "}\n";
  for (const auto& row : rows) {
    for (std::size_t k = 0; k < row.size(); ++k) text_ += (k == 0 ? "{" : " & {") + row[k] + "}";
    text_ += &row == rows.data() ? " \\\\ \\hline\n" : " \\\\\n";
  }
  text_ += "\\end{array}\\]\n";
}

std::string Document::finish() const {
  if (!is_latex_) return text_.substr(text_.starts_with('\n') ? 1 : 0);
  return "\\documentclass{article}\n\\usepackage{amsmath}\n\\sloppy\n\\begin{document}\n" + text_ +
         "\\end{document}\n";
}

}  // namespace gnomon
