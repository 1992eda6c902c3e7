#include "prices/twin_lp.hpp"

#include <stdexcept>

namespace gnomon {
namespace {

/// About what a solve in doubles and a new anchor cost.
constexpr int pivots_before_leap = 12;

/// Doubles see a heading as this share of the stride.
constexpr double heading_share = 1e-4;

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

Walk TwinLp::leap(const Way& way, const Basis& from, double t) {
  MovedLp& lp = rough();
  lp.set_move(way.move);
  lp.set_t(t);
  lp.simplex().move_to(from);
  lp.simplex().solve();
  Walk walk(anchor(lp.box(), lp.simplex().basis()), way.move);
  lp.set_t(0);
  return walk;
}

Walk::State TwinLp::arrive(Walk& walk, const Way& way, const Rational& t, int heading) {
  walk.go_to(t, heading);
  if (const Walk::State state = walk.solve(pivots_before_leap); state != Walk::State::pivoting)
    return state;
  walk = leap(way, walk.basis(), t.to_double() + heading * heading_share * way.stride);
  walk.go_to(t, heading);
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
