#include "sensitivity/prices/slope_search.hpp"

#include <cmath>
#include <map>
#include <stdexcept>

#include "base/control/effort.hpp"
#include "mip/presolve/enclosure.hpp"
#include "mip/presolve/probing.hpp"
#include "mip/search/node_lp.hpp"
#include "mip/search/zi_rounding.hpp"
#include "sensitivity/prices/local_slope.hpp"

namespace gnomon {
namespace {

/// The least derivative found so far for one perturbation. None means that no solution follows the
/// move.
struct Slope {
  const Perturbation* delta = nullptr;
  std::optional<Rational> best = std::nullopt;

  /// No move that tightens a row can lower the cost.
  [[nodiscard]] bool is_final() const { return delta->tightens && best == Rational(0); }
};

using OpenSlopes = std::vector<Slope*>;

class TieSearch {
 public:
  /// The program is boxed, and keeps the integer part of every optimal solution.
  TieSearch(const PriceWork& work, const Program& program, Budget& budget)
      : work_(work),
        margin_(tie_margin(work.cost.to_double())),
        cutoff_(work.cost + exactly(margin_), false),
        lp_(program, work.techniques, budget),
        plain_(work.program(), work.relaxed_basis, work.techniques.kernel, budget),
        plain_brancher_(lp_.brancher()),
        rounding_(work.program()) {
    lp_.load(program, work.relaxed_basis);
    if (work.techniques.cuts && lp_.relaxation().solve(cutoff_) == Verdict::open &&
        !seems_to_tie(lp_.relaxation()))
      lp_.add_cuts(cutoff_, {work.techniques.kernel, work.techniques.cut_families});
  }

  void run(OpenSlopes slopes) {
    stack_.push_back({{},
                      std::make_shared<const OpenSlopes>(std::move(slopes)),
                      std::make_shared<const Point>(work_.point)});
    while (!stack_.empty()) {
      const TieNode open = std::move(stack_.back());
      stack_.pop_back();
      if (std::ranges::all_of(*open.slopes, &Slope::is_final) || !lp_.visit(open.node.path))
        continue;
      const auto split =
          lp_.process(open.node, cutoff_, [&](const std::vector<Fractional>& fractional) {
            if (!fractional.empty() && !seems_to_tie(lp_.relaxation())) return Next::branch;
            const Next next = lp_.deduce(fractional, cutoff_);
            return next == Next::branch ? examine_tie(open) : next;
          });
      if (split) branch(open, *split, true);
    }
  }

 private:
  using Next = NodeLp::Next;

  struct TieNode {
    Node node;
    std::shared_ptr<const OpenSlopes> slopes;
    std::shared_ptr<const Point> optimum;  ///< One that may lie in the node.
  };

  [[nodiscard]] bool seems_to_tie(const Relaxation& relaxation) const {
    return relaxation.cost() > work_.cost.to_double() - margin_;
  }

  /// The node may hold an optimal solution. Cuts do not hold once a side moves, so it is split
  /// until the plain relaxation has the optimal cost too.
  Next examine_tie(const TieNode& open) {
    Box box = box_of(work_.program());
    for (int j = 0; j < count(box); ++j) {
      if (work_.program().columns[j].integer)
        box[j] = {lp_.domain().lower(j), lp_.domain().upper(j)};
    }
    Relaxation& plain = plain_.doubles(box);
    plain.set_t(0);
    const bool is_solved = plain.solve_in_doubles() == Hint::optimal;
    const std::vector<Fractional> splits = rounding_.fractional(plain);
    if (!is_solved || seems_to_tie(plain) || splits.empty()) {
      settle_exactly(open, box, plain, splits);
      return Next::close;
    }
    if (const std::vector<BoundChange> forced = forced_sides(splits); !forced.empty())
      return lp_.tighten(forced) ? Next::solve_again : Next::close;
    branch(open, plain_brancher_.choose_in_doubles(splits, plain, cutoff_.hint()), false);
    return Next::close;
  }

  /// With the cuts, strong branching closes the far side of most of the plain relaxation's splits.
  std::vector<BoundChange> forced_sides(const std::vector<Fractional>& splits) {
    Relaxation& relaxation = lp_.relaxation();
    std::vector<BoundChange> forced;
    if (relaxation.exact() || !work_.techniques.strong_branching) return forced;
    relaxation.begin_probes();
    for (const Fractional& split : splits) {
      const bool is_above = relaxation.value(split.column) > split.floor.to_double() + 0.5;
      const Side far = is_above ? Side::upper : Side::lower;
      if (relaxation.probe(child_bound(split, far), cutoff_, effort::tie_probe_steps).closed)
        forced.push_back(child_bound(split, opposite(far)));
    }
    return forced;
  }

