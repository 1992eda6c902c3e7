// The quick table, shown on a terminal while longer work goes on. It is shown at most once, and not
// at all if that work ends soon. So is the advice for a search that is not closing.
#pragma once

#include <chrono>
#include <mutex>

#include "price_request.hpp"

namespace gnomon::cli {

class Preview {
 public:
  /// Sets callbacks in the request and the limits, which must not be used once this is gone.
  Preview(const Model& model, PriceRequest& request, Limits& limits);

 private:
  void advise_if_stalled(const Progress& progress);
  void hold(std::string text);
  void show_if_due();

  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  std::mutex mutex_;
  std::string held_;

  bool needs_optimum_ = false;
  std::optional<double> marked_gap_;
  double marked_seconds_ = 0;
};

}  // namespace gnomon::cli
