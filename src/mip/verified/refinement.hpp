// One step of iterative refinement against an exact residual, for the whole vertex.
//
// A solve loses some digits in each block that it passes through. After this step every entry has
// nearly all the digits of a ball, however small it is beside the others.
//
// Both require that no pivot was taken since the last factorisation.
#pragma once

#include "mip/verified/ball_tableau.hpp"

namespace gnomon {

/// By variable, the start has the value of each nonbasic one, and any number for each basic one.
/// Gives how far the basic ones are from that.
std::vector<Ball> refined_offsets(BallTableau& tableau, const std::vector<Rational>& start);

/// By variable.
std::vector<Ball> refined_reduced_costs(BallTableau& tableau);

}  // namespace gnomon
