#include "preview.hpp"

#include "terminal.hpp"

namespace gnomon::cli {
namespace {

/// Work that ends sooner than this needs no preview.
constexpr std::chrono::milliseconds patience(1500);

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
        if (prices.solution.status != Status::optimal) return;
        hold(to_text(model, prices, brief) + "\n" + advice);
        show_if_due();
      };
  limits.on_progress = [this](const Progress& progress) {
    show_if_due();
    show_progress(progress);
  };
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
