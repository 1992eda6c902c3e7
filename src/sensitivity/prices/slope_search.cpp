#include "sensitivity/prices/slope_search.hpp"

#include <cmath>
#include <map>
#include <stdexcept>

#include "mip/cuts/cut_loop.hpp"
#include "mip/presolve/enclosure.hpp"
#include "mip/presolve/probing.hpp"
#include "mip/search/decision_tree.hpp"
#include "sensitivity/prices/local_slope.hpp"

namespace gnomon {
namespace {

constexpr int tie_probe_steps = 50;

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
        program_(program),
        budget_(budget),
        margin_(tie_margin(work.cost.to_double())),
        cutoff_(work.cost + exactly(margin_), false),
        domain_(program,
                work.techniques.propagation ? Propagation::integer_columns : Propagation::none,
                budget),
        tree_(domain_),
        brancher_(count(program.columns), work.techniques.strong_branching, budget),
        plain_brancher_(brancher_),
        plain_(work.program(), work.relaxed_basis, work.techniques.kernel, budget) {}

  void run(OpenSlopes slopes) {
    relaxation_ = std::make_unique<Relaxation>(program_, work_.relaxed_basis, budget_,
                                               work_.techniques.kernel);
    if (work_.techniques.cuts && relaxation_->solve(cutoff_) == Verdict::open &&
        !seems_to_tie(relaxation_->cost())) {
      add_cuts(relaxation_, count(program_.rows), cutoff_,
               {work_.techniques.kernel, work_.techniques.cut_families}, budget_);
    }
    stack_.push_back({DecisionTree::root, std::make_shared<const OpenSlopes>(std::move(slopes)),
                      std::make_shared<const Point>(work_.point)});
    while (!stack_.empty()) {
      const Node node = std::move(stack_.back());
      stack_.pop_back();
      if (!std::ranges::all_of(*node.slopes, &Slope::is_final) && tree_.visit(node.id))
        process(node);
      tree_.release(node.id);
    }
  }

 private:
  struct Node {
    DecisionTree::Node id = DecisionTree::root;
    std::shared_ptr<const OpenSlopes> slopes;
    std::shared_ptr<const Point> hint;  ///< An optimal solution, which may lie in the node.
    std::shared_ptr<const Basis> basis = nullptr;
    double parent_cost = 0;
    double distance = 0;
  };

  enum class Next { done, solve_again };

  [[nodiscard]] bool seems_to_tie(double cost) const {
    return cost > work_.cost.to_double() - margin_;
  }

  void process(const Node& node) {
    ++budget_.progress().nodes;
    domain_.update(*relaxation_);
    if (node.basis) relaxation_->simplex().move_to(*node.basis);
    Verdict verdict = relaxation_->solve(cutoff_);
    if (node.distance > 0 && verdict != Verdict::infeasible) {
      const BoundChange& decision = tree_.decision(node.id);
      brancher_.record(decision.column, decision.side, node.distance,
                       Relaxation::gain(node.parent_cost, relaxation_->cost()));
    }
    while (verdict == Verdict::open && examine(node) == Next::solve_again) {
      domain_.update(*relaxation_);
      verdict = relaxation_->solve(cutoff_);
    }
  }

  Next examine(const Node& node) {
    relaxation_->find_fractional(fractional_);
    if (!fix_by_reduced_costs()) return Next::done;
    if (std::ranges::any_of(fractional_, [&](const Fractional& one) { return is_decided(one); }))
      return Next::solve_again;
    if (fractional_.empty() || seems_to_tie(relaxation_->cost())) return examine_tie(node);
    const auto [split, closed] = brancher_.choose(fractional_, *relaxation_, cutoff_);
    if (closed)
      return exclude(child_bound(split, opposite(*closed))) ? Next::solve_again : Next::done;
    branch(node, split, true);
    return Next::done;
  }

  [[nodiscard]] bool is_decided(const Fractional& split) const {
    return domain_.lower(split.column) > split.floor || domain_.upper(split.column) <= split.floor;
  }

  /// Returns false if that leaves nothing.
  bool exclude(const BoundChange& change) { return domain_.tighten(change) && domain_.propagate(); }

  bool fix_by_reduced_costs() {
    if (relaxation_->exact() || !work_.techniques.reduced_cost_fixing) return true;
    relaxation_->prover().reaches(cutoff_.grains(), reaches_);
    for (const auto& [j, side, bound] : reaches_) {
      if (program_.columns[j].integer && !domain_.tighten({j, side, bound})) return false;
    }
    return domain_.propagate();
  }

