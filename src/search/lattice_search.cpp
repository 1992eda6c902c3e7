#include "search/lattice_search.hpp"

#include <algorithm>

#include "presolve/enclosure.hpp"
#include "presolve/presolve.hpp"
#include "search/reformulation.hpp"

namespace gnomon {
namespace {

constexpr int most_integer_columns = 120;
constexpr int most_rows = 400;
constexpr int first_try_nodes = 1000;
constexpr int easy_window_nodes = 100;
constexpr Ticks window_slice_ticks = 1'000'000;

}  // namespace

bool LatticeSearch::can_take(const Program& program) {
  return std::ranges::count_if(program.columns, &Column::integer) <= most_integer_columns &&
         count(program.rows) <= most_rows;
}

Ticks LatticeSearch::setup_ticks(const Program& program) {
  const Ticks dimension = std::ranges::count_if(program.columns, &Column::integer);
  const Ticks forms = dimension + count(program.rows);
  return 30 * dimension * dimension * dimension + 40 * forms * (program.nonzeros() + 10 * forms);
}

LatticeSearch::LatticeSearch(Reduction reduction, const Techniques& techniques,
                             Incumbent& incumbent, Budget& budget)
    : reduction_(std::move(reduction)),
      techniques_(techniques),
      incumbent_(incumbent),
      budget_(budget) {
  // The rows are dense here, and one step of the simplex deduces more than any of these.
  techniques_.propagation = techniques_.cuts = techniques_.heuristics = false;
  techniques_.restarts = false;
}

bool LatticeSearch::run(Ticks allowance) {
  const Ticks end = budget_.spent() + allowance;
  while (budget_.spent() < end && !useless_) {
    if ((!tree_ && !open_window()) ||
        tree_->run(window_slice_ticks) == BranchAndBound::State::finished) {
      if (close_window()) return true;
      continue;
    }
    incumbent_.raise_bound(*tree_->bound());
    if (should_climb()) {
      tree_.reset();
      window_units_ = 1;
    }
  }
  return false;
}

bool LatticeSearch::should_climb() const {
  return window_units_ == 0 && tree_->nodes() > first_try_nodes &&
         !reduction_.program.costs().empty();
}

/// Sets up the tree for the next window. Returns false if the window holds no solution.
bool LatticeSearch::open_window() {
  Reduction window = reduction_;
  Program& program = window.program;
  ceiling_.reset();
  std::optional<Rational> target = incumbent_.value();
  if (window_units_ > 0) {
    const Rational top = *incumbent_.bound() + program.scale * window_units_;
    if (top < target.value_or(program.value_of(*program.range_of(program.costs()).upper))) {
      target = ceiling_ = top;
    }
  }
  if (target) {
    const Rational below = program.value_of(program.cost_of(*target).ceil() - 1);
    program.rows.push_back(ceiling_row(program, program.has_integral_cost() ? below : *target));
  }
  if (techniques_.presolve && !presolve(window, budget_)) return false;
  const Reformulation outcome = reformulate(window, techniques_, budget_);
  if (outcome == Reformulation::empty) return false;
  const bool reduced = outcome == Reformulation::done;
  useless_ = !reduced && window_units_ == 0 && techniques_.given_coordinates;
  tree_.emplace(std::move(window), BranchAndBound::Settings{techniques_, ceiling_, reduced},
                incumbent_, budget_);
  return true;
}

/// Returns true if the search is over.
bool LatticeSearch::close_window() {
  if (!ceiling_) return true;
  incumbent_.raise_bound(*ceiling_);
  window_units_ *= !tree_ || tree_->nodes() < easy_window_nodes ? 4 : 2;
  tree_.reset();
  return incumbent_.is_optimal();
}

}  // namespace gnomon
