#include "control/parallel.hpp"

#include <oneapi/tbb/task_arena.h>
#include <oneapi/tbb/task_group.h>

#include <algorithm>
#include <atomic>

namespace gnomon {

void for_each_index(std::size_t size, int threads, const std::function<void(std::size_t)>& job) {
  std::atomic<std::size_t> next = 0;
  const auto work = [&] {
    for (std::size_t index = next++; index < size; index = next++) job(index);
  };
  if (threads <= 1 || size <= 1) return work();
  const int workers = std::min(threads, tbb::info::default_concurrency());
  tbb::task_arena(workers).execute([&] {
    tbb::task_group group;
    for (int k = 0; k < workers; ++k) group.run(work);
    group.wait();
  });
}

}  // namespace gnomon
