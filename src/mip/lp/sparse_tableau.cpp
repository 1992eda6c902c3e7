// With M = [A | -I] split into basic columns B and the rest N, T is -B⁻¹N. Its rows and columns are
// computed on demand from a factorisation of B.
#include <algorithm>
#include <cmath>

#include "base/control/effort.hpp"
#include "mip/lp/basis_factor.hpp"
#include "mip/lp/tableau.hpp"
#include "mip/lp/tolerances.hpp"

namespace gnomon {
namespace {

constexpr double negligible_entry = 1e-14;

/// A move to another basis takes no pivot smaller than this.
constexpr double smallest_move_pivot = 1e-4;

class SparseTableau final : public Tableau {
  using Purpose = BasisFactor::Purpose;
  using Vector = BasisFactor::Vector;

 public:
  SparseTableau(PackedMatrix<double> rows, int columns, Budget& budget)
      : rows_(std::move(rows)),
        m_(rows_.size()),
        n_(columns),
        budget_(budget),
        weights_(m_),
        weight_of_variable_(n_ + m_, 1),
        by_column_(n_),
        touched_(n_ + 1),
        by_position_(m_),
        row_(n_ + 1) {
    rows_.transpose_into(columns_, n_);
    for (int i = 0; i < m_; ++i) {
      columns_.push(i, -1);
      columns_.end_line();
    }
  }

  void rebuild(const Basis& basis) override {
    const Ticks before = budget_.spent();
    auto& [basic, nonbasic, location] = mutable_partition();
    for (int i = 0; i < count(basic); ++i) weight_of_variable_[basic[i]] = weights_[i];
    basic.clear();
    for (int v = 0; v < n_ + m_; ++v) {
      if (basis[v] == Place::basic) basic.push_back(v);
    }
    factor_.factor(columns_, basic, budget_);
    location.assign(n_ + m_, 0);
    for (int i = 0; i < m_; ++i) {
      location[basic[i]] = ~i;
      weights_[i] = weight_of_variable_[basic[i]];
    }
    nonbasic.clear();
    for (int v = 0; v < n_ + m_; ++v) {
      if (location[v] < 0) continue;
      location[v] = count(nonbasic);
      nonbasic.push_back(v);
    }
    budget_.spend(4 * Ticks{n_ + m_});
    rebuild_work_ = budget_.spent() - before;
    update_work_ = 0;
    swaps_.clear();
  }

  // Pivots also keep the weights exact, so they are worth a little more work than a rebuild.
  bool pivot_to(const Basis& basis) override {
    entering_.clear();
    for (int s = 0; s < n_; ++s) {
      if (basis[partition().nonbasic[s]] == Place::basic) entering_.push_back(s);
    }
    budget_.spend(n_);
    if (entering_.empty()) return true;
    if (is_stale() || 3 * solve_work_ * count(entering_) > 2 * rebuild_work_) return false;
    for (const int slot : entering_) {
      int best = -1;
      double largest = smallest_move_pivot;
      for (const auto& [i, value] : column(slot).sparse) {
        if (std::abs(value) > largest && basis[partition().basic[i]] != Place::basic) {
          largest = std::abs(value);
          best = i;
        }
      }
      if (best < 0) return false;
      invert_row(best);
      pivot(best, slot);
    }
    return true;
  }

  // Rebuild once the updates have cost about as much as starting afresh would.
  [[nodiscard]] bool is_stale() const override {
    return factor_.updates() > effort::most_factor_updates ||
           update_work_ > rebuild_work_ + 3 * Ticks{columns_.nonzeros()} + 10 * Ticks{n_ + m_};
  }

  Line row(int position) override {
    invert_row(position);
    return {.sparse = minus_combination(inverse_row_)};
  }

  Line column(int slot) override {
    solve(columns_[partition().nonbasic[slot]], column_, Purpose::pivot);
    column_.negate();
    return {.sparse = column_};
  }

  Line add_columns(std::span<const Nonzero<double>> change, std::span<double> basic) override {
    side_.clear();
    for (const auto& [slot, amount] : change) {
      for (const auto& [i, value] : columns_[partition().nonbasic[slot]]) {
        push_inline(side_, {i, -value * amount});
      }
    }
    budget_.spend(3 * std::ssize(side_) + factor_.solve(side_, solution_, Purpose::other));
    for (const auto& [i, value] : solution_) basic[i] += value;
    return {.sparse = solution_};
  }

  void add_rows(std::span<const double> weights, std::span<double> nonbasic) override {
    side_.clear();
    for (int i = 0; i < m_; ++i) {
      if (weights[i] != 0) push_inline(side_, {i, weights[i]});
    }
    budget_.spend(m_ + factor_.solve_transposed(side_, solution_, Purpose::other));
    for (const auto& [slot, value] : minus_combination(solution_)) nonbasic[slot] += value;
  }

  int steepest(std::span<const Nonzero<double>> violations,
               std::span<const double> /*freedom*/) override {
    int best = violations.front().index;
    double best_score = 0;
    for (const auto& [position, violation] : violations) {
      if (violation * violation > best_score * weights_[position]) {
        best_score = violation * violation / weights_[position];
        best = position;
      }
    }
    return best;
  }

