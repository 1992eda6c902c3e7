#include "mip/search/neighbourhoods.hpp"

#include <algorithm>
#include <cmath>
#include <queue>

#include "base/control/effort.hpp"
#include "mip/lp/scaling.hpp"

namespace gnomon {

std::vector<Neighbourhoods::Candidate> Neighbourhoods::candidates(const BranchAndBound& tree,
                                                                  const Program& program,
                                                                  const Incumbent& incumbent) {
  const bool is_guided = kind_ != fractional;
  const std::vector<double>& values = made_ < 2 ? tree.root_values() : tree.recent_values();
  std::vector<Candidate> found;
  for (int j = 0; j < count(program.columns); ++j) {
    const Column& column = program.columns[j];
    if (!column.integer || column.is_implied || column.bounds.is_point()) continue;
    const std::optional<Integer> guide = is_guided ? incumbent.value_of(column) : std::nullopt;
    Integer value =
        std::clamp(guide.value_or(nearest(values[j])), *column.bounds.lower, *column.bounds.upper);
    const double distance = std::abs(values[j] - approximate(value));
    const double luck = 1 + chance();
    const double price = tree.root_price(j);
    const double doubt =
        distance > integrality_tolerance ? 2 + distance * luck : (price > 0 ? -price * luck : luck);
    found.push_back({j, std::move(value), doubt});
  }
  std::ranges::stable_sort(found, {}, &Candidate::doubt);
  return found;
}

/// By the shortest path from the most doubtful column. A row's length is random, and grows with its
/// size.
void Neighbourhoods::rank_by_nearness(const Program& program, std::vector<Candidate>& ranked) {
  const std::vector<SparseVector> by_column = program.by_column();
  std::vector<double> distances(program.columns.size(), std::numeric_limits<double>::infinity());
  std::vector<bool> is_reached(program.rows.size());
  using Arrival = std::pair<double, int>;  // At the far side of a row.
  std::priority_queue<Arrival, std::vector<Arrival>, std::greater<>> arrivals;
  const auto reach = [&](int j, double distance) {
    if (distances[j] <= distance) return;
    distances[j] = distance;
    for (const Entry& entry : by_column[j]) {
      if (is_reached[entry.index]) continue;
      is_reached[entry.index] = true;
      arrivals.emplace(distance + chance() * count(program.rows[entry.index].entries), entry.index);
    }
  };
  reach(
      ranked[count(ranked) - 1 - static_cast<int>(random_() % effort::least_neighbourhood_integers)]
          .column,
      0);
  while (!arrivals.empty()) {
    const Arrival next = arrivals.top();
    arrivals.pop();
    for (const Entry& entry : program.rows[next.second].entries) reach(entry.index, next.first);
  }
  std::ranges::stable_sort(ranked, std::greater(),
                           [&](const Candidate& one) { return distances[one.column]; });
}

std::optional<Reduction> Neighbourhoods::next(BranchAndBound& tree, const Incumbent& incumbent,
                                              Budget& budget) {
  Reduction part = tree.remainder();
  Program& program = part.program;
  if (!incumbent.value()) kind_ = fractional;
  std::vector<Candidate> ranked = candidates(tree, program, incumbent);
  budget.spend(20 * program.nonzeros() + 200 * std::ssize(ranked));
  if (count(ranked) < effort::least_neighbourhood_integers) return std::nullopt;
  if (made_++ == 0)
    open_shares_.fill(std::min(effort::first_open_share, effort::most_first_open / count(ranked)));
  if (kind_ == adjacent) rank_by_nearness(program, ranked);

  Domain domain(program, Propagation::integer_columns, budget);
  const int fixed = static_cast<int>((1 - open_shares_[kind_]) * count(ranked));
  for (const auto& [j, value, doubt] : std::span(ranked).first(fixed)) {
    const std::size_t mark = domain.mark();
    if (!domain.tighten({j, Side::lower, value}) || !domain.tighten({j, Side::upper, value}) ||
        !domain.propagate())
      domain.undo(mark);
  }
  for (const Candidate& candidate : ranked) {
    const int j = candidate.column;
    program.columns[j].bounds = {domain.lower(j), domain.upper(j)};
  }
  return part;
}

void Neighbourhoods::report(bool has_finished, bool has_improved) {
  double& share = open_shares_[kind_];
  if (!has_finished) share /= effort::share_step;
  if (has_improved && kind_ != fractional) return;
  if (has_finished && !has_improved)
    share = std::min(effort::largest_open_share, share * effort::share_step);
  kind_ = static_cast<Kind>((kind_ + 1) % kinds);
}

}  // namespace gnomon
