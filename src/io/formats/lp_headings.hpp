// The sections of a CPLEX LP file. The format reserves no words, so "bound" may open a section, or
// be a variable, or name a row. Only its surroundings can tell.
#pragma once

#include "io/formats/lp_lexer.hpp"
#include "io/formats/model_builder.hpp"

namespace gnomon {

enum class Section {
  minimize,
  maximize,
  constraints,
  cuts,
  general_constraints,
  bounds,
  general,
  binary,
  semicontinuous,
  semiinteger,
  sets,
  refused,
  end
};

struct Heading {
  std::string_view first;
  std::string_view second;  ///< Empty for a heading of one word.
  Section section;
  std::string_view feature = {};  ///< What a refused section holds.
};

/// The heading that the next words spell, whatever they mean there.
const Heading* find_heading(const LpLexer& lexer);

/// Follows a reader through the sections of its file.
class Headings {
 public:
  Headings(Source& source, LpLexer& lexer, const ModelBuilder& builder)
      : source_(source), lexer_(lexer), builder_(builder) {}

  [[nodiscard]] Section section() const { return section_; }

  /// The heading that the next word is, unless its surroundings show that it is a name.
  [[nodiscard]] const Heading* here() const;

  [[nodiscard]] bool at_section_end() const {
    return lexer_.at(Lexeme::end_of_file) || here() != nullptr;
  }

  /// Takes the heading with all that belongs to it, and returns its place. Not for 'End'.
  std::string_view take(const Heading& heading);

  /// Takes the name of the objective or of a row, if one is next.
  std::string_view take_objective_name();
  std::string_view take_row_name();

 private:
  [[nodiscard]] bool names_a_row(const Heading& heading) const;
  [[nodiscard]] bool names_a_variable(const Heading& heading) const;
  [[nodiscard]] bool is_listed_variable(const Heading& heading) const;

  Source& source_;
  LpLexer& lexer_;
  const ModelBuilder& builder_;
  Section section_ = Section::minimize;
  bool has_colon_ = false;  ///< Of the last heading, as is the next.
  bool has_capital_ = false;
};

}  // namespace gnomon
