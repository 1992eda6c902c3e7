// Running independent jobs on several threads.
#pragma once

#include <cstddef>
#include <functional>

#include "base/control/budget.hpp"

namespace gnomon {

int available_threads();

/// Calls job(0), ..., job(size - 1), starting them in that order. Passes on what a job throws.
void for_each_index(std::size_t size, int threads, const std::function<void(std::size_t)>& job);

/// Runs a job that cannot look at a budget on a thread of its own. At a limit this throws Stopped,
/// and leaves the job to end by itself. So the job must own all that it touches.
void run_abandonably(Budget& budget, std::function<void()> job);

}  // namespace gnomon
