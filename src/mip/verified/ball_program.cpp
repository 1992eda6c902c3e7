#include "mip/verified/ball_program.hpp"

#include <algorithm>

namespace gnomon {
namespace {

/// Returns the end of the result.
GNOMON_FUSED Nonzero<Ball>* merge_multiple(const BallVector& a, Ball factor, const BallVector& b,
                                           Nonzero<Ball>* result) {
  const Nonzero<Ball>* next = a.data();
  const Nonzero<Ball>* const end = next + a.size();
  for (const auto& [index, value] : b) {
    while (next != end && next->index < index) *result++ = *next++;
    const Ball own = next != end && next->index == index ? (next++)->value : Ball{};
    *result++ = {index, minus_product(own, factor, value)};
  }
  return std::copy(next, end, result);
}

}  // namespace

Ball entry_at(const BallVector& vector, int index) {
  const auto found = std::ranges::lower_bound(vector, index, {}, &Nonzero<Ball>::index);
  return found != vector.end() && found->index == index ? found->value : Ball{};
}

BallVector minus_multiple(const BallVector& a, const Ball& factor, const BallVector& b) {
  if (factor.is_zero()) return a;
  BallVector result(a.size() + b.size());
  result.resize(merge_multiple(a, factor, b, result.data()) - result.data());
  return result;
}

BallProgram::BallProgram(const Program& of, std::vector<double> scaling)
    : program(of), n(count(of.columns)), units(std::move(scaling)), exact_columns(of.by_column()) {
  for (int i = 0; i < count(of.rows); ++i) {
    for (const auto& [j, value] : of.rows[i].entries) rows.push(j, Ball::of(value));
    rows.push(n + i, {-1});
    rows.end_line();
  }
  rows.transpose_into(columns, n + rows.size());
  ends.reserve(variables());
  for (int v = 0; v < variables(); ++v)
    ends.push_back({Ball::of(bounds(v).lower.value_or(0)), Ball::of(bounds(v).upper.value_or(0))});
}

}  // namespace gnomon
