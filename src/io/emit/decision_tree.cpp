#include "io/emit/decision_tree.hpp"

#include <algorithm>
#include <map>

#include "symbolic/region/small_lp.hpp"

namespace gnomon {
namespace {

/// The leaves together list each piece this many times at most, or less often in a long formula.
constexpr double most_listings = 24;
constexpr double most_repeated_listings = 6000;
constexpr int most_tests_on_a_path = 32;
constexpr std::size_t pieces_not_worth_a_test = 3;
constexpr std::size_t most_forms_tried = 12;

/// A split is judged by linear programs for about this many of the pieces.
constexpr std::size_t sampled_pieces = 12;

/// A form with a real unknown is rounded down, after it is multiplied by this.
constexpr int real_form_fineness = 256;

/// So steep that a test which shortens both sides a little beats one that only chips off a corner.
double effort_of(double pieces) {
  return pieces * pieces * pieces * pieces;
}

/// Intervals of linear forms, by the number of the form.
using Extent = std::map<std::size_t, Interval>;

class TreeBuilder {
 public:
  explicit TreeBuilder(const Formula& formula) : unknowns_(formula.region_of({})) {
    const bool first_is_best = formula.first_is_best();
    for (const FormulaPiece* piece : formula.solved_pieces()) {
      Region region{unknowns_.integer, screens_of(formula, *piece)};
      std::ranges::copy(formula.conditions_at(*piece, 0), std::back_inserter(region.conditions));
      Outline outline{.is_final = first_is_best && piece->auxiliaries.empty()};
      for (Condition& condition : region.conditions) {
        condition = region.normalised(condition);
        confine(outline, condition);
      }
      std::erase_if(region.conditions,
                    [](const Condition& condition) { return condition.kind == Kind::multiple; });
      all_.push_back({outlines_.size(), SmallLp::of(region.program(), budget_)});
      outlines_.push_back(std::move(outline));
    }
    cell_.resize(forms_.size());
    if (!formula.is_envelope) put_thick_pieces_first();
  }

  std::vector<DecisionNode> build() {
    const auto pieces = static_cast<double>(all_.size());
    add_node(all_, std::min(most_listings * pieces, 3 * pieces + most_repeated_listings), 0);
    return std::move(nodes_);
  }

 private:
  struct Outline {
    Extent extent = {};
    bool is_final = false;  ///< On all of its extent, the piece holds and is the best.
  };

  struct Candidate {
    std::size_t piece = 0;
    std::optional<SmallLp> within_cell;  ///< Nothing if its numbers are too long.
  };
  using Candidates = std::vector<Candidate>;

  /// The form is below the limit on side 0, and not on side 1.
  struct Split {
    std::size_t form = 0;
    Integer limit;
  };

  void confine(Outline& outline, const Condition& condition) {
    const SparseVector entries = entries_of(condition.form);
    const bool is_integral = unknowns_.is_integral(condition.form);
    if (condition.kind == Kind::multiple || entries.empty() || !is_integral)
      outline.is_final = false;
    if (condition.kind == Kind::multiple || entries.empty()) return;
    const Rational unit = content(condition.form) * entries.front().value.sign() /
                          (is_integral ? 1 : real_form_fineness);
    const Affine form = (condition.form - Affine(condition.form.constant)) * (1 / unit);
    const Rational end = -condition.form.constant / unit;
    const auto is_short = [](const Rational& number) { return is_word(2 * number.floor()); };
    if (!is_short(end) || !std::ranges::all_of(form.coefficients(), is_short)) {
      outline.is_final = false;
      return;
    }
    const auto [place, is_new] = numbers_.try_emplace(form.coefficients(), forms_.size());
    if (is_new) forms_.push_back(form);
    Interval sides{is_integral ? end.ceil() : end.floor(), end.floor()};
    if (condition.kind == Kind::nonnegative) sides[unit > 0 ? Side::upper : Side::lower].reset();
    outline.extent[place->second].intersect(sides);
  }

