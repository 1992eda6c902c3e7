#include "sensitivity/prices/schedule.hpp"

#include <mutex>

#include "base/control/effort.hpp"
#include "base/control/jobs.hpp"
#include "base/control/parallel.hpp"
#include "sensitivity/curve/tracer.hpp"

namespace gnomon {
namespace {

class Schedule {
 public:
  Schedule(PriceWork& work, const std::vector<std::size_t>& chosen, Depth depth,
           std::vector<HeadStarts> head_starts)
      : work_(work),
        model_(work.encoding.model()),
        today_(work.result.solution),
        budget_(work.budget),
        depth_(depth) {
    head_starts.resize(work.result.prices.size());
    for (const std::size_t k : chosen)
      tracks_.push_back({&work.result.prices[k], std::move(head_starts[k])});
  }

  void run() {
    run_phase(Stage::outlooks);
    if (depth_ == Depth::curve) run_phase(Stage::curve);
    for (const Track& track : tracks_) {
      if (track.tracer) track.tracer->report(*track.price);
    }
  }

 private:
  enum class Stage { outlooks, curve, over };

  struct Track {
    Price* price = nullptr;
    HeadStarts head_starts;
    Stage stage = Stage::outlooks;
    std::unique_ptr<Budget> budget = nullptr;
    std::unique_ptr<Tracer> tracer = nullptr;
  };

  void run_phase(Stage stage) {
    phase_start_ = budget_.seconds();
    for (int round = 0; !budget_.is_exhausted(); ++round) {
      std::vector<Track*> waiting;
      for (Track& track : tracks_) {
        if (track.stage == stage) waiting.push_back(&track);
      }
      if (waiting.empty()) return;
      done_ = tracks_.size() - waiting.size();
      for_each_index(waiting.size(), budget_.threads(),
                     [&](std::size_t k) { take_turn(*waiting[k], waiting.size() - k, round); });
    }
  }

  /// Throws nothing but errors.
  void take_turn(Track& track, std::size_t still_waiting, int round) {
    if (!start_turn(track, still_waiting, round)) return;
    bool is_complete = true;
    try {
      if (!track.tracer) create_tracer(track);
      trace(track);
    } catch (const TooManyPieces&) {
      is_complete = false;
      track.stage = Stage::over;
    } catch (const Stopped&) {
      return;
    }
    ++done_;
    if (track.stage != Stage::over) return;
    std::exchange(track.tracer, nullptr)->report(*track.price);
    if (is_complete && !work_.options.quick) work_.complete(*track.price);
  }

  void trace(Track& track) {
    if (depth_ == Depth::marginals) {
      track.tracer->trace_marginals();
    } else if (track.stage == Stage::outlooks) {
      track.tracer->trace_outlooks();
      share_solutions(*track.tracer);
    } else {
      track.tracer->trace_whole_curve();
    }
    const bool goes_on = depth_ == Depth::curve && track.stage == Stage::outlooks;
    track.stage = goes_on ? Stage::curve : Stage::over;
  }

  bool start_turn(Track& track, std::size_t still_waiting, int round) {
    const std::scoped_lock lock(mutex_);
    if (budget_.is_exhausted()) return false;
    if (!track.budget) track.budget = std::make_unique<Budget>(budget_.branch());
    track.budget->progress() = {
        progress_text(track.stage == Stage::curve ? "tracing curves" : "tracing rows", done_,
                      tracks_.size(), budget_.seconds() - phase_start_)};
    if (const std::optional<double> limit = budget_.limits().seconds) {
      const double share =
          (*limit - budget_.seconds()) * budget_.threads() / static_cast<double>(still_waiting);
      track.budget->pause_after(std::max(share, effort::shortest_slice_seconds * round));
    }
    return true;
  }

  /// A limit may stop it, so the head starts are copied.
  void create_tracer(Track& track) {
    track.tracer =
        std::make_unique<Tracer>(work_.encoding, track.price->parameter, today_, work_.options,
                                 track.head_starts, work_.techniques, *track.budget);
    track.head_starts = {};
    std::unique_lock lock(mutex_);
    const std::vector<std::vector<Rational>> solutions = shared_;
    lock.unlock();
    for (const std::vector<Rational>& values : solutions) track.tracer->offer(values);
  }

  /// The next best solutions for one row are often the next best for another.
  void share_solutions(const Tracer& tracer) {
    const bool is_pure = std::ranges::all_of(model_.variables, &Variable::integer);
    if (!is_pure || today_.status != Status::optimal) return;
    for (std::vector<Rational>& values :
         tracer.shareable_solutions(effort::solutions_shared_by_each)) {
      const std::scoped_lock lock(mutex_);
      if (std::ranges::find(shared_, values) != shared_.end()) continue;
      shared_.push_back(std::move(values));
      std::ranges::stable_sort(shared_, {}, [&](const std::vector<Rational>& one) {
        return abs(objective_value(model_, one) - *today_.objective);
      });
      if (shared_.size() > effort::most_shared_solutions) shared_.pop_back();
    }
  }

  PriceWork& work_;
  const Model& model_;
  const Solution& today_;
  Budget& budget_;
  Depth depth_;
  std::vector<Track> tracks_;
  double phase_start_ = 0;
  std::atomic<std::size_t> done_ = 0;

  std::mutex mutex_;
  std::vector<std::vector<Rational>> shared_;
};

}  // namespace

void trace_prices(PriceWork& work, const std::vector<std::size_t>& chosen, Depth depth,
                  std::vector<HeadStarts> head_starts) {
  Schedule(work, chosen, depth, std::move(head_starts)).run();
}

}  // namespace gnomon
