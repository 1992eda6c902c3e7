// The parts of a derivation, in the paper's notation.
#pragma once

#include "io/emit/notation.hpp"
#include "symbolic/elimination/internal.hpp"

namespace gnomon::textbook {

/// Δ with a number, counted from 1.
std::string delta_symbol(const Notation& notation, std::size_t number);

/// A symbol for each unknown. A rounding is written out where it is used.
Notation notation_for(const GeneralisedProgram& program, bool is_latex);

/// What a reader calls the row: the paper's number, or the model's names for its sources.
std::string row_label(const GeneralisedProgram& program, const NamedRow& row,
                      const Notation& notation);

/// Such as "C13 = 1 C1' + 2 C3", for a cut on the rows of the program.
std::string recipe_of(const GeneralisedProgram& program, const CongruenceCut& cut,
                      bool is_strengthened, const Notation& notation);

/// The model's objective where z has this value.
Rational objective_at(const GeneralisedProgram& program, const Rational& z);

/// Requires a row that holds z.
Affine bound_on_z(const GeneralisedProgram& program, const NamedRow& row);

/// `flips` says of the first rows whether each reads as "at most".
void write_program(Document& document, const GeneralisedProgram& program, bool is_latex,
                   const std::vector<bool>& flips = {});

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
