#include "mip/search/start.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/control/effort.hpp"
#include "mip/search/optimize.hpp"

namespace gnomon {
namespace {

/// The reason why the start is of no use, or nothing if it has given a solution.
std::optional<std::string> complete_start(const Encoding& encoding, const SolveOptions& options,
                                          const Techniques& techniques, Incumbent& incumbent,
                                          Budget& budget) {
  Program fixed = encoding.program();
  for (int j = 0; j < count(options.start); ++j) {
    Column& column = fixed.columns[j];
    if (!column.integer || !options.start[j]) continue;
    const Integer whole = nearest(*options.start[j]);
    if (!column.bounds.contains(whole)) {
      return fmt::format("it gives '{}' the value {}, outside its bounds",
                         encoding.model().variables[j].name, whole.to_string());
    }
    column.bounds = Interval::point(whole);
  }

  Incumbent completion(fixed);
  const auto search = [&](Budget& effort) { optimize(completion, techniques, effort); };
  bool has_ended = true;
  if (std::ranges::any_of(fixed.columns, [](const Column& column) {
        return column.integer && !column.bounds.is_point();
      })) {
    has_ended = budget.attempt(effort::partial_start_ticks, search);
  } else {
    search(budget);
  }
  if (!completion.value()) {
    return has_ended ? "no solution has its integer values"
                     : "a short search found no solution with its integer values";
  }
  incumbent.offer(completion.point());
  return std::nullopt;
}

}  // namespace

void offer_start(const Encoding& encoding, const SolveOptions& options,
                 const Techniques& techniques, Incumbent& incumbent, Budget& budget) {
  if (options.start.empty() || !encoding.program().has_integer_column()) return;
  const std::optional<std::string> fault =
      complete_start(encoding, options, techniques, incumbent, budget);
  if (fault && options.on_warning) options.on_warning("the start is not used: " + *fault);
}

}  // namespace gnomon
