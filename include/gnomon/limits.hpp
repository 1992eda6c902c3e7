// Limits, cancellation and progress, for every long computation.
#pragma once

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>

#include "gnomon/rational.hpp"
#include "gnomon/statistics.hpp"

namespace gnomon {

/// A snapshot of work under way.
struct Progress {
  std::string task;  ///< For people: "solving", "pricing row 3 of 12".
  double seconds = 0;
  std::uint64_t nodes = 0;
  std::optional<Rational> objective = std::nullopt;  ///< Of the best solution so far.
  std::optional<Rational> bound = std::nullopt;      ///< Proven: no solution is better.
};

/// A computation that meets a limit returns what it has proven, with Status::limit.
struct Limits {
  std::optional<double> seconds = std::nullopt;
  std::optional<std::size_t> megabytes = std::nullopt;  ///< Resident memory of the whole process.
  int threads = 1;

  /// Set it, from any thread or from a signal handler, to stop the work.
  const std::atomic<bool>* cancel = nullptr;

  /// Called about ten times a second, from one thread at a time.
  std::function<void(const Progress&)> on_progress = {};

  /// Called at each better solution or bound of the model's own optimum, from one thread at a time.
  std::function<void(const Progress&)> on_improvement = {};

  /// If set, each technique adds its counts to it.
  Statistics* statistics = nullptr;
};

}  // namespace gnomon
