#include "mip/search/incumbent.hpp"

#include <algorithm>
#include <stdexcept>

namespace gnomon {

void Incumbent::offer(Point point) {
  if (!program_.is_solution(point)) throw std::logic_error("a search offered a false solution");
  Rational value = program_.value_of(program_.cost_at(point));
  keep_if_better(std::move(point), std::move(value));
}

void Incumbent::offer(Point point, Rational value, Budget& budget) {
  if (!program_.is_solution(point, &budget))
    throw std::logic_error("a search offered a false solution");
  keep_if_better(std::move(point), std::move(value));
}

void Incumbent::keep_if_better(Point point, Rational value) {
  if (value_ && value >= *value_) return;
  value_ = std::move(value);
  point_ = std::move(point);
  ++version_;
  if (observer_) observer_(*this);
}

void Incumbent::raise_bound(const Rational& bound) {
  if (bound_ && bound <= *bound_) return;
  bound_ = bound;
  if (observer_) observer_(*this);
}

std::optional<Integer> Incumbent::value_of(const Column& column) const {
  if (column.source == Column::no_source || column.source >= count(point_)) return std::nullopt;
  return nearest(point_[column.source]);
}

std::optional<Rational> Incumbent::bound() const {
  return is_optimal() ? value_ : bound_;
}

}  // namespace gnomon
