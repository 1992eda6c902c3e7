// A warm-started bounded dual simplex in doubles. Everything that it says is only a hint.
//
// Every variable has two finite bounds here: a missing one is replaced by one far away. So any
// basis is dual feasible once each nonbasic variable sits at the bound that its reduced cost
// prefers, and after any change of bounds or costs the method goes on from where it was.
#pragma once

#include <array>
#include <limits>
#include <memory>

#include "base/control/techniques.hpp"
#include "mip/lp/ratio_test.hpp"
#include "mip/lp/tableau.hpp"

namespace gnomon {

enum class Hint { optimal, infeasible, above_cutoff, unfinished };

class DualSimplex {
 public:
  static constexpr double no_cutoff = std::numeric_limits<double>::infinity();

  DualSimplex(const Program& program, const Basis& start, Budget& budget,
              Kernel kernel = Kernel::automatic);

  void set_bounds(int column, double lower, double upper);
  void set_lower_bound(int variable, double lower) {
    set_bounds(variable, lower, state_.upper[variable] * units_[variable]);
  }
  [[nodiscard]] std::array<double, 2> bounds(int variable) const {
    return {state_.lower[variable] * units_[variable], state_.upper[variable] * units_[variable]};
  }
  void set_costs(const Program& program);

  /// Stops early once the cost is sure to end above the cut-off.
  Hint solve(double cutoff = no_cutoff);

  /// Takes at most this many steps. Only this may be called between save() and restore().
  Hint probe(double cutoff, int steps);
  void save();
  void restore();

  /// Sheds the rounding errors that have piled up.
  void refresh() { load(basis()); }
  void load(const Basis& basis);

  /// Like load(), but keeps what it can of the present state.
  void move_to(const Basis& basis);

  [[nodiscard]] Basis basis() const;
  [[nodiscard]] double cost() const { return state_.cost * cost_unit_; }

  /// A cost that the tolerances are relative to.
  [[nodiscard]] double cost_unit() const { return cost_unit_; }

  /// The amount of a variable that the tolerances are relative to.
  [[nodiscard]] double unit(int variable) const { return units_[variable]; }

  [[nodiscard]] bool is_basic(int variable) const { return location(variable) < 0; }
  [[nodiscard]] double value(int variable) const {
    const int at = location(variable);
    return units_[variable] * (at < 0 ? state_.basic_value[~at] : state_.slot_value[at]);
  }

  /// The nonzero duals, by row.
  void duals(std::vector<Nonzero<double>>& multipliers) const;

  /// After Hint::infeasible: multipliers of the rows whose sum no point in the bounds meets.
  void farkas_ray(std::vector<Nonzero<double>>& multipliers);

  /// Multipliers of the rows that give this basic variable the coefficient 1 and the others 0.
  void defining_row(int variable, std::vector<Nonzero<double>>& multipliers);

 private:
  friend class BasisFinder;

  /// All that a probe changes, in scaled units.
  struct State {
    std::vector<double> lower;  // By variable. Not saved, as changed_bounds_ restores them.
    std::vector<double> upper;
    std::vector<double> basic_value;  // By position.
    std::vector<double> basic_lower;
    std::vector<double> basic_upper;
    std::vector<double> slot_value;  // By slot.
    std::vector<double> reduced;
    std::vector<double> direction;
    std::vector<double> range;
    std::vector<Nonzero<double>> pending;  // Moves of slots that the basic values have not seen.
    double cost = 0;
  };

  struct Bounds {
    int variable = 0;
    double lower = 0;
    double upper = 0;
  };

  static void copy_all_but_bounds(const State& from, State& to);
  [[nodiscard]] int most_steps() const { return 1000 + 20 * (n_ + m_); }
  [[nodiscard]] bool needs_refresh() const { return lost_accuracy_ || tableau_->is_stale(); }
  [[nodiscard]] int location(int variable) const {
    return tableau_->partition().location[variable];
  }
  void set_initial_bounds(const Program& program, const PackedMatrix<double>& rows);
  void adopt(const Basis& basis);
  void settle(int slot, bool prefers_upper);
  void shift_cost(int slot, double reduced);
  void flip(int slot);
  void compute_reduced_costs(const std::vector<double>& costs);
  void apply_pending();
  void perturb();
  [[nodiscard]] double violation(int position) const;
  void suspect(int position);
  int leaving_position();
  std::optional<Hint> step(double cutoff);
  void exchange(int position, int slot, TableauLine row, double target);

  Budget& budget_;
  int n_;
  int m_;
  std::vector<double> units_;
  double cost_unit_ = 1;
  std::vector<double> costs_;
  std::vector<double> perturbed_costs_;  ///< Empty unless the method has stalled.
  std::unique_ptr<Tableau> tableau_;
  State state_;
  State saved_;
  std::vector<Bounds> changed_bounds_;  ///< As they were, from save() until the next full solve.
  bool is_saved_ = false;
  RatioTest ratio_test_;

  // Unless all are suspect, each violated position is among the suspects. A dense tableau changes
  // every value in each step, and keeps no list.
  bool is_dense_;
  bool all_are_suspect_ = true;
  bool had_suspects_ = true;  ///< At save().
  std::vector<int> suspects_;
  std::vector<char> is_suspect_;
  int next_suspect_ = 0;
  int step_size_ = 0;  ///< The nonzeros in the last pivot's row and column.
  std::vector<Nonzero<double>> violations_;
  std::vector<double> scratch_;  ///< By position.
  int blocked_position_ = 0;
  double blocked_sign_ = 1;
  bool lost_accuracy_ = false;
  bool keeps_sides_ = false;  ///< Reduced costs of the wrong sign cause no flips.
};

}  // namespace gnomon
