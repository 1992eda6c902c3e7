#include "mip/lp/exact_simplex.hpp"

#include <algorithm>
#include <cmath>

#include "base/control/effort.hpp"
#include "mip/lp/basis_finder.hpp"
#include "mip/lp/exact_vertex.hpp"
#include "mip/lp/scaling.hpp"

namespace gnomon {
namespace {

/// A quotient that is not negative, compared without a gcd, and mostly without a product.
class Ratio {
 public:
  /// Far above the error of a quotient in doubles, so a difference of this share has the true sign.
  static constexpr double sure_difference = 1e-9;

  Ratio(const Integer& top, const Integer& bottom)
      : top_(abs(top)), bottom_(abs(bottom)), near_(quotient_to_double(top_, bottom_)) {}

  [[nodiscard]] bool is_zero() const { return top_ == 0; }

  friend std::strong_ordering compare(const Ratio& a, const Ratio& b) {
    if (std::isnormal(a.near_) && std::isnormal(b.near_) &&
        std::abs(a.near_ - b.near_) > sure_difference * a.near_) {
      return a.near_ < b.near_ ? std::strong_ordering::less : std::strong_ordering::greater;
    }
    return a.top_ * b.bottom_ <=> b.top_ * a.bottom_;
  }

 private:
  Integer top_;
  Integer bottom_;
  double near_;
};

class ExactSimplex {
 public:
  /// With no choice of rates, a solution holds only its status.
  ExactSimplex(const Program& program, ExactVertex& vertex, std::optional<Rates> rates,
               Ticks born_at, Budget& budget)
      : program_(program),
        budget_(budget),
        rates_(rates),
        variables_(count(vertex.basis())),
        born_at_(born_at),
        vertex_(vertex) {}

  /// The suspect is that of a Proposal. The finder is made if it is needed and missing.
  LpSolution solve(int suspect, std::optional<BasisFinder>& finder) {
    for (int round = 0;; ++round) {
      if (auto solution = confirm(suspect)) return std::move(*solution);
      if (round == effort::most_basis_refinements || !is_worth_refining()) break;
      if (!finder) finder.emplace(program_, vertex_.basis(), budget_);
      Proposal proposal = finder->refine(vertex_.basis(), standings());
      suspect = proposal.suspect;
      if (proposal.basis == vertex_.basis()) round = effort::most_basis_refinements - 1;
      born_at_ = budget_.spent();
      vertex_.move_to(std::move(proposal.basis));
    }
    if (violated_variable() >= 0) {
      make_dual_feasible();
      for (int leaving = 0; (leaving = violated_variable()) >= 0;) {
        const Fractions row = vertex_.row(leaving);
        if (!dual_step(leaving, row)) return infeasible(leaving, row);
      }
      vertex_.restore_costs();
    }
    for (int entering = 0; (entering = improving_variable()) >= 0;) {
      const Fractions column = vertex_.column(entering);
      if (!primal_step(entering, column)) return unbounded(entering, column);
    }
    return at_vertex(LpStatus::optimal);
  }

 private:
  [[nodiscard]] const Interval& bounds(int v) const { return bounds_of(program_, v); }
  [[nodiscard]] bool uses_bland() const { return stalled_ > effort::exact_steps_before_bland; }
  bool improves(int v) { return vertex_.can_move(v, -vertex_.reduced().numerators[v].sign()); }

  /// The answer, if the suspect's row or column proves one.
  std::optional<LpSolution> confirm(int suspect) {
    if (suspect < 0) return std::nullopt;
    if (vertex_.is_basic(suspect)) {
      if (vertex_.correction(suspect) == 0) return std::nullopt;
      const Fractions row = vertex_.row(suspect);
      if (is_beyond_help(suspect, row)) return infeasible(suspect, row);
    } else if (violated_variable() < 0 && improves(suspect)) {
      const Fractions column = vertex_.column(suspect);
      if (!first_block(suspect, column)) return unbounded(suspect, column);
    }
    return std::nullopt;
  }

