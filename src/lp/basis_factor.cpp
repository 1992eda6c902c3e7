#include "lp/basis_factor.hpp"

#include <algorithm>
#include <cmath>

#include "model/sparse_vector.hpp"

namespace gnomon {
namespace {

constexpr double negligible_value = 1e-14;

/// From this share of nonzeros on, looking at every step is quicker than keeping track of them.
constexpr double dense_share = 0.2;

/// Stands in for an IndexSet that holds every index.
struct EveryIndex {
  int size = 0;

  void insert(int /*index*/) {}
  template <class Visit>
  void drain_upward(Visit visit) const {
    for (int k = 0; k < size; ++k) visit(k);
  }
  template <class Visit>
  void drain_downward(Visit visit) const {
    for (int k = size - 1; k >= 0; --k) visit(k);
  }
};

/// x -= factor · line. Returns the work.
template <class Set>
Ticks scatter(double factor, BasisFactor::View line, double* x,
                                            Set& waiting) {
  for (const auto& [k, value] : line) {
    x[k] -= factor * value;
    waiting.insert(k);
  }
  return 8 + std::ssize(line);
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
  fresh_lower_ = lower_rows_.nonzeros();
  fresh_upper_ = upper_columns_.nonzeros();
  by_step_.resize(m_);
  waiting_.reserve(m_);
}

Ticks BasisFactor::solve(View by_row, Vector& by_position, Purpose purpose) {
  double& density = density_[0][static_cast<int>(purpose)];
  EveryIndex every{count(inverses_)};
  const Ticks work = density > dense_share ? m_ + solve(every, by_row, by_position, purpose)
                                           : solve(waiting_, by_row, by_position, purpose);
  density += (count(by_position) / (m_ + 1.0) - density) / 8;
  return work;
}

Ticks BasisFactor::solve_transposed(View by_position, Vector& by_row, Purpose purpose) {
  double& density = density_[1][static_cast<int>(purpose)];
  EveryIndex every{count(inverses_)};
  const Ticks work = density > dense_share
                         ? m_ + solve_transposed(every, by_position, by_row, purpose)
                         : solve_transposed(waiting_, by_position, by_row, purpose);
  density += (count(by_row) / (m_ + 1.0) - density) / 8;
  return work;
}

template <class Set>
[[gnu::flatten]] Ticks BasisFactor::solve(Set& waiting, View by_row, Vector& by_position, Purpose purpose) {
  double* x = by_step_.data();
  Vector& halfway = purpose == Purpose::pivot ? spike_ : halfway_;
  halfway.clear();
  Ticks work = 30 + m_ / 32 + 4 * updates() + added_to_lower();
  for (const auto& [row, value] : by_row) {
    x[elimination_.step_of_row(row)] += value;
    waiting.insert(elimination_.step_of_row(row));
  }
  waiting.drain_upward([&](int k) {
    const double value = x[k];
    if (std::abs(value) < negligible_value) {
      x[k] = 0;
      return;
    }
    halfway.push_back({k, value});
    work += scatter(value, lower_columns_[k], x, waiting);
  });
  for (int k = m_; k < count(inverses_); ++k) {
    double sum = 0;
    for (const auto& [earlier, value] : lower_rows_[k]) sum -= value * x[earlier];
    if (std::abs(sum) < negligible_value) continue;
    x[k] = sum;
    halfway.push_back({k, sum});
  }

  for (const auto& entry : halfway) waiting.insert(entry.index);
  by_position.clear();
  waiting.drain_downward([&](int k) {
    const double value = std::exchange(x[k], 0) * inverses_[k];
    if (!(std::abs(value) >= negligible_value)) return;
    by_position.push_back({position_of_step_[k], value});
    work += scatter(value, upper_columns_[k], x, waiting);
  });
  return work;
}

template <class Set>
[[gnu::flatten]] Ticks BasisFactor::solve_transposed(Set& waiting, View by_position, Vector& by_row,
                                    Purpose purpose) {
  double* x = by_step_.data();
  Vector& halfway = purpose == Purpose::pivot ? unit_row_ : halfway_;
  halfway.clear();
  Ticks work = 30 + m_ / 32;
  for (const auto& [position, value] : by_position) {
    x[step_of_position_[position]] += value;
    waiting.insert(step_of_position_[position]);
  }
  waiting.drain_upward([&](int k) {
    const double value = x[k] * inverses_[k];
    if (!(std::abs(value) >= negligible_value)) {
      x[k] = 0;
      return;
    }
    x[k] = value;
    halfway.push_back({k, value});
    const Nonzero<double>* row = upper_pool_.data() + upper_rows_[k].start;
    work += scatter(value, {row, row + upper_rows_[k].size}, x, waiting);
  });

  for (const auto& entry : halfway) waiting.insert(entry.index);
  by_row.clear();
  waiting.drain_downward([&](int k) {
    const double value = std::exchange(x[k], 0);
    if (std::abs(value) < negligible_value) return;
    if (k < m_) by_row.push_back({elimination_.pivots()[k].row, value});
    work += scatter(value, lower_rows_[k], x, waiting);
  });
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
    if (inverses_[k] == 0) continue;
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
