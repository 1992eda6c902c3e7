#include "mip/special/box.hpp"

#include <algorithm>

#include "model/encoding.hpp"

namespace gnomon {
namespace {

/// The bound of its variable at which a term reaches this end.
Side bound_toward(Side side, const Term& term) {
  return term.coefficient.sign() > 0 ? side : opposite(side);
}

}  // namespace

Box given_box(const Model& model) {
  Box box(model.variables.size());
  std::ranges::transform(model.variables, box.begin(), bounds_of);
  return box;
}

std::optional<Rational> extreme(const std::vector<Term>& terms, Side side, const Box& box) {
  Rational sum;
  for (const Term& term : merged(terms)) {
    const std::optional<Rational>& bound = box[term.variable][bound_toward(side, term)];
    if (!bound) return std::nullopt;
    sum += term.coefficient * *bound;
  }
  return sum;
}

void add_needs(const Model& model, std::size_t constraint, Side side, std::vector<Need>& needs) {
  for (const Term& term : merged(model.constraints[constraint].terms))
    needs.push_back({term.variable, bound_toward(side, term), constraint});
}

std::vector<Need> unmet(std::vector<Need> needs, const Box& box) {
  std::erase_if(needs, [&](const Need& need) { return box[need.variable][need.side].has_value(); });
  return needs;
}

Model with_cutoff(Model model, const Rational& objective) {
  Constraint cutoff{"cutoff",
                    {},
                    model.sense == Sense::minimize ? Relation::at_most : Relation::at_least,
                    objective - model.objective_constant};
  for (std::size_t j = 0; j < model.variables.size(); ++j) {
    if (model.variables[j].cost != 0) cutoff.terms.push_back({j, model.variables[j].cost});
  }
  model.constraints.push_back(std::move(cutoff));
  return model;
}

}  // namespace gnomon
