#include "symbolic/region/small_lp.hpp"

#include <algorithm>
#include <bit>
#include <numeric>

#include "base/control/effort.hpp"

namespace gnomon {
namespace {

/// Divides a multiple of a positive number by a shift and a product, which is several times quicker
/// than a division: an odd number has an inverse modulo 2^64.
class ExactDivider {
 public:
  explicit ExactDivider(std::int64_t divisor)
      : shift_(std::countr_zero(static_cast<std::uint64_t>(divisor))),
        inverse_(static_cast<std::uint64_t>(divisor >> shift_)) {
    const std::uint64_t odd = inverse_;
    for (int bits = 3; bits < 64; bits *= 2) inverse_ *= 2 - odd * inverse_;  // Newton's method.
  }

  std::int64_t operator()(std::int64_t multiple) const {
    return static_cast<std::int64_t>(static_cast<std::uint64_t>(multiple >> shift_) * inverse_);
  }

 private:
  int shift_;
  std::uint64_t inverse_;
};

/// Sets the target to a·b + c·d, and says whether that overflows. The least word counts as an
/// overflow, so that every entry can be negated.
bool cross_overflows(std::int64_t a, std::int64_t b, std::int64_t c, std::int64_t d,
                     std::int64_t& target) {
  return __builtin_mul_overflow(a, b, &a) || __builtin_mul_overflow(c, d, &c) ||
         __builtin_add_overflow(a, c, &target) || target == INT64_MIN;
}

}  // namespace

SmallLp::SmallLp(std::size_t unknowns, Budget& budget)
    : unknowns_(unknowns), budget_(&budget), nonbasic_(unknowns), is_free_(unknowns, 1) {
  std::iota(nonbasic_.begin(), nonbasic_.end(), 0);
}

std::optional<SmallLp> SmallLp::of(const Program& program, Budget& budget) {
  const std::size_t n = program.columns.size();
  if ((program.rows.size() + n) * n > effort::most_small_cells) return std::nullopt;
  budget.spend(exact_operation_ticks * (std::ssize(program.rows) + 10) *
               std::ssize(program.columns));
  SmallLp lp(n, budget);
  lp.cells_.reserve((program.rows.size() + 4) * (n + 1));
  for (const Row& own : program.rows) lp.add_given(own.entries, own.sides);
  for (int j = 0; j < count(program.columns); ++j) {
    if (!program.columns[j].bounds.is_free()) lp.add_given({{j, 1}}, program.columns[j].bounds);
  }
  return lp.has_overflowed_ ? std::nullopt : std::optional(std::move(lp));
}

SmallLp::Word* SmallLp::add_row() {
  basic_.push_back(is_free_.size());
  is_free_.push_back(0);
  cells_.resize(cells_.size() + unknowns_ + 1);
  return row(basic_.size() - 1);
}

SmallLp::Word SmallLp::word_of(const Integer& value) {
  has_overflowed_ = has_overflowed_ || !is_word(value);
  return has_overflowed_ ? 0 : to_word(value);
}

void SmallLp::add_given(const SparseVector& sum, const Interval& sides) {
  if (sides.is_point()) equations_.push_back(basic_.size());
  for (const auto& [side, sign] : {std::pair{Side::lower, 1}, std::pair{Side::upper, -1}}) {
    if (!sides[side]) continue;
    Word* const added = add_row();
    for (const auto& [j, value] : sum) added[j] = word_of(value) * sign;
    added[unknowns_] = -word_of(*sides[side]) * sign;
  }
}

void SmallLp::add_to_last_row(std::size_t variable, Word factor) {
  Word* const last = row(basic_.size() - 1);
  const auto add = [&](std::size_t j, Word value) {
    if (cross_overflows(last[j], 1, factor, value, last[j])) has_overflowed_ = true;
  };
  if (const auto place = std::ranges::find(basic_, variable); place != basic_.end()) {
    const Word* const own = row(place - basic_.begin());
    for (std::size_t j = 0; j <= unknowns_; ++j) add(j, own[j]);
  } else {
    add(std::ranges::find(nonbasic_, variable) - nonbasic_.begin(), denominator_);
  }
}

void SmallLp::bound(std::size_t variable, Word sign, Word constant) {
  if (cross_overflows(0, 0, constant, denominator_, add_row()[unknowns_])) has_overflowed_ = true;
  add_to_last_row(variable, sign);
}

void SmallLp::require(const SparseVector& sum, const Integer& constant) {
  if (cross_overflows(0, 0, word_of(constant), denominator_, add_row()[unknowns_]))
    has_overflowed_ = true;
  for (const auto& [j, value] : sum) add_to_last_row(j, word_of(value));
}

void SmallLp::negate(std::size_t inequality) {
  release(inequality);
  bound(unknowns_ + inequality, -1, -1);
}

void SmallLp::add_column(std::size_t target, Word factor, std::size_t source) {
  for (std::size_t i = 0; i < basic_.size(); ++i) {
    Word* const own = row(i);
    if (cross_overflows(own[target], 1, factor, own[source], own[target])) has_overflowed_ = true;
  }
}

// Euclid's algorithm on the columns leaves one unknown in the equation, which that fixes. If not at
// a whole number, rounding makes the two rows of the equation contradict each other.
void SmallLp::absorb_equation(std::size_t equation) {
  const Word* const own = row(equation);
  while (!has_overflowed_) {
    std::optional<std::size_t> least;
    for (std::size_t j = 0; j < unknowns_; ++j) {
      if (own[j] != 0 && (!least || std::abs(own[j]) < std::abs(own[*least]))) least = j;
    }
    if (!least) return;
    bool is_alone = true;
    for (std::size_t j = 0; j < unknowns_ && !has_overflowed_; ++j) {
      if (j == *least || own[j] == 0) continue;
      add_column(j, -(own[j] / own[*least]), *least);
      is_alone = is_alone && own[j] == 0;
    }
    if (!is_alone || has_overflowed_) continue;
    if (own[unknowns_] % own[*least] != 0) return;
    add_column(unknowns_, -(own[unknowns_] / own[*least]), *least);
    return add_column(*least, -1, *least);
  }
}

void SmallLp::restrict_to_lattice() {
  for (const std::size_t equation : std::exchange(equations_, {})) absorb_equation(equation);
  for (std::size_t i = 0; i < basic_.size() && !has_overflowed_; ++i) {
    Word* const own = row(i);
    Word unit = 0;
    for (std::size_t j = 0; j < unknowns_ && unit != 1; ++j) unit = std::gcd(unit, own[j]);
    if (unit <= 1) continue;
    const bool rounds_up = own[unknowns_] % unit < 0;
    for (std::size_t j = 0; j <= unknowns_; ++j) own[j] /= unit;
    if (rounds_up) --own[unknowns_];
  }
}

std::optional<std::size_t> SmallLp::entering_column(const Word* violated) const {
  std::optional<std::size_t> best;
  for (std::size_t j = 0; j < unknowns_; ++j) {
    if (violated[j] != 0 && is_free_[nonbasic_[j]] != 0) return j;
    if (violated[j] > 0 && (!best || nonbasic_[j] < nonbasic_[*best])) best = j;
  }
  return best;
}

// The dual simplex method with no costs, under Bland's rule.
Emptiness SmallLp::solve() {
  for (std::size_t pivots = 0; pivots <= effort::pivots_for_a_row * basic_.size(); ++pivots) {
    if (has_overflowed_) break;
    std::optional<std::size_t> leaving;
    for (std::size_t i = 0; i < basic_.size(); ++i) {
      if (row(i)[unknowns_] < 0 && is_free_[basic_[i]] == 0 &&
          (!leaving || basic_[i] < basic_[*leaving])) {
        leaving = i;
      }
    }
    if (!leaving) return Emptiness::not_empty;
    const std::optional<std::size_t> entering = entering_column(row(*leaving));
    if (!entering) return Emptiness::empty;
    pivot(*leaving, *entering);
  }
  return Emptiness::unknown;
}

void SmallLp::pivot(std::size_t leaving, std::size_t entering) {
  budget_->spend(2 * std::ssize(cells_));
  Word* const source = row(leaving);
  const Word sign = source[entering] > 0 ? 1 : -1;
  const Word denominator = source[entering] * sign;
  for (std::size_t j = 0; j <= unknowns_; ++j) source[j] *= -sign;
  source[entering] = denominator_ * sign;

  const ExactDivider divided(denominator_);
  for (std::size_t i = 0; i < basic_.size(); ++i) {
    Word* const target = row(i);
    if (i == leaving || (target[entering] == 0 && denominator == denominator_)) continue;
    const Word factor = std::exchange(target[entering], 0);
    for (std::size_t j = 0; j <= unknowns_; ++j) {
      Word sum = 0;
      if (cross_overflows(target[j], denominator, factor, source[j], sum)) has_overflowed_ = true;
      target[j] = divided(sum);
    }
  }
  denominator_ = denominator;
  std::swap(basic_[leaving], nonbasic_[entering]);
}

Emptiness SmallLp::solve_in_integers(const Program& program) {
  int nodes_left = effort::most_small_nodes;
  return branch(program, nodes_left);
}

Emptiness SmallLp::branch(const Program& program, int& nodes_left) {
  if (--nodes_left < 0) return Emptiness::unknown;
  if (const Emptiness relaxed = solve(); relaxed != Emptiness::not_empty) return relaxed;
  for (std::size_t i = 0; i < basic_.size(); ++i) {
    const Word value = row(i)[unknowns_];
    if (basic_[i] >= unknowns_ || !program.columns[basic_[i]].integer || value % denominator_ == 0)
      continue;
    const std::size_t unknown = basic_[i];
    const Word below = value / denominator_ - (value < 0 ? 1 : 0);
    // Turning by the count keeps a dive in an unbounded region from running one way for ever.
    const Word sign = nodes_left % 3 == 0 ? -1 : 1;
    SmallLp first = *this;
    first.bound(unknown, sign, sign > 0 ? -below - 1 : below);
    if (const Emptiness own = first.branch(program, nodes_left); own != Emptiness::empty)
      return own;
    bound(unknown, -sign, sign > 0 ? below : -below - 1);
    return branch(program, nodes_left);
  }
  return Emptiness::not_empty;
}

}  // namespace gnomon
