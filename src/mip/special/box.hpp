// Proven bounds on the variables of a model with indicators: where every big M comes from.
//
// A box holds all the solutions that matter to its caller. Where none does, any box is right.
#pragma once

#include "base/control/budget.hpp"
#include "model/ends.hpp"

namespace gnomon {

/// By variable.
using Box = std::vector<Ends>;

Box given_box(const Model& model);

/// One end of the range of a sum over the box.
std::optional<Rational> extreme(const std::vector<Term>& terms, Side side, const Box& box);

/// A bound that some constraint cannot do without.
struct Need {
  std::size_t variable = 0;
  Side side = Side::lower;
  std::size_t constraint = 0;
};

/// Appends the bounds that make this end of the range of a constraint's sum finite.
void add_needs(const Model& model, std::size_t constraint, Side side, std::vector<Need>& needs);

/// Those that the box lacks.
std::vector<Need> unmet(std::vector<Need> needs, const Box& box);

/// The model with a row that keeps the objective at least as good as this.
Model with_cutoff(Model model, const Rational& objective);

/// Tightens a box by the rows, one at a time, and by both values of each indicator.
Box propagated(const Model& model, const Box& box, Budget& budget);

/// Meets each need that the linear relaxation can meet within the box.
Box completed_by_lp(const Model& model, Box box, const std::vector<Need>& needs, Budget& budget);

}  // namespace gnomon
