// What each technique of the search gains: the time without it, over the time with all of them.
// Usage: techniques CAP_SECONDS MODEL...
#include <fmt/core.h>

#include <cmath>
#include <filesystem>
#include <span>

#include "base/control/parallel.hpp"
#include "gnomon/read.hpp"
#include "mip/search/solve.hpp"

namespace {

using namespace gnomon;

constexpr double shift_seconds = 0.01;

/// By model, shifted. A time-out counts at the cap.
std::vector<double> measure(const std::vector<Model>& models, const Techniques& techniques,
                            double cap) {
  std::vector<double> seconds(models.size());
  for_each_index(models.size(), available_threads(), [&](std::size_t k) {
    Limits limits;
    limits.seconds = cap;
    Budget budget(limits);
    solve(Encoding(models[k]), techniques, budget);
    seconds[k] = shift_seconds + std::min(cap, budget.seconds());
  });
  return seconds;
}

void compare(double cap, std::span<char*> files) {
  std::vector<Model> models;
  for (const char* file : files) models.push_back(read_model(file));
  const std::vector<double> with_all = measure(models, {}, cap);
  fmt::print("| Without | Mean | Most | On | More time-outs |\n| --- | --- | --- | --- | --- |\n");
  Techniques techniques;
  for (const OffSwitch& technique : switches(techniques)) {
    *technique.is_on = false;
    const std::vector<double> without = measure(models, techniques, cap);
    *technique.is_on = true;
    double logs = 0;
    int time_outs = 0;
    std::size_t most = 0;
    for (std::size_t k = 0; k < models.size(); ++k) {
      logs += std::log(without[k] / with_all[k]);
      time_outs += static_cast<int>(without[k] >= shift_seconds + cap) -
                   static_cast<int>(with_all[k] >= shift_seconds + cap);
      if (without[k] / with_all[k] > without[most] / with_all[most]) most = k;
    }
    const double factor = without[most] / with_all[most];
    fmt::print("| {} | {:.2g} | {:.{}f} | {} | {} |\n", technique.name,
               std::exp(logs / static_cast<double>(models.size())), factor, factor < 10 ? 1 : 0,
               std::filesystem::path(files[most]).stem().stem().string(), time_outs);
  }
}

}  // namespace

int main(int argc, char** argv) try {
  if (argc < 3) throw std::invalid_argument("usage: techniques CAP_SECONDS MODEL...");
  compare(std::stod(argv[1]), {argv + 2, argv + argc});
  return 0;
} catch (const std::exception& error) {
  fmt::print(stderr, "{}\n", error.what());
  return 2;
}
