// §4: eliminating every variable, and getting their values back.
#include <algorithm>

#include "symbolic/elimination/internal.hpp"

namespace gnomon::textbook {
namespace {

/// Equations go first and the objective's variables last. Then come small domains and few pairs.
auto difficulty(const GeneralisedProgram& program, std::size_t variable) {
  const Integer modulus = chinese_remainder(program.congruences, variable).modulus;
  bool in_equation = false;
  bool in_objective = false;
  std::array<Integer, 2> domains{1, 1};
  std::array<std::size_t, 2> bounds{};
  for (const NamedRow& row : program.rows) {
    const Rational a = row.condition.form.coefficient(variable);
    if (a == 0) continue;
    in_equation = in_equation || row.condition.kind == Kind::zero;
    in_objective = in_objective || row.condition.form.uses(program.z);
    domains[a > 0 ? 0 : 1] *= abs(a.numerator()) * modulus;
    ++bounds[a > 0 ? 0 : 1];
  }
  return std::tuple{!in_equation, in_objective, std::min(domains[0], domains[1]),
                    bounds[0] * bounds[1], variable};
}

}  // namespace

std::vector<std::size_t> variables_in_order(const GeneralisedProgram& program,
                                            const Options& options) {
  std::vector<std::pair<std::ptrdiff_t, decltype(difficulty(program, 0))>> ranked;
  for (std::size_t j = 0; j < program.unknowns.size(); ++j) {
    const auto uses = [&](const Condition& condition) { return condition.form.uses(j); };
    if (program.unknowns[j].role != Role::variable ||
        (std::ranges::none_of(program.rows, uses, &NamedRow::condition) &&
         std::ranges::none_of(program.congruences, uses))) {
      continue;
    }
    ranked.emplace_back(std::ranges::find(options.order, j) - options.order.begin(),
                        difficulty(program, j));
  }
  std::ranges::sort(ranked);
  std::vector<std::size_t> order;
  for (const auto& entry : ranked) order.push_back(std::get<4>(entry.second));
  return order;
}

Derivation derive(const GeneralisedProgram& program, const Options& options, Budget& budget) {
  Derivation derivation{program};
  for (auto order = variables_in_order(program, options); !order.empty();
       order = variables_in_order(derivation.end(), options)) {
    derivation.steps.push_back(eliminate(derivation.end(), order.front(), budget));
  }
  return derivation;
}

Derivation derive(const GeneralisedProgram& program, const Options& options) {
  return within(options.limits, [&](Budget& budget) { return derive(program, options, budget); });
}

// Equation (20): the least value in the residue class that meets the lower bounds.
void recover_variable(const Step& step, std::vector<Rational>& values) {
  Interval range;
  for (const NamedRow& row : step.before.rows) {
    const Rational a = row.condition.form.coefficient(step.variable);
    if (a == 0) continue;
    const Rational limit = -row.condition.form.without(step.variable).at(values) / a;
    if (a > 0 || row.condition.kind == Kind::zero) range.intersect({.lower = limit.ceil()});
    if (a < 0) range.intersect({.upper = limit.floor()});
  }
  const Integer residue = step.merged.residue.at(values).floor();
  const Integer& modulus = step.merged.modulus;
  const Integer start = range.lower.value_or(range.upper.value_or(0) - modulus + 1);
  values[step.variable] = start + mod(residue - start, modulus);
}

std::vector<Rational> recover(const Derivation& derivation, const Scenario& scenario) {
  std::vector<Rational> values = scenario.values;
  const GeneralisedProgram& end = derivation.end();
  values[end.z] =
      scenario.z.value_or(chinese_remainder(end.congruences, end.z).residue.at(values).floor());
  for (auto step = derivation.steps.rbegin(); step != derivation.steps.rend(); ++step)
    recover_variable(*step, values);
  return values;
}

}  // namespace gnomon::textbook
