#include "mip/verified/verified_optimum.hpp"

#include <limits>

#include "base/control/effort.hpp"
#include "mip/lp/scaling.hpp"

namespace gnomon {
namespace {

/// Products of a few such numbers stay well within the range of a double.
constexpr int most_bits = 250;

bool fits_balls(const Program& program) {
  const auto is_short = [](const Integer& number) { return bit_length(number) <= most_bits; };
  const auto are_short = [&](const Interval& bounds) {
    return !bounds.is_empty() && is_short(bounds.lower.value_or(0)) &&
           is_short(bounds.upper.value_or(0));
  };
  return std::ranges::all_of(program.columns,
                             [&](const Column& column) {
                               return is_short(column.cost) && are_short(column.bounds);
                             }) &&
         std::ranges::all_of(program.rows, [&](const Row& row) {
           return are_short(row.sides) && std::ranges::all_of(row.entries, is_short, &Entry::value);
         });
}

}  // namespace

// Rounding to the nearest adds half a unit, and a unit is at least 10^-digits of the number. The
// rest of the margin lets callers add a few such numbers.
VerifiedOptimum::VerifiedOptimum(const Program& program, int digits)
    : lp_(program, scale_matrix(program).units),
      digits_(digits),
      tolerance_(std::pow(10.0, -digits) / 32) {}

std::unique_ptr<VerifiedOptimum> VerifiedOptimum::prove(const Program& program, int digits,
                                                        Basis basis, BasisFinder* finder,
                                                        Budget& budget) try {
  if (digits > most_digits || !fits_balls(program)) return nullptr;
  auto optimum = std::make_unique<VerifiedOptimum>(program, digits);
  for (int round = 0;; ++round) {
    std::optional<BallVertex>& vertex = optimum->vertex_;
    vertex = BallVertex(optimum->lp_, basis, vertex ? &*vertex : nullptr, budget);
    if (optimum->is_optimal()) break;
    if (finder == nullptr || round == effort::most_ball_refinements) return nullptr;
    Proposal proposal = finder->refine(optimum->vertex_->basis(), optimum->standings());
    if (proposal.suspect >= 0) return nullptr;
    basis = std::move(proposal.basis);
  }
  Ball& objective = optimum->objective_ = Ball::of(program.offset / program.scale);
  for (int j = 0; j < count(program.columns); ++j)
    objective = objective + optimum->lp_.cost(j) * optimum->vertex_->value(j).base;
  return objective.is_within(optimum->tolerance_) ? std::move(optimum) : nullptr;
} catch (const Undecided&) {
  return nullptr;
}

// A fault that the balls show spares the exact work on the rest.
bool VerifiedOptimum::is_optimal() {
  BallVertex& vertex = *vertex_;
  for (const bool is_final : {false, true}) {
    for (int v = 0; v < lp_.variables(); ++v) {
      if (vertex.can_move(v)) {
        const int sign = is_final ? vertex.reduced_sign(v) : vertex.reduced(v).sign().value_or(0);
        if (sign != 0 && vertex.can_move(v, -sign)) return false;
      }
      if (vertex.basis()[v] != Place::basic) continue;
      for (const Side side : {Side::lower, Side::upper}) {
        if (!lp_.bounds(v)[side]) continue;
        std::optional<int> sign = vertex.room(v, side).base.sign();
        if (!sign && is_final) sign = vertex.exact_room(v, side).intercept.sign();
        if (sign == -1) return false;
      }
    }
  }
  return true;
}

std::vector<Standing> VerifiedOptimum::standings() {
  const auto near = [](const Ball& ball) { return ball.sign() ? ball.high : 0; };
  const auto room = [&](int v, Side side) {
    return lp_.bounds(v)[side] ? near(vertex_->room(v, side).base)
                               : std::numeric_limits<double>::infinity();
  };
  std::vector<Standing> result;
  result.reserve(lp_.variables());
  for (int v = 0; v < lp_.variables(); ++v)
    result.push_back({-room(v, Side::lower), room(v, Side::upper), near(vertex_->reduced(v))});
  return result;
}

std::vector<std::array<bool, 2>> VerifiedOptimum::blocked_rows() {
  BallTableau& tableau = vertex_->tableau();
  std::vector<std::array<bool, 2>> blocked(lp_.variables() - lp_.n);
  for (int v = 0; v < lp_.variables(); ++v) {
    for (const Side side : {Side::lower, Side::upper}) {
      if (!tableau.is_basic(v) || !lp_.bounds(v)[side] || vertex_->room(v, side).base.sign() == 1)
        continue;
      if (v >= lp_.n) blocked[v - lp_.n] = {true, true};
      const int outward = side == Side::lower ? -1 : 1;
      const SharedBalls row = tableau.row(v);
      for (const auto& [other, entry] : *row) {
        if (other < lp_.n) continue;
        const std::optional<int> sign = entry.sign();
        blocked[other - lp_.n][0] |= !sign || sign == -outward;
        blocked[other - lp_.n][1] |= !sign || sign == outward;
      }
    }
  }
  return blocked;
}

Rational VerifiedOptimum::cost() const {
  return objective_.midpoint() - lp_.program.offset / lp_.program.scale;
}

Rational VerifiedOptimum::distance(int variable, const Rational& from) {
  Ball ball = vertex_->value(variable).base - Ball::of(from);
  for (const Side side : {Side::lower, Side::upper}) {
    const std::optional<Integer>& bound = lp_.bounds(variable)[side];
    if (!bound) continue;
    const Ball room = vertex_->room(variable, side).base;
    if (room.is_zero()) return *bound - from;
    if (from == *bound) ball = side == Side::lower ? room : -room;
  }
  return ball.is_within(tolerance_) ? ball.midpoint()
                                    : vertex_->exact_value(variable).intercept - from;
}

Point VerifiedOptimum::point() {
  Point point;
  point.reserve(lp_.n);
  for (int j = 0; j < lp_.n; ++j) point.push_back(distance(j, 0));
  return point;
}

Rational VerifiedOptimum::sum_of_values(const Weights& weights) {
  if (weights.size() == 1) return weights[0].second * distance(weights[0].first, 0);
  Ball sum;
  for (const auto& [v, weight] : weights) sum = sum + Ball::of(weight) * vertex_->value(v).base;
  if (sum.is_within(tolerance_)) return sum.midpoint();
  Rational exact;
  for (const auto& [v, weight] : weights) exact += weight * vertex_->exact_value(v).intercept;
  return exact;
}

Rational VerifiedOptimum::sum_of_reduced_costs(const Weights& weights) {
  Ball sum;
  for (const auto& [v, weight] : weights) sum = sum + Ball::of(weight) * vertex_->reduced(v);
  if (sum.is_within(tolerance_)) return sum.midpoint();
  Rational exact;
  for (const auto& [v, weight] : weights) exact += weight * vertex_->exact_reduced(v);
  return exact;
}

}  // namespace gnomon
