#include "sensitivity/costs/kept_tree.hpp"

#include <algorithm>
#include <cmath>

#include "mip/search/decision_tree.hpp"

namespace gnomon {
namespace {

/// The terms that all the leaves may hold together.
constexpr std::size_t most_kept_terms = 4'000'000;

/// Every perturbation pays for each leaf, so the branching is chosen with care.
constexpr int kept_reliability = 8;

/// Costs within this share of the optimum count as reaching it.
constexpr double reached_share = 1e-9;

/// Far more than the rounding errors in a sum of products, for each unit in the sizes of its terms.
constexpr double error_per_term = 1e-14;

/// The proof that the simplex's duals give, in the box that all the rows deduce.
class LeafProver {
 public:
  LeafProver(const Program& program, const Techniques& techniques, Budget& budget)
      : columns_(count(program.columns)),
        domain_(program, techniques.propagation ? Propagation::every_column : Propagation::none,
                budget),
        prover_(program) {}

  /// Nothing if the leaf has no solution.
  std::optional<KeptTree::Leaf> leaf(const std::vector<KeptTree::Node>& nodes, int node,
                                     DualSimplex& simplex) {
    domain_.undo(0);
    for (int step = node; step != 0; step = nodes[step].parent) {
      if (!domain_.tighten(nodes[step].decision)) return std::nullopt;
    }
    if (!domain_.propagate()) return std::nullopt;
    for (int j = 0; j < columns_; ++j) prover_.set_bounds(j, domain_.lower(j), domain_.upper(j));
    simplex.duals(duals_);
    const bool is_proven = prover_.prove(duals_, true);
    KeptTree::Leaf leaf{node,
                        std::make_shared<const Basis>(simplex.basis()),
                        is_proven ? prover_.base() : -HUGE_VAL,
                        {}};
    for (int j = 0; j < columns_; ++j) {
      leaf.terms.push_back({is_proven ? prover_.slope(j) : 0, domain_.lower(j).to_double(),
                            domain_.upper(j).to_double()});
    }
    return leaf;
  }

 private:
  int columns_;
  Domain domain_;
  FloatProver prover_;
  std::vector<Nonzero<double>> duals_;
};

}  // namespace

KeptTree::KeptTree(const Program& program, const Basis& start, const Rational& optimum,
                   Ticks allowance, const Techniques& techniques, Budget& budget)
    : nodes_(1), brancher_(count(program.columns), techniques.strong_branching, budget) {
  struct Open {
    double parent_cost = 0;
    int node = 0;
    DecisionTree::Node place = DecisionTree::root;
    std::shared_ptr<const Basis> basis;
    double distance = 0;

    bool operator<(const Open& other) const { return parent_cost > other.parent_cost; }
  };
  Domain domain(program, techniques.propagation ? Propagation::integer_columns : Propagation::none,
                budget);
  DecisionTree tree(domain);
  Relaxation relaxation(program, start, budget, techniques.kernel);
  LeafProver prover(program, techniques, budget);
  brancher_.set_reliability(kept_reliability);
  const double noise = reached_share * std::abs(optimum.to_double());
  const double step = program.has_integral_cost() && noise < 0.25 ? 0.5 : 0;
  const double reached = optimum.to_double() - step - noise;
  const Ticks end = budget.spent() + allowance;

  std::vector<Open> open{{0, 0, DecisionTree::root, std::make_shared<const Basis>(start)}};
  std::vector<Fractional> fractional;
  while (!open.empty()) {
    std::ranges::pop_heap(open, std::less());
    const Open next = std::move(open.back());
    open.pop_back();
    ++budget.progress().nodes;
    if (!tree.visit(next.place)) continue;
    domain.update(relaxation);
    relaxation.simplex().move_to(*next.basis);
    if (relaxation.solve() == Verdict::infeasible) continue;
    const double cost = relaxation.cost();
    if (next.node != 0) {
      const BoundChange& decision = nodes_[next.node].decision;
      brancher_.record(decision.column, decision.side, next.distance,
                       Relaxation::gain(next.parent_cost, cost));
    }
    relaxation.find_fractional(fractional);
    const bool has_room = budget.spent() < end &&
                          (leaves_.size() + open.size()) * program.columns.size() < most_kept_terms;
    if (fractional.empty() || cost >= reached || !has_room) {
      if (auto leaf = prover.leaf(nodes_, next.node, relaxation.simplex()))
        leaves_.push_back(std::move(*leaf));
      continue;
    }
    const auto basis = std::make_shared<const Basis>(relaxation.simplex().basis());
    const Fractional split = brancher_.choose(fractional, relaxation, {}).split;
    for (const Side side : {Side::lower, Side::upper}) {
      open.push_back({cost, count(nodes_), tree.add_child(next.place, child_bound(split, side)),
                      basis, child_distance(split, side)});
      std::ranges::push_heap(open, std::less());
      nodes_.push_back({next.node, child_bound(split, side)});
    }
  }
  std::ranges::sort(leaves_, {}, &Leaf::base);
}

LeafTest::LeafTest(const RatioProblem& problem)
    : cost_(problem.current.cost.intercept.to_double()),
      slope_(problem.current.cost.slope.to_double()) {
  if (problem.corner()) t_ = problem.corner()->t.to_double();
  for (const auto& [j, rate] : problem.delta.direction) direction_.push_back({j, rate.to_double()});
  if (direction_.size() != 1) return;
  // With one column, a bound that is a small whole number can be compared exactly.
  const Integer least = problem.current.cost.slope.ceil();
  if (bit_length(least) < std::numeric_limits<double>::digits) idle_from_ = least.to_double();
}

// A comparison with a NaN fails, so numbers beyond doubles rule nothing out.
bool LeafTest::rules_out(const KeptTree::Leaf& leaf) const {
  if (idle_from_) {
    const auto& [j, sign] = direction_.front();
    if ((sign > 0 ? leaf.terms[j].lower : -leaf.terms[j].upper) >= *idle_from_) return true;
  }
  if (!t_ || !(*t_ == 0 || std::isnormal(*t_))) return false;
  const double t = *t_;
  double bound = leaf.base;
  double size = 1 + std::abs(leaf.base) + std::abs(cost_) + t * (1 + std::abs(slope_));
  for (const auto& [j, rate] : direction_) {
    const auto& [own_rate, lower, upper] = leaf.terms[j];
    const double better = own_rate > 0 ? lower : upper;
    bound += std::min(own_rate * (lower - better) + t * rate * lower,
                      own_rate * (upper - better) + t * rate * upper);
    size += (std::abs(own_rate) + std::abs(t * rate)) * (std::abs(lower) + std::abs(upper));
  }
  return bound - (cost_ + t * slope_) > error_per_term * size * (1 + count(direction_));
}

double LeafTest::soonest(const KeptTree::Leaf& leaf) const {
  double gain = slope_;
  double behind = leaf.base - cost_;
  for (const auto& [j, rate] : direction_) {
    const auto& [own_rate, lower, upper] = leaf.terms[j];
    gain -= std::min(rate * lower, rate * upper);
    if (own_rate * rate < 0) behind += std::abs(own_rate) * (upper - lower);
  }
  const double t = behind / gain;
  return gain > 0 && std::isfinite(t) ? t : 0;
}

}  // namespace gnomon
