// The lower envelope of the solutions found so far: for each t, the least known cost.
#pragma once

#include <map>
#include <memory>

#include "model/sparse_vector.hpp"
#include "sensitivity/curve/axis.hpp"

namespace gnomon {

/// A line of points, one for each t. It is stored sparsely, since a curve may keep very many.
class PointLine {
 public:
  /// The direction is the change for one unit of t.
  PointLine(const Point& point, const Rational& t, const Point& direction);

  [[nodiscard]] Point at(const Rational& t) const;
  [[nodiscard]] Point direction() const;

  /// The same points, for the parameter -t.
  [[nodiscard]] PointLine mirrored() const;

 private:
  int size_;
  std::vector<std::pair<int, Line>> coordinates_;
};

/// On the whole span, and at its ends, the witness is a solution with this cost.
struct Segment {
  Span span;
  Line cost;
  std::shared_ptr<const PointLine> witness;
};

class Envelope {
 public:
  explicit Envelope(Axis axis) : axis_(axis) {}

  [[nodiscard]] Axis axis() const { return axis_; }
  [[nodiscard]] std::size_t size() const { return segments_.size(); }

  /// Grows with each change.
  [[nodiscard]] int version() const { return version_; }

  /// Keeps the parts of the segment that are better than what is known. Says whether there are any.
  bool insert(const Segment& segment);

  /// What lies from a position up to the next change: part of a segment, or a gap.
  struct Stretch {
    Span span;
    const Segment* segment = nullptr;
  };
  [[nodiscard]] Stretch stretch_from(const Position& position) const;

  /// The same, going down from the position to `limit` at most.
  [[nodiscard]] Stretch stretch_before(const Position& position, const Position& limit) const;

  /// The parts of the segments that lie in the span.
  [[nodiscard]] std::vector<Segment> segments_in(const Span& span) const;

  /// The first stretch of the span on which a cost of floor(t) would be better than the known one:
  /// lower by 1 or more if costs are integers, and otherwise lower at all.
  [[nodiscard]] Span first_beaten(Span span, const Line& floor, bool integral_costs = false) const;

  /// The end of the first part of the span on which no cost is missing or above the ceiling.
  [[nodiscard]] Position end_below(const Span& span, const std::optional<Rational>& ceiling) const;

 private:
  void overwrite(Segment segment);
  void split_at(const Position& position);

  Axis axis_;
  int version_ = 0;
  std::map<Position, Segment> segments_;  ///< By their ends.
};

}  // namespace gnomon
