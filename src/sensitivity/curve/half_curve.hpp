// The curve v(t) for t >= 0, with a proof of its tail.
//
// Take the cheapest ray of the relaxation that advances t. If there is none, t has a maximum. If
// there is one, scale it to be integral, and let it advance t by p. Dropping the rows that gain
// slack along it leaves a program whose curve w has w <= v, and w(t + p) = w(t) + cost(ray) for
// every t. A solution of w, moved far enough along the ray, satisfies the dropped rows too. So
// v = w from a threshold that one period of w determines.
#pragma once

#include "sensitivity/curve/half.hpp"
#include "sensitivity/curve/sweep.hpp"

namespace gnomon {

class HalfCurve {
 public:
  /// If the tail is straight, its period is given as `least_real_period` or more.
  HalfCurve(Program program, const Rational& least_real_period, const Techniques& techniques,
            Budget& budget);

  /// A known solution. If `is_optimal`, it proves the curve at t = 0.
  void start_from(const Point& point, bool is_optimal);

  /// Takes over the segments, and the word that they are the curve as far as they are proven.
  void adopt(const HeadStart& head_start);

  /// Records that there is no solution at t = 0.
  void start_from_infeasible();

  /// Goes on until the curve is complete or proven up to the end, or until `is_enough`.
  /// Returns false if that would take more than `most_stretches`.
  bool trace(const Position& end, std::size_t most_stretches,
             const std::function<bool()>& is_enough);

  /// The cost of the cheapest ray for each unit of t, or nothing if t cannot grow for ever.
  std::optional<Rational> eventual_price();

  [[nodiscard]] const Envelope& envelope() const { return sweep_.frontier().envelope(); }
  [[nodiscard]] const Position& proven() const { return sweep_.proven(); }

  /// Whether the proven part and the tail together give every t >= 0.
  [[nodiscard]] bool is_complete() const { return is_complete_; }

  /// Of a complete curve, unless it is infeasible beyond the proven part.
  [[nodiscard]] const std::optional<Period>& period() const { return period_; }

  /// Makes the envelope of a periodic tail reach this far past its first period, if that takes few
  /// segments.
  void unroll(const Rational& length);

 private:
  void find_ray();
  void shorten_ray();
  void study_tail(std::size_t most_stretches, std::size_t stretches_this_turn);
  void drop_rows_that_gain_slack();
  void derive_threshold();
  void look_for_earlier_threshold();
  void add_turns(const std::vector<Segment>& segments, const Integer& first, const Integer& last);
  [[nodiscard]] Integer turns_needed(const Point& point) const;

  Techniques techniques_;
  Budget& budget_;
  Sweep sweep_;
  Rational least_real_period_;
  std::optional<Point> start_;

  bool ray_is_known_ = false;
  std::optional<Point> ray_;
  std::vector<Row> dropped_;
  std::optional<Sweep> periodic_;  ///< Of w, until its first period is proven.
  std::vector<Segment> first_period_;

  std::optional<Period> period_;
  std::optional<Position> tail_start_;  ///< The sweep need go no farther.
  bool is_complete_ = false;
};

}  // namespace gnomon
