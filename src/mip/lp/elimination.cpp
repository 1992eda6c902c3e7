#include "mip/lp/elimination.hpp"

#include <algorithm>

#include "base/control/effort.hpp"
#include "mip/lp/prime_field.hpp"
#include "model/sparse_vector.hpp"

namespace gnomon {
namespace {

constexpr double stability_threshold = 0.1;
constexpr double smallest_factor_pivot = 1e-10;
constexpr double cancelled_entry = 1e-14;

void remove_value(std::vector<int>& values, int value) {
  *std::ranges::find(values, value) = values.back();
  values.pop_back();
}

}  // namespace

template <class Field>
void Elimination<Field>::Buckets::reset(int lines) {
  lines_ = lines;
  next_.assign(2 * lines + 1, -1);
  previous_.resize(lines);
}

template <class Field>
void Elimination<Field>::Buckets::insert(int line, int entries) {
  const int head = lines_ + entries;
  next_[line] = std::exchange(next_[head], line);
  previous_[line] = head;
  if (next_[line] >= 0) previous_[next_[line]] = line;
}

template <class Field>
void Elimination<Field>::Buckets::remove(int line) {
  next_[previous_[line]] = next_[line];
  if (next_[line] >= 0) previous_[next_[line]] = previous_[line];
}

template <class Field>
void Elimination<Field>::run(const Field& field, const PackedMatrix<Number>& columns,
                             Budget& budget) {
  const int size = columns.size();
  pivots_.clear();
  lower_.truncate(0);
  upper_.truncate(0);
  row_step_.assign(size, -1);
  column_step_.assign(size, -1);
  entries_left_.resize(size);
  columns.transpose_into(rows_, size);
  take_column_singletons(field, columns);
  if (count(pivots_) < size) take_row_singletons(field, columns);
  budget.spend(20 * Ticks{size} + 10 * Ticks{columns.nonzeros()});
  if (count(pivots_) == size) return;
  load_nucleus(columns);
  while (count(pivots_) < size) {
    const Choice pivot = choose();
    if (pivot.row < 0) return;
    budget.spend(eliminate(field, pivot));
  }
}

template <class Field>
void Elimination<Field>::record(int row, int column, Number inverse) {
  row_step_[row] = column_step_[column] = count(pivots_);
  pivots_.push_back({row, column, inverse});
  lower_.end_line();
  upper_.end_line();
}

// Of two singletons in one row the later column wins, so a simplex basis keeps its row sums.
template <class Field>
void Elimination<Field>::take_column_singletons(const Field& field,
                                                const PackedMatrix<Number>& columns) {
  singletons_.clear();
  for (int j = columns.size() - 1; j >= 0; --j) {
    entries_left_[j] = count(columns[j]);
    if (entries_left_[j] == 1) singletons_.push_back(j);
  }
  for (int k = 0; k < count(singletons_); ++k) {
    const int column = singletons_[k];
    if (entries_left_[column] == 0) continue;
    const auto [row, pivot] = *std::ranges::find_if(
        columns[column], [&](const auto& entry) { return row_step_[entry.index] < 0; });
    if (Field::size(pivot) < smallest_factor_pivot) continue;
    for (const auto& [j, value] : rows_[row]) {
      if (j == column) continue;
      upper_.push(j, value);
      if (--entries_left_[j] == 1) singletons_.push_back(j);
    }
    record(row, column, field.inverse(pivot));
  }
}

template <class Field>
void Elimination<Field>::take_row_singletons(const Field& field,
                                             const PackedMatrix<Number>& columns) {
  singletons_.clear();
  for (int i = 0; i < rows_.size(); ++i) {
    entries_left_[i] = count(rows_[i]);
    if (entries_left_[i] == 1 && row_step_[i] < 0) singletons_.push_back(i);
  }
  for (int k = 0; k < count(singletons_); ++k) {
    const int row = singletons_[k];
    if (entries_left_[row] == 0) continue;
    const auto [column, pivot] = *std::ranges::find_if(
        rows_[row], [&](const auto& entry) { return column_step_[entry.index] < 0; });
    if (Field::size(pivot) < smallest_factor_pivot) continue;
    const Number inverse = field.inverse(pivot);
    for (const auto& [i, value] : columns[column]) {
      if (i == row || row_step_[i] >= 0) continue;
      lower_.push(i, field.product(value, inverse));
      if (--entries_left_[i] == 1) singletons_.push_back(i);
    }
    record(row, column, inverse);
  }
}

template <class Field>
void Elimination<Field>::load_nucleus(const PackedMatrix<Number>& columns) {
  const int size = columns.size();
  active_columns_.resize(size);
  active_rows_.resize(size);
  largest_.assign(size, -1);
  multiplier_.assign(size, Number{});
  last_column_.assign(size, -1);
  row_buckets_.reset(size);
  column_buckets_.reset(size);
  for (int i = 0; i < size; ++i) {
    if (row_step_[i] < 0) active_rows_[i].clear();
  }
  for (int j = 0; j < size; ++j) {
    if (column_step_[j] >= 0) continue;
    active_columns_[j].clear();
    for (const auto& entry : columns[j]) {
      if (row_step_[entry.index] >= 0) continue;
      active_columns_[j].push_back(entry);
      active_rows_[entry.index].push_back(j);
    }
    column_buckets_.insert(j, count(active_columns_[j]));
  }
  for (int i = 0; i < size; ++i) {
    if (row_step_[i] < 0) row_buckets_.insert(i, count(active_rows_[i]));
  }
}

template <class Field>
double Elimination<Field>::least_pivot(int column) {
  double& largest = largest_[column];
  if (largest < 0) {
    for (const auto& entry : active_columns_[column]) {
      largest = std::max(largest, Field::size(entry.value));
    }
  }
  return std::max(smallest_factor_pivot, stability_threshold * largest);
}

template <class Field>
void Elimination<Field>::consider(int row, int column, Number value, Choice& best) {
  const std::int64_t fill =
      (std::ssize(active_rows_[row]) - 1) * (std::ssize(active_columns_[column]) - 1);
  if (fill < best.fill && Field::size(value) >= least_pivot(column)) {
    best = {row, column, value, fill};
  }
}

template <class Field>
typename Elimination<Field>::Choice Elimination<Field>::choose() {
  Choice best;
  int searched = 0;
  const auto is_enough = [&](std::int64_t entries) {
    return best.row >= 0 &&
           (++searched >= effort::markowitz_lines || best.fill <= (entries - 1) * (entries - 1));
  };
  for (int entries = 1; entries <= count(row_step_) - count(pivots_); ++entries) {
    for (int j = column_buckets_.first(entries); j >= 0; j = column_buckets_.after(j)) {
      for (const auto& [i, value] : active_columns_[j]) consider(i, j, value, best);
      if (is_enough(entries)) return best;
    }
    for (int i = row_buckets_.first(entries); i >= 0; i = row_buckets_.after(i)) {
      for (const int j : active_rows_[i]) {
        const auto& column = active_columns_[j];
        if ((entries - 1) * (std::ssize(column) - 1) >= best.fill) continue;
        consider(i, j, std::ranges::find(column, i, &Nonzero<Number>::index)->value, best);
      }
      if (is_enough(entries)) return best;
    }
  }
  return best;
}

template <class Field>
Ticks Elimination<Field>::eliminate(const Field& field, const Choice& pivot) {
  const Number inverse = field.inverse(pivot.value);
  row_buckets_.remove(pivot.row);
  column_buckets_.remove(pivot.column);
  Ticks work = 100;
  for (const auto& [i, value] : active_columns_[pivot.column]) {
    if (i == pivot.row) continue;
    multiplier_[i] = field.product(value, inverse);
    last_column_[i] = -1;
    lower_.push(i, multiplier_[i]);
    remove_value(active_rows_[i], pivot.column);
    work += 10 + count(active_rows_[i]) / 2;
  }
  record(pivot.row, pivot.column, inverse);
  upper_.truncate(upper_.size() - 1);

  for (const int j : active_rows_[pivot.row]) {
    if (j == pivot.column) continue;
    auto& column = active_columns_[j];
    const auto entry = std::ranges::find(column, pivot.row, &Nonzero<Number>::index);
    const Number value = entry->value;
    *entry = column.back();
    column.pop_back();
    upper_.push(j, value);
    update_column(field, j, value);
    largest_[j] = -1;
    column_buckets_.remove(j);
    column_buckets_.insert(j, count(column));
    work += 20 + 4 * count(column);
  }
  upper_.end_line();

  for (const auto& entry : lower_[lower_.size() - 1]) {
    multiplier_[entry.index] = Number{};
    row_buckets_.remove(entry.index);
    row_buckets_.insert(entry.index, count(active_rows_[entry.index]));
  }
  return work;
}

/// Subtracts the multipliers of this step, times the factor.
template <class Field>
void Elimination<Field>::update_column(const Field& field, int column, Number factor) {
  const auto multipliers = lower_[lower_.size() - 1];
  if (multipliers.empty()) return;
  auto& entries = active_columns_[column];
  bool has_cancelled = false;
  for (auto& [i, value] : entries) {
    value = field.difference(value, field.product(multiplier_[i], factor));
    last_column_[i] = column;
    has_cancelled |= Field::size(value) < cancelled_entry;
  }
  for (const auto& [i, multiplier] : multipliers) {
    if (last_column_[i] == column) continue;
    entries.push_back({i, -field.product(multiplier, factor)});
    active_rows_[i].push_back(column);
  }
  if (!has_cancelled) return;
  std::erase_if(entries, [&](const auto& entry) {
    if (Field::size(entry.value) >= cancelled_entry || multiplier_[entry.index] == 0) return false;
    remove_value(active_rows_[entry.index], column);
    return true;
  });
}

template class Elimination<Doubles>;
template class Elimination<PrimeField>;

}  // namespace gnomon