  /// An optimal solution in the box if one is known or easily found, and otherwise an empty point.
  Point optimum_in(const Box& box, const TieNode& open, Relaxation& plain, bool is_integral) {
    if (std::ranges::equal(box, *open.optimum, &Interval::contains)) return *open.optimum;
    if (!is_integral || !rounding_.has_shifted()) return {};
    const auto fixed = plain_.optimal_basis(rounding_.fixed_box(plain), *plain.basis());
    return fixed && fixed->cost({}).intercept == work_.cost
               ? ParametricSimplex(fixed, still_).point()
               : Point();
  }

  void settle_exactly(TieNode open, const Box& box, Relaxation& plain,
                      const std::vector<Fractional>& splits) {
    const auto start =
        plain_.optimal_basis(box, *plain.basis(), optimum_in(box, open, plain, splits.empty()));
    if (!start || start->cost({}).intercept > work_.cost) return;
    const ParametricSimplex here(start, still_);
    std::optional<Fractional> common = here.split();
    if (here.cost().intercept < work_.cost) {
      if (!common) throw std::logic_error("a solution beats the proven optimum");
      return branch(open, *common, false);
    }
    if (common && !splits.empty()) common = lp_.brancher().most_promising(splits);

    // Slopes that need different splits get trees of their own, or the trees would multiply.
    std::map<std::pair<int, Integer>, std::pair<Fractional, OpenSlopes>> groups;
    for (Slope* slope : *open.slopes) {
      if (slope->is_final()) continue;
      const auto wanted = lower_slope(plain_, start, *slope->delta, !common, slope->best);
      if (!wanted) continue;
      const Fractional& split = common ? *common : *wanted;
      auto& group = groups[{split.column, split.floor}];
      group.first = split;
      group.second.push_back(slope);
    }
    if (!common && !groups.empty()) open.optimum = std::make_shared<const Point>(here.point());
    for (auto& [key, group] : groups) {
      open.slopes = std::make_shared<const OpenSlopes>(std::move(group.second));
      branch(open, group.first, false);
    }
  }

  /// Only a split of the node LP's own solution teaches the pseudocosts anything.
  void branch(const TieNode& open, const Fractional& split, bool is_own) {
    for (Node& child : lp_.children(open.node.path, split, split.nearer())) {
      if (!is_own) child.distance = 0;
      stack_.push_back({std::move(child), open.slopes, open.optimum});
    }
  }

  const PriceWork& work_;
  double margin_;
  Cutoff cutoff_;
  NodeLp lp_;

  // The plain relaxation: the model's own rows, with only the bounds of the integers tightened.
  HybridLp plain_;
  Brancher plain_brancher_;
  ZiRounding rounding_;

  std::shared_ptr<const SideMove> still_ = std::make_shared<const SideMove>();
  std::vector<TieNode> stack_;
};

/// Returns false if the search is not worth its cost, or would have no end.
bool search_ties(PriceWork& work, const OpenSlopes& slopes) {
  bool is_boxed = false;
  const bool has_ended =
      work.budget.attempt(work.worth_sharing(slopes.size()), [&](Budget& budget) {
        Program program = work.program();
        is_boxed = enclose_continuous(program, program.value_of(work.cost), budget) == Shape::boxed;
        if (!is_boxed) return;
        if (work.techniques.probing) tighten_by_probing(program, budget);
        TieSearch(work, program, budget).run(slopes);
      });
  work.budget.check();
  return has_ended && is_boxed;
}

}  // namespace

void find_slopes(PriceWork& work) {
  std::vector<Slope> slopes;
  for (const Perturbation& delta : work.deltas) {
    if (!delta.axis().is_discrete) slopes.push_back({&delta});
  }
  if (slopes.empty()) return;
  const auto publish = [&](const Slope& slope) {
    Outlook& outlook = work.outlook(*slope.delta);
    outlook.jumps_at_once = !slope.best;
    if (slope.best) outlook.marginal = {true, slope.delta->units.rate(*slope.best)};
  };

  work.budget.progress() = {"finding slopes"};
  const std::shared_ptr<SolvedLp> fixed = work.fixed_lp(work.budget);
  OpenSlopes open;
  for (Slope& slope : slopes) {
    if (const auto simplex = fixed->optimum_at(slope.delta->move, 0, 1))
      slope.best = simplex->cost().slope;
    if (slope.is_final()) {
      publish(slope);
    } else {
      open.push_back(&slope);
    }
  }
  if (open.empty() || !search_ties(work, open)) return;
  for (const Slope* slope : open) publish(*slope);
}

}  // namespace gnomon
