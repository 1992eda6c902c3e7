// The parametric dual simplex in ball arithmetic: ParametricSimplex for programs with long
// fractions.
//
// It starts from a vertex that is proven optimal today, and follows one move of the sides. Each
// choice rests on proven signs, so its basis is dual feasible in exact arithmetic too. It stands at
// an exact t, or with `is_past` just above it, by less than any number.
//
// Any call may throw Undecided. Only start_along() may follow that.
#pragma once

#include "mip/verified/ball_vertex.hpp"

namespace gnomon {

class BallSimplex {
 public:
  explicit BallSimplex(BallVertex optimum) : vertex_(std::move(optimum)) {}

  /// Goes back to today's optimum, at t = 0.
  void start_along(std::shared_ptr<const SideMove> move) { vertex_.set_move(std::move(move)); }

  /// Pivots to the optimum there. Says whether there is one.
  bool solve_at(const Rational& t, bool is_past);

  /// Whether the last solve took a step in the duals. If it went up in t, the slope has risen.
  [[nodiscard]] bool has_repriced() const { return has_repriced_; }

  /// After a solve that failed: the program has no point wherever this is negative.
  [[nodiscard]] const BallLine& blocked_room() const { return blocked_room_; }

  [[nodiscard]] BallVertex& vertex() { return vertex_; }

  // The rest requires an optimum.

  /// The last t at which the basis is still optimal. Nothing if it always is.
  std::optional<Ball> reach();

  /// The same number, after reach() has found one.
  Rational exact_reach();

 private:
  struct Bound {
    int variable = 0;
    Side side = Side::lower;
  };

  [[nodiscard]] std::vector<int> unsafe_by(double t);
  int sign_of_room(const Bound& bound, bool insists);
  Ball root_of(const Bound& bound);
  std::optional<Bound> find_breach(bool insists);
  std::optional<int> choose_entering(const Bound& breach, const BallVector& row);

  BallVertex vertex_;
  Rational t_;
  Ball ball_t_;
  bool is_past_ = false;
  std::vector<Bound> contenders_;  ///< For the first to be reached.
  BallLine blocked_room_;
  bool has_repriced_ = false;
  int idle_pivots_ = 0;
};

}  // namespace gnomon
