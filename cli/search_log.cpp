#include "search_log.hpp"

#include <fmt/core.h>

#include "terminal.hpp"

namespace gnomon::cli {
namespace {

/// A bound gets a line once the time has grown by this factor.
constexpr double time_between_bounds = 1.25;

std::string log_number(const std::optional<Rational>& value) {
  return value ? fmt::format("{:.10g}", value->to_double()) : "-";
}

void print_log_line(char mark, std::string_view seconds, std::string_view nodes,
                    std::string_view bound, std::string_view solution, std::string_view gap) {
  print_message(fmt::format("{} {:>8} {:>10} {:>17} {:>17} {:>9}", mark, seconds, nodes, bound,
                            solution, gap));
}

}  // namespace

void SearchLog::operator()(const Progress& progress) {
  if (!progress.objective && !progress.bound) return;
  if (!last_) print_log_line(' ', "Seconds", "Nodes", "Bound", "Solution", "Gap");
  const bool is_new_solution = progress.objective != (last_ ? last_->objective : std::nullopt);
  const bool have_met = progress.objective == progress.bound;
  if (last_ && last_->bound && !is_new_solution && !have_met &&
      progress.seconds < time_between_bounds * last_->seconds)
    return;
  const std::optional<double> gap = have_met ? 0 : gap_percent(progress);
  print_log_line(is_new_solution ? '*' : ' ', fmt::format("{:.3f}", progress.seconds),
                 std::to_string(progress.nodes), log_number(progress.bound),
                 log_number(progress.objective), gap ? fmt::format("{:.3g}%", *gap) : "-");
  last_ = progress;
}

void print_statistics(const Statistics& statistics) {
  print_message(fmt::format("\n{:<27} {:>10} {:>9} {:>10}", "Technique or tier", "Calls", "Seconds",
                            "Gains"));
  for (const auto& [name, calls, seconds, gains, unit] : statistics.table())
    print_message(
        fmt::format("{:<27} {:>10} {:>9.3f} {:>10} {}", name, calls, seconds, gains, unit));
}

}  // namespace gnomon::cli
