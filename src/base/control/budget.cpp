#include "base/control/budget.hpp"

#include <unistd.h>

#include <chrono>
#include <fstream>
#include <mutex>

#include "base/control/parallel.hpp"

namespace gnomon {
namespace {

constexpr Ticks ticks_between_checks = 50'000;
constexpr double seconds_between_reports = 0.1;
constexpr double seconds_between_memory_checks = 0.01;

std::size_t resident_megabytes() {
  std::size_t total_pages = 0;
  std::size_t resident_pages = 0;
  std::ifstream("/proc/self/statm") >> total_pages >> resident_pages;
  return resident_pages * static_cast<std::size_t>(sysconf(_SC_PAGESIZE)) >> 20U;
}

}  // namespace

struct Budget::Shared {
  Limits limits;
  std::chrono::steady_clock::time_point start = std::chrono::steady_clock::now();
  std::atomic<bool> out_of_memory = false;
  std::atomic<double> next_memory_check = 0;
  std::mutex report_mutex;
  double next_report = seconds_between_reports;
};

Budget::Budget(Limits limits) : shared_(std::make_shared<Shared>()), may_log_(true) {
  if (limits.threads > 1) threads_ = std::min(limits.threads, available_threads());
  shared_->limits = std::move(limits);
}

const Limits& Budget::limits() const {
  return shared_->limits;
}

double Budget::seconds() const {
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - shared_->start).count();
}

bool Budget::is_exhausted() const {
  const Limits& limits = shared_->limits;
  const double now = seconds();
  if (limits.megabytes && now >= shared_->next_memory_check) {
    shared_->next_memory_check = now + seconds_between_memory_checks;
    if (resident_megabytes() >= *limits.megabytes) shared_->out_of_memory = true;
  }
  return shared_->out_of_memory || (limits.cancel != nullptr && limits.cancel->load()) ||
         (limits.seconds && now >= *limits.seconds);
}

bool Budget::attempt(Ticks most, const std::function<void(Budget&)>& work) {
  Budget trial = branch();
  trial.most_ticks_ = most;
  trial.pause_at_ = pause_at_;
  trial.progress_ = progress_;
  bool has_ended = true;
  try {
    work(trial);
  } catch (const Stopped&) {
    has_ended = false;
  }
  progress_ = trial.progress_;
  spend(trial.spent());
  return has_ended;
}

void Budget::report(std::optional<Rational> objective, std::optional<Rational> bound) {
  if (objective == progress_.objective && bound == progress_.bound) return;
  progress_.objective = std::move(objective);
  progress_.bound = std::move(bound);
  if (!limits().on_improvement || !is_logging_) return;
  progress_.seconds = seconds();
  limits().on_improvement(progress_);
}

void Budget::check() {
  if (most_ticks_ && spent_ > *most_ticks_) throw Stopped();
  if (is_exhausted() || (pause_at_ && seconds() >= *pause_at_)) throw Stopped();
  next_check_ = spent_ + ticks_between_checks;
  if (!limits().on_progress) return;
  const std::unique_lock lock(shared_->report_mutex, std::try_to_lock);
  progress_.seconds = seconds();
  if (!lock || progress_.seconds < shared_->next_report) return;
  shared_->next_report = progress_.seconds + seconds_between_reports;
  limits().on_progress(progress_);
}

}  // namespace gnomon
