// Chooses the solves that settle a range of t, from left to right.
//
// Where the solutions found so far lie close to one line, a single solve with t as a variable
// proves a parallel line to be a bound. Where they do not, either a better solution is missing, or
// the curve itself bends or jumps and the range is split there.
#pragma once

#include "sensitivity/gap/band_solver.hpp"
#include "sensitivity/gap/chord_fit.hpp"

namespace gnomon {

class BandSearch {
 public:
  /// As for a BandSolver. The options give the gap and the most pieces.
  BandSearch(Model family, Span range, const PriceOptions& options, BandEnvelopes& known,
             const Pricer& pricer, Budget& budget);

  /// The values, if there are any, solve the model at t = 0.
  void run(std::vector<Rational> values);

 private:
  /// What is tried next on a span that is not easy, from the cheapest.
  enum class Step { recombine, window, probe };

  struct Task {
    Span span;
    int round = 0;
    Step step = Step::recombine;
  };

  void work_on(Task task);
  void split(const Task& task, const ChordFit& fit);
  void prove_past_jump(Task task, const ChordFit& fit);
  void fill(const Span& hole);
  [[nodiscard]] Ticks effort_for(const Task& task) const { return try_ticks_ << task.round; }
  [[nodiscard]] Rational inside(const Span& span, const Rational& t) const;
  [[nodiscard]] Rational middle_of(const Span& span) const;

  BandEnvelopes& known_;
  Axis axis_;
  Span range_;
  const PriceOptions& options_;
  Budget& budget_;
  BandSolver solver_;
  Ticks try_ticks_ = 0;
  std::vector<Task> tasks_;
};

}  // namespace gnomon
