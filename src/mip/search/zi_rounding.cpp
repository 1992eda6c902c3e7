#include "mip/search/zi_rounding.hpp"

#include "mip/lp/scaling.hpp"

namespace gnomon {
namespace {

/// A shift may break a row by this share of the column's coefficient.
constexpr double shift_tolerance = 1e-7;

}  // namespace

ZiRounding::ZiRounding(const Program& program) : sums_(program.rows.size()) {
  PackedMatrix<double> rows;
  for (const Row& row : program.rows) {
    for (const auto& [j, value] : row.entries) {
      if (program.columns[j].integer && program.columns[j].cost == 0)
        rows.push(j, approximate(value));
    }
    rows.end_line();
  }
  rows.transpose_into(columns_, count(program.columns));
}

bool ZiRounding::shift(int column, double change, const Relaxation& relaxation) {
  const auto has_room = [&](const Nonzero<double>& entry) {
    const int v = columns_.size() + entry.index;
    const auto [lower, upper] = relaxation.simplex().bounds(v);
    const double sum = relaxation.simplex().value(v) + sums_[entry.index] + entry.value * change;
    const double allowed = shift_tolerance * std::abs(entry.value);
    return entry.value * change > 0 ? sum <= upper + allowed : sum >= lower - allowed;
  };
  if (!std::ranges::all_of(columns_[column], has_room)) return false;
  for (const auto& [i, value] : columns_[column]) sums_[i] += value * change;
  return true;
}

std::vector<Fractional> ZiRounding::fractional(const Relaxation& relaxation) {
  if (has_shifted()) std::ranges::fill(sums_, 0);
  shifted_.clear();
  std::vector<Fractional> left;
  relaxation.find_fractional(left);
  std::erase_if(left, [&](const Fractional& split) {
    const auto& [j, floor, fraction] = split;
    if (relaxation.program().columns[j].cost != 0) return false;
    const bool falls = shift(j, -fraction, relaxation);
    if (!falls && !shift(j, 1 - fraction, relaxation)) return false;
    shifted_.emplace_back(j, falls ? floor : floor + 1);
    return true;
  });
  return left;
}

std::vector<Interval> ZiRounding::fixed_box(const Relaxation& relaxation) const {
  std::vector<Interval> box;
  for (const Column& column : relaxation.program().columns) {
    const auto& [lower, upper] = column.bounds;
    const double value = relaxation.value(count(box));
    box.push_back(column.integer ? Interval::point(std::clamp(nearest(value), *lower, *upper))
                                 : column.bounds);
  }
  for (const auto& [j, value] : shifted_) box[j] = Interval::point(value);
  return box;
}

}  // namespace gnomon
