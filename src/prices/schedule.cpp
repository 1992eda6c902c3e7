#include "prices/schedule.hpp"

#include <fmt/core.h>

#include <mutex>

#include "control/parallel.hpp"
#include "curve/tracer.hpp"

namespace gnomon {
namespace {

constexpr std::size_t solutions_shared_by_each = 2;
constexpr std::size_t most_shared_solutions = 8;
constexpr double shortest_slice_seconds = 0.02;

class Schedule {
 public:
  Schedule(const Model& model, const Solution& today, const PriceOptions& options,
           const Techniques& techniques, Budget& budget, std::vector<Price>& prices)
      : model_(model),
        today_(today),
        options_(options),
        techniques_(techniques),
        budget_(budget),
        prices_(prices),
        jobs_(prices.size()) {}

  void run() {
    run_phase(Stage::outlooks);
    if (options_.whole_curves) run_phase(Stage::curve);
    for (std::size_t k = 0; k < jobs_.size(); ++k) {
      if (jobs_[k].tracer) jobs_[k].tracer->report(prices_[k]);
    }
  }

 private:
  enum class Stage { outlooks, curve, over };

  struct Job {
    Stage stage = Stage::outlooks;
    std::unique_ptr<Budget> budget;
    std::unique_ptr<Tracer> tracer;
  };

  void run_phase(Stage stage) {
    for (int round = 0; !budget_.is_exhausted(); ++round) {
      std::vector<std::size_t> waiting;
      for (std::size_t k = 0; k < jobs_.size(); ++k) {
        if (jobs_[k].stage == stage) waiting.push_back(k);
      }
      if (waiting.empty()) return;
      for_each_index(waiting.size(), budget_.threads(),
                     [&](std::size_t k) { take_turn(waiting[k], waiting.size() - k, round); });
    }
  }

  /// Throws nothing but errors.
  void take_turn(std::size_t index, std::size_t still_waiting, int round) {
    Job& job = jobs_[index];
    if (!start_turn(job, index, still_waiting, round)) return;
    try {
      if (!job.tracer) create_tracer(job, index);
      if (job.stage == Stage::outlooks) {
        job.tracer->trace_outlooks();
        share_solutions(*job.tracer);
        job.stage = Stage::curve;
        if (options_.whole_curves) return;
      } else {
        job.tracer->trace_whole_curve();
      }
      prices_[index].is_complete = true;
    } catch (const TooManyPieces&) {
      prices_[index].is_complete = false;
    } catch (const Stopped&) {
      return;
    }
    finish(job, prices_[index]);
  }

  bool start_turn(Job& job, std::size_t index, std::size_t still_waiting, int round) {
    const std::scoped_lock lock(mutex_);
    if (budget_.is_exhausted()) return false;
    if (!job.budget) job.budget = std::make_unique<Budget>(budget_.branch());
    job.budget->progress() = {fmt::format("pricing {} ({} of {} done)",
                                          prices_[index].parameter.name, finished_, jobs_.size())};
    if (const std::optional<double> limit = budget_.limits().seconds) {
      const double share =
          (*limit - budget_.seconds()) * budget_.threads() / static_cast<double>(still_waiting);
      job.budget->pause_after(std::max(share, shortest_slice_seconds * round));
    }
    return true;
  }

  void create_tracer(Job& job, std::size_t index) {
    job.tracer = std::make_unique<Tracer>(encoding_, prices_[index].parameter, today_, options_,
                                          HeadStarts{}, techniques_, *job.budget);
    std::unique_lock lock(mutex_);
    const std::vector<std::vector<Rational>> solutions = shared_;
    lock.unlock();
    for (const std::vector<Rational>& values : solutions) job.tracer->offer(values);
  }

  /// The next best solutions for one row are often the next best for another.
  void share_solutions(const Tracer& tracer) {
    const bool is_pure = std::ranges::all_of(model_.variables, &Variable::integer);
    if (!is_pure || today_.status != Status::optimal) return;
    for (std::vector<Rational>& values : tracer.shareable_solutions(solutions_shared_by_each)) {
      const std::scoped_lock lock(mutex_);
      if (std::ranges::find(shared_, values) != shared_.end()) continue;
      shared_.push_back(std::move(values));
      std::ranges::stable_sort(shared_, {}, [&](const std::vector<Rational>& one) {
        return abs(objective_value(model_, one) - *today_.objective);
      });
      if (shared_.size() > most_shared_solutions) shared_.pop_back();
    }
  }

  void finish(Job& job, Price& price) {
    job.tracer->report(price);
    job.tracer.reset();
    job.stage = Stage::over;
    const std::scoped_lock lock(mutex_);
    ++finished_;
    if (options_.on_price && price.is_complete) options_.on_price(price);
  }

  const Model& model_;
  Encoding encoding_{model_};
  const Solution& today_;
  const PriceOptions& options_;
  const Techniques& techniques_;
  Budget& budget_;
  std::vector<Price>& prices_;
  std::vector<Job> jobs_;

  std::mutex mutex_;
  std::size_t finished_ = 0;
  std::vector<std::vector<Rational>> shared_;
};

}  // namespace

void trace_all(const Model& model, const Solution& today, const PriceOptions& options,
               const Techniques& techniques, Budget& budget, std::vector<Price>& prices) {
  Schedule(model, today, options, techniques, budget, prices).run();
}

}  // namespace gnomon
