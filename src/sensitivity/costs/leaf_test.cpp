#include "sensitivity/costs/leaf_test.hpp"

namespace gnomon {
namespace {

/// Far more than the rounding errors in a sum of products, for each unit in the sizes of its terms.
constexpr double error_per_term = 1e-14;

}  // namespace

std::vector<CostLeaf> cost_leaves(const LeafCover& cover, const Techniques& techniques,
                                  Budget& budget) {
  const int n = count(cover.program().columns);
  Domain domain(cover.program(),
                techniques.propagation ? Propagation::every_column : Propagation::none, budget);
  FloatProver prover(cover.program());
  std::vector<CostLeaf> leaves;
  for (const auto& [path, basis, bound, seems_to_tie] : cover.leaves()) {
    domain.undo(0);
    const Decision* step = path.get();
    while (step != nullptr && domain.tighten(step->change)) step = step->parent.get();
    if (step != nullptr || !domain.propagate() || (bound.is_ray && bound.base > 0)) continue;
    for (int j = 0; j < n; ++j) prover.set_bounds(j, domain.lower(j), domain.upper(j));
    const bool is_proven = prover.prove(bound.multipliers, true);
    CostLeaf leaf{{path, basis}, is_proven ? prover.base() : -HUGE_VAL};
    for (int j = 0; j < n; ++j)
      leaf.terms.push_back({is_proven ? prover.slope(j) : 0, domain.lower(j).to_double(),
                            domain.upper(j).to_double()});
    leaves.push_back(std::move(leaf));
  }
  std::ranges::stable_sort(leaves, std::greater(), &CostLeaf::base);
  return leaves;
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
bool LeafTest::rules_out(const CostLeaf& leaf) const {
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

double LeafTest::soonest(const CostLeaf& leaf) const {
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
