// The solves that a band is made of. Each is an ordinary one, of the model with t as a variable,
// and adds all that it finds to the envelopes. Costs are those of a minimum.
//
// With its integers held, a solution gives a convex function of t. So the chord between any two of
// its points is attained too, and a few chords stand for thousands of pieces.
//
// Any call may throw Stopped, and throws InputError if the model is unbounded at some t.
#pragma once

#include "sensitivity/gap/band_envelopes.hpp"
#include "sensitivity/gap/pricer.hpp"

namespace gnomon {

class BandSolver {
 public:
  /// The most work that a solve gets. Nothing lets it run to its end.
  using Effort = std::optional<Ticks>;

  /// The last variable of the model is t, and the band is sought over the range.
  BandSolver(Model family, Span range, BandEnvelopes& known, const Pricer& pricer, Budget& budget);

  /// Takes a solution, with its t.
  void follow_plan(const std::vector<Rational>& values);

  /// False if it proves that there is no solution.
  bool solve_at(const Rational& t, const SolveOptions& gap, Effort effort);

  /// Seeks a better solution at a t that has one, with the integers held on which all the solutions
  /// so far agree. That leaves a small search, which proves nothing.
  /// Says whether it gained more than the gap.
  bool recombine_at(const Rational& t, const Rational& gap, Ticks effort);

  /// Bounds the closure of the span by a line of this slope. The search starts from the solution
  /// that is attained at `start`.
  void solve_window(const Span& span, const Rational& slope, const Rational& gap,
                    const Rational& start, Effort effort);

  /// The same by the linear relaxation, over the whole range.
  void solve_relaxation(const Rational& slope);

  /// Finds the least (-1) or the greatest (1) t in the closure of the span with a solution that is
  /// no dearer than the cutoff. Beyond it the cutoff is a bound, or with none there is no solution.
  void solve_for_end(const Span& span, int sign, const std::optional<Line>& cutoff, Effort effort);

  /// With no gap.
  void trace_exactly(const Span& span);

 private:
  [[nodiscard]] Rational end_of(const Span& span, int sign) const;
  [[nodiscard]] Model within(const Span& window, const Rational& slope) const;
  [[nodiscard]] Model pinned_at(const Rational& t) const;
  [[nodiscard]] PriceOptions curve_over(const Model& pinned, const Span& span) const;
  [[nodiscard]] std::vector<std::optional<Rational>> start_at(const Rational& t) const;
  Solution solve(const Model& model, const SolveOptions& options, Effort effort);
  void take(const Solution& found, const Span& span, const Rational& slope);

  Model family_;
  Axis axis_;
  Span range_;
  BandEnvelopes& known_;
  const Pricer& pricer_;
  Budget& budget_;
  int plans_ = 0;
  std::vector<std::optional<Rational>> agreed_;  ///< By variable.
};

}  // namespace gnomon
