// The best solutions that are known along one perturbation: an upper bound on its curve.
//
// With its integers held, a solution follows the move through a chain of optimal bases, each of
// which is a segment of the envelope.
#pragma once

#include "sensitivity/curve/parametric_node_lp.hpp"
#include "sensitivity/prices/perturbation.hpp"

namespace gnomon {

class Candidates final : public ParametricIncumbent {
 public:
  /// What is sought: the optimum at one t, or the outlook or the curve over a finite range of t.
  enum class Aim { point, outlook, curve };

  /// The perturbation must outlive this.
  Candidates(const Perturbation& delta, Aim aim, Span range, std::size_t most_segments = 150)
      : delta_(delta),
        aim_(aim),
        range_(std::move(range)),
        most_segments_(most_segments),
        envelope_(delta.axis()) {}

  /// Follows an optimal simplex with fixed integers up and down, for as long as it beats the
  /// envelope.
  void follow(const ParametricSimplex& simplex, HybridLp& lp) override;

  /// A cost that some solution has all over the range.
  void offer(const Rational& cost);

  [[nodiscard]] const Perturbation& delta() const { return delta_; }
  [[nodiscard]] const Span& range() const { return range_; }
  [[nodiscard]] const Envelope& envelope() const override { return envelope_; }

  /// Whether there are so many pieces that the curve may repeat, which only a Tracer can prove.
  [[nodiscard]] bool is_crowded() const;

  /// Before the range, so that a search ends, once the envelope is crowded.
  [[nodiscard]] Position goal() const override;

  /// Of an outlook: the envelope with a witness for each segment, with t before this column.
  [[nodiscard]] Envelope with_witnesses(int parameter) const;

 private:
  bool add(const ParametricSimplex& simplex, const std::optional<Rational>& first,
           const std::optional<Rational>& last);

  const Perturbation& delta_;
  Aim aim_;
  Span range_;
  std::size_t most_segments_;
  Envelope envelope_;
  std::vector<std::pair<Span, ParametricSimplex>> pieces_;
};

}  // namespace gnomon
