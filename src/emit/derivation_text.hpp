// The parts of a derivation, in the paper's notation.
#pragma once

#include "elimination/internal.hpp"
#include "emit/notation.hpp"

namespace gnomon::textbook {

/// Δ with a number, counted from 1.
std::string delta_symbol(const Notation& notation, std::size_t number);

/// A symbol for each unknown. A rounding is written out where it is used.
Notation notation_for(const GeneralisedProgram& program, bool is_latex);

void write_program(Document& document, const GeneralisedProgram& program, bool is_latex);

/// A table of the first scenarios, with the bound on z from each row.
void write_scenarios(Document& document, const GeneralisedProgram& program, bool is_latex,
                     Budget& budget);

void write_value_function(Document& document, const NestedValueFunction& function, bool is_latex,
                          Budget& budget);

/// What a node says, in plain words.
std::string branch_label(const TreeNode& node);
std::string node_label(const TreeNode& node, const GeneralisedProgram& program);

std::string tree_graphviz(const Tree& tree, const GeneralisedProgram& program);

/// The relaxation, the integer points and the optimum of a model with two variables.
std::string region_svg(const Model& model, const Limits& limits);

}  // namespace gnomon::textbook
