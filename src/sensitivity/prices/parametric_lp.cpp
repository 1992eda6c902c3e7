#include "sensitivity/prices/parametric_lp.hpp"

#include <cmath>

#include "base/control/effort.hpp"
#include "mip/verified/ball_simplex.hpp"

namespace gnomon {
namespace {

/// Keeps a search inside the end, where it leaves a basis that is optimal close to it.
constexpr double just_inside = 1 - 1e-9;

/// Balls pass a breakpoint by this share of its t, and by at least so many of its radii.
constexpr double passing_share = 0x1p-70;
constexpr double passing_radii = 64;

/// A t near to the end of a perturbation that has one. Each ray rules out all beyond its root.
double guess_end(const Perturbation& delta, Relaxation& lp) {
  lp.set_move(delta.move);
  double t = delta.last ? delta.last->to_double() : delta.stride;
  bool is_bracketed = delta.last.has_value();
  for (int step = 0; step < effort::most_rough_steps && t > 0; ++step) {
    lp.set_t(t);
    if (lp.solve_in_doubles() != Hint::infeasible) {
      if (is_bracketed || step > 3) break;
      t *= effort::overshoot_growth;
      continue;
    }
    is_bracketed = true;
    const double root = lp.estimated_end() * just_inside;
    if (!(root < t)) break;
    t = std::max(root, 0.0);
  }
  return t;
}

class ExactParametricLp : public ParametricLp {
 public:
  /// Callers add each change to today's cost as they know it, which may be rounded.
  ExactParametricLp(std::shared_ptr<SolvedLp> solved, const std::optional<Rational>& rounded_cost)
      : solved_(std::move(solved)),
        today_(solved_->start->cost({}).intercept),
        rounding_(today_ - rounded_cost.value_or(today_)) {}

  std::optional<Breakpoint> start_along(const Perturbation& delta) override {
    delta_ = &delta;
    simplex_ = solved_->start_along(delta.move);
    return pass(0);
  }

  std::optional<Breakpoint> next_breakpoint(std::span<const Rational> /*marks*/) override {
    while (const std::optional<Rational> t = simplex_->reach(1)) {
      if (std::optional<Breakpoint> found = pass(*t)) return found;
    }
    return std::nullopt;
  }

  Rational slope() override { return simplex_->cost().slope; }

  std::optional<Rational> change_at(const Perturbation& delta, const Rational& t) override {
    const std::optional<ParametricSimplex> simplex = solved_->optimum_at(delta.move, t, 0);
    return simplex ? std::optional(change_to(simplex->cost().at(t))) : std::nullopt;
  }

  // From inside, each basis reaches farther. From outside, a ray rules out all beyond its root.
  Rational end_of(const Perturbation& delta) override {
    HybridLp& lp = solved_->lp;
    const Box box = box_of(solved_->program);
    Relaxation& doubles = lp.doubles(box);
    Rational t = exactly(guess_end(delta, doubles));
    ParametricSimplex simplex(lp.exact_basis(box, *doubles.basis()), delta.move);
    const auto root = [&] { return -simplex.miss().intercept / simplex.miss().slope; };
    while (lp.solve_at(simplex, t, 0) == ParametricSimplex::State::infeasible) t = root();
    while (lp.solve_at(simplex, t, 1) == ParametricSimplex::State::optimal)
      t = simplex.reach(1).value();
    return t;
  }

 private:
  std::optional<Breakpoint> pass(const Rational& t) {
    const Line before = simplex_->cost();
    const bool is_end =
        solved_->lp.solve_at(*simplex_, t, 1) == ParametricSimplex::State::infeasible;
    if (!is_end && simplex_->cost().slope == before.slope) return std::nullopt;
    return Breakpoint{t, change_to(before.at(t)), is_end};
  }

  /// A change that may cancel most of today's objective makes up for the rounding of that.
  [[nodiscard]] Rational change_to(const Rational& cost) const {
    Rational change = cost - today_;
    const Program& program = solved_->program;
    if (rounding_ != 0 && abs(change) * program.scale * 2 > abs(program.value_of(today_)))
      change += rounding_;
    return change;
  }

  std::shared_ptr<SolvedLp> solved_;
  Rational today_;
  Rational rounding_;
  const Perturbation* delta_ = nullptr;
  std::optional<ParametricSimplex> simplex_;
};

class BallParametricLp : public ParametricLp {
 public:
  BallParametricLp(const VerifiedOptimum& optimum, Budget& budget)
      : optimum_(optimum), simplex_(BallVertex(optimum.vertex(), budget)) {}

  std::optional<Breakpoint> start_along(const Perturbation& delta) override {
    begin(delta);
    const bool is_end = !simplex_.solve_at(0, true);
    if (!is_end && !simplex_.has_repriced()) return std::nullopt;
    return Breakpoint{0, 0, is_end};
  }