  /// Few points lie in a piece that is bounded on both sides of many forms.
  void put_thick_pieces_first() {
    std::ranges::stable_sort(all_, {}, [&](const Candidate& candidate) {
      std::pair<int, double> thinness{0, 1};
      for (const auto& [form, range] : outlines_[candidate.piece].extent) {
        if (!range.is_finite()) continue;
        ++thinness.first;
        Rational steepest;
        for (const Rational& rate : forms_[form].coefficients())
          steepest = std::max(steepest, abs(rate));
        thinness.second *= steepest.to_double() / std::max(1.0, range.width().to_double() + 1);
      }
      return thinness;
    });
  }

  /// Runs the work with the cell narrowed to one side of the split.
  template <class Work>
  auto on_side(const Split& split, int side, Work work) {
    const Interval whole = cell_[split.form];
    cell_[split.form].intersect(side == 0 ? Interval{.upper = split.limit - 1}
                                          : Interval{.lower = split.limit});
    auto result = work();
    cell_[split.form] = whole;
    return result;
  }

  [[nodiscard]] bool fills_cell(const Outline& outline) const {
    return outline.is_final && std::ranges::all_of(outline.extent, [&](const auto& entry) {
             const auto& [form, range] = entry;
             return !(range.lower && cell_[form].is_tightened_by(Side::lower, *range.lower)) &&
                    !(range.upper && cell_[form].is_tightened_by(Side::upper, *range.upper));
           });
  }

  /// Those whose interval of this form meets the cell.
  [[nodiscard]] std::vector<const Candidate*> survivors(const Candidates& candidates,
                                                        std::size_t form) const {
    std::vector<const Candidate*> kept;
    for (const Candidate& candidate : candidates) {
      const Outline& outline = outlines_[candidate.piece];
      if (const auto own = outline.extent.find(form); own != outline.extent.end()) {
        Interval common = own->second;
        common.intersect(cell_[form]);
        if (common.is_empty()) continue;
      }
      kept.push_back(&candidate);
      if (fills_cell(outline)) break;
    }
    return kept;
  }

  /// What is not negative on that side. Over the reals it includes the border.
  [[nodiscard]] std::pair<SparseVector, Integer> half_space(const Split& split, int side) const {
    const Affine& form = forms_[split.form];
    if (side == 1) return {entries_of(form), -split.limit};
    return {entries_of(-form), split.limit - (unknowns_.is_integral(form) ? 1 : 0)};
  }

  /// Says whether any of the candidate may be left.
  static bool narrow(Candidate& candidate, const std::pair<SparseVector, Integer>& half) {
    if (!candidate.within_cell) return true;
    candidate.within_cell->require(half.first, half.second);
    const Emptiness verdict = candidate.within_cell->solve();
    if (verdict == Emptiness::unknown) candidate.within_cell.reset();
    return verdict != Emptiness::empty;
  }

  Candidates candidates_on(const Split& split, int side, const Candidates& candidates) {
    const auto half = half_space(split, side);
    Candidates kept;
    for (const Candidate* one :
         on_side(split, side, [&] { return survivors(candidates, split.form); })) {
      if (!narrow(kept.emplace_back(*one), half)) kept.pop_back();
    }
    return kept;
  }

  double estimated_count_on(const Split& split, int side, const Candidates& candidates) {
    const auto half = half_space(split, side);
    const auto listed = on_side(split, side, [&] { return survivors(candidates, split.form); });
    double tried = 0;
    double kept = 0;
    for (std::size_t k = 0; k < listed.size(); k += 1 + listed.size() / sampled_pieces) {
      scratch_ = *listed[k];
      ++tried;
      if (narrow(scratch_, half)) ++kept;
    }
    return listed.empty() ? 0 : static_cast<double>(listed.size()) * kept / tried;
  }

