#include "mip/search/lattice_search.hpp"

#include <algorithm>

#include "base/control/effort.hpp"
#include "mip/presolve/enclosure.hpp"
#include "mip/presolve/presolve.hpp"
#include "mip/search/reformulation.hpp"

namespace gnomon {
namespace {

bool is_wide(const Column& column) {
  return column.integer && column.bounds.width() > effort::wide_column;
}

}  // namespace

bool LatticeSearch::can_take(const Program& program) {
  return std::ranges::count_if(program.columns, &Column::integer) <=
             effort::most_lattice_integers &&
         count(program.rows) <= effort::most_lattice_rows;
}

bool LatticeSearch::would_branching_crawl(const Program& program) {
  return std::ranges::count_if(program.columns, is_wide) >= 2 &&
         std::ranges::count_if(program.columns, &Column::integer) <=
             effort::most_integers_for_crawling;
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
    if (!tree_ && waiting_.empty()) open_window();
    if ((!tree_ && !open_part()) ||
        tree_->run(wide_part_ ? effort::wide_slice_ticks : effort::window_slice_ticks) ==
            BranchAndBound::State::finished) {
      if (waiting_.empty() && close_window()) return true;
      tree_.reset();
      continue;
    }
    if (waiting_.empty()) incumbent_.raise_bound(*tree_->bound());
    if (should_climb()) {
      tree_.reset();
      window_units_ = 1;
    } else if (wide_part_ && has_stalled()) {
      split_part();
    }
  }
  return false;
}

bool LatticeSearch::has_stalled() const {
  return tree_->nodes() > (wide_part_ ? effort::wide_try_nodes : effort::first_try_nodes);
}

bool LatticeSearch::should_climb() const {
  return window_units_ == 0 && has_stalled() && !reduction_.program.costs().empty();
}

void LatticeSearch::open_window() {
  waiting_ = {reduction_};
  ceiling_.reset();
  if (window_units_ == 0) return;
  const Program& program = reduction_.program;
  const Rational top = *incumbent_.bound() + program.scale * window_units_;
  const Rational highest = program.value_of(*program.range_of(program.costs()).upper);
  if (top < incumbent_.value().value_or(highest)) ceiling_ = top;
}

/// Sets up the tree for the next part. Returns false if the part holds no solution.
bool LatticeSearch::open_part() {
  Reduction part = std::move(waiting_.back());
  waiting_.pop_back();
  Program& program = part.program;
  std::optional<Rational> target = incumbent_.value();
  if (ceiling_) target = std::min(target.value_or(*ceiling_), *ceiling_);
  if (target) {
    const Rational below = program.value_of(program.cost_of(*target).ceil() - 1);
    program.rows.push_back(ceiling_row(program, program.has_integral_cost() ? below : *target));
  }
  if (techniques_.presolve && !presolve(part, budget_)) return false;
  const Reformulation outcome = reformulate(part, techniques_, budget_);
  if (outcome == Reformulation::empty) return false;
  const bool reduced = outcome == Reformulation::done;
  wide_part_.reset();
  if (std::ranges::any_of(program.columns, is_wide)) wide_part_ = part;
  useless_ = !reduced && !wide_part_ && window_units_ == 0 && techniques_.given_coordinates;
  tree_.emplace(std::move(part), BranchAndBound::Settings{techniques_, ceiling_, reduced},
                incumbent_, budget_, budget_.threads());
  return true;
}

void LatticeSearch::split_part() {
  const std::vector<Column>& columns = wide_part_->program.columns;
  int narrowest = -1;
  for (int j = 0; j < count(columns); ++j) {
    if (!columns[j].integer || columns[j].bounds.is_point()) continue;
    if (narrowest < 0 || columns[j].bounds.width() <= columns[narrowest].bounds.width())
      narrowest = j;
  }
  const Interval& whole = columns[narrowest].bounds;
  const Integer middle = floor_div(*whole.lower + *whole.upper, 2);
  for (const Interval& half : {Interval{middle + 1, whole.upper}, Interval{whole.lower, middle}})
    waiting_.emplace_back(*wide_part_).program.columns[narrowest].bounds = half;
  tree_.reset();
}

/// Returns true if the search is over.
bool LatticeSearch::close_window() {
  if (!ceiling_) return true;
  incumbent_.raise_bound(*ceiling_);
  window_units_ *= !tree_ || tree_->nodes() < effort::easy_window_nodes ? 4 : 2;
  return incumbent_.is_optimal();
}

}  // namespace gnomon
