// Inequalities of fixed-charge flow: the (l, S) inequalities of lot sizing, and the cut sets of
// network design.
//
// Summing the balances along a path gives knapsacks "inflow_k >= demand_k" with rising demands. Let
// Z_k count the switches of knapsack k that are on, and let s be the most that its other items
// bring in any of them. Then s + Σ (demand_k - demand_k-1) · Z_k >= the last demand: at the last k
// with Z_k = 0, s alone meets demand_k, and each later rise is paid by its Z. An integer item is
// its own switch. This is the mixing of Günlük and Pochet, and it holds whichever items are
// switched.
#include <algorithm>

#include "base/control/effort.hpp"
#include "mip/cuts/separators.hpp"
#include "mip/lp/scaling.hpp"

namespace gnomon {
namespace {

/// Of knapsacks in integers, or of their sketches.
template <class Sack>
class Mixture {
  using Item = typename Sack::Item;
  using Number = decltype(Sack::capacity);

 public:
  explicit Mixture(const std::vector<Switch>& switches) : switches_(switches) {}

  void clear() {
    terms_.clear();
    demand_ = 0;
  }

  /// Ignores a knapsack whose demand is no higher than the last. Says whether it took it.
  bool add(Sack& sack) {
    for (Item& item : sack.items) {
      if (item.from == Side::upper && has_switch(item.variable)) sack.complement(item);
    }
    const Number rise = -sack.capacity - demand_;
    if (!(rise > 0)) return false;
    demand_ += rise;
    const std::size_t earlier = terms_.size();
    std::size_t k = 0;
    for (const Item& item : sack.items) {
      if (!(item.weight < 0)) continue;
      while (k < earlier && terms_[k].item.variable < item.variable) ++k;
      if (k < earlier && terms_[k].item.variable == item.variable) {
        terms_[k].item.weight = std::min(terms_[k].item.weight, item.weight);
        terms_[k].rises += rise;
      } else {
        terms_.push_back({item, rise});
      }
    }
    std::inplace_merge(
        terms_.begin(), terms_.begin() + earlier, terms_.end(),
        [](const Term& a, const Term& b) { return a.item.variable < b.item.variable; });
    return true;
  }

  /// Each item counts by its flow or by its switch, whichever brings less at the point.
  template <class Space>
  [[nodiscard]] Sack inequality(const Space& space) const {
    Sack result{{}, -demand_};
    result.items.reserve(terms_.size());
    for (const auto& [item, rises] : terms_) {
      Item& chosen = result.items.emplace_back(item);
      if (has_switch(item.variable)) {
        const auto& [column, off] = switches_[item.variable];
        Item other = space.item(column, off, -rises);
        if (load_of(other) >= load_of(item) * (1 + tied_distance)) chosen = std::move(other);
      } else if (item.integer) {
        chosen.weight = std::max(chosen.weight, Number(-rises));
      }
    }
    return result;
  }

 private:
  struct Term {
    Item item;     ///< With the most negative weight that it has had.
    Number rises;  ///< Of the knapsacks that hold it.
  };

  [[nodiscard]] bool has_switch(int variable) const {
    return variable < count(switches_) && switches_[variable].column >= 0;
  }

  const std::vector<Switch>& switches_;
  std::vector<Term> terms_;  ///< In the order of their variables.
  Number demand_ = 0;
};

/// Downstream, a path follows what flows out, and mixes all its sums. Upstream, it takes in the
/// source of the largest inflow, and only its last sum counts.
enum class Course { downstream, upstream };

struct Path {
  int first_row = 0;
  int sign = 1;
  Course course = Course::downstream;
  std::vector<Aggregation::Step> steps = {};

  [[nodiscard]] Knapsack inequality(const CutSpace& space, const std::vector<Switch>& switches,
                                    Budget& budget) const {
    std::vector<SparseVector> sums{space.equation(first_row)};
    for (const Aggregation::Step& step : steps) {
      SparseVector next = sums.back();
      const Integer factor = cancel(next, step, space);
      if (course == Course::upstream) sums.clear();
      if (factor != 1) {
        for (SparseVector& sum : sums) sum = scaled(std::move(sum), factor);
      }
      budget.spend(100 * std::ssize(next));
      sums.push_back(std::move(next));
    }
    Mixture<Knapsack> mixture(switches);
    for (const SparseVector& sum : sums) {
      Knapsack knapsack = space.knapsack(sum, sign);
      mixture.add(knapsack);
    }
    return mixture.inequality(space);
  }
};

class PathSeparator {
 public:
  PathSeparator(Separation& separation, const std::vector<Switch>& switches)
      : separation_(separation),
        rough_(separation.rough()),
        switches_(switches),
        mixture_(switches) {}

