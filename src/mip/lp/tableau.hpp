// The linear algebra under the floating simplex, dense or sparse.
//
// The m basic variables are a linear function of the n others: basic = T · nonbasic. Each basic
// variable has a "position", a row of T, and each nonbasic one a "slot", a column of T. With only
// row sums basic, T is A. A pivot swaps the variable at a position with the one in a slot.
#pragma once

#include <memory>
#include <span>
#include <vector>

#include "base/control/budget.hpp"
#include "mip/lp/basis.hpp"
#include "mip/lp/tableau_line.hpp"

namespace gnomon {

/// Who is where.
struct Partition {
  std::vector<int> basic;     ///< By position.
  std::vector<int> nonbasic;  ///< By slot.
  std::vector<int> location;  ///< By variable: its slot, or ~position if it is basic.

  void swap(int position, int slot) {
    std::swap(basic[position], nonbasic[slot]);
    location[basic[position]] = ~position;
    location[nonbasic[slot]] = slot;
  }
};

class Tableau {
 public:
  using Line = TableauLine;

  Tableau() = default;
  Tableau(const Tableau&) = delete;
  Tableau& operator=(const Tableau&) = delete;
  virtual ~Tableau() = default;

  [[nodiscard]] const Partition& partition() const { return partition_; }

  /// Starts afresh from A, with these variables basic as far as they are independent.
  virtual void rebuild(const Basis& basis) = 0;

  /// Gets to that basis by pivots, unless a rebuild would be better. Says whether it did.
  virtual bool pivot_to(const Basis& basis) = 0;

  /// Whether rounding errors or updates have piled up enough to make a rebuild worth its cost.
  [[nodiscard]] virtual bool is_stale() const = 0;

  /// A row of T, valid until the next call on the tableau that is not add_columns() or column().
  virtual Line row(int position) = 0;

  /// A column of T, valid until the next call on the tableau that is not row().
  virtual Line column(int slot) = 0;

  /// basic += T · change, for a change given by slot. A sparse tableau returns what it added.
  virtual Line add_columns(std::span<const Nonzero<double>> change, std::span<double> basic) = 0;

  /// nonbasic += Tᵀ · weights, for weights given by position.
  virtual void add_rows(std::span<const double> weights, std::span<double> nonbasic) = 0;

  /// Of these positions, the one whose violation is largest for the length of its row. Slots
  /// whose freedom is 0 are fixed.
  virtual int steepest(std::span<const Nonzero<double>> violations,
                       std::span<const double> freedom) = 0;

  /// Requires that row(position) and column(slot) were the last row and column asked for.
  virtual void pivot(int position, int slot) = 0;

  /// restore() goes back to the state at save(). No rebuild may come between.
  virtual void save() = 0;
  virtual void restore() = 0;

 protected:
  Partition& mutable_partition() { return partition_; }

 private:
  Partition partition_;
};

/// Holds T itself. Fastest for small or dense programs, where the cost of a call dominates.
std::unique_ptr<Tableau> make_dense_tableau(PackedMatrix<double> rows, int columns, Budget& budget);

/// Holds an LU factorisation of the basis, in memory proportional to the nonzeros.
std::unique_ptr<Tableau> make_sparse_tableau(PackedMatrix<double> rows, int columns,
                                             Budget& budget);

}  // namespace gnomon
