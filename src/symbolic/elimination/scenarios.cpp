// Scenarios, found by solving the congruences. Theorem 1, applied from the last auxiliary variable
// to the first, leaves each with one progression of values, given those before it.
#include <algorithm>

#include "gnomon/error.hpp"
#include "symbolic/elimination/internal.hpp"

namespace gnomon::textbook {
namespace {

using Visitor = std::function<void(const Scenario&, std::optional<Integer>&)>;

class ScenarioSearch {
 public:
  ScenarioSearch(const GeneralisedProgram& program, Budget& budget, const Visitor& visit)
      : program_(program),
        budget_(budget),
        visit_(visit),
        progressions_(program.unknowns.size()),
        rows_at_(program.unknowns.size()),
        conditions_(program.congruences) {
    for (const Role role : {Role::variable, Role::objective, Role::auxiliary}) {
      for (std::size_t j = program.unknowns.size(); j-- > 0;) {
        if (program.unknowns[j].role != role) continue;
        progressions_[j] = chinese_remainder(conditions_, j);
        conditions_ = std::move(progressions_[j].conditions);
        budget.spend(50 * std::ssize(conditions_) * std::ssize(progressions_));
      }
    }
    for (const NamedRow& row : program.rows) {
      const auto is_variable = [&](const Entry& entry) {
        return program.unknowns[entry.index].role == Role::variable;
      };
      if (std::ranges::any_of(entries_of(row.condition.form), is_variable)) continue;
      rows_at_[std::max<std::size_t>(row.condition.form.size(), 1) - 1].push_back(&row.condition);
    }
  }

  void run(std::span<const Rational> perturbations) {
    scenario_.values.resize(program_.unknowns.size());
    for (std::size_t j = 0; j < program_.unknowns.size(); ++j) {
      const Role role = program_.unknowns[j].role;
      if ((role != Role::perturbation && role != Role::parameter) || perturbations.empty())
        continue;
      if (!perturbations.front().is_integer())
        throw InputError("a perturbation must be a whole number of steps");
      scenario_.values[j] = perturbations.front();
      perturbations = perturbations.subspan(1);
    }
    const auto holds = [&](const Condition& condition) {
      return condition.holds(scenario_.values);
    };
    if (std::ranges::all_of(conditions_, holds)) assign(0, std::nullopt);
  }

 private:
  void assign(std::size_t j, const std::optional<Integer>& least_z) {
    if (j == program_.unknowns.size()) return finish(least_z);
    std::vector<Rational>& values = scenario_.values;
    const Unknown& unknown = program_.unknowns[j];
    if (unknown.role == Role::rounding)
      values[j] = (unknown.argument.at(values) / unknown.modulus).ceil() * unknown.modulus;
    if (unknown.role != Role::auxiliary) return test_rows(j, least_z);
    for (Integer u = next_in_class(j, unknown.lower); u <= unknown.upper;
         u += progressions_[j].modulus) {
      values[j] = u;
      test_rows(j, least_z);
    }
  }

  void test_rows(std::size_t j, std::optional<Integer> least_z) {
    budget_.spend(10 * static_cast<Ticks>(j + 1) * (1 + std::ssize(rows_at_[j])));
    for (const Condition* row : rows_at_[j]) {
      if (!row->form.uses(program_.z)) {
        if (!row->holds(scenario_.values)) return;
        continue;
      }
      const Integer bound =
          (-row->form.at(scenario_.values) / row->form.coefficient(program_.z)).ceil();
      least_z = std::max(bound, least_z.value_or(bound));
    }
    if (!below_ || !least_z || *least_z < *below_) assign(j + 1, least_z);
  }

  [[nodiscard]] Integer next_in_class(std::size_t j, const Integer& from) const {
    return from + mod(progressions_[j].residue.at(scenario_.values).floor() - from,
                      progressions_[j].modulus);
  }

  void finish(const std::optional<Integer>& least_z) {
    scenario_.z = least_z ? std::optional(next_in_class(program_.z, *least_z)) : std::nullopt;
    if (!below_ || !scenario_.z || *scenario_.z < *below_) visit_(scenario_, below_);
  }

  const GeneralisedProgram& program_;
  Budget& budget_;
  const Visitor& visit_;
  std::vector<MergedCongruence> progressions_;          ///< By unknown.
  std::vector<std::vector<const Condition*>> rows_at_;  ///< By the last unknown that they use.
  std::vector<Condition> conditions_;                   ///< On the parameters alone.
  Scenario scenario_;
  std::optional<Integer> below_;
};

/// Ends the search for a best scenario at the first one with no bound on z.
struct FoundUnbounded : std::exception {};

}  // namespace

void for_each_scenario(const GeneralisedProgram& program, std::span<const Rational> perturbations,
                       Budget& budget, const Visitor& visit) {
  ScenarioSearch(program, budget, visit).run(perturbations);
}

std::optional<Scenario> best_scenario(const GeneralisedProgram& program,
                                      std::span<const Rational> perturbations, Budget& budget) {
  std::optional<Scenario> best;
  try {
    for_each_scenario(program, perturbations, budget,
                      [&](const Scenario& scenario, std::optional<Integer>& below) {
                        best = scenario;
                        below = scenario.z;
                        if (!scenario.z) throw FoundUnbounded();
                      });
  } catch (const FoundUnbounded&) {
    return best;
  }
  return best;
}

std::vector<Scenario> scenarios(const GeneralisedProgram& program,
                                std::span<const Rational> perturbations, const Limits& limits) {
  constexpr std::size_t most_listed = 100'000;
  return within(limits, [&](Budget& budget) {
    std::vector<Scenario> all;
    for_each_scenario(program, perturbations, budget,
                      [&](const Scenario& scenario, std::optional<Integer>& /*below*/) {
                        if (all.size() * scenario.values.size() > 20 * most_listed)
                          throw TooLarge();
                        all.push_back(scenario);
                      });
    return all;
  });
}

}  // namespace gnomon::textbook
