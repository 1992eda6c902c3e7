// A formula in each language.
#pragma once

#include <string>

#include "symbolic/parametric/formula.hpp"

namespace gnomon {

std::string formula_document(const Formula& formula, bool is_latex);
std::string formula_json(const Formula& formula);
std::string formula_python(const Formula& formula);
std::string formula_c(const Formula& formula, std::string_view name);
std::string formula_smtlib(const Formula& formula);
std::string formula_isl(const Formula& formula);

/// A form with whole coefficients in the syntax of Python and isl. An unknown j that has no symbol
/// is "v<j>".
std::string code_sum(const Affine& form, std::span<const std::string> symbols = {});

/// Letters, digits and "_", with no digit first.
bool is_identifier(std::string_view name);

/// The same condition with whole coefficients.
Condition in_whole_numbers(const Condition& condition);

/// A name for a comment in emitted code: letters, digits and harmless marks, with "_" for the rest.
std::string comment_name(std::string_view name);

}  // namespace gnomon
