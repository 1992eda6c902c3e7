// The pieces of a curve as lines: cut to size, and joined into as few as can be.
//
// A step of 0 means a curve over the real numbers.
#pragma once

#include "gnomon/curve.hpp"

namespace gnomon {

Rational value_at(const Piece& piece, const Rational& b);
std::vector<Rational> solution_at(const Piece& piece, const Rational& b);

/// Nothing if no part of the piece lies in the range.
std::optional<Piece> clipped(const Piece& piece, const Rational& from, const Rational& to);

/// The fewest lines that give the same values as these pieces. They carry no solutions.
std::vector<Piece> longest_lines(const std::vector<Piece>& pieces, const Rational& step);

/// Pieces of the curve that cover the line and attain its values, joined where one line of
/// solutions serves for several. Requires a model with no congruences.
std::vector<Piece> solutions_along(const Piece& line, const Curve& curve, const Model& model);

}  // namespace gnomon
