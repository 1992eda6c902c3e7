// Shares the jobs of one tier among the threads, and says how far it has come.
#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "base/control/budget.hpp"

namespace gnomon {

using Job = std::function<void(std::size_t)>;

/// Does jobs 0, ..., size - 1. Each thread calls `make_worker` once, with a budget of its own, for
/// the function that does its jobs. Throws Stopped if a limit leaves some undone.
void run_jobs(std::string_view task, std::size_t size, Budget& budget,
              const std::function<Job(Budget&)>& make_worker);

/// Does the work and then records what it has proven, also if a limit stops it.
template <class Work, class Record>
void run_and_record(const Work& work, const Record& record) {
  try {
    work();
  } catch (const Stopped&) {
    record();
    throw;
  }
  record();
}

/// "pricing moves: 120 of 732 done, about 40 s left", after so many seconds of the task.
std::string progress_text(std::string_view task, std::size_t done, std::size_t size,
                          double seconds);

}  // namespace gnomon
