#include "mip/parametric_lp/hybrid_lp.hpp"

#include <stdexcept>

namespace gnomon {
namespace {

/// Doubles see a heading as this share of the stride.
constexpr double heading_share = 1e-5;

}  // namespace

MovedLp& HybridLp::rough() {
  if (!rough_) rough_.emplace(exact_.program, start_, kernel_, exact_.budget);
  return *rough_;
}

std::shared_ptr<const ExactBasis> HybridLp::exact_basis(Box box, Basis basis, const Point& hint) {
  return std::make_shared<const ExactBasis>(exact_, std::make_shared<const Box>(std::move(box)),
                                            std::move(basis), hint);
}

std::shared_ptr<const ExactBasis> HybridLp::optimal_basis(const Box& box, Basis basis,
                                                          const Point& hint) {
  std::shared_ptr<const ExactBasis> first = exact_basis(box, std::move(basis), hint);
  ParametricSimplex simplex(first, std::make_shared<const SideMove>());
  if (simplex.step() == ParametricSimplex::State::optimal) return first;
  if (simplex.solve() == ParametricSimplex::State::infeasible) return nullptr;
  const Point vertex = simplex.point();
  const bool is_hint_optimal = !hint.empty() && program().cost_at(hint) == simplex.cost().intercept;
  return exact_basis(box, simplex.basis(), is_hint_optimal ? hint : vertex);
}

void HybridLp::solve_in_doubles(ParametricSimplex& simplex, const Rational& t, int heading) {
  MovedLp& lp = rough();
  lp.confine(simplex.box());
  lp.set_move(simplex.move());
  lp.set_t(std::max(
      0.0, t.to_double() + heading * heading_share * stride_of(program(), *simplex.move())));
  lp.resume(std::make_shared<const Basis>(simplex.basis()));
  lp.solve();
  simplex = ParametricSimplex(exact_basis(simplex.box(), *lp.basis()), simplex.move());
  simplex.go_to(t, heading);
}

ParametricSimplex::State HybridLp::solve_at(ParametricSimplex& simplex, const Rational& t,
                                            int heading) {
  simplex.go_to(t, heading);
  if (const ParametricSimplex::State state = simplex.solve(most_exact_pivots);
      state != ParametricSimplex::State::pivoting)
    return state;
  solve_in_doubles(simplex, t, heading);
  return simplex.solve();
}

SolvedLp::SolvedLp(Program program_to_keep, const Basis& basis, Kernel kernel, Budget& budget)
    : program(std::move(program_to_keep)),
      lp(program, basis, kernel, budget),
      start(lp.optimal_basis(box_of(program), basis)) {
  if (!start) throw std::logic_error("a program with a known solution is infeasible");
}

std::optional<ParametricSimplex> SolvedLp::optimum_at(std::shared_ptr<const SideMove> move,
                                                      const Rational& t, int heading) {
  ParametricSimplex simplex = start_along(std::move(move));
  if (lp.solve_at(simplex, t, heading) == ParametricSimplex::State::infeasible) return std::nullopt;
  return simplex;
}

}  // namespace gnomon
