#include "mip/verified/ball_simplex.hpp"

#include <limits>

#include "base/control/effort.hpp"
#include "mip/verified/exact_lines.hpp"

namespace gnomon {

/// The variables that may be out of their bounds by then.
std::vector<int> BallSimplex::unsafe_by(double t) {
  std::vector<int> variables;
  for (const auto& [v, safe_until] : vertex_.filter().horizons()) {
    if (!(safe_until > t)) variables.push_back(v);
  }
  vertex_.tableau().budget().spend(200 + std::ssize(vertex_.filter().horizons()));
  return variables;
}

/// With no insistence, 0 stands also for a sign that the balls leave open.
int BallSimplex::sign_of_room(const Bound& bound, bool insists) {
  const auto [v, side] = bound;
  const BallLine room = vertex_.room(v, side);
  if (room.base.is_zero() && t_ == 0 && !is_past_) return 0;
  if (room.base.is_zero()) return insists ? vertex_.trend(v, side) : room.speed.sign().value_or(0);
  if (const std::optional<int> sign = room.at(ball_t_).sign(); sign || !insists)
    return sign.value_or(0);
  const Line exact = vertex_.exact_room(v, side);
  const int sign = exact.at(t_).sign();
  return sign == 0 && is_past_ ? exact.slope.sign() : sign;
}

/// A nonbasic variable comes first: its sides have crossed. Then one that is out of its bounds at t
/// itself, and by the most for its scale.
std::optional<BallSimplex::Bound> BallSimplex::find_breach(bool insists) {
  const BallProgram& lp = vertex_.lp();
  std::optional<Bound> worst;
  double worst_score = 0;
  for (const int v : unsafe_by(ball_t_.largest_size())) {
    for (const Side side : {Side::lower, Side::upper}) {
      if (!lp.bounds(v)[side] || sign_of_room({v, side}, insists) >= 0) continue;
      if (!vertex_.tableau().is_basic(v)) return Bound{v, side};
      const BallLine room = vertex_.room(v, side);
      const double lack = room.at(ball_t_).least_size() / lp.units[v];
      double score = lack > 0 ? lack : lp.units[v] / room.speed.high;
      if (idle_pivots_ > effort::ball_pivots_before_bland) score = -v;
      if (worst && !(score > worst_score)) continue;
      worst = Bound{v, side};
      worst_score = score;
    }
  }
  return worst || insists ? worst : find_breach(true);
}

// Doubles pick the least ratio, and the new reduced costs prove it. Only a ratio of zero needs
// care here, since the caller may rely on there being none.
std::optional<int> BallSimplex::choose_entering(const Bound& breach, const BallVector& row) {
  const int needed = breach.side == Side::lower ? 1 : -1;
  std::optional<int> best;
  std::pair<double, double> best_rank;
  const auto consider = [&](int v, const Ball& entry) {
    if (entry.is_zero() || !vertex_.can_move(v, entry.high > 0 ? needed : -needed)) return;
    const double size = idle_pivots_ > effort::ball_pivots_before_bland
                            ? -v
                            : std::abs(entry.high) * vertex_.lp().units[v];
    const std::pair rank{std::abs(vertex_.reduced(v).high / entry.high), -size};
    if (best && !(rank < best_rank)) return;
    best = v;
    best_rank = rank;
  };
  std::vector<int> doubtful;
  for (const auto& [v, entry] : row) {
    if (!vertex_.can_move(v)) continue;
    entry.least_size() > 0 ? consider(v, entry) : doubtful.push_back(v);
  }
  vertex_.tableau().budget().spend(ball_ticks * std::ssize(row));
  if (best && best_rank.first == 0 && idle_pivots_ <= effort::ball_pivots_before_bland) return best;
  if (best) std::erase_if(doubtful, [&](int v) { return !vertex_.reduced(v).is_zero(); });
  if (doubtful.empty()) return best;
  BallTableau& tableau = vertex_.tableau();
  const std::optional<Fractions> exact =
      is_local(row) ? std::optional(exact_row(tableau, breach.variable)) : std::nullopt;
  for (const int v : doubtful)
    consider(v, Ball::of(exact ? exact->at(v) : exact_entry(tableau, breach.variable, v)));
  return best;
}

bool BallSimplex::solve_at(const Rational& t, bool is_past) {
  t_ = t;
  ball_t_ = Ball::of(t);
  vertex_.filter().go_to(ball_t_.high);
  is_past_ = is_past;
  has_repriced_ = false;
  idle_pivots_ = 0;
  BallTableau& tableau = vertex_.tableau();
  while (const std::optional<Bound> breach =
             find_breach(idle_pivots_ > effort::ball_pivots_before_bland)) {
    const auto [leaving, side] = *breach;
    blocked_room_ = vertex_.room(leaving, side);
    if (!tableau.is_basic(leaving)) return false;
    if (tableau.pivots().size() >= effort::ball_pivots_between_factorisations) vertex_.refactor();
    const SharedBalls row = tableau.row(leaving);
    const std::optional<int> entering = choose_entering(*breach, *row);
    if (!entering) return false;
    const bool is_idle = vertex_.reduced(*entering).is_zero();
    idle_pivots_ = is_idle ? idle_pivots_ + 1 : 0;
    has_repriced_ = has_repriced_ || !is_idle;
    vertex_.pivot(*entering, leaving, side, row);
  }
  return true;
}

/// Where the room runs out, if it is falling.
Ball BallSimplex::root_of(const Bound& bound) {
  const BallLine room = vertex_.room(bound.variable, bound.side);
  if (const Ball root = -room.base / room.speed; root.sign()) return root;
  const Line exact = vertex_.exact_room(bound.variable, bound.side);
  return Ball::of(-exact.intercept / exact.slope);
}

// The first pass finds a limit, so that the second need not ask about speeds that cannot matter.
std::optional<Ball> BallSimplex::reach() {
  const BallProgram& lp = vertex_.lp();
  double limit = std::numeric_limits<double>::max();
  const std::vector<RoomFilter::Horizon>& horizons = vertex_.filter().horizons();
  for (int k = 0; k < count(horizons); ++k) {  // NOLINT(modernize-loop-convert): it may grow.
    const auto [v, safe_until] = horizons[k];
    if (safe_until > limit) continue;
    for (const Side side : {Side::lower, Side::upper}) {
      if (lp.bounds(v)[side] && vertex_.room(v, side).speed.sign() == -1)
        limit = std::min(limit, root_of({v, side}).largest_size());
    }
  }
  std::optional<Ball> least;
  contenders_.clear();
  for (const int v : unsafe_by(limit)) {
    for (const Side side : {Side::lower, Side::upper}) {
      if (!lp.bounds(v)[side] || vertex_.trend(v, side) >= 0) continue;
      const Ball root = root_of({v, side});
      if (root.least_size() > limit) continue;
      least = least ? lesser(*least, root) : root;
      contenders_.push_back({v, side});
    }
  }
  return least;
}

Rational BallSimplex::exact_reach() {
  std::optional<Rational> least;
  for (const auto& [v, side] : contenders_) {
    const Line room = vertex_.exact_room(v, side);
    Rational root = -room.intercept / room.slope;
    if (!least || root < *least) least = std::move(root);
  }
  return least.value();
}

}  // namespace gnomon
