// §5: congruence cuts, their separation, and a checker for a proof made of them.
#include <algorithm>

#include "elimination/internal.hpp"
#include "gnomon/error.hpp"
#include "lattice/sublattice.hpp"

namespace gnomon::textbook {
namespace {

/// The integer points that meet some congruences and equations. It is found by the Hermite form,
/// so the checker shares no reasoning with the Chinese remainder theorem that it checks.
class Solutions {
 public:
  Solutions(std::vector<Condition> conditions, std::size_t unknowns) {
    const Program program =
        Region{std::vector<bool>(unknowns, true), std::move(conditions)}.program();
    Matrix rows;
    Vector sides;
    for (const Row& row : program.rows) {
      rows.emplace_back(program.columns.size());
      for (const auto& [j, value] : row.entries) rows.back()[j] = value;
      sides.push_back(*row.sides.lower);
    }
    lattice_ = integer_solutions(rows, sides, program.columns.size());
  }

  [[nodiscard]] bool all_meet(const Condition& congruence) const {
    const auto meets = [](const Condition& condition, const Vector& point) {
      return condition.holds(Point(point.begin(), point.end()));
    };
    const Condition linear{congruence.form - Affine(congruence.form.constant), Kind::multiple,
                           congruence.modulus};
    return !lattice_ || (meets(congruence, lattice_->origin) &&
                         std::ranges::all_of(lattice_->basis, [&](const Vector& vector) {
                           return meets(linear, vector);
                         }));
  }

