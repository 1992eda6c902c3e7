// solve() for callers inside the library, who bring their own budget.
#pragma once

#include "base/control/techniques.hpp"
#include "gnomon/solve.hpp"
#include "model/encoding.hpp"

namespace gnomon {

/// Returns Status::limit, and does not throw, when the budget runs out.
Solution solve(const Encoding& encoding, const Techniques& techniques, Budget& budget,
               const SolveOptions& options = {});

/// Throws InputError if the options are malformed.
void validate(const SolveOptions& options, const Model& model);

/// It has no integers, congruences or special constraints.
bool is_linear_program(const Model& model);

bool allows_gap(const SolveOptions& options);
bool gap_allows(const SolveOptions& options, const Rational& objective, const Rational& bound);

/// An improving ray of a model that is known to be unbounded.
std::vector<Rational> checked_ray(const Encoding& encoding, Budget& budget);

/// Throws std::logic_error unless the values solve the model as it was read, with this objective.
void check_solution(const Model& model, const std::vector<Rational>& values,
                    const Rational& objective, Budget* budget = nullptr);

}  // namespace gnomon
