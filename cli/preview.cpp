#include "preview.hpp"

#include <fmt/core.h>

#include "terminal.hpp"

namespace gnomon::cli {
namespace {

/// Work that ends sooner than this needs no preview.
constexpr std::chrono::milliseconds patience(1500);

/// A search has stalled if its gap does not halve in this time.
constexpr double stalled_seconds = 3;

std::string ways_to_ask_for_less(const PriceOptions& options) {
  return std::string("Those are the quick prices. ") +
         (options.quick ? "The moves of --by follow" : "The full table follows") +
         "; Ctrl-C prints what is proven.\nTo ask for less: " +
         (options.quick ? "" : "--quick, --quick --by 1, ") + "--only PATTERN or --time-limit S.\n";
}

}  // namespace

Preview::Preview(const Model& model, PriceRequest& request, Limits& limits) {
  if (!shows_progress()) return;
  const ReportOptions brief{.width = message_width(), .exact = request.report.exact};
  request.options.on_quick =
      [this, &model, brief, advice = ways_to_ask_for_less(request.options)](const Prices& prices) {
        if (!prices.solution.objective) return;
        hold(to_text(model, prices, brief) + "\n" + advice);
        show_if_due();
      };
  const SolveOptions& solve = request.options.solve;
  needs_optimum_ = !request.options.fix && solve.relative_gap == 0 && solve.absolute_gap == 0;
  limits.on_progress = [this](const Progress& progress) {
    advise_if_stalled(progress);
    show_if_due();
    show_progress(progress);
  };
}

void Preview::advise_if_stalled(const Progress& progress) {
  const std::optional<double> gap = gap_percent(progress);
  if (!needs_optimum_ || progress.task != "solving" || !gap) return;
  if (!marked_gap_ || *gap < *marked_gap_ / 2) {
    marked_gap_ = gap;
    marked_seconds_ = progress.seconds;
  }
  if (progress.seconds < marked_seconds_ + stalled_seconds) return;
  needs_optimum_ = false;
  print_message(
      fmt::format("The gap is {:.3g}% and closing slowly, and true prices need it to be 0.\n--gap "
                  "1% prices the "
                  "best plan within 1%, and --fix FILE prices a plan of your own.",
                  *gap));
}

void Preview::hold(std::string text) {
  const std::scoped_lock lock(mutex_);
  held_ = std::move(text);
}

void Preview::show_if_due() {
  const std::scoped_lock lock(mutex_);
  if (!held_.empty() && std::chrono::steady_clock::now() - start_ >= patience)
    print_message(std::exchange(held_, {}));
}

}  // namespace gnomon::cli