  void pivot(int position, int slot) override {
    const double pivot = Line{.sparse = column_}[position];
    update_weights(position, pivot);
    factor_.replace(position, -pivot);
    mutable_partition().swap(position, slot);
    swaps_.emplace_back(position, slot);
    // Each solve reads all the new rows of L, and as much of the rest as it is dense.
    update_work_ += 2 * (4 * factor_.updates() + factor_.added_to_lower()) +
                    3 * Ticks{factor_.added_to_upper()} * count(column_) / m_;
  }

  void save() override {
    saved_ = {factor_.updates(), update_work_};
    saved_weights_ = weights_;
  }

  void restore() override {
    if (count(swaps_) == saved_.updates) return;
    for (; count(swaps_) > saved_.updates; swaps_.pop_back()) {
      mutable_partition().swap(swaps_.back().first, swaps_.back().second);
    }
    weights_ = saved_weights_;
    factor_.undo_updates(saved_.updates);
    update_work_ = saved_.update_work;
  }

 private:
  void charge_solve(Ticks work) {
    solve_work_ += (work - solve_work_) / 16;
    budget_.spend(work);
  }

  void solve(BasisFactor::View by_row, Vector& by_position, Purpose purpose) {
    charge_solve(factor_.solve(by_row, by_position, purpose));
  }

  void invert_row(int position) {
    const Nonzero<double> unit{position, 1};
    charge_solve(factor_.solve_transposed({&unit, 1}, inverse_row_, Purpose::pivot));
  }

  /// -Nᵀ · multipliers, by slot.
  BasisFactor::View minus_combination(const Vector& multipliers) {
    const int* location = partition().location.data();
    double* sums = by_column_.data();
    int size = 0;
    const auto keep = [&, row = row_.data()](int slot, double value) {
      row[size] = {slot, value};
      size += static_cast<int>(slot >= 0) & static_cast<int>(std::abs(value) >= negligible_entry);
    };
    Ticks products = 0;
    for (const auto& [i, multiplier] : multipliers) {
      keep(location[n_ + i], multiplier);
      products += count(rows_[i]);
    }
    if (products > n_) {
      for (const auto& [i, multiplier] : multipliers) {
        for (const auto& [j, value] : rows_[i]) sums[j] -= value * multiplier;
      }
      for (int j = 0; j < n_; ++j) keep(location[j], std::exchange(sums[j], 0));
    } else {
      // A column may be listed again after its sum has cancelled, and is then read as zero.
      int listed = 0;
      for (const auto& [i, multiplier] : multipliers) {
        for (const auto& [j, value] : rows_[i]) {
          touched_[listed] = j;
          listed += static_cast<int>(sums[j] == 0);
          sums[j] -= value * multiplier;
        }
      }
      for (int k = 0; k < listed; ++k)
        keep(location[touched_[k]], std::exchange(sums[touched_[k]], 0));
    }
    budget_.spend(8 * std::ssize(multipliers) + products + 2 * std::min<Ticks>(products, n_));
    return {row_.data(), row_.data() + size};
  }

  /// Keeps each weight the squared length of its row of B⁻¹ (Forrest and Goldfarb).
  void update_weights(int position, double pivot) {
    double length = 0;
    for (const auto& entry : inverse_row_) length += entry.value * entry.value;
    solve(inverse_row_, solution_, Purpose::other);
    for (const auto& [i, value] : solution_) by_position_[i] = value;
    const double inverse = 1 / pivot;
    for (const auto& [i, value] : column_) {
      const double ratio = value * inverse;
      weights_[i] =
          std::max(smallest_weight, weights_[i] + ratio * (ratio * length - 2 * by_position_[i]));
    }
    for (const auto& entry : solution_) by_position_[entry.index] = 0;
    weight_of_variable_[partition().basic[position]] = std::max(smallest_weight, length);
    weights_[position] = std::max(smallest_weight, length * inverse * inverse);
    budget_.spend(2 * std::ssize(solution_) + 5 * std::ssize(column_));
  }

  struct Saved {
    int updates = 0;
    Ticks update_work = 0;
  };

  PackedMatrix<double> rows_;
  PackedMatrix<double> columns_;
  int m_;
  int n_;
  Budget& budget_;
  BasisFactor factor_;
  std::vector<std::pair<int, int>> swaps_;  ///< The position and the slot of each update.
  Ticks rebuild_work_ = 0;
  Ticks update_work_ = 0;
  Ticks solve_work_ = 0;                    ///< A recent average.
  std::vector<double> weights_;             ///< By position.
  std::vector<double> weight_of_variable_;  ///< As it was when the variable was last basic.
  Saved saved_;
  std::vector<double> saved_weights_;

  std::vector<double> by_column_;  ///< All zero between calls, as is by_position_.
  std::vector<int> touched_;
  std::vector<double> by_position_;
  std::vector<Nonzero<double>> row_;
  Vector column_;
  Vector inverse_row_;
  std::vector<Nonzero<double>> side_;
  Vector solution_;
  std::vector<int> entering_;
};

}  // namespace

std::unique_ptr<Tableau> make_sparse_tableau(PackedMatrix<double> rows, int columns,
                                             Budget& budget) {
  return std::make_unique<SparseTableau>(std::move(rows), columns, budget);
}

}  // namespace gnomon
