#include "mip/lp/basis_factor.hpp"

#include <algorithm>
#include <cmath>

#include "model/sparse_vector.hpp"

namespace gnomon {
namespace {

constexpr double negligible_value = 1e-14;

/// From this share of nonzeros on, looking at every step is quicker than keeping track of them.
constexpr double dense_share = 0.1;

/// x -= factor · line. Returns the work.
[[gnu::always_inline]] inline Ticks scatter(double factor, BasisFactor::View line, double* x) {
  for (const auto& [k, value] : line) x[k] -= factor * value;
  return 8 + std::ssize(line);
}

/// The same, and notes where x has changed.
[[gnu::always_inline]] inline Ticks scatter(double factor, BasisFactor::View line, double* x,
                                            IndexSet& waiting) {
  for (const auto& [k, value] : line) {
    x[k] -= factor * value;
    waiting.insert(k);
  }
  return 10 + 2 * std::ssize(line);
}

/// False for a NaN too.
[[gnu::always_inline]] inline bool matters(double value) {
  return std::abs(value) >= negligible_value;
}

/// Appends the value if it matters, without a branch. There must be room either way.
[[gnu::always_inline]] inline void gather(Nonzero<double>*& out, int index, double value) {
  *out = {index, value};
  out += static_cast<int>(matters(value));
}

}  // namespace

void BasisFactor::factor(const PackedMatrix<double>& columns, std::vector<int>& basic,
                         Budget& budget) {
  m_ = count(basic);
  while (true) {
    basis_.truncate(0);
    for (const int v : basic) basis_.append(columns[v]);
    elimination_.run({}, basis_, budget);
    if (count(elimination_.pivots()) == m_) break;
    for (int position = 0, row = 0; position < m_; ++position) {
      if (elimination_.step_of_column(position) >= 0) continue;
      while (elimination_.step_of_row(row) >= 0) ++row;
      basic[position] = columns.size() - m_ + row++;
    }
    std::ranges::sort(basic);
  }
  keep_factors();
  budget.spend(15 * Ticks{m_} + 5 * Ticks{fresh_nonzeros()});
}

void BasisFactor::keep_factors() {
  step_of_position_.resize(m_);
  position_of_step_.resize(m_);
  inverses_.resize(m_);
  retired_.clear();
  lower_columns_ = elimination_.lower();
  lower_columns_.renumber([&](int row) { return elimination_.step_of_row(row); });
  lower_columns_.transpose_into(lower_rows_, m_);
  basis_ = elimination_.upper();
  basis_.renumber([&](int position) { return elimination_.step_of_column(position); });
  basis_.transpose_into(upper_columns_, m_);
  upper_pool_.assign(basis_.entries().begin(), basis_.entries().end());
  upper_rows_.resize(m_);
  for (int k = 0, start = 0; k < m_; ++k) {
    const auto& pivot = elimination_.pivots()[k];
    step_of_position_[pivot.column] = k;
    position_of_step_[k] = pivot.column;
    inverses_[k] = pivot.inverse;
    const int size = count(basis_[k]);
    upper_rows_[k] = {start, size, size};
    start += size;
  }
  steps_with_lower_column_.clear();
  steps_with_lower_row_.clear();
  first_with_upper_column_ = m_;
  for (int k = 0; k < m_; ++k) {
    if (!lower_columns_[k].empty()) push_inline(steps_with_lower_column_, k);
    if (!lower_rows_[k].empty()) push_inline(steps_with_lower_row_, k);
    if (!upper_columns_[k].empty())
      first_with_upper_column_ = std::min(first_with_upper_column_, k);
  }
  fresh_lower_ = lower_rows_.nonzeros();
  fresh_upper_ = upper_columns_.nonzeros();
  by_step_.resize(m_);
  waiting_.reserve(m_);
}

[[gnu::always_inline]] inline BasisFactor::View BasisFactor::upper_row(int step) const {
  const Nonzero<double>* row = upper_pool_.data() + upper_rows_[step].start;
  return {row, row + upper_rows_[step].size};
}

/// What the row of L that an update has added makes of the earlier steps.
[[gnu::always_inline]] inline double BasisFactor::updated(int step) const {
  double sum = 0;
  for (const auto& [earlier, value] : lower_rows_[step]) sum -= value * by_step_[earlier];
  return sum;
}

Ticks BasisFactor::solve(View by_row, Vector& by_position, Purpose purpose) {
  double& density = density_[0][static_cast<int>(purpose)];
  const bool is_dense = density > dense_share;
  for (const auto& [row, value] : by_row) {
    by_step_[elimination_.step_of_row(row)] += value;
    if (!is_dense) waiting_.insert(elimination_.step_of_row(row));
  }
  const bool keeps = purpose == Purpose::pivot;
  const Ticks work = is_dense ? solve_dense(by_position, keeps ? &spike_ : nullptr)
                              : solve_sparse(by_position, keeps ? spike_ : halfway_);
  density += (count(by_position) / (m_ + 1.0) - density) / 8;
  return work + 4 * updates() + added_to_lower();
}

Ticks BasisFactor::solve_sparse(Vector& by_position, Vector& halfway) {
  double* x = by_step_.data();
  Nonzero<double>* out = halfway.open(inverses_.size());
  Ticks work = 30 + m_ / 32;
  waiting_.drain_upward([&](int k) {
    *out++ = {k, x[k]};
    if (matters(x[k])) work += scatter(x[k], lower_columns_[k], x, waiting_);
  });
  for (int k = m_; k < count(inverses_); ++k) {
    if (const double value = updated(k); matters(value)) *out++ = {k, x[k] = value};
  }
  halfway.close(out);

  for (const auto& entry : halfway) waiting_.insert(entry.index);
  out = by_position.open(m_);
  waiting_.drain_downward([&](int k) {
    const double value = std::exchange(x[k], 0) * inverses_[k];
    if (!matters(value)) return;
    *out++ = {position_of_step_[k], value};
    work += scatter(value, upper_columns_[k], x, waiting_);
  });
  by_position.close(out);
  return work;
}

Ticks BasisFactor::solve_dense(Vector& by_position, Vector* spike) {
  double* x = by_step_.data();
  const int steps = count(inverses_);
  Ticks work = 30 + 2 * Ticks{m_};
  for (const int k : steps_with_lower_column_) {
    if (matters(x[k])) work += scatter(x[k], lower_columns_[k], x);
  }
  for (int k = m_; k < steps; ++k) x[k] = updated(k);
  if (spike != nullptr) {
    Nonzero<double>* out = spike->open(steps);
    for (int k = 0; k < steps; ++k) gather(out, k, x[k]);
    spike->close(out);
  }

  Nonzero<double>* out = by_position.open(steps + 1);
  for (int k = steps - 1; k >= first_with_upper_column_; --k) {
    const double value = std::exchange(x[k], 0) * inverses_[k];
    if (!matters(value)) continue;
    *out++ = {position_of_step_[k], value};
    work += scatter(value, upper_columns_[k], x);
  }
  for (int k = 0; k < first_with_upper_column_; ++k) {
    gather(out, position_of_step_[k], std::exchange(x[k], 0) * inverses_[k]);
  }
  by_position.close(out);
  return work;
}

Ticks BasisFactor::solve_transposed(View by_position, Vector& by_row, Purpose purpose) {
  double& density = density_[1][static_cast<int>(purpose)];
  const bool is_dense = density > dense_share;
  for (const auto& [position, value] : by_position) {
    by_step_[step_of_position_[position]] += value;
    if (!is_dense) waiting_.insert(step_of_position_[position]);
  }
  Vector& halfway = purpose == Purpose::pivot ? unit_row_ : halfway_;
  const Ticks work =
      is_dense ? solve_transposed_dense(by_row, halfway) : solve_transposed_sparse(by_row, halfway);
  density += (count(by_row) / (m_ + 1.0) - density) / 8;
  return work;
}

Ticks BasisFactor::solve_transposed_sparse(Vector& by_row, Vector& halfway) {
  double* x = by_step_.data();
  Nonzero<double>* out = halfway.open(inverses_.size());
  Ticks work = 30 + m_ / 32;
  waiting_.drain_upward([&](int k) {
    const double value = std::exchange(x[k], 0) * inverses_[k];
    if (!matters(value)) return;
    *out++ = {k, x[k] = value};
    work += scatter(value, upper_row(k), x, waiting_);
  });
  halfway.close(out);

  for (const auto& entry : halfway) waiting_.insert(entry.index);
  out = by_row.open(m_);
  waiting_.drain_downward([&](int k) {
    const double value = std::exchange(x[k], 0);
    if (!matters(value)) return;
    if (k < m_) *out++ = {elimination_.pivots()[k].row, value};
    work += scatter(value, lower_rows_[k], x, waiting_);
  });
  by_row.close(out);
  return work;
}

Ticks BasisFactor::solve_transposed_dense(Vector& by_row, Vector& halfway) {
  double* x = by_step_.data();
  const int steps = count(inverses_);
  Nonzero<double>* out = halfway.open(steps);
  Ticks work = 30 + 2 * Ticks{m_};
  for (int k = 0; k < steps; ++k) {
    if (x[k] == 0) continue;
    const double value = std::exchange(x[k], 0) * inverses_[k];
    if (!matters(value)) continue;
    *out++ = {k, x[k] = value};
    work += scatter(value, upper_row(k), x);
  }
  halfway.close(out);

  for (int k = steps - 1; k >= m_; --k) {
    const double value = std::exchange(x[k], 0);
    if (matters(value)) work += scatter(value, lower_rows_[k], x);
  }
  for (auto k = steps_with_lower_row_.rbegin(); k != steps_with_lower_row_.rend(); ++k) {
    if (matters(x[*k])) work += scatter(x[*k], lower_rows_[*k], x);
  }
  out = by_row.open(m_);
  for (int k = 0; k < m_; ++k) gather(out, elimination_.pivots()[k].row, std::exchange(x[k], 0));
  by_row.close(out);
  return work;
}

// The old step's row of U⁻¹, times its diagonal, combines the rows of U into one that is zero in
// every other column. That combination is the new step's row.
void BasisFactor::replace(int position, double pivot) {
  const int step = count(inverses_);
  const int old = std::exchange(step_of_position_[position], step);
  const double inverse = std::exchange(inverses_[old], 0);
  retired_.push_back({old, inverse});
  const double diagonal = 1 / inverse;
  for (const auto& [k, value] : unit_row_) lower_rows_.push(k, -value * diagonal);
  lower_rows_.end_line();
  for (const auto& [k, value] : spike_) {
    if (inverses_[k] == 0 || !matters(value)) continue;
    upper_columns_.push(k, value);
    append_to_upper_row(k, {step, value});
  }
  upper_columns_.end_line();
  upper_rows_.emplace_back();
  inverses_.push_back(inverse / pivot);
  position_of_step_.push_back(position);
  if (count(by_step_) == step) by_step_.push_back(0);
  waiting_.reserve(step + 1);
}

void BasisFactor::append_to_upper_row(int step, Nonzero<double> entry) {
  Extent& row = upper_rows_[step];
  if (row.size == row.room) {
    const int start = count(upper_pool_);
    row.room = 2 * row.size + 4;
    upper_pool_.resize(start + row.room);
    std::copy_n(upper_pool_.begin() + row.start, row.size, upper_pool_.begin() + start);
    row.start = start;
  }
  upper_pool_[row.start + row.size++] = entry;
}

void BasisFactor::undo_updates(int kept) {
  for (; updates() > kept; retired_.pop_back()) {
    const int step = m_ + updates() - 1;
    for (const auto& entry : upper_columns_[step]) --upper_rows_[entry.index].size;
    inverses_[retired_.back().step] = retired_.back().inverse;
    step_of_position_[position_of_step_[step]] = retired_.back().step;
  }
  lower_rows_.truncate(m_ + kept);
  upper_columns_.truncate(m_ + kept);
  upper_rows_.resize(m_ + kept);
  inverses_.resize(m_ + kept);
  position_of_step_.resize(m_ + kept);
}

}  // namespace gnomon
