// Corollary 1: a checker for a proof by congruence cuts.
//
// It calls nothing that derives them. Congruences are checked through a Hermite form, each cut by
// adding up its rows, and the bound by the default engine, where the derivation has the Chinese
// remainder theorem and its scenarios.
#include <algorithm>
#include <stdexcept>

#include "base/lattice/sublattice.hpp"
#include "symbolic/elimination/internal.hpp"
#include "symbolic/region/queries.hpp"

namespace gnomon::textbook {
namespace {

/// The integer points that meet some congruences and equations.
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

bool adds_up(const Step& step, const CongruenceCut& cut) {
  const NamedRow& first = step.before.rows.at(cut.first);
  const NamedRow& second = step.before.rows.at(cut.second);
  const auto own = std::ranges::find(step.strengthenings, cut.first, &Strengthening::row);
  const bool is_strengthened = own != step.strengthenings.end();
  const bool both_are_equations =
      !is_strengthened && first.condition.kind == Kind::zero && second.condition.kind == Kind::zero;
  const Affine sum = (is_strengthened ? own->form : first.condition.form) * cut.first_multiplier +
                     second.condition.form * cut.second_multiplier;
  return cut.first_multiplier > 0 &&
         (cut.second_multiplier >= 0 || second.condition.kind == Kind::zero) &&
         cut.result.condition ==
             Condition{sum, both_are_equations ? Kind::zero : Kind::nonnegative} &&
         cut.result.rank == 1 + std::max(first.rank, second.rank);
}

bool is_among(const std::vector<NamedRow>& rows, const NamedRow& row) {
  return std::ranges::any_of(rows, [&](const NamedRow& other) {
    return other.condition == row.condition && other.rank == row.rank;
  });
}

bool is_derived(const Step& step, const NamedRow& row) {
  return is_among(step.before.rows, row) ||
         std::ranges::any_of(step.cuts, [&](const CongruenceCut& cut) {
           return is_among({cut.result}, row) && adds_up(step, cut);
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

/// Whether some scenario has real variables that meet the rows, with a z below the bound. The
/// congruences get an integer copy of each variable, so all they do is to pick the scenarios.
bool has_point_below(const GeneralisedProgram& program, const std::vector<NamedRow>& rows,
                     const std::optional<Integer>& bound, Budget& budget) {
  Region region{std::vector<bool>(program.unknowns.size(), true), program.congruences};
  for (std::size_t j = 0; j < program.unknowns.size(); ++j) {
    const Unknown& unknown = program.unknowns[j];
    if (unknown.role == Role::variable) {
      region.integer[j] = false;
      region.substitute(j, Affine::unknown(region.add_unknown(true)));
    } else if (unknown.role == Role::auxiliary) {
      region.conditions.push_back({Affine::unknown(j) - Affine(unknown.lower)});
      region.conditions.push_back({Affine(unknown.upper) - Affine::unknown(j)});
    }
  }
  for (const NamedRow& row : rows) region.conditions.push_back(row.condition);
  if (bound) region.conditions.push_back({Affine(*bound - 1) - Affine::unknown(program.z)});
  return !is_empty(region, budget);
}

}  // namespace

std::optional<std::string> find_fault(const Derivation& proof, const std::vector<NamedRow>& rows,
                                      const std::optional<Integer>& bound, Budget& budget) {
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
  for (const NamedRow& row : rows) {
    const auto gives = [&](const Step& step) { return is_among(step.after.rows, row); };
    if (!is_among(proof.start.rows, row) && std::ranges::none_of(proof.steps, gives))
      return row.name + " comes from no step";
  }
  if (has_point_below(proof.end(), rows, bound, budget)) return "some scenario is below the bound";
  return std::nullopt;
}

std::optional<std::string> find_fault(const Derivation& proof, const std::optional<Integer>& bound,
                                      const Limits& limits) {
  return within(limits,
                [&](Budget& budget) { return find_fault(proof, proof.end().rows, bound, budget); });
}

void check(const CutProof& proof, Budget& budget) {
  const auto& [derivation, rows, best, last] = proof;
  if (best && !best->z) return;  // An unbounded model has no bound to prove.
  if (const auto fault = find_fault(derivation, rows, best ? best->z : std::nullopt, budget))
    throw std::logic_error("a proof by cuts failed: " + *fault);
}

}  // namespace gnomon::textbook
