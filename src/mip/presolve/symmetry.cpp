#include "mip/presolve/symmetry.hpp"

#include <algorithm>
#include <numeric>

#include "base/control/counters.hpp"
#include "base/control/effort.hpp"
#include "mip/presolve/automorphisms.hpp"

namespace gnomon {
namespace {

using Generators = std::vector<Automorphisms::Permutation>;

/// The columns to which this one is mapped by the generators that keep the leaders in place. It
/// comes first itself.
std::vector<int> orbit_of(int column, const Generators& generators, std::span<const int> leaders) {
  std::vector<const Automorphisms::Permutation*> usable;
  for (const Automorphisms::Permutation& generator : generators) {
    if (std::ranges::all_of(leaders, [&](int j) { return generator[j] == j; }))
      usable.push_back(&generator);
  }
  std::vector<int> orbit{column};
  std::set<int> seen{column};
  for (std::size_t k = 0; k < orbit.size(); ++k) {
    for (const auto* generator : usable) {
      if (seen.insert((*generator)[orbit[k]]).second) orbit.push_back((*generator)[orbit[k]]);
    }
  }
  return orbit;
}

class LeaderSearch {
 public:
  LeaderSearch(const Program& program, Budget& budget)
      : program_(program),
        budget_(budget),
        end_(budget.spent() + effort::least_symmetry_ticks +
             effort::symmetry_ticks_per_nonzero * program.nonzeros()),
        automorphisms_(program, budget),
        colours_(automorphisms_.first_colours()),
        is_excluded_(program.columns.size()) {
    for (int misses = 0; misses < effort::most_symmetry_misses && budget.spent() < end_;) {
      const std::vector<int> members = best_class();
      if (count(members) < (leaders_.empty() ? effort::least_first_orbit : 2)) break;
      if (!connect(members)) ++misses;
      if (merits()[members.front()].first) {
        for (const int j : members) is_excluded_[j] = true;
      }
      leaders_.push_back(members.front());
      colours_ = automorphisms_.marked(std::move(colours_), members.front());
    }
  }

  [[nodiscard]] const std::vector<int>& leaders() const { return leaders_; }
  [[nodiscard]] const Generators& generators() const { return generators_; }

 private:
  /// By column: whether it shares an equation with one of its colour, and its weight in its rows.
  /// Such a leader excludes its followers, and a heavy one then excludes much else.
  [[nodiscard]] std::vector<std::pair<bool, double>> merits() const {
    std::vector<std::pair<bool, double>> found(program_.columns.size());
    std::vector<std::pair<std::uint64_t, int>> coloured;
    for (const Row& row : program_.rows) {
      double largest = 0;
      coloured.clear();
      for (const auto& [j, value] : row.entries) {
        largest = std::max(largest, std::abs(value.to_double()));
        if (row.sides.is_point()) coloured.emplace_back(colours_[j], j);
      }
      for (const auto& [j, value] : row.entries)
        found[j].second += abs(value).to_double() < largest ? abs(value).to_double() / largest : 1;
      std::ranges::sort(coloured);
      for (int k = 1; k < count(coloured); ++k) {
        if (coloured[k - 1].first == coloured[k].first) found[coloured[k - 1].second].first = true;
      }
    }
    budget_.spend(30 * program_.nonzeros());
    return found;
  }

  /// Integer columns of one colour, in order, of which the first should lead next.
  [[nodiscard]] std::vector<int> best_class() const {
    const std::vector<int> order = Automorphisms::by_colour(colours_);
    std::vector<std::pair<bool, double>> merit;
    std::span<const int> best;
    for (auto first = order.begin(); first != order.end();) {
      const auto last =
          std::find_if(first, order.end(), [&](int j) { return colours_[j] != colours_[*first]; });
      const std::span<const int> members(std::exchange(first, last), last);
      const int leader = members.front();
      if (members.size() < 2 || !program_.columns[leader].integer || is_excluded_[leader]) continue;
      if (merit.empty()) merit = merits();
      const auto rank = [&](std::span<const int> of) {
        return std::tuple(merit[of.front()].first, count(of) >= effort::least_first_orbit,
                          merit[of.front()].second, -of.front());
      };
      if (best.empty() || rank(best) < rank(members)) best = members;
    }
    return {best.begin(), best.end()};
  }

  /// Seeks generators that join the members to the first, and says whether any is joined. Each maps
  /// one to the next, so that most keep the first in place and serve later leaders too.
  bool connect(const std::vector<int>& members) {
    std::vector<int> orbit = orbit_of(members.front(), generators_, leaders_);
    int joined = members.front();
    int misses = 0;
    for (const int j : members) {
      if (std::ranges::find(orbit, j) == orbit.end()) {
        if (misses == effort::most_symmetry_misses || budget_.spent() > end_) break;
        auto generator = automorphisms_.find(colours_, joined, j);
        if (!generator) {
          ++misses;
          continue;
        }
        generators_.push_back(std::move(*generator));
        orbit = orbit_of(members.front(), generators_, leaders_);
        budget_.spend(30 * std::ssize(orbit) * std::ssize(generators_));
      }
      joined = j;
    }
    return orbit.size() > 1;
  }

  const Program& program_;
  Budget& budget_;
  Ticks end_;
  Automorphisms automorphisms_;
  Automorphisms::Colours colours_;  ///< With the leaders marked.
  std::vector<bool> is_excluded_;   ///< By an earlier leader, and so of no use as one.
  std::vector<int> leaders_;
  Generators generators_;
};

}  // namespace

bool break_symmetry(Program& program, Budget& budget) {
  Measurement measurement(budget, Activity::symmetry);
  const LeaderSearch search(program, budget);
  const std::span<const int> leaders = search.leaders();
  const std::size_t before = program.rows.size();
  for (int k = 0; k < count(leaders); ++k) {
    for (const int j : orbit_of(leaders[k], search.generators(), leaders.first(k))) {
      if (j != leaders[k])
        program.rows.push_back({combination(1, {{leaders[k], 1}}, -1, {{j, 1}}), {.lower = 0}});
    }
  }
  measurement.gain(static_cast<std::int64_t>(program.rows.size() - before));
  return program.rows.size() > before;
}

}  // namespace gnomon
