#include "base/control/jobs.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <atomic>

#include "base/control/parallel.hpp"

namespace gnomon {
namespace {

constexpr std::size_t jobs_before_estimate = 4;
constexpr double longest_in_seconds = 120;

}  // namespace

std::string progress_text(std::string_view task, std::size_t done, std::size_t size,
                          double seconds) {
  std::string text = fmt::format("{}: {} of {} done", task, done, size);
  if (done < jobs_before_estimate) return text;
  const double left = seconds * static_cast<double>(size - done) / static_cast<double>(done);
  return text + (left < longest_in_seconds ? fmt::format(", about {:.0f} s left", left + 0.5)
                                           : fmt::format(", about {:.0f} min left", left / 60));
}

void run_jobs(std::string_view task, std::size_t size, Budget& budget,
              const std::function<Job(Budget&)>& make_worker) {
  const double start = budget.seconds();
  const std::size_t threads = std::min<std::size_t>(budget.threads(), size);
  std::atomic<std::size_t> next = 0;
  std::atomic<std::size_t> done = 0;
  for_each_index(threads, budget.threads(), [&](std::size_t /*thread*/) {
    Budget own = budget.branch();
    own.progress().task = task;
    try {
      own.check();
      const Job job = make_worker(own);
      for (std::size_t index = next++; index < size; index = next++) {
        if (own.limits().on_progress)
          own.progress().task = progress_text(task, done, size, own.seconds() - start);
        own.spend(1000);
        job(index);
        ++done;
      }
    } catch (const Stopped&) {
      return;
    }
  });
  if (done < size) throw Stopped();
}

}  // namespace gnomon
