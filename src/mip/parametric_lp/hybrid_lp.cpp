#include "mip/parametric_lp/hybrid_lp.hpp"

#include <stdexcept>

namespace gnomon {
namespace {

/// Doubles see a heading as this share of the stride.
constexpr double heading_share = 1e-5;

}  // namespace

Relaxation& HybridLp::doubles(const Box& box) {
  if (!doubles_) doubles_.emplace(exact_.program, start_, exact_.budget, kernel_);
  for (int j = 0; j < count(box); ++j) {
    if (box[j].is_finite()) doubles_->set_bounds(j, *box[j].lower, *box[j].upper);
  }
  return *doubles_;
}

std::shared_ptr<const ExactBasis> HybridLp::exact_basis(Box box, Basis basis, const Point& hint) {
  return std::make_shared<const ExactBasis>(exact_, std::make_shared<const Box>(std::move(box)),
                                            std::move(basis), hint);
}

std::shared_ptr<const ExactBasis> HybridLp::optimal_basis(const Box& box, Basis basis,
                                                          const Point& hint) {
  std::shared_ptr<const ExactBasis> first = exact_basis(box, std::move(basis), hint);
  ParametricSimplex simplex(first, std::make_shared<const SideMove>());
  if (simplex.step() == State::optimal) return first;
  if (simplex.solve() == State::infeasible) return nullptr;
  const Point vertex = simplex.point();
  const bool is_hint_optimal = !hint.empty() && program().cost_at(hint) == simplex.cost().intercept;
  return exact_basis(box, simplex.basis(), is_hint_optimal ? hint : vertex);
}

ParametricSimplex HybridLp::from_doubles(const Box& box, Basis start,
                                         std::shared_ptr<const SideMove> move, const Rational& t,
                                         int heading) {
  Relaxation& lp = doubles(box);
  lp.set_move(move);
  lp.set_t(std::max(0.0, t.to_double() + heading * heading_share * stride_of(program(), *move)));
  lp.warm_start(std::make_shared<const Basis>(std::move(start)));
  lp.solve_in_doubles();
  ParametricSimplex simplex(exact_basis(box, *lp.basis()), std::move(move));
  simplex.go_to(t, heading);
  return simplex;
}

HybridLp::State HybridLp::solve_at(ParametricSimplex& simplex, const Rational& t, int heading) {
  simplex.go_to(t, heading);
  if (const State state = simplex.solve(most_exact_pivots); state != State::pivoting) return state;
  simplex = from_doubles(simplex.box(), simplex.basis(), simplex.move(), t, heading);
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
  if (lp.solve_at(simplex, t, heading) == HybridLp::State::infeasible) return std::nullopt;
  return simplex;
}

}  // namespace gnomon
