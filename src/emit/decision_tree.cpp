#include "emit/decision_tree.hpp"

#include <algorithm>
#include <map>
#include <numeric>

namespace gnomon {
namespace {

/// The leaves together list each piece this many times, at most.
constexpr double most_listings = 12;
constexpr std::size_t pieces_not_worth_a_test = 3;
constexpr std::size_t most_forms_tried = 24;

/// Intervals of linear forms, by the number of the form.
using Extent = std::map<std::size_t, Interval>;

class TreeBuilder {
 public:
  explicit TreeBuilder(const Formula& formula) {
    const Region unknowns = formula.region_of({});
    for (const FormulaPiece* piece : formula.solved_pieces()) {
      std::vector<Condition> conditions = screens_of(formula, *piece);
      std::ranges::copy(formula.conditions_at(*piece, 0), std::back_inserter(conditions));
      Outline outline{.is_exact = piece->auxiliaries.empty()};
      for (const Condition& condition : conditions)
        confine(outline, unknowns.normalised(condition));
      outlines_.push_back(std::move(outline));
    }
    cell_.resize(forms_.size());
  }

  std::vector<DecisionNode> build() {
    std::vector<std::size_t> all(outlines_.size());
    std::iota(all.begin(), all.end(), 0);
    add_node(all, most_listings * static_cast<double>(all.size()));
    return std::move(nodes_);
  }

 private:
  struct Outline {
    Extent extent = {};
    bool is_exact = false;  ///< The piece holds on all of it.
  };

  /// The form is below the limit on side 0, and not on side 1.
  struct Split {
    std::size_t form = 0;
    Integer limit;
    std::array<std::vector<std::size_t>, 2> sides = {};

    [[nodiscard]] std::size_t effort() const {
      return sides[0].size() * sides[0].size() + sides[1].size() * sides[1].size();
    }
  };

  void confine(Outline& outline, const Condition& condition) {
    const SparseVector entries = entries_of(condition.form);
    if (condition.kind == Kind::multiple || entries.empty()) {
      outline.is_exact = false;
      return;
    }
    const Rational unit = content(condition.form) * entries.front().value.sign();
    const Affine form = (condition.form - Affine(condition.form.constant)) * (1 / unit);
    const auto [place, is_new] = numbers_.try_emplace(form.coefficients(), forms_.size());
    if (is_new) forms_.push_back(form);
    Interval sides = Interval::point(-condition.form.constant.numerator());
    if (condition.kind == Kind::nonnegative) sides.upper.reset();
    outline.extent[place->second].intersect(sides.divided_inward(unit.numerator()));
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
    return outline.is_exact && std::ranges::all_of(outline.extent, [&](const auto& entry) {
             const auto& [form, range] = entry;
             return !(range.lower && cell_[form].is_tightened_by(Side::lower, *range.lower)) &&
                    !(range.upper && cell_[form].is_tightened_by(Side::upper, *range.upper));
           });
  }

  [[nodiscard]] std::vector<std::size_t> survivors(const std::vector<std::size_t>& pieces,
                                                   std::size_t form) const {
    std::vector<std::size_t> kept;
    for (const std::size_t piece : pieces) {
      const Extent& extent = outlines_[piece].extent;
      if (const auto own = extent.find(form); own != extent.end()) {
        Interval common = own->second;
        common.intersect(cell_[form]);
        if (common.is_empty()) continue;
      }
      kept.push_back(piece);
      if (fills_cell(outlines_[piece])) break;
    }
    return kept;
  }

  /// The ends of the pieces that lie inside the cell, for the forms that have most of them.
  [[nodiscard]] std::vector<std::pair<std::size_t, std::vector<Integer>>> limits_among(
      const std::vector<std::size_t>& pieces) const {
    std::map<std::size_t, std::vector<Integer>> limits;
    for (const std::size_t piece : pieces) {
      for (const auto& [form, range] : outlines_[piece].extent) {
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

  std::optional<Split> best_split(const std::vector<std::size_t>& pieces, double listings) {
    std::optional<Split> best;
    for (auto& [form, limits] : limits_among(pieces)) {
      std::ranges::sort(limits);
      for (const std::size_t quartile : {0, 1, 2, 3, 4}) {
        Split split{form, limits[(limits.size() - 1) * quartile / 4]};
        for (const int side : {0, 1})
          split.sides[side] = on_side(split, side, [&] { return survivors(pieces, split.form); });
        const std::size_t listed = split.sides[0].size() + split.sides[1].size();
        if (static_cast<double>(listed) > listings || listed == 2 * pieces.size()) continue;
        if (!best || split.effort() < best->effort()) best = std::move(split);
      }
    }
    return best;
  }

  std::size_t add_node(const std::vector<std::size_t>& pieces, double listings) {
    const std::size_t node = nodes_.size();
    nodes_.push_back({.pieces = pieces});
    if (pieces.size() <= pieces_not_worth_a_test) return node;
    const std::optional<Split> split = best_split(pieces, listings);
    if (!split) return node;
    const double each =
        listings / static_cast<double>(split->sides[0].size() + split->sides[1].size());
    std::array<std::size_t, 2> children{};
    for (const int side : {0, 1}) {
      const std::vector<std::size_t>& own = split->sides[side];
      children[side] = on_side(
          *split, side, [&] { return add_node(own, each * static_cast<double>(own.size())); });
    }
    nodes_[node] = {forms_[split->form] - Affine(split->limit), children[0], children[1]};
    return node;
  }

  std::vector<Affine> forms_;  ///< Each with no common factor, and a positive first coefficient.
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
