#include "mip/parametric_lp/hybrid_lp.hpp"

#include <stdexcept>

namespace gnomon {
namespace {

/// Doubles see a heading as this share of the stride.
constexpr double heading_share = 1e-5;

}  // namespace

MovedLp& TwinLp::rough() {
  if (!rough_) rough_.emplace(exact_.program, start_, kernel_, exact_.budget);
  return *rough_;
}

std::shared_ptr<const Anchor> TwinLp::anchor(Box box, Basis basis, const Point& hint) {
  return std::make_shared<const Anchor>(exact_, std::make_shared<const Box>(std::move(box)),
                                        std::move(basis), hint);
}

std::shared_ptr<const Anchor> TwinLp::optimal_anchor(const Box& box, Basis basis,
                                                     const Point& hint) {
  std::shared_ptr<const Anchor> first = anchor(box, std::move(basis), hint);
  Walk walk(first, std::make_shared<const SideMove>());
  if (walk.step() == Walk::State::optimal) return first;
  if (walk.solve() == Walk::State::infeasible) return nullptr;
  const Point vertex = walk.point();
  const bool is_hint_optimal = !hint.empty() && program().cost_at(hint) == walk.cost().intercept;
  return anchor(box, walk.basis(), is_hint_optimal ? hint : vertex);
}

void TwinLp::leap(Walk& walk, const Way& way, const Rational& t, int heading) {
  MovedLp& lp = rough();
  lp.confine(walk.box());
  lp.set_move(walk.move());
  lp.set_t(std::max(0.0, t.to_double() + heading * heading_share * way.stride));
  lp.resume(std::make_shared<const Basis>(walk.basis()));
  lp.solve();
  walk = Walk(anchor(walk.box(), *lp.basis()), walk.move());
  walk.go_to(t, heading);
}

Walk::State TwinLp::arrive(Walk& walk, const Way& way, const Rational& t, int heading) {
  walk.go_to(t, heading);
  if (const Walk::State state = walk.solve(pivots_before_leap); state != Walk::State::pivoting)
    return state;
  leap(walk, way, t, heading);
  return walk.solve();
}

Camp::Camp(Program program_to_keep, const Basis& basis, Kernel kernel, Budget& budget)
    : program(std::move(program_to_keep)),
      lp(program, basis, kernel, budget),
      anchor(lp.optimal_anchor(box_of(program), basis)) {
  if (!anchor) throw std::logic_error("a program with a known solution is infeasible");
}

std::optional<Walk> Camp::optimum_at(const Way& way, const Rational& t, int heading) {
  Walk walk = set_out(way);
  if (lp.arrive(walk, way, t, heading) == Walk::State::infeasible) return std::nullopt;
  return walk;
}

}  // namespace gnomon
