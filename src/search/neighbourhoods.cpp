#include "search/neighbourhoods.hpp"

#include <algorithm>
#include <cmath>

#include "lp/scaling.hpp"

namespace gnomon {
namespace {

/// With fewer integer columns a neighbourhood is no easier than the whole search.
constexpr int least_integers = 8;

constexpr double first_open_share = 0.25;
constexpr double largest_open_share = 0.6;
constexpr double share_step = 1.5;
constexpr double most_first_open = 1000;

/// One in so many ignores the best solution, so as to look elsewhere.
constexpr int guided_cycle = 4;

}  // namespace

std::vector<Neighbourhoods::Candidate> Neighbourhoods::candidates(const BranchAndBound& tree,
                                                                  const Program& program,
                                                                  const Incumbent& incumbent) {
  const bool is_guided = made_ % guided_cycle != 0;
  const std::vector<double>& values = made_ < 2 ? tree.root_values() : tree.recent_values();
  std::vector<Candidate> found;
  for (int j = 0; j < count(program.columns); ++j) {
    const Column& column = program.columns[j];
    if (!column.integer || column.bounds.is_point()) continue;
    const std::optional<Integer> guide = is_guided ? incumbent.value_of(column) : std::nullopt;
    Integer value =
        std::clamp(guide.value_or(nearest(values[j])), *column.bounds.lower, *column.bounds.upper);
    const double distance = std::abs(values[j] - approximate(value));
    const double chance = 1 + static_cast<double>(random_()) / std::minstd_rand::max();
    const double price = tree.root_price(j);
    const double doubt = distance > integrality_tolerance ? 2 + distance * chance
                                                          : (price > 0 ? -price * chance : chance);
    found.push_back({j, std::move(value), doubt});
  }
  std::ranges::stable_sort(found, {}, &Candidate::doubt);
  return found;
}

std::optional<Reduction> Neighbourhoods::next(BranchAndBound& tree, const Incumbent& incumbent,
                                              Budget& budget) {
  Reduction part = tree.remainder();
  Program& program = part.program;
  const std::vector<Candidate> ranked = candidates(tree, program, incumbent);
  budget.spend(20 * program.nonzeros() + 200 * std::ssize(ranked));
  if (count(ranked) < least_integers) return std::nullopt;
  if (made_++ == 0) open_share_ = std::min(first_open_share, most_first_open / count(ranked));

  Domain domain(program, Propagation::integer_columns, budget);
  const int fixed = static_cast<int>((1 - open_share_) * count(ranked));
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
  if (has_improved) return;
  open_share_ = has_finished ? std::min(largest_open_share, open_share_ * share_step)
                             : open_share_ / share_step;
}

}  // namespace gnomon
