// The oracle: try every integer point. It shares no code with the engine but the arithmetic.
#pragma once

#include <functional>

#include "gnomon/model.hpp"

namespace gnomon::test {

/// Calls the visitor with each solution, where a missing bound counts as ±radius. There may be up
/// to two continuous variables, and for them only the vertices are visited.
void for_each_solution(const Model& model, int radius,
                       const std::function<void(const std::vector<Rational>&)>& visit);

/// The best objective among those solutions.
std::optional<Rational> best_by_enumeration(const Model& model, int radius);

}  // namespace gnomon::test