  std::optional<Breakpoint> next_breakpoint(std::span<const Rational> marks) override {
    return pass_breakpoint(marks, true);
  }

  std::optional<Breakpoint> end_of_piece() override { return pass_breakpoint({}, false); }

  Rational slope() override { return sharp_cost().speed.midpoint(); }

  std::optional<Rational> change_at(const Perturbation& delta, const Rational& t) override {
    begin(delta);
    if (!simplex_.solve_at(t, false)) return std::nullopt;
    return checked_change(sharp_cost().at(Ball::of(t)));
  }

  Rational end_of(const Perturbation& delta) override {
    begin(delta);
    Rational t = delta.last ? *delta.last + 1 : exactly(delta.stride);
    while (simplex_.solve_at(t, false)) t *= effort::overshoot_growth;
    do {
      const BallLine& room = simplex_.blocked_room();
      const double root = (room.base / room.speed).least_size() * just_inside;
      t = exactly(std::min(root, t.to_double() * just_inside));
    } while (!simplex_.solve_at(t, false));
    Breakpoint last;
    while (!last.is_end) last = next_breakpoint({}).value();
    return last.t;
  }

 private:
  void begin(const Perturbation& delta) {
    const auto t_at = [&](int value) {
      return (value - delta.units.scale.origin) / delta.units.scale.unit * delta.units.sign;
    };
    unit_ = Ball::of(1 / delta.units.scale.unit);
    zeros_ = {0, t_at(-1), t_at(0), t_at(1)};
    simplex_.start_along(delta.move);
  }

  std::optional<Breakpoint> pass_breakpoint(std::span<const Rational> marks, bool goes_on) {
    const double tolerance = optimum_.tolerance();
    for (BallLine cost = sharp_cost(); const std::optional<Ball> reach = simplex_.reach();) {
      const double overshoot = std::max(passing_share * reach->high, passing_radii * reach->radius);
      Ball passed{reach->high, reach->low, (overshoot + reach->radius) * Ball::outward};
      const auto is_apart = [&](const Rational& mark) {
        return (passed - Ball::of(mark)).is_within(tolerance);
      };
      const bool is_sharp =
          std::ranges::all_of(zeros_, is_apart) && std::ranges::all_of(marks, is_apart);
      Rational t = is_sharp ? reach->midpoint() : simplex_.exact_reach();
      if (!is_sharp) passed = Ball::of(t);
      const bool is_end = !simplex_.solve_at(is_sharp ? t + exactly(overshoot) : t, !is_sharp);
      if (!is_end && !simplex_.has_repriced()) continue;
      if (goes_on && !is_end) require_digits(optimum_.objective() + sharp_cost().at(passed));
      // A straight tail is listed for one unit on either side of its breakpoint.
      if (is_sharp) require_digits(optimum_.objective() + cost.at(passed - unit_));
      if (is_sharp && goes_on && !is_end)
        require_digits(optimum_.objective() + sharp_cost().at(passed + unit_));
      return Breakpoint{std::move(t), checked_change(cost.at(passed)), is_end};
    }
    return std::nullopt;
  }

  const BallLine& sharp_cost() {
    BallVertex& vertex = simplex_.vertex();
    if (!vertex.cost_change().speed.is_within(optimum_.tolerance())) vertex.sharpen_slope();
    return vertex.cost_change();
  }

  void require_digits(const Ball& number) const {
    if (!number.is_within(optimum_.tolerance())) throw Undecided();
  }

  [[nodiscard]] Rational checked_change(const Ball& change) const {
    require_digits(change);
    require_digits(optimum_.objective() + change);
    return change.midpoint();
  }

  const VerifiedOptimum& optimum_;
  BallSimplex simplex_;

  /// Where a breakpoint would cancel in its distance, its place, or the end of a tail's period.
  std::array<Rational, 4> zeros_;
  Ball unit_;  ///< Of the parameter, as a change in t.
};

}  // namespace

ParametricSolver::ParametricSolver(const VerifiedOptimum* verified,
                                   std::function<std::shared_ptr<SolvedLp>()> make_exact,
                                   Budget& budget)
    : verified_(verified), make_exact_(std::move(make_exact)) {
  if (verified != nullptr) in_balls_ = std::make_unique<BallParametricLp>(*verified, budget);
}

void ParametricSolver::run(const std::function<void(ParametricLp&)>& job) {
  try {
    if (in_balls_) return job(*in_balls_);
  } catch (const Undecided&) {
    // Exact arithmetic decides.
  }
  if (!exact_) {
    exact_ = std::make_unique<ExactParametricLp>(
        make_exact_(), verified_ == nullptr ? std::nullopt : std::optional(verified_->cost()));
  }
  job(*exact_);
}

}  // namespace gnomon
