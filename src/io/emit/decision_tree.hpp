// A tree of tests on the inputs of a formula that leaves few pieces to try.
//
// The conditions of a piece confine some linear forms of the inputs to intervals. A node compares
// one such form with a number, and hands each side the pieces that reach it, as far as their
// intervals and a small linear program can tell. An envelope keeps its order, and otherwise thick
// pieces come first. Where the first is the best, none follows one that is sure to hold.
#pragma once

#include "symbolic/parametric/formula.hpp"

namespace gnomon {

struct DecisionNode {
  std::optional<Affine> test = std::nullopt;  ///< With whole coefficients. Nothing at a leaf.
  std::size_t if_negative = 0;                ///< Nodes.
  std::size_t otherwise = 0;
  std::vector<std::size_t> pieces = {};  ///< At a leaf: places in Formula::solved_pieces().
};

/// The root comes first.
std::vector<DecisionNode> decision_tree(const Formula& formula);

/// What the conditions with auxiliary variables ask at the kindest values of those.
std::vector<Condition> screens_of(const Formula& formula, const FormulaPiece& piece);

}  // namespace gnomon
