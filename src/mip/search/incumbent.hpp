// The best solution found so far, and the best bound proven so far.
//
// The point meets the program exactly, as each offer is checked. The value only falls, and the
// bound only rises.
#pragma once

#include <functional>
#include <optional>

#include "model/program.hpp"

namespace gnomon {

/// Outlives the searches that feed it, so it holds the partial result when a limit stops them.
class Incumbent {
 public:
  using Observer = std::function<void(const Incumbent&)>;

  /// The program must outlive the incumbent.
  explicit Incumbent(const Program& program, Observer observer = {})
      : program_(program), observer_(std::move(observer)) {}

  /// Keeps the point if it is better. Throws std::logic_error if it is not a solution.
  void offer(Point point);

  /// The same for a point of known value, whose check may take long enough to meet a limit.
  void offer(Point point, Rational value, Budget& budget);

  /// Records that no solution better than the incumbent has a value below this.
  void raise_bound(const Rational& bound);

  [[nodiscard]] const Program& program() const { return program_; }
  [[nodiscard]] const std::optional<Rational>& value() const { return value_; }
  [[nodiscard]] const Point& point() const { return point_; }
  [[nodiscard]] std::optional<Rational> bound() const;

  /// As a hint, the value in the best solution of an integer column of a reduced program.
  [[nodiscard]] std::optional<Integer> value_of(const Column& column) const;

  /// Whether the bound has met the value.
  [[nodiscard]] bool is_optimal() const { return value_ && bound_ && *bound_ >= *value_; }

  /// Grows with each better solution.
  [[nodiscard]] int version() const { return version_; }

 private:
  void keep_if_better(Point point, Rational value);

  const Program& program_;
  Observer observer_;
  Point point_;
  std::optional<Rational> value_;
  std::optional<Rational> bound_;
  int version_ = 0;
};

}  // namespace gnomon