  /// Walks while the cut gets deeper, and drafts the deepest.
  void walk(Path path) {
    const auto first = rough_.equation(path.first_row);
    equation_.assign(first.begin(), first.end());
    mixture_.clear();
    Sketch deepest;
    int deepest_length = 0;
    double best_share = -1;
    for (int idle = 0; idle <= effort::most_path_steps_without_gain; ++idle) {
      Sketch sketch = rough_.sketch(equation_, path.sign);
      separation_.budget().spend(100 + 40 * std::ssize(equation_));
      if (path.course == Course::upstream) mixture_.clear();
      if (mixture_.add(sketch)) {
        Sketch cut = mixture_.inequality(rough_);
        if (const double share = unmet_share(cut); share > best_share + least_violation) {
          best_share = share;
          deepest = std::move(cut);
          deepest_length = count(path.steps);
          idle = 0;
        }
      } else if (path.steps.empty() && (path.course == Course::upstream || sketch.capacity > 0)) {
        return;
      }
      if (count(path.steps) == effort::longest_path || !extend(path, sketch)) break;
    }
    if (best_share < least_violation) return;
    path.steps.resize(deepest_length);
    separation_.draft(deepest, [path = std::move(path), &switches = switches_](
                                   const CutSpace& space, Budget& budget) {
      return path.inequality(space, switches, budget);
    });
  }

 private:
  static double unmet_share(const Sketch& cut) {
    double violation = -cut.capacity;
    for (const Sketch::Item& item : cut.items) violation += load_of(item);
    return violation / -cut.capacity;
  }

  /// Cancels the column that carries the most in the path's direction, if any can be.
  bool extend(Path& path, const Sketch& sketch) {
    std::optional<Nonzero<double>> multiplier;
    int column = 0;
    double most = 0;
    for (const Sketch::Item& item : sketch.items) {
      const int j = item.variable;
      if (j >= separation_.columns() || item.distance <= off_bound * item.unit) continue;
      double carried = path.course == Course::downstream ? load_of(item) : -load_of(item);
      if (const auto [on, off] = switches_[j];
          on >= 0 && path.course == Course::upstream && carried > 0)
        carried = std::abs(sketch.capacity) * rough_.item(on, off, 1).distance;
      if (carried <= most) continue;
      if (const auto row =
              separation_.cancelling_row(equation_, {j, rough_coefficient(equation_, j)})) {
        multiplier = row;
        column = j;
        most = carried;
      }
    }
    if (!multiplier) return false;
    path.steps.push_back({column, multiplier->index});
    equation_ = rough_.plus_equations(equation_, {&*multiplier, 1});
    return true;
  }

  Separation& separation_;
  SketchSpace& rough_;
  const std::vector<Switch>& switches_;
  Mixture<Sketch> mixture_;
  RoughVector equation_;
};

/// Notes the switches of sign · (row's sum) <= limit: a column that can use up all the room.
void note_switches(const Program& program, const Row& row, Side side,
                   std::vector<Switch>& switches) {
  const Integer room = abs(*row.sides[side] - *program.range_of(row.entries)[opposite(side)]);
  const int sign = side == Side::upper ? 1 : -1;
  for (const auto& [on, value] : row.entries) {
    const Column& column = program.columns[on];
    if (!column.integer || abs(value) * column.bounds.width() != room) continue;
    for (const auto& [j, weight] : row.entries) {
      if (!program.columns[j].integer && weight.sign() == sign && switches[j].column < 0)
        switches[j] = {on, value.sign() == sign ? Side::upper : Side::lower};
    }
    return;
  }
}

}  // namespace

std::vector<Switch> find_switches(const Program& program) {
  std::vector<Switch> switches(program.columns.size());
  for (const Row& row : program.rows) {
    if (program.is_integral(row.entries)) continue;
    for (const Side side : {Side::lower, Side::upper}) {
      if (row.sides[side] && row.sides[side] != program.range_of(row.entries)[opposite(side)])
        note_switches(program, row, side, switches);
    }
  }
  return switches;
}

void separate_paths(Separation& separation, const std::vector<Switch>& switches) {
  PathSeparator separator(separation, switches);
  const int n = separation.columns();
  const auto is_switched = [&](const Nonzero<double>& entry) {
    return entry.index < n && switches[entry.index].column >= 0;
  };
  for (int i = 0; i < separation.model_rows(); ++i) {
    if (separation.is_variable_bound(i) || separation.rough().slack(n + i) > off_bound ||
        std::ranges::none_of(separation.rough().equation(i), is_switched))
      continue;
    for (const int sign : {1, -1}) {
      for (const Course course : {Course::downstream, Course::upstream})
        separator.walk({i, sign, course});
    }
  }
}

}  // namespace gnomon
