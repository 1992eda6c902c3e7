// Running independent jobs on several threads.
#pragma once

#include <cstddef>
#include <functional>

namespace gnomon {

int available_threads();

/// Calls job(0), ..., job(size - 1), starting them in that order. Passes on what a job throws.
void for_each_index(std::size_t size, int threads, const std::function<void(std::size_t)>& job);

}  // namespace gnomon