  /// The node may hold an optimal solution. Cuts do not hold once a side moves, so it is split
  /// until the plain relaxation has the optimal cost too.
  Next examine_tie(const Node& node) {
    std::vector<BoundChange> changes;
    for (int j = 0; j < count(program_.columns); ++j) {
      if (!program_.columns[j].integer) continue;
      changes.push_back({j, Side::lower, domain_.lower(j)});
      changes.push_back({j, Side::upper, domain_.upper(j)});
    }
    MovedLp& rough = plain_.rough();
    rough.confine(changes);
    rough.set_move(still_);
    const bool is_solved = rough.solve() == Hint::optimal;
    const MovedLp::Rounding rounding = rough.rounding();
    if (is_solved && !seems_to_tie(rough.cost()) && !rounding.fractional.empty())
      return raise_plain_cost(node, rounding.fractional);
    settle_exactly(node, rounding);
    return Next::done;
  }

  /// With cuts, one side of most of these splits is closed at once.
  Next raise_plain_cost(const Node& node, const std::vector<Fractional>& splits) {
    std::vector<BoundChange> deduced;
    if (!relaxation_->exact() && work_.techniques.strong_branching) {
      relaxation_->begin_probes();
      for (const Fractional& split : splits) {
        const bool is_above = relaxation_->value(split.column) > split.floor.to_double() + 0.5;
        const Side far = is_above ? Side::upper : Side::lower;
        if (relaxation_->probe(child_bound(split, far), cutoff_, tie_probe_steps).closed)
          deduced.push_back(child_bound(split, opposite(far)));
      }
    }
    if (deduced.empty()) {
      branch(node, plain_.rough().choose(plain_brancher_, splits, cutoff_.hint()).split, false);
      return Next::done;
    }
    const auto holds = [&](const BoundChange& change) { return exclude(change); };
    return std::ranges::all_of(deduced, holds) ? Next::solve_again : Next::done;
  }

  /// An optimal solution in the plain relaxation's box, if one is known or easily found.
  std::shared_ptr<const Point> hint_for(const Node& node, const MovedLp::Rounding& rounding) {
    MovedLp& rough = plain_.rough();
    bool is_inside = true;
    for (int j = 0; j < count(program_.columns) && is_inside; ++j)
      is_inside = rough.box()[j].contains((*node.hint)[j]);
    if (is_inside) return node.hint;
    if (!rounding.has_moved || !rounding.fractional.empty()) return nullptr;
    const auto fixed = plain_.optimal_basis(rough.fixed_box(rounding), *rough.basis());
    if (!fixed || fixed->cost({}).intercept != work_.cost) return nullptr;
    return std::make_shared<const Point>(ParametricSimplex(fixed, still_).point());
  }

  void settle_exactly(Node node, const MovedLp::Rounding& rounding) {
    MovedLp& rough = plain_.rough();
    const std::shared_ptr<const Point> hint = hint_for(node, rounding);
    const auto start = plain_.optimal_basis(rough.box(), *rough.basis(), hint ? *hint : Point());
    if (!start || start->cost({}).intercept > work_.cost) return;
    const ParametricSimplex here(start, still_);
    std::optional<Fractional> common = here.split();
    if (here.cost().intercept < work_.cost) {
      if (!common) throw std::logic_error("a solution beats the proven optimum");
      return branch(node, *common, false);
    }
    if (common && !rounding.fractional.empty())
      common = brancher_.most_promising(rounding.fractional);

    // Perturbations that need different splits get trees of their own, or the trees would multiply.
    std::map<std::pair<int, Integer>, std::pair<Fractional, OpenSlopes>> groups;
    for (Slope* slope : *node.slopes) {
      if (slope->is_final()) continue;
      const auto wanted = lower_slope(plain_, start, *slope->delta, !common, slope->best);
      if (!wanted) continue;
      const Fractional& split = common ? *common : *wanted;
      auto& group = groups[{split.column, split.floor}];
      group.first = split;
      group.second.push_back(slope);
    }
    if (!common && !groups.empty()) node.hint = std::make_shared<const Point>(here.point());
    for (auto& [key, group] : groups) {
      node.slopes = std::make_shared<const OpenSlopes>(std::move(group.second));
      branch(node, group.first, false);
    }
  }

  /// Only a split of the relaxation's own solution teaches the brancher anything.
  void branch(const Node& node, const Fractional& split, bool is_own) {
    const Side first = split.fraction >= 0.5 ? Side::lower : Side::upper;
    auto basis = std::make_shared<const Basis>(relaxation_->simplex().basis());
    for (const Side side : {opposite(first), first}) {
      stack_.push_back({tree_.add_child(node.id, child_bound(split, side)), node.slopes, node.hint,
                        side == first ? nullptr : basis, relaxation_->cost(),
                        is_own ? child_distance(split, side) : 0});
    }
  }

  const PriceWork& work_;
  const Program& program_;
  Budget& budget_;
  double margin_;
  Cutoff cutoff_;
  Domain domain_;
  DecisionTree tree_;
  Brancher brancher_;
  Brancher plain_brancher_;
  std::unique_ptr<Relaxation> relaxation_;
  HybridLp plain_;
  std::shared_ptr<const SideMove> still_ = std::make_shared<const SideMove>();
  std::vector<Node> stack_;
  std::vector<Fractional> fractional_;
  std::vector<Prover::Reach> reaches_;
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
