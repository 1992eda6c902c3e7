#include "mip/verified/refinement.hpp"

#include "base/number/sums.hpp"

namespace gnomon {
namespace {

/// A first solution is held in whole multiples of 2 to minus this power.
constexpr int fraction_bits = 256;

constexpr Ticks residual_ticks = 150;

Integer fixed_point(const Ball& ball) {
  return nearest(std::ldexp(ball.high, fraction_bits)) +
         nearest(std::ldexp(ball.low, fraction_bits));
}

Ball from_fixed_point(const Integer& numerator, const Integer& denominator = 1) {
  const Ball ball = Ball::of(numerator, denominator);
  return {std::ldexp(ball.high, -fraction_bits), std::ldexp(ball.low, -fraction_bits),
          std::ldexp(ball.radius, -fraction_bits)};
}

}  // namespace

std::vector<Ball> refined_offsets(BallTableau& tableau, const std::vector<Rational>& start) {
  const BallProgram& lp = tableau.lp();
  const std::vector<Row>& rows = lp.program.rows;
  std::vector<Rational> residuals;
  BallVector load;
  for (int i = 0; i < count(rows); ++i) {
    residuals.push_back(dot(rows[i].entries, start) - start[lp.n + i]);
    if (residuals[i].sign() != 0) load.push_back({i, Ball::of(residuals[i])});
  }
  std::vector<Integer> first(lp.variables());
  for (const auto& [v, offset] : tableau.cancelling(load)) first[v] = fixed_point(offset);
  load.clear();
  for (int i = 0; i < count(rows); ++i) {
    const Rational& before = residuals[i];
    const Integer after = shifted(before.numerator(), fraction_bits) +
                          (dot(rows[i].entries, first) - first[lp.n + i]) * before.denominator();
    if (after != 0) load.push_back({i, from_fixed_point(after, before.denominator())});
  }
  tableau.budget().spend(residual_ticks * lp.rows.nonzeros());
  std::vector<Ball> offsets(lp.variables());
  for (const auto& [v, correction] : tableau.cancelling(load)) offsets[v] = correction;
  for (int v = 0; v < lp.variables(); ++v) offsets[v] = offsets[v] + from_fixed_point(first[v]);
  return offsets;
}

// Any duals give new costs with the same reduced costs. Good duals leave the basic ones tiny.
std::vector<Ball> refined_reduced_costs(BallTableau& tableau) {
  const BallProgram& lp = tableau.lp();
  BallVector basic_costs;
  for (int j = 0; j < lp.n; ++j) {
    if (tableau.is_basic(j) && !lp.cost(j).is_zero()) basic_costs.push_back({j, lp.cost(j)});
  }
  std::vector<Ball> rough(lp.variables());
  std::vector<Integer> duals(lp.rows.size());
  for (const auto& [v, part] : tableau.combined_rows(basic_costs)) {
    rough[v] = part;
    if (v >= lp.n) duals[v - lp.n] = fixed_point(part);
  }
  std::vector<Ball> reduced(lp.variables());
  basic_costs.clear();
  for (int v = 0; v < lp.variables(); ++v) {
    const Ball cost =
        from_fixed_point(v >= lp.n ? duals[v - lp.n]
                                   : shifted(lp.program.columns[v].cost, fraction_bits) -
                                         dot(lp.exact_columns[v], duals));
    if (!tableau.is_basic(v)) reduced[v] = cost;
    if (tableau.is_basic(v) && !cost.is_zero()) basic_costs.push_back({v, cost});
  }
  tableau.budget().spend(residual_ticks * lp.rows.nonzeros());
  for (const auto& [v, part] : tableau.combined_rows(basic_costs)) reduced[v] = reduced[v] + part;
  for (int v = 0; v < lp.variables(); ++v) {
    if (!tableau.is_basic(v)) reduced[v] = tighter(reduced[v], rough[v] + lp.cost(v));
  }
  return reduced;
}

}  // namespace gnomon
