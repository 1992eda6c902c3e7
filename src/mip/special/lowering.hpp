// From indicators to plain rows.
//
// With U the most that a·x can be in a proven box, "flag = 1 -> a·x <= b" becomes
//
//   a·x <= b + (U - b) · (1 - flag).
//
// Whatever the box, every solution of the plain row meets the indicator. And every solution of the
// indicator that lies in the box meets the plain row.
#pragma once

#include "gnomon/error.hpp"
#include "mip/special/box.hpp"

namespace gnomon {

/// Whether the row has an indicator that may be either on or off.
bool is_undecided(const Model& model, const Constraint& row, const Box& box);

/// The bounds that the indicators of a model need, beyond those in the box.
std::vector<Need> needs_of_indicators(const Model& model, const Box& box);

/// Each row keeps its place. A side whose need the box does not meet is left out.
Model lowered(Model model, const Box& box);

/// The values of a row's right-hand side that add_slack() keeps apart: the multiples of this, or
/// all if it is 0. An equation that is off holds between its steps too, so it has none.
Rational step_with_slack(const Model& model, const Constraint& row);

/// Makes the constraint a plain row with the same right-hand side, and one more term that takes up
/// any excess while the indicator is off. That is right so long as the upper side stays at or above
/// `travel.lower`, and the lower side at or below `travel.upper`.
void add_slack(Model& model, Box& box, std::size_t constraint, const Ends& travel);

/// Names the variable and the constraint. The circumstance and the other remedy may be empty.
InputError missing_bound(const Model& model, const Need& need, std::string_view circumstance,
                         std::string_view remedy = {});

/// A model with no special constraints and the same solutions, whatever the costs are. The given
/// variables and constraints come first and in order. Throws InputError, naming the variable, if
/// that needs a bound that cannot be proven.
Model plain_model(const Model& model, Budget& budget);

}  // namespace gnomon
