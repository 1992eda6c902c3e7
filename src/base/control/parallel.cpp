#include "base/control/parallel.hpp"

#include <oneapi/tbb/info.h>
#include <oneapi/tbb/task_group.h>

#include <algorithm>
#include <atomic>
#include <chrono>
#include <future>
#include <thread>
#include <vector>

namespace gnomon {

int available_threads() {
  return tbb::info::default_concurrency();
}

void for_each_index(std::size_t size, int threads, const std::function<void(std::size_t)>& job) {
  std::atomic<std::size_t> next = 0;
  const auto work = [&] {
    for (std::size_t index = next++; index < size; index = next++) job(index);
  };
  if (threads <= 1 || size <= 1) return work();
#ifdef __SANITIZE_THREAD__
  // The sanitizer cannot see the locks inside a prebuilt oneTBB, and would report every hand-over.
  std::vector<std::future<void>> others;
  for (int k = 1; k < threads; ++k) others.push_back(std::async(std::launch::async, work));
  work();
  for (std::future<void>& other : others) other.get();
#else
  tbb::task_group group;
  for (int k = 1; k < threads; ++k) group.run(work);
  group.run_and_wait(work);
#endif
}

void run_abandonably(Budget& budget, std::function<void()> job) {
  constexpr std::chrono::milliseconds between_checks(10);
  budget.check();
  std::packaged_task<void()> task(std::move(job));
  std::future<void> end = task.get_future();
  std::thread(std::move(task)).detach();
  while (end.wait_for(between_checks) != std::future_status::ready) budget.check();
  end.get();
}

}  // namespace gnomon
