// Pieces of Python source.
#pragma once

#include "io/emit/emitters.hpp"

namespace gnomon {

/// An int, or a Fraction if the form has a denominator.
std::string python_value(const Affine& form);
std::string python_condition(const Condition& condition);

/// Statements that turn `arguments` into the unknowns v0, v1, ..., or return None between steps.
std::string python_inputs(const std::vector<Formula::Input>& inputs);

/// The head of a module: its docstring, its import and its helper.
std::string python_head(std::string_view what, const std::vector<Formula::Input>& inputs);

}  // namespace gnomon
