#include "lp/basis_factor.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <type_traits>

#include "model/sparse_vector.hpp"

namespace gnomon {
namespace {

constexpr double stability_threshold = 0.1;
constexpr double smallest_factor_pivot = 1e-10;

bool is_zero(double value) {
  return std::abs(value) < 1e-14;
}
bool is_zero(const Rational& value) {
  return value.sign() == 0;
}

/// How safe a pivot is. Any exact nonzero is as good as another.
double safety(double value) {
  return std::abs(value);
}
double safety(const Rational& value) {
  return is_zero(value) ? 0 : 1;
}

/// Long fractions take long, and a limit must still be noticed in time.
Ticks operation_ticks(double /*value*/) {
  return 4;
}
Ticks operation_ticks(const Rational& value) {
  return exact_operation_ticks + bit_length(value.numerator()) + bit_length(value.denominator());
}

template <class Row>
auto find_position(Row& row, int position) {
  return std::ranges::find_if(row, [&](const auto& entry) { return entry.index == position; });
}

}  // namespace

template <class Number>
void BasisFactor<Number>::factor(const PackedMatrix<Number>& columns, std::vector<int>& basic,
                                 Budget& budget) {
  const int m = count(basic);
  load(columns, basic);
  std::vector<int> dependent;
  for (int step = 0; step < m; ++step) {
    const int position = sparsest_position();
    const int row = pivot_row_for(position);
    if (row >= 0) {
      budget.spend(eliminate(row, position));
    } else {
      discard(position);
      dependent.push_back(position);
    }
  }
  if (dependent.empty()) {
    upper_.transpose_into(upper_by_position_, m);
    return;
  }
  for (int row = 0; row < m; ++row) {
    if (row_done_[row]) continue;
    basic[dependent.back()] = columns.size() - m + row;
    dependent.pop_back();
  }
  factor(columns, basic, budget);
}

template <class Number>
void BasisFactor<Number>::load(const PackedMatrix<Number>& columns, const std::vector<int>& basic) {
  const int m = count(basic);
  pivots_.clear();
  lower_.truncate(0);
  lower_rows_.clear();
  upper_.truncate(0);
  undo_updates(0);
  scratch_.resize(m);
  active_rows_.resize(m);
  rows_at_.resize(m);
  active_count_.resize(m);
  row_done_.assign(m, 0);
  offset_in_row_.assign(m, -1);
  singletons_.clear();
  open_positions_.clear();
  for (auto& row : active_rows_) row.clear();
  for (int position = 0; position < m; ++position) {
    rows_at_[position].clear();
    for (const auto& [row, value] : columns[basic[position]]) {
      active_rows_[row].push_back({position, value});
      rows_at_[position].push_back(row);
    }
    active_count_[position] = count(rows_at_[position]);
    (active_count_[position] <= 1 ? singletons_ : open_positions_).push_back(position);
  }
  // The columns of -I go first, so that they always keep their own rows.
  std::partition(singletons_.begin(), singletons_.end(),
                 [&](int k) { return basic[k] < columns.size() - m; });
}

template <class Number>
int BasisFactor<Number>::sparsest_position() {
  while (!singletons_.empty()) {
    const int position = singletons_.back();
    singletons_.pop_back();
    if (active_count_[position] >= 0) return position;
  }
  int best = -1;
  for (std::size_t k = open_positions_.size(); k-- > 0;) {
    const int position = open_positions_[k];
    if (active_count_[position] < 0) {
      open_positions_[k] = open_positions_.back();
      open_positions_.pop_back();
    } else if (best < 0 || active_count_[position] < active_count_[best]) {
      best = position;
      if (active_count_[best] <= 2) break;
    }
  }
  return best;
}

/// The shortest row whose entry is a safe pivot, or -1.
template <class Number>
int BasisFactor<Number>::pivot_row_for(int position) const {
  const auto safety_in = [&](int row) {
    return row_done_[row] ? 0 : safety(find_position(active_rows_[row], position)->value);
  };
  double safest = 0;
  for (const int row : rows_at_[position]) safest = std::max(safest, safety_in(row));
  if (safest < smallest_factor_pivot) return -1;
  int best = -1;
  for (const int row : rows_at_[position]) {
    const bool shorter = best < 0 || active_rows_[row].size() < active_rows_[best].size();
    if (shorter && safety_in(row) >= stability_threshold * safest) best = row;
  }
  return best;
}

template <class Number>
Ticks BasisFactor<Number>::eliminate(int row, int position) {
  Number inverse{};
  for (auto& [other, value] : active_rows_[row]) {
    if (other == position) {
      inverse = Number(1) / value;
    } else {
      upper_.push(other, std::move(value));
      leave_position(other);
    }
  }
  upper_.end_line();
  row_done_[row] = 1;

  Ticks operations = 4 + count(active_rows_[row]);
  if (active_count_[position] > 1) {
    for (const int other : rows_at_[position]) {
      if (row_done_[other]) continue;
      auto& entries = active_rows_[other];
      const auto entry = find_position(entries, position);
      const Number factor = entry->value * inverse;
      *entry = entries.back();
      entries.pop_back();
      if (is_zero(factor)) continue;
      lower_.push(other, factor);
      subtract_pivot_row(other, factor);
      operations += count(entries);
    }
    lower_.end_line();
    lower_rows_.push_back(row);
  }
  active_count_[position] = -1;
  pivots_.push_back({row, position, inverse});
  return operations * operation_ticks(inverse);
}

template <class Number>
void BasisFactor<Number>::subtract_pivot_row(int row, const Number& factor) {
  const auto pivot_row = upper_[upper_.size() - 1];
  if (pivot_row.empty()) return;
  auto& entries = active_rows_[row];
  for (int k = 0; k < count(entries); ++k) offset_in_row_[entries[k].index] = k;
  for (const auto& [position, value] : pivot_row) {
    if (offset_in_row_[position] >= 0) {
      entries[offset_in_row_[position]].value -= factor * value;
    } else {
      entries.push_back({position, -(factor * value)});
      rows_at_[position].push_back(row);
      ++active_count_[position];
    }
  }
  for (const auto& entry : entries) offset_in_row_[entry.index] = -1;
}

template <class Number>
void BasisFactor<Number>::leave_position(int position) {
  if (--active_count_[position] == 1) singletons_.push_back(position);
}

template <class Number>
void BasisFactor<Number>::discard(int position) {
  for (const int row : rows_at_[position]) {
    if (!row_done_[row]) active_rows_[row].erase(find_position(active_rows_[row], position));
  }
  active_count_[position] = -1;
}

template <class Number>
void BasisFactor<Number>::solve(std::vector<Number>& v) {
  for (int k = 0; k < lower_.size(); ++k) {
    if (is_zero(v[lower_rows_[k]])) continue;
    const Number source = v[lower_rows_[k]];
    for (const auto& [row, factor] : lower_[k]) v[row] -= factor * source;
  }
  for (int k = count(pivots_) - 1; k >= 0; --k) {
    const auto& [row, position, inverse] = pivots_[k];
    if (is_zero(v[row])) {
      scratch_[position] = Number();
      continue;
    }
    const Number solved = v[row] * inverse;
    for (const auto& [step, value] : upper_by_position_[position]) {
      v[pivots_[step].row] -= value * solved;
    }
    scratch_[position] = solved;
  }
  v.swap(scratch_);
  for (int k = 0; k < updates_.size(); ++k) {
    const Pivot& pivot = update_pivots_[k];
    if (is_zero(v[pivot.position])) continue;
    const Number solved = v[pivot.position] *= pivot.inverse;
    for (const auto& [position, value] : updates_[k]) v[position] -= value * solved;
  }
}

template <class Number>
void BasisFactor<Number>::solve_transposed(std::vector<Number>& v) {
  for (int k = updates_.size() - 1; k >= 0; --k) {
    const Pivot& pivot = update_pivots_[k];
    Number sum = v[pivot.position];
    for (const auto& [position, value] : updates_[k]) sum -= value * v[position];
    v[pivot.position] = sum * pivot.inverse;
  }
  for (int k = 0; k < count(pivots_); ++k) {
    const auto& [row, position, inverse] = pivots_[k];
    if (is_zero(v[position])) {
      scratch_[row] = Number();
      continue;
    }
    const Number solved = v[position] * inverse;
    for (const auto& [other, value] : upper_[k]) v[other] -= value * solved;
    scratch_[row] = solved;
  }
  v.swap(scratch_);
  for (int k = lower_.size() - 1; k >= 0; --k) {
    Number sum = v[lower_rows_[k]];
    for (const auto& [row, factor] : lower_[k]) sum -= factor * v[row];
    v[lower_rows_[k]] = sum;
  }
}

template <class Number>
void BasisFactor<Number>::replace(int position, const std::vector<Number>& solved_column) {
  for (int k = 0; k < count(solved_column); ++k) {
    if (k != position && !is_zero(solved_column[k])) updates_.push(k, solved_column[k]);
  }
  updates_.end_line();
  update_pivots_.push_back({.position = position, .inverse = Number(1) / solved_column[position]});
}

template <class Number>
void BasisFactor<Number>::undo_updates(int kept) {
  updates_.truncate(kept);
  update_pivots_.resize(kept);
}

template class BasisFactor<double>;
template class BasisFactor<Rational>;

}  // namespace gnomon