  /// Whether a basic variable is still out of its bounds once all that could help it have gone as
  /// far as they can. They then stay there.
  bool is_beyond_help(int violated, const Fractions& row) {
    const int needed = vertex_.correction(violated).sign();
    std::vector<int> helpers;
    for (const auto& [v, entry] : row.numerators) {
      if (!vertex_.can_move(v, -needed * entry.sign())) continue;
      if (!bounds(v).is_finite()) return false;
      helpers.push_back(v);
    }
    for (const int v : helpers) vertex_.flip(v);
    if (vertex_.correction(violated).sign() == needed) return true;
    for (const int v : helpers) vertex_.flip(v);
    return false;
  }

  bool is_worth_refining() {
    int faults = 0;
    for (int v = 0; v < variables_; ++v) {
      if (vertex_.is_basic(v) ? vertex_.correction(v) != 0 : improves(v)) ++faults;
    }
    return faults > 0 && 2 * Ticks{faults} * (budget_.spent() - born_at_) >
                             effort::least_refinement_ticks +
                                 effort::refinement_ticks_per_nonzero * program_.nonzeros();
  }

  std::vector<Standing> standings() {
    std::vector<Standing> result(variables_);
    const auto distance = [&](int v, Side side, double missing) {
      if (!bounds(v)[side]) return missing;
      return quotient_to_double(vertex_.distance(v, side), vertex_.values().denominator);
    };
    constexpr double missing = std::numeric_limits<double>::infinity();
    const Integer cost_unit = shifted(vertex_.reduced().denominator, cost_shift(program_));
    for (int v = 0; v < variables_; ++v) {
      result[v] = {distance(v, Side::lower, -missing), distance(v, Side::upper, missing),
                   quotient_to_double(vertex_.reduced().numerators[v], cost_unit)};
    }
    return result;
  }

  /// Flips what can be flipped, and shifts the other offending costs.
  void make_dual_feasible() {
    std::vector<int> flipped;
    std::vector<int> offending;
    for (int v = 0; v < variables_; ++v) {
      if (improves(v)) (bounds(v).is_finite() ? flipped : offending).push_back(v);
    }
    for (const int v : flipped) vertex_.flip(v);
    vertex_.shift_costs(offending);
  }

  int violated_variable() {
    int best = -1;
    Integer largest;
    for (int v = 0; v < variables_; ++v) {
      if (!vertex_.is_basic(v)) continue;
      Integer size = abs(vertex_.correction(v));
      if (size <= largest) continue;
      if (uses_bland()) return v;
      best = v;
      largest = std::move(size);
    }
    return best;
  }

  int improving_variable() {
    const std::vector<Integer>& reduced = vertex_.reduced().numerators;
    int best = -1;
    for (int v = 0; v < variables_; ++v) {
      if (!improves(v)) continue;
      if (uses_bland()) return v;
      if (best < 0 || abs(reduced[v]) > abs(reduced[best])) best = v;
    }
    return best;
  }

  /// Mends a violated basic variable, or returns false if nothing can.
  bool dual_step(int leaving, const Fractions& row) {
    const int needed = vertex_.correction(leaving).sign();
    int entering = -1;
    std::optional<Ratio> least;
    for (const auto& [v, entry] : row.numerators) {
      if (!vertex_.can_move(v, -needed * entry.sign())) continue;
      Ratio ratio(vertex_.reduced().numerators[v], entry);
      if (!least || std::is_lt(compare(ratio, *least))) {
        entering = v;
        least = std::move(ratio);
      }
    }
    if (!least) return false;
    stalled_ = least->is_zero() ? stalled_ + 1 : 0;
    vertex_.exchange(entering, leaving, needed > 0 ? Side::lower : Side::upper);
    return true;
  }

  /// A variable that reaches a bound, and after how long a move.
  struct Block {
    int variable = 0;
    Side side = Side::lower;
    Ratio reach;
  };

  /// What stops an improving variable first, which may be its own other bound.
  std::optional<Block> first_block(int entering, const Fractions& column) {
    const int direction = -vertex_.reduced().numerators[entering].sign();
    std::optional<Block> first;
    const auto consider = [&](int v, const Integer& fall) {
      const Side side = direction * fall.sign() < 0 ? Side::upper : Side::lower;
      if (!bounds(v)[side]) return;
      Ratio reach(vertex_.distance(v, side), fall);
      if (!first || std::is_lt(compare(reach, first->reach))) first = {v, side, std::move(reach)};
    };
    consider(entering, -column.denominator);
    for (const auto& [v, fall] : column.numerators) consider(v, fall);
    return first;
  }

