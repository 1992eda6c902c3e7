#include "sensitivity/prices/linear_curves.hpp"

#include "base/control/jobs.hpp"
#include "sensitivity/prices/linear_prices.hpp"

namespace gnomon {
namespace {

/// What is known along one perturbation. Piece k has slope k, and ends at breakpoint k if there is
/// one.
struct HalfTrace {
  std::optional<Breakpoint> at_today = std::nullopt;
  std::vector<Rational> slopes = {};
  std::vector<Breakpoint> breakpoints = {};
  bool is_straight = false;  ///< The last piece goes on for ever.

  [[nodiscard]] const Breakpoint* end() const {
    const Breakpoint* last = breakpoints.empty() ? nullptr : &breakpoints.back();
    if (last == nullptr && at_today) last = &*at_today;
    return last != nullptr && last->is_end ? last : nullptr;
  }
  [[nodiscard]] Rational last_t() const { return breakpoints.empty() ? 0 : breakpoints.back().t; }
  [[nodiscard]] bool is_over() const { return is_straight || end() != nullptr; }
};

class CurveTrace {
 public:
  CurveTrace(PriceWork& work, const Perturbation& down, const Perturbation& up,
             ParametricSolver& solver)
      : work_(work),
        price_(work.result.prices[up.price]),
        deltas_{&down, &up},
        edges_{work.options.from, work.options.to},
        solver_(solver) {}

  /// A limit leaves the pieces so far.
  void run() {
    const auto trace = [&](int side) { solver_.run([&](ParametricLp& lp) { follow(side, lp); }); };
    run_and_record([&] { std::ranges::for_each(std::array{0, 1}, trace); }, [&] { describe(); });
    if (is_covered(0) && is_covered(1)) work_.complete(price_);
  }

 private:
  /// The t of the range's edge on this side, which is negative if the range lies on the other.
  [[nodiscard]] std::optional<Rational> edge_t(int side) const {
    const Units& units = deltas_[side]->units;
    if (!edges_[side]) return std::nullopt;
    return (*edges_[side] - price_.today) / units.scale.unit * units.sign;
  }

  [[nodiscard]] bool is_covered(int side) const {
    const std::optional<Rational> edge = edge_t(side);
    return halves_[side].is_over() || (edge && halves_[side].last_t() >= *edge);
  }

  void follow(int side, ParametricLp& lp) {
    HalfTrace& half = halves_[side] = {lp.start_along(*deltas_[side])};
    std::vector<Rational> marks;
    if (const std::optional<Rational> edge = edge_t(side)) marks.push_back(*edge);
    if (const std::optional<Rational> edge = edge_t(1 - side)) marks.push_back(-*edge);
    while (!is_covered(side) && half.slopes.size() < work_.options.most_pieces) {
      Rational slope = lp.slope();
      std::optional<Breakpoint> next = lp.next_breakpoint(marks);
      half.slopes.push_back(std::move(slope));
      half.is_straight = !next;
      if (next) half.breakpoints.push_back(std::move(*next));
    }
  }

  [[nodiscard]] Rational objective(const Rational& change) const {
    return deltas_[0]->units.objective.at(work_.cost + change);
  }

  void describe_outlook(int side) {
    const Perturbation& delta = *deltas_[side];
    const HalfTrace& half = halves_[side];
    const std::optional<Rational> edge = edge_t(side);
    if (edge_t(1 - side).value_or(0) < 0 || (edge && *edge <= 0)) return;
    Outlook& outlook = work_.outlook(delta);
    const auto finding = [&](const Breakpoint* breakpoint, Finding<Change>& known) {
      if (breakpoint == nullptr && half.is_straight && !edge) known = {true};
      if (breakpoint != nullptr && (!edge || breakpoint->t < *edge))
        known = {true, change_at(work_, delta, *breakpoint)};
    };
    outlook.jumps_at_once = outlook.jumps_at_once || (half.slopes.empty() && half.is_over());
    if (outlook.jumps_at_once) outlook.marginal = {true};
    if (!half.slopes.empty()) outlook.marginal = {true, delta.units.rate(half.slopes.front())};
    finding(half.breakpoints.empty() ? half.end() : half.breakpoints.data(), outlook.next_change);
    finding(half.end(), outlook.next_jump);
  }