  /// The ends of the pieces that lie inside the cell, for the forms that have most of them.
  [[nodiscard]] std::vector<std::pair<std::size_t, std::vector<Integer>>> limits_among(
      const Candidates& candidates) const {
    std::map<std::size_t, std::vector<Integer>> limits;
    for (const Candidate& candidate : candidates) {
      for (const auto& [form, range] : outlines_[candidate.piece].extent) {
        if (range.lower && cell_[form].is_tightened_by(Side::lower, *range.lower))
          limits[form].push_back(*range.lower);
        if (range.upper && cell_[form].is_tightened_by(Side::upper, *range.upper))
          limits[form].push_back(*range.upper + 1);
      }
    }
    std::vector<std::pair<std::size_t, std::vector<Integer>>> busiest(limits.begin(), limits.end());
    std::ranges::stable_sort(busiest, std::greater(),
                             [](const auto& entry) { return entry.second.size(); });
    busiest.resize(std::min(busiest.size(), most_forms_tried));
    return busiest;
  }

  std::optional<Split> best_split(const Candidates& candidates, double listings) {
    std::optional<Split> best;
    double least_effort = 2 * effort_of(static_cast<double>(candidates.size()));
    for (auto& [form, limits] : limits_among(candidates)) {
      std::ranges::sort(limits);
      std::vector<Integer> tried{limits.front(), limits[limits.size() / 2], limits.back()};
      tried.erase(std::unique(tried.begin(), tried.end()), tried.end());
      for (const Integer& limit : tried) {
        const Split split{form, limit};
        const double below = estimated_count_on(split, 0, candidates);
        const double above = estimated_count_on(split, 1, candidates);
        const double effort = effort_of(below) + effort_of(above);
        if (below + above > listings || effort >= least_effort) continue;
        best = split;
        least_effort = effort;
      }
    }
    return best;
  }

  std::size_t add_node(const Candidates& candidates, double listings, int depth) {
    const std::size_t node = nodes_.size();
    nodes_.emplace_back();
    for (const Candidate& candidate : candidates) nodes_[node].pieces.push_back(candidate.piece);
    if (candidates.size() <= pieces_not_worth_a_test || depth == most_tests_on_a_path) return node;
    const std::optional<Split> split = best_split(candidates, listings);
    if (!split) return node;
    const std::array sides{candidates_on(*split, 0, candidates),
                           candidates_on(*split, 1, candidates)};
    const double each =
        listings / std::max(1.0, static_cast<double>(sides[0].size() + sides[1].size()));
    std::array<std::size_t, 2> children{};
    for (const int side : {0, 1}) {
      const Candidates& own = sides[side];
      children[side] = on_side(*split, side, [&] {
        return add_node(own, each * static_cast<double>(own.size()), depth + 1);
      });
    }
    nodes_[node] = {forms_[split->form] - Affine(split->limit), children[0], children[1]};
    return node;
  }

  Region unknowns_;
  Budget budget_;  ///< With no limit: the listings bound the work.
  Candidates all_;
  Candidate scratch_;
  std::vector<Affine> forms_;  ///< Each with a positive first coefficient, and no two parallel.
  std::map<std::vector<Rational>, std::size_t> numbers_;
  std::vector<Outline> outlines_;
  std::vector<Interval> cell_;  ///< By form: what the tests above the current node leave of it.
  std::vector<DecisionNode> nodes_;
};

}  // namespace

std::vector<DecisionNode> decision_tree(const Formula& formula) {
  return TreeBuilder(formula).build();
}

std::vector<Condition> screens_of(const Formula& formula, const FormulaPiece& piece) {
  const std::size_t first = formula.first_auxiliary();
  std::vector<Condition> screens;
  for (const Condition& condition : piece.conditions) {
    if (condition.kind == Kind::multiple || condition.form.size() <= first) continue;
    for (const int sign : {1, -1}) {
      Affine form = condition.form * sign;
      for (std::size_t j = first; j < condition.form.size(); ++j) {
        const Auxiliary& u = piece.auxiliaries[j - first];
        form = form.substituted(j, Affine(form.coefficient(j) > 0 ? u.upper : u.lower));
      }
      if (form.size() > 0 && (sign > 0 || condition.kind == Kind::zero)) screens.push_back({form});
    }
  }
  return screens;
}

}  // namespace gnomon