  /// Moves an improving variable as far as it can go, or returns false if that is for ever.
  bool primal_step(int entering, const Fractions& column) {
    const std::optional<Block> block = first_block(entering, column);
    if (!block) return false;
    stalled_ = block->reach.is_zero() ? stalled_ + 1 : 0;
    if (block->variable == entering) {
      vertex_.flip(entering);
    } else {
      vertex_.exchange(entering, block->variable, block->side);
    }
    return true;
  }

  LpSolution at_vertex(LpStatus status) {
    if (!rates_) return {status};
    const int n = count(program_.columns);
    const auto& [values, denominator] = vertex_.values();
    LpSolution solution{status,
                        in_lowest_terms({values.data(), values.data() + n}, denominator, budget_),
                        {dot(program_.costs(), values), denominator}};
    if (rates_ == Rates::wanted) {
      solution.reduced =
          in_lowest_terms(vertex_.reduced().numerators, vertex_.reduced().denominator, budget_);
    }
    solution.basis = vertex_.basis();
    return solution;
  }

  LpSolution infeasible(int violated, const Fractions& row) {
    const Integer needed = vertex_.correction(violated);
    LpSolution solution{LpStatus::infeasible, {}, {abs(needed), vertex_.values().denominator}};
    if (rates_ == Rates::wanted) {
      std::vector<Integer> rates(variables_);
      for (const auto& [v, entry] : row.numerators) rates[v] = entry * needed.sign();
      solution.reduced = in_lowest_terms(rates, row.denominator, budget_);
    }
    solution.basis = vertex_.basis();
    return solution;
  }

  LpSolution unbounded(int entering, const Fractions& column) {
    const int direction = -vertex_.reduced().numerators[entering].sign();
    std::vector<Integer> ray(variables_);
    ray[entering] = column.denominator * direction;
    for (const auto& [v, fall] : column.numerators) ray[v] = fall * -direction;
    ray.resize(program_.columns.size());
    LpSolution solution = at_vertex(LpStatus::unbounded);
    solution.ray = in_lowest_terms(ray, column.denominator, budget_);
    return solution;
  }

  const Program& program_;
  Budget& budget_;
  std::optional<Rates> rates_;
  int variables_;
  Ticks born_at_;  ///< When the work on the present basis began.
  ExactVertex& vertex_;
  int stalled_ = 0;
};

std::optional<LpSolution> refute_by_bounds(const Program& program, const Basis& start) {
  for (int v = 0; v < count(start); ++v) {
    if (const Interval& bounds = bounds_of(program, v); bounds.is_empty()) {
      return LpSolution{LpStatus::infeasible, {}, -bounds.width(), Point(start.size()), {}, start};
    }
  }
  return std::nullopt;
}

}  // namespace

LpSolution solve_exactly(const Program& program, const Basis& start, Budget& budget, Rates rates) {
  return confirm_exactly(program, {start}, budget, rates);
}

LpSolution confirm_exactly(const Program& program, const Proposal& proposal, Budget& budget,
                           Rates rates) {
  if (auto refutation = refute_by_bounds(program, proposal.basis)) return std::move(*refutation);
  std::optional<BasisFinder> finder;
  const Ticks born_at = budget.spent();
  ExactVertex vertex(program, proposal.basis, budget);
  return ExactSimplex(program, vertex, rates, born_at, budget).solve(proposal.suspect, finder);
}

LpStatus move_to_optimum(const Program& program, ExactVertex& vertex, Budget& budget) {
  if (refute_by_bounds(program, vertex.basis())) return LpStatus::infeasible;
  std::optional<BasisFinder> finder;
  return ExactSimplex(program, vertex, {}, budget.spent(), budget).solve(-1, finder).status;
}

LpSolution solve_lp(const Program& program, Budget& budget, Rates rates) {
  const Basis start = slack_basis(program);
  if (auto refutation = refute_by_bounds(program, start)) return std::move(*refutation);
  std::optional<BasisFinder> finder(std::in_place, program, start, budget);
  Proposal proposal = finder->solve();
  const Ticks born_at = budget.spent();
  ExactVertex vertex(program, std::move(proposal.basis), budget);
  return ExactSimplex(program, vertex, rates, born_at, budget).solve(proposal.suspect, finder);
}

}  // namespace gnomon
