#include <algorithm>
#include <cmath>
#include <new>
#include <numeric>

#include "base/control/effort.hpp"
#include "mip/lp/tableau.hpp"
#include "mip/lp/tolerances.hpp"
#include "mip/lp/vector_kernels.hpp"

namespace gnomon {
namespace {

constexpr double smallest_rebuild_pivot = 1e-9;
constexpr int operations_per_tick = 4;

/// Starts the table on a cache line, so that no vector load of a row straddles two.
template <class Value>
struct LineAligned {
  using value_type = Value;  // NOLINT(readability-identifier-naming)
  static constexpr std::align_val_t alignment{64};

  Value* allocate(std::size_t size) {
    return static_cast<Value*>(::operator new(size * sizeof(Value), alignment));
  }
  void deallocate(Value* values, std::size_t /*size*/) { ::operator delete(values, alignment); }
  friend bool operator==(LineAligned, LineAligned) = default;
};

using Table = std::vector<double, LineAligned<double>>;

class DenseTableau final : public Tableau {
 public:
  DenseTableau(PackedMatrix<double> rows, int columns, Budget& budget)
      : rows_(std::move(rows)),
        m_(rows_.size()),
        n_(columns),
        stride_((columns + 3) / 4 * 4),
        budget_(budget),
        column_(m_) {}

  void rebuild(const Basis& basis) override {
    start_from_slack_basis();
    pivots_ = 0;
    pivot_to(basis);
    pivots_ = 0;
  }

  bool pivot_to(const Basis& basis) override {
    if (is_stale()) return false;
    for (int j = 0; j < n_; ++j) {
      if (basis[partition().nonbasic[j]] != Place::basic) continue;
      column(j);
      int best = -1;
      double largest = smallest_rebuild_pivot;
      for (int i = 0; i < m_; ++i) {
        if (basis[partition().basic[i]] != Place::basic && std::abs(column_[i]) > largest) {
          largest = std::abs(column_[i]);
          best = i;
        }
      }
      if (best >= 0) pivot(best, j);
    }
    return true;
  }

  [[nodiscard]] bool is_stale() const override {
    return pivots_ > effort::dense_pivots_between_rebuilds + 3 * std::min(m_, n_);
  }

  Line row(int position) override { return {.dense = {line(position), line(position) + n_}}; }

  Line column(int slot) override {
    for (int i = 0; i < m_; ++i) column_[i] = line(i)[slot];
    return {.dense = column_};
  }

  Line add_columns(std::span<const Nonzero<double>> change, std::span<double> basic) override {
    for (const auto [slot, amount] : change) {
      const double* entry = table_.data() + slot;
      for (int i = 0; i < m_; ++i)
        basic[i] += entry[static_cast<std::ptrdiff_t>(i) * stride_] * amount;
    }
    budget_.spend(static_cast<Ticks>(m_) * count(change));
    return {};
  }

  void add_rows(std::span<const double> weights, std::span<double> nonbasic) override {
    for (int i = 0; i < m_; ++i) {
      if (weights[i] != 0) add_multiple(weights[i], line(i), nonbasic.data(), n_);
    }
  }

  int steepest(std::span<const Nonzero<double>> violations,
               std::span<const double> freedom) override {
    int best = violations.front().index;
    if (violations.size() == 1) return best;
    double best_score = 0;
    for (const auto& [position, violation] : violations) {
      const double length =
          smallest_weight + masked_square_norm(line(position), freedom.data(), n_);
      if (violation * violation > best_score * length) {
        best_score = violation * violation / length;
        best = position;
      }
    }
    budget_.spend(static_cast<Ticks>(n_) * count(violations) / operations_per_tick);
    return best;
  }

  void pivot(int position, int slot) override {
    double* pivot_row = line(position);
    const double inverse = 1 / pivot_row[slot];
    for (int s = 0; s < stride_; ++s) pivot_row[s] *= -inverse;
    // Each other row holds its own factor in this slot, and must end with factor · inverse.
    pivot_row[slot] = inverse - 1;
    column_[position] = 0;
    const int changed = add_outer_product(column_.data(), pivot_row, table_.data(), m_, stride_);
    pivot_row[slot] = inverse;
    mutable_partition().swap(position, slot);
    ++pivots_;
    budget_.spend(m_ + static_cast<Ticks>(changed) * stride_ / operations_per_tick);
  }

  void save() override {
    saved_table_ = table_;
    saved_partition_ = partition();
    saved_pivots_ = pivots_;
  }

  void restore() override {
    if (pivots_ == saved_pivots_) return;
    table_ = saved_table_;
    mutable_partition() = saved_partition_;
    pivots_ = saved_pivots_;
    budget_.spend(count(table_) / operations_per_tick);
  }

 private:
  double* line(int position) {
    return table_.data() + static_cast<std::ptrdiff_t>(position) * stride_;
  }

  void start_from_slack_basis() {
    table_.assign(static_cast<std::size_t>(m_) * stride_, 0);
    auto& [basic, nonbasic, location] = mutable_partition();
    basic.resize(m_);
    nonbasic.resize(n_);
    location.resize(n_ + m_);
    for (int j = 0; j < n_; ++j) nonbasic[j] = location[j] = j;
    for (int i = 0; i < m_; ++i) {
      basic[i] = n_ + i;
      location[n_ + i] = ~i;
      for (const auto& [j, value] : rows_[i]) line(i)[j] = value;
    }
  }

  PackedMatrix<double> rows_;
  int m_;
  int n_;
  int stride_;
  Budget& budget_;
  Table table_;
  std::vector<double> column_;
  int pivots_ = 0;

  Table saved_table_;
  Partition saved_partition_;
  int saved_pivots_ = 0;
};

}  // namespace

std::unique_ptr<Tableau> make_dense_tableau(PackedMatrix<double> rows, int columns,
                                            Budget& budget) {
  return std::make_unique<DenseTableau>(std::move(rows), columns, budget);
}

}  // namespace gnomon
