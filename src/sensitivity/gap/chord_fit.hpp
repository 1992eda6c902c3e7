// The attained costs of a span that has no hole, measured against the chord between its ends.
//
// A bound that is parallel to the chord settles the span if it is high enough. The more the costs
// bend or jump, the less of the gap is left for the search that must prove it.
#pragma once

#include "sensitivity/gap/band_envelopes.hpp"

namespace gnomon {

/// A chord is at most this fraction of the gap above the function that it stands for.
constexpr int inverse_chord_error = 16;

struct ChordFit {
  ChordFit(const BandEnvelopes& known, const Span& span);

  struct Mark {
    Rational t;
    Rational height;  ///< The cost less slope · t.
  };

  /// The gap that is left for a search that starts from this mark.
  [[nodiscard]] Rational slack(const Mark& start) const {
    return start.height - needed - least_gap / inverse_chord_error;
  }
  [[nodiscard]] bool has_slack(const Mark& start, int tenths_of_gap) const {
    return slack(start) * 10 >= least_gap * tenths_of_gap;
  }

  Rational slope;
  Rational least_gap;  ///< That is allowed anywhere in the span.
  Rational needed;     ///< The height of a bound that settles the span.

  Mark lowest;
  Mark farthest;       ///< From the chord.
  Rational amid_peak;  ///< The middle of the stretch around the highest point.
  Rational largest_jump;
  Position at_jump;

  /// A window includes its ends, and the cost may jump down at one that the span leaves out.
  Mark first;
  Mark last;
  Mark lowest_in_window;
};

}  // namespace gnomon
