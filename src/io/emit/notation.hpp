// Mathematics in plain text or in LaTeX, and documents that hold it.
#pragma once

#include <optional>
#include <string>

#include "gnomon/affine.hpp"
#include "gnomon/model.hpp"

namespace gnomon {

class Notation {
 public:
  explicit Notation(bool is_latex) : is_latex_(is_latex) {}

  [[nodiscard]] bool is_latex() const { return is_latex_; }

  /// The same thing in the two notations.
  [[nodiscard]] std::string pick(std::string plain, std::string latex) const {
    return is_latex_ ? std::move(latex) : std::move(plain);
  }

  /// A name from a model. In LaTeX, trailing digits after one letter become a subscript.
  [[nodiscard]] std::string name(std::string_view text) const;

  /// The same among words, and not in mathematics.
  [[nodiscard]] std::string words(std::string_view text) const;
  [[nodiscard]] std::string number(const Rational& value) const;

  /// Sets how the next unknown is written. A minor one goes on the right of a relation.
  void add_symbol(std::string symbol, bool is_minor = false);
  void keep_symbols(std::size_t kept);
  [[nodiscard]] const std::string& symbol(std::size_t unknown) const { return symbols_[unknown]; }

  [[nodiscard]] std::string sum(const Affine& form) const;

  /// An inequality reads as "at most" if `flips`, and by default if that spares minus signs.
  [[nodiscard]] std::string relation(const Condition& condition,
                                     std::optional<bool> flips = std::nullopt) const;

  /// The sign between the two sides, with its spaces. Not for a range or a congruence.
  [[nodiscard]] std::string sign(Relation relation) const;
  [[nodiscard]] std::string congruence(const Affine& left, const Affine& right,
                                       const Integer& modulus) const;
  [[nodiscard]] std::string domain(std::size_t unknown, const Integer& lower,
                                   const Integer& upper) const;

 private:
  [[nodiscard]] std::string whole_sum(const Affine& form) const;

  bool is_latex_;
  std::vector<std::string> symbols_;
  std::vector<bool> is_minor_;
};

class Document {
 public:
  explicit Document(bool is_latex) : is_latex_(is_latex) {}

  [[nodiscard]] bool is_latex() const { return is_latex_; }

  void heading(std::string_view text);

  /// Words of the library's own, with mathematics between dollar signs.
  void paragraph(std::string_view text);

  /// One line of mathematics, with a remark in words beside it.
  void line(const std::string& mathematics, std::string_view remark = "");

  /// Cells of mathematics. The first row is the header.
  void table(const std::vector<std::vector<std::string>>& rows);

  [[nodiscard]] std::string finish() const;

 private:
  bool is_latex_;
  bool in_lines_ = false;
  std::string text_;
};

}  // namespace gnomon
