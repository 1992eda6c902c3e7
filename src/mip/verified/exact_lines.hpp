// Exact rows and columns of a BallTableau, for the signs that its balls leave open.
//
// A ball around zero nearly always is a zero, and a zero nearly always has a local cause: two
// plants of equal cost at one bus, or two lines side by side. The balls show which few variables
// take part. An exact solve with those alone, checked against every equation that they touch, then
// proves the whole line. It costs what that line's own digits do, and not those of the vertex.
#pragma once

#include "mip/verified/ball_tableau.hpp"
#include "model/fractions.hpp"

namespace gnomon {

/// Whether so few of its entries are sure to be nonzero that the exact line is quickly found.
bool is_local(const BallVector& line);

/// By basic variable.
Fractions exact_column(BallTableau& tableau, int nonbasic);

/// By nonbasic variable.
Fractions exact_row(BallTableau& tableau, int basic);

/// One entry, from whichever of its two lines is shorter.
Rational exact_entry(BallTableau& tableau, int basic, int nonbasic);

Rational exact_reduced_cost(BallTableau& tableau, int nonbasic);

}  // namespace gnomon
