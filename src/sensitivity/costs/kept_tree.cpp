#include "sensitivity/costs/kept_tree.hpp"

#include <algorithm>
#include <cmath>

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
  std::optional<KeptTree::Leaf> leaf(const Path& path, DualSimplex& simplex) {
    domain_.undo(0);
    for (const Decision* step = path.get(); step != nullptr; step = step->parent.get()) {
      if (!domain_.tighten(step->change)) return std::nullopt;
    }
    if (!domain_.propagate()) return std::nullopt;
    for (int j = 0; j < columns_; ++j) prover_.set_bounds(j, domain_.lower(j), domain_.upper(j));
    simplex.duals(duals_);
    const bool is_proven = prover_.prove(duals_, true);
    KeptTree::Leaf leaf{path,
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
    : brancher_(count(program.columns), false, budget) {
  NodeLp lp(program, techniques, budget);
  lp.load(program, start);
  lp.brancher().set_reliability(kept_reliability);
  Relaxation& relaxation = lp.relaxation();
  LeafProver prover(program, techniques, budget);
  const double noise = reached_share * std::abs(optimum.to_double());
  const double step = program.has_integral_cost() && noise < 0.25 ? 0.5 : 0;
  const double reached = optimum.to_double() - step - noise;
  const Ticks end = budget.spent() + allowance;
  std::vector<Fractional> fractional;
  for (std::vector<Node> open(1); !open.empty();) {
    std::ranges::pop_heap(open, std::greater(), &Node::parent_cost);
    const Node next = std::move(open.back());
    open.pop_back();
    if (!lp.visit(next.path)) continue;
    lp.solve_at(next, 0);
    if (relaxation.solve() == Verdict::infeasible) continue;
    relaxation.find_fractional(fractional);
    const bool has_room = budget.spent() < end &&
                          (leaves_.size() + open.size()) * program.columns.size() < most_kept_terms;
    if (fractional.empty() || relaxation.cost() >= reached || !has_room) {
      if (auto leaf = prover.leaf(next.path, relaxation.simplex()))
        leaves_.push_back(std::move(*leaf));
      continue;
    }
    const Fractional split = lp.brancher().choose(fractional, relaxation, {}).split;
    for (Node& child : lp.children(next.path, split, Side::upper)) {
      open.push_back(std::move(child));
      std::ranges::push_heap(open, std::greater(), &Node::parent_cost);
    }
  }
  brancher_.copy_pseudocosts(lp.brancher());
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
