// Tells, in plain doubles, which variables are sure to be within their bounds.
//
// A column of a power flow moves thousands of variables, and two or three of them come near a
// bound. The filter follows them all with an error bound, so that balls need follow only those few.
#pragma once

#include "mip/verified/ball_program.hpp"

namespace gnomon {

class RoomFilter {
 public:
  explicit RoomFilter(int variables);

  /// Starts a variable anew. By Side, the rooms are at t = 0, and nothing stands for no bound.
  void set(int variable, const std::array<std::optional<Ball>, 2>& rooms, const Ball& speed);

  /// For a variable whose bounds move: nothing is sure of it until it is set again.
  void suspect(int variable);

  /// Each variable in the column rises by its entry times the amount.
  void add(const BallVector& column, const BallLine& amount);

  void go_to(double t);

  /// Takes back every add(), and the speeds. Goes to t = 0.
  void clear();

  struct Horizon {
    int variable = 0;
    double safe_until = 0;  ///< It is within its bounds from the present t to this one.
  };

  /// Of the variables that were set or moved since clear().
  [[nodiscard]] const std::vector<Horizon>& horizons() const { return horizons_; }

 private:
  struct alignas(64) Track {
    std::array<double, 2> rooms = {};  ///< At least this, before the shift.
    double shift = 0;
    double shift_error = 0;
    double speed = 0;
    double speed_error = 0;
    int place = -1;  ///< Among the horizons.
  };

  [[nodiscard]] double safe_until(const Track& track) const;
  void survey(int variable);

  std::vector<Track> tracks_;
  std::vector<Horizon> horizons_;
  double t_ = 0;
};

}  // namespace gnomon
