// The one object that carries limits, cancellation and progress through the algorithms.
//
// Algorithms count their work in ticks, each roughly one multiply-add. Every choice of effort rests
// on ticks and never on the clock, so a run repeats exactly. When a limit is met, spend() throws
// Stopped, and the caller that owns the partial result catches it.
#pragma once

#include <cstdint>
#include <exception>
#include <memory>
#include <utility>

#include "gnomon/limits.hpp"

namespace gnomon {

using Ticks = std::int64_t;

/// What one operation on fractions costs.
constexpr Ticks exact_operation_ticks = 60;

struct Stopped : std::exception {
  [[nodiscard]] const char* what() const noexcept override { return "a limit stopped the work"; }
};

/// Belongs to one thread at a time.
class Budget {
 public:
  explicit Budget(Limits limits = {});

  /// A budget for another thread or job, with the same limits and its own count of work.
  [[nodiscard]] Budget branch() const { return Budget(shared_); }

  void spend(Ticks ticks) {
    spent_ += ticks;
    if (spent_ >= next_check_) check();
  }

  /// Throws Stopped if a limit is met, and reports progress if a report is due.
  void check();

  /// Notes the best solution and the bound so far.
  void report(std::optional<Rational> objective, std::optional<Rational> bound);

  /// Runs a solve of the caller's own model, whose reports go to on_improvement. Only the first
  /// one does: later solves are of models that were made from it.
  template <class Solve>
  auto logged(const Solve& solve) {
    is_logging_ = std::exchange(may_log_, false);
    auto result = solve();
    is_logging_ = false;
    return result;
  }

  /// Whether a limit on the whole computation is met. Once true, it stays true.
  [[nodiscard]] bool is_exhausted() const;

  /// Makes this budget alone stop after so many more seconds, until the next such call.
  void pause_after(double more_seconds) { pause_at_ = seconds() + more_seconds; }

  /// Runs optional work on a budget of its own, and says whether it ended within so many ticks.
  bool attempt(Ticks most, const std::function<void(Budget&)>& work);

  /// How many threads the holder may use. A branch is already one of them.
  [[nodiscard]] int threads() const { return threads_; }

  [[nodiscard]] Ticks spent() const { return spent_; }
  [[nodiscard]] double seconds() const;
  [[nodiscard]] const Limits& limits() const;

  /// Algorithms keep this up to date; check() hands it to the caller's callback.
  Progress& progress() { return progress_; }

 private:
  struct Shared;

  explicit Budget(std::shared_ptr<Shared> shared) : shared_(std::move(shared)) {}

  std::shared_ptr<Shared> shared_;
  bool may_log_ = false;  ///< Never in a branch.
  bool is_logging_ = false;
  Progress progress_;
  std::optional<double> pause_at_;
  std::optional<Ticks> most_ticks_;
  int threads_ = 1;
  Ticks spent_ = 0;
  Ticks next_check_ = 0;
};

}  // namespace gnomon
