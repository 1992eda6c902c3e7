#include "mip/verified/room_filter.hpp"

#include <limits>

namespace gnomon {
namespace {

constexpr double endless = std::numeric_limits<double>::infinity();

/// Covers the low parts of balls, and the roundings in some hundreds of operations on doubles.
constexpr double double_error = 0x1p-44;

/// A ball's high part is off by no more than this, with room to spare.
[[gnu::always_inline]] inline double error_of(const Ball& ball) {
  return 2 * ball.radius + double_error * std::abs(ball.high);
}

}  // namespace

RoomFilter::RoomFilter(int variables) : tracks_(variables) {}

// Each comparison fails on a NaN.
[[gnu::always_inline]] inline double RoomFilter::safe_until(const Track& track) const {
  const double here = track.shift + track.speed * t_;
  const double error = track.shift_error + track.speed_error * t_;
  const double above = track.rooms[0] + here - error;
  const double below = track.rooms[1] - here - error;
  if (!(above >= 0 && below >= 0)) return -1;
  const double fastest = std::abs(track.speed) + track.speed_error;
  if (fastest == 0) return endless;
  const bool may_fall = track.speed < track.speed_error;
  const bool may_rise = -track.speed < track.speed_error;
  const double room = std::min(may_fall ? above : endless, may_rise ? below : endless);
  return (t_ + room / fastest) * (1 - double_error);
}

[[gnu::always_inline]] inline void RoomFilter::survey(int variable) {
  Track& track = tracks_[variable];
  if (track.place < 0) {
    track.place = count(horizons_);
    push_inline(horizons_, {variable});
  }
  horizons_[track.place].safe_until = safe_until(track);
}

void RoomFilter::set(int variable, const std::array<std::optional<Ball>, 2>& rooms,
                     const Ball& speed) {
  const auto least = [](const std::optional<Ball>& room) {
    return room ? room->high - error_of(*room) : endless;
  };
  Track& track = tracks_[variable];
  track = {{least(rooms[0]), least(rooms[1])}, 0, 0, speed.high, error_of(speed), track.place};
  survey(variable);
}

void RoomFilter::suspect(int variable) {
  tracks_[variable].rooms = {-endless, -endless};
  survey(variable);
}

void RoomFilter::add(const BallVector& column, const BallLine& amount) {
  const auto& [base, speed] = amount;
  const double base_size = std::abs(base.high) + error_of(base);
  const double speed_size = std::abs(speed.high) + error_of(speed);
  for (const auto& [v, entry] : column) {
    Track& track = tracks_[v];
    track.shift += entry.high * base.high;
    track.shift_error += error_of(entry) * base_size + std::abs(entry.high) * error_of(base);
    track.speed += entry.high * speed.high;
    track.speed_error += error_of(entry) * speed_size + std::abs(entry.high) * error_of(speed);
    survey(v);
  }
}

void RoomFilter::go_to(double t) {
  if (t >= std::exchange(t_, t)) return;
  for (Horizon& horizon : horizons_) horizon.safe_until = safe_until(tracks_[horizon.variable]);
}

void RoomFilter::clear() {
  for (const Horizon& horizon : horizons_)
    tracks_[horizon.variable] = {tracks_[horizon.variable].rooms};
  horizons_.clear();
  t_ = 0;
}

}  // namespace gnomon
