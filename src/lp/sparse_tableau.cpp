// With M = [A | -I] split into basic columns B and the rest N, T is -B⁻¹N. Its rows and columns are
// computed on demand from a factorisation of B.
#include <algorithm>
#include <cmath>

#include "lp/basis_factor.hpp"
#include "lp/tableau.hpp"

namespace gnomon {
namespace {

constexpr int most_updates = 100;
constexpr double smallest_weight = 1e-4;

class SparseTableau final : public Tableau {
 public:
  SparseTableau(PackedMatrix<double> rows, int columns, Budget& budget)
      : rows_(std::move(rows)),
        m_(rows_.size()),
        n_(columns),
        budget_(budget),
        weights_(n_ + m_, 1),
        by_variable_(n_ + m_),
        row_(n_) {
    rows_.transpose_into(columns_, n_);
    for (int i = 0; i < m_; ++i) {
      columns_.push(i, -1);
      columns_.end_line();
    }
  }

  void rebuild(const Basis& basis) override {
    auto& [basic, nonbasic, location] = mutable_partition();
    basic.clear();
    for (int v = 0; v < n_ + m_; ++v) {
      if (basis[v] == Place::basic) basic.push_back(v);
    }
    factor_.factor(columns_, basic, budget_);
    location.assign(n_ + m_, 0);
    for (int i = 0; i < m_; ++i) location[basic[i]] = ~i;
    nonbasic.clear();
    for (int v = 0; v < n_ + m_; ++v) {
      if (location[v] < 0) continue;
      location[v] = count(nonbasic);
      nonbasic.push_back(v);
    }
    fresh_cost_ = factor_.solve_cost();
    update_work_ = 0;
  }

  bool pivot_to(const Basis& basis) override {
    return std::ranges::all_of(partition().basic, [&](int v) { return basis[v] == Place::basic; });
  }

  // Rebuild once the updates have cost about as much as a rebuild would.
  [[nodiscard]] bool is_stale() const override {
    return factor_.updates() > most_updates || update_work_ > 25 * (fresh_cost_ + n_);
  }

  std::span<const double> row(int position) override {
    inverse_row_.assign(m_, 0);
    inverse_row_[position] = 1;
    factor_.solve_transposed(inverse_row_);
    std::ranges::fill(row_, 0);
    subtract_combination(inverse_row_, row_);
    return row_;
  }

  std::span<const double> column(int slot) override {
    column_.assign(m_, 0);
    for (const auto& [i, value] : columns_[partition().nonbasic[slot]]) column_[i] = -value;
    solve(column_);
    return column_;
  }

  void add_columns(std::span<const Nonzero<double>> change, std::span<double> basic) override {
    work_.assign(m_, 0);
    for (const auto& [slot, amount] : change) {
      for (const auto& [i, value] : columns_[partition().nonbasic[slot]])
        work_[i] += value * amount;
    }
    solve(work_);
    for (int i = 0; i < m_; ++i) basic[i] -= work_[i];
  }

  void add_rows(std::span<const double> weights, std::span<double> nonbasic) override {
    work_.assign(weights.begin(), weights.end());
    factor_.solve_transposed(work_);
    subtract_combination(work_, nonbasic);
  }

  int steepest(std::span<const Nonzero<double>> violations,
               std::span<const double> /*freedom*/) override {
    int best = violations.front().index;
    double best_score = 0;
    for (const auto& [position, violation] : violations) {
      const double weight = weights_[partition().basic[position]];
      if (violation * violation > best_score * weight) {
        best_score = violation * violation / weight;
        best = position;
      }
    }
    return best;
  }

  void pivot(int position, int slot) override {
    for (double& value : column_) value = -value;
    update_weights(position, slot);
    factor_.replace(position, column_);
    mutable_partition().swap(position, slot);
    update_work_ += factor_.solve_cost() - fresh_cost_;
  }

  void save() override { saved_ = {partition(), weights_, factor_.updates(), update_work_}; }

  void restore() override {
    mutable_partition() = saved_.partition;
    weights_ = saved_.weights;
    factor_.undo_updates(saved_.updates);
    update_work_ = saved_.update_work;
  }

 private:
  void solve(std::vector<double>& vector) {
    factor_.solve(vector);
    budget_.spend(m_ + factor_.solve_cost());
  }

  /// by_slot -= Nᵀ · multipliers.
  void subtract_combination(const std::vector<double>& multipliers, std::span<double> by_slot) {
    Ticks work = n_ + m_ + factor_.solve_cost();
    for (int i = 0; i < m_; ++i) {
      const double multiplier = multipliers[i];
      if (std::abs(multiplier) < 1e-14) continue;
      for (const auto& [j, value] : rows_[i]) by_variable_[j] += value * multiplier;
      by_variable_[n_ + i] = -multiplier;
      work += count(rows_[i]);
    }
    const std::vector<int>& nonbasic = partition().nonbasic;
    for (int s = 0; s < n_; ++s) by_slot[s] -= by_variable_[nonbasic[s]];
    std::ranges::fill(by_variable_, 0);
    budget_.spend(work);
  }

  /// Keeps each weight the squared length of its row of B⁻¹ (Forrest and Goldfarb).
  void update_weights(int position, int slot) {
    double length = 0;
    for (const double value : inverse_row_) length += value * value;
    solve(inverse_row_);
    const double inverse = 1 / column_[position];
    for (int i = 0; i < m_; ++i) {
      if (column_[i] == 0) continue;
      const double ratio = column_[i] * inverse;
      double& weight = weights_[partition().basic[i]];
      weight = std::max(smallest_weight, weight + ratio * (ratio * length - 2 * inverse_row_[i]));
    }
    weights_[partition().nonbasic[slot]] = std::max(smallest_weight, length * inverse * inverse);
  }

  struct Saved {
    Partition partition;
    std::vector<double> weights;
    int updates = 0;
    Ticks update_work = 0;
  };

  PackedMatrix<double> rows_;
  PackedMatrix<double> columns_;
  int m_;
  int n_;
  Budget& budget_;
  BasisFactor<double> factor_;
  Ticks fresh_cost_ = 0;
  Ticks update_work_ = 0;
  std::vector<double> weights_;  ///< By variable.
  std::vector<double> by_variable_;
  std::vector<double> row_;
  std::vector<double> column_;
  std::vector<double> inverse_row_;
  std::vector<double> work_;
  Saved saved_;
};

}  // namespace

std::unique_ptr<Tableau> make_sparse_tableau(PackedMatrix<double> rows, int columns,
                                             Budget& budget) {
  return std::make_unique<SparseTableau>(std::move(rows), columns, budget);
}

}  // namespace gnomon