 private:
  std::optional<Sublattice> lattice_;
};

// With s >= 0 the row's slack, u = s mod size lies in its domain and leaves s - u >= 0. So the step
// is sound if its congruences follow from s - u = 0 (mod size), and a fixed u is that remainder.
std::optional<std::string> fault_in_strengthenings(const Step& step) {
  std::vector<Condition> known = step.before.congruences;
  for (const NamedRow& row : step.before.rows) {
    if (row.condition.kind == Kind::zero) known.push_back(row.condition);
  }
  const Solutions before(known, step.before.unknowns.size());
  std::size_t fresh = step.before.unknowns.size();
  for (const auto& [row, size, slack, congruence, form] : step.strengthenings) {
    const NamedRow& source = step.before.rows.at(row);
    const Condition remainder{source.condition.form - slack, Kind::multiple, size};
    bool is_sound =
        size > 0 && form == remainder.form && denominator_of(source.condition.form) == 1;
    if (slack.size() == 0) {
      is_sound =
          is_sound && slack.constant >= 0 && slack.constant < size && before.all_meet(remainder);
    } else {
      const Unknown& u = step.after.unknowns.at(slack.size() - 1);
      is_sound = is_sound && slack == Affine::unknown(slack.size() - 1) &&
                 std::exchange(fresh, slack.size()) < slack.size() && u.role == Role::auxiliary &&
                 u.lower == 0 && u.upper == size - 1;
    }
    if (!is_sound) return "the strengthening of " + source.name + " is not valid";
    known.push_back(remainder);
  }
  const Solutions after(known, step.after.unknowns.size());
  const auto follows = [&](const Condition& congruence) {
    return congruence.kind == Kind::multiple && after.all_meet(congruence);
  };
  if (!std::ranges::all_of(step.after.congruences, follows))
    return "a congruence does not follow from the earlier ones";
  return std::nullopt;
}

bool is_derived(const Step& step, const NamedRow& row) {
  const auto is_same = [&](const NamedRow& other) {
    return other.condition == row.condition && other.rank == row.rank;
  };
  return std::ranges::any_of(step.before.rows, is_same) ||
         std::ranges::any_of(step.cuts, [&](const CongruenceCut& cut) {
           const Condition& first = step.before.rows.at(cut.first).condition;
           const Condition& second = step.before.rows.at(cut.second).condition;
           const bool is_strengthened =
               std::ranges::find(step.strengthenings, cut.first, &Strengthening::row) !=
               step.strengthenings.end();
           const bool signs_fit = cut.first_multiplier > 0 &&
                                  (cut.second_multiplier >= 0 || second.kind == Kind::zero);
           return signs_fit && !(is_strengthened && first.kind == Kind::zero) &&
                  is_same(combine(step, cut.first, cut.first_multiplier, cut.second,
                                  cut.second_multiplier)
                              .result);
         });
}

/// Whether the second program says all that the first says, about the same unknowns.
bool continues(const GeneralisedProgram& earlier, const GeneralisedProgram& later, bool is_same) {
  const auto same_unknown = [](const Unknown& a, const Unknown& b) {
    return a.role == b.role && a.lower == b.lower && a.upper == b.upper;
  };
  return earlier.z == later.z && earlier.unknowns.size() <= later.unknowns.size() &&
         std::equal(earlier.unknowns.begin(), earlier.unknowns.end(), later.unknowns.begin(),
                    same_unknown) &&
         (!is_same || (earlier.congruences == later.congruences &&
                       std::ranges::equal(earlier.rows, later.rows, {}, &NamedRow::condition,
                                          &NamedRow::condition)));
}

}  // namespace

// The paper's (21) is too weak where gcd(α, m) > 1, so this uses the congruence of Theorem 2.
Step rank_one_cut(const GeneralisedProgram& program, std::size_t variable, std::size_t first,
                  const Rational& first_multiplier, std::size_t second,
                  const Rational& second_multiplier) {
  if (std::max(first, second) >= program.rows.size() ||
      !program.rows[first].condition.form.uses(variable) ||
      program.rows[first].condition.kind == Kind::zero || first_multiplier <= 0 ||
      second_multiplier < 0) {
    throw InputError(
        "a cut needs an inequality that holds the variable, a second row, and no negative "
        "multiplier");
  }
  Step step{variable, program, chinese_remainder(program.congruences, variable)};
  step.after = program;
  step.strengthenings.push_back(strengthen(step, first));
  step.cuts.push_back(combine(step, first, first_multiplier, second, second_multiplier));
  step.after.rows.push_back(step.cuts.back().result);
  step.after.congruences.push_back(step.strengthenings.back().congruence);
  tidy_congruences(step.after.congruences);
  return step;
}

std::vector<Separation> separate(const GeneralisedProgram& program,
                                 std::span<const Rational> point) {
  if (point.size() != program.unknowns.size())
    throw InputError("the point needs one value for each unknown");
  std::vector<Separation> found;
  for (const std::size_t j : variables_in_order(program, {})) {
    for (std::size_t i = 0; i < program.rows.size(); ++i) {
      for (std::size_t k = 0;
           k < program.rows.size() && program.rows[i].condition.kind != Kind::zero; ++k) {
        const Rational a = program.rows[i].condition.form.coefficient(j);
        const Rational b = program.rows[k].condition.form.coefficient(j);
        if (a * b >= 0) continue;
        Step step = rank_one_cut(program, j, i, abs(b), k, abs(a));
        const Strengthening& strengthening = step.strengthenings.front();
        // The cut tightens as u grows, so the least u that violates it is one division away.
        const Affine cut = step.cuts.front().result.condition.form;
        const bool is_fixed = strengthening.slack.size() == 0;
        const Rational room = cut.without(point.size()).at(point);
        const Integer u =
            is_fixed ? strengthening.slack.constant.numerator()
                     : std::max(Integer(0), (room / -cut.coefficient(point.size())).floor() + 1);
        if (is_fixed ? room < 0 : u < strengthening.size) found.push_back({std::move(step), u});
      }
    }
  }
  return found;
}

std::optional<std::string> find_fault(const Derivation& proof, const std::optional<Integer>& bound,
                                      Budget& budget) {
  const auto variables = std::ranges::count(proof.start.unknowns, Role::variable, &Unknown::role);
  const GeneralisedProgram* previous = &proof.start;
  for (const Step& step : proof.steps) {
    if (!continues(*previous, step.before, true) || !continues(step.before, step.after, false))
      return "a step does not start where the last one ended";
    if (step.after.unknowns.size() + step.before.congruences.size() > 150) throw TooLarge();
    if (auto fault = fault_in_strengthenings(step)) return fault;
    budget.spend(100 * std::ssize(step.after.unknowns) * std::ssize(step.after.unknowns) *
                 std::ssize(step.after.unknowns));
    for (const NamedRow& row : step.after.rows) {
      if (!is_derived(step, row)) return row.name + " is not the combination that it claims to be";
      if (row.rank > variables) return row.name + " has a rank above the number of variables";
    }
    previous = &step.after;
  }
  const auto caps_z = [&](const NamedRow& row) {
    return row.condition.form.coefficient(proof.start.z) < 0;
  };
  if (std::ranges::any_of(proof.end().rows, caps_z)) return "a row bounds z from above";
  const std::optional<Scenario> best = best_scenario(proof.end(), {}, budget);
  if (best && (!bound || !best->z || *best->z < *bound)) return "some scenario is below the bound";
  return std::nullopt;
}

std::optional<std::string> find_fault(const Derivation& proof, const std::optional<Integer>& bound,
                                      const Limits& limits) {
  return within(limits, [&](Budget& budget) { return find_fault(proof, bound, budget); });
}

}  // namespace gnomon::textbook