  /// From left to right. A straight piece has no length yet.
  [[nodiscard]] std::vector<Piece> pieces() const {
    // Today's dual lies between the two slopes, so they differ if either differs from it.
    const bool is_smooth_today = !halves_[0].at_today && !halves_[1].at_today;
    std::vector<Piece> found;
    for (const int side : {0, 1}) {
      const Units& units = deltas_[side]->units;
      const HalfTrace& half = halves_[side];
      Breakpoint near;
      for (std::size_t k = 0; k < half.slopes.size(); ++k) {
        const Breakpoint& far = k < half.breakpoints.size() ? half.breakpoints[k] : near;
        const auto [left, right] =
            side == 0 ? std::tie(far, std::as_const(near)) : std::tie(std::as_const(near), far);
        Piece piece{units.argument(left.t), units.argument(right.t), objective(left.change),
                    units.rate(half.slopes[k])};
        const bool joins = side == 1 && k == 0 && !found.empty() && is_smooth_today;
        if (joins) found.back().to = piece.to;
        if (!joins) found.push_back(std::move(piece));
        near = Breakpoint(far);
      }
      if (side == 0) std::ranges::reverse(found);
    }
    if (found.empty()) found.push_back({price_.today, price_.today, objective(0), 0});
    return found;
  }

  /// Moves the start of the first piece. Its value there is not taken along a rounded slope.
  void begin_at(Piece& piece, const Rational& from) {
    const Rational before = std::exchange(piece.from, from);
    const Rational estimate = piece.value + piece.slope * (from - before);
    const bool has_cancelled = abs(estimate) * 2 < abs(piece.value);
    piece.value = estimate;
    if (!work_.verified || !has_cancelled) return;
    const Rational t = (from - price_.today) / deltas_[1]->units.scale.unit;
    solver_.run([&](ParametricLp& lp) {
      piece.value = objective(lp.change_at(*deltas_[t < 0 ? 0 : 1], abs(t)).value());
    });
  }

  /// A straight tail starts at the last breakpoint, and one period of it is listed.
  [[nodiscard]] Tail tail(int side, const std::vector<Piece>& all) const {
    const HalfTrace& half = halves_[side];
    if (edges_[side] && is_covered(side)) return {Tail::Kind::unknown, *edges_[side]};
    if (!half.is_straight) {
      return {half.is_over() ? Tail::Kind::infeasible : Tail::Kind::unknown,
              deltas_[side]->units.argument(half.last_t())};
    }
    const Piece& last = side == 0 ? all.front() : all.back();
    Rational from = side == 0 ? last.to : last.from;
    if (const std::optional<Rational>& other = edges_[1 - side]) {
      const bool is_one_line = all.size() == 1 && halves_[1 - side].is_straight;
      if (is_one_line || (side == 0 ? *other < from : *other > from)) from = *other;
    }
    return {Tail::Kind::periodic, from, 1, last.slope};
  }

  void describe() {
    for (const int side : {0, 1}) describe_outlook(side);
    std::vector<Piece> all = pieces();
    Curve curve{price_.curve.sense, price_.curve.relation, 0, {}, tail(0, all), tail(1, all)};
    const Rational first = curve.below.from - curve.below.period;
    const Rational last = curve.above.from + curve.above.period;
    for (std::size_t k = 0; k < all.size(); ++k) {
      Piece& piece = all[k];
      const bool is_endless_below = k == 0 && halves_[0].is_straight;
      if (k + 1 == all.size() && halves_[1].is_straight) piece.to = last;
      piece.to = std::min(piece.to, last);
      const Rational from = is_endless_below ? first : std::max(first, piece.from);
      if (from > piece.to) continue;
      if (from != piece.from) begin_at(piece, from);
      if (piece.from == piece.to) piece.slope = 0;
      curve.pieces.push_back(std::move(piece));
    }
    const auto is_point = [](const Piece& piece) { return piece.from == piece.to; };
    if (!std::ranges::all_of(curve.pieces, is_point)) std::erase_if(curve.pieces, is_point);
    if (curve.pieces.size() > 1 && is_point(curve.pieces.front())) curve.pieces.resize(1);
    price_.curve = std::move(curve);
  }

  PriceWork& work_;
  Price& price_;
  std::array<const Perturbation*, 2> deltas_;
  std::array<std::optional<Rational>, 2> edges_;
  ParametricSolver& solver_;
  std::array<HalfTrace, 2> halves_;
};

}  // namespace

void trace_linear_curves(PriceWork& work) {
  run_jobs("tracing curves", work.deltas.size() / 2, work.budget, [&](Budget& budget) -> Job {
    return [&, solver = work.parametric_solver(budget)](std::size_t k) {
      if (!work.deltas[2 * k].axis().is_discrete)
        CurveTrace(work, work.deltas[2 * k], work.deltas[2 * k + 1], *solver).run();
    };
  });
}

}  // namespace gnomon
