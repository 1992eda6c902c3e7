// The least total change of right-hand sides that gives a model a solution.
//
// Each side that may move gets a variable for each way in which that helps, at a cost of 1. The
// optimum of that model is the least repair.
#pragma once

#include "base/control/budget.hpp"
#include "gnomon/diagnose.hpp"

namespace gnomon {

/// The sides are single right-hand sides or ends of ranges, each listed once. Does not throw when
/// the budget runs out.
Finding<Repair> least_repair(const Model& model, const std::vector<Parameter>& sides,
                             Budget& budget);

}  // namespace gnomon
