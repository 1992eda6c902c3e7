#include "mip/special/disjunction_tree.hpp"

#include <algorithm>

#include "mip/search/optimize.hpp"
#include "mip/search/solve.hpp"
#include "mip/special/lowering.hpp"
#include "model/special.hpp"

namespace gnomon {
namespace {

class DisjunctionTree {
 public:
  DisjunctionTree(const Model& model, const Box& box, Solution best, Budget& budget)
      : model_(model), box_(box), best_(std::move(best)), budget_(budget) {}

  Solution run(const SolveOptions& options) {
    try {
      while (!open_.empty() && best_.ray.empty()) {
        best_.bound = bound();
        budget_.report(best_.objective, best_.bound);
        if (best_.objective && best_.bound && gap_allows(options, *best_.objective, *best_.bound)) {
          best_.is_within_gap = true;
          return best_;
        }
        visit_last();
      }
    } catch (const Stopped&) {
      return best_;
    }
    if (!best_.ray.empty()) best_.objective.reset();
    best_.bound = best_.objective;
    best_.status = best_.objective ? Status::optimal
                                   : (best_.ray.empty() ? Status::infeasible : Status::unbounded);
    return best_;
  }

 private:
  struct Node {
    std::vector<Indicator> decisions;
    std::optional<Rational> bound;  ///< On its objective.
  };

  [[nodiscard]] bool is_better(const Rational& one, const Rational& other) const {
    return model_.sense == Sense::minimize ? one < other : one > other;
  }

  [[nodiscard]] bool is_hopeless(const std::optional<Rational>& bound) const {
    return bound && best_.objective && !is_better(*bound, *best_.objective);
  }

  [[nodiscard]] std::optional<Rational> bound() const {
    std::optional<Rational> least = best_.objective;
    for (const Node& node : open_) {
      if (!node.bound) return std::nullopt;
      if (!least || is_better(*node.bound, *least)) least = node.bound;
    }
    return least;
  }

  void visit_last() {
    const std::vector<Indicator> decisions = std::move(open_.back().decisions);
    open_.pop_back();
    Solution found = solve_node(decisions);
    if (found.status == Status::infeasible || is_hopeless(found.objective)) return;
    if (const Constraint* row = most_broken(found)) {
      // The child that enforces the row comes first.
      for (const bool value : {!row->only_if->value, row->only_if->value}) {
        open_.push_back({decisions, found.objective});
        open_.back().decisions.push_back({row->only_if->variable, value});
      }
      return;
    }
    best_ = {.objective = found.objective,
             .bound = best_.bound,
             .values = std::move(found.values),
             .ray = std::move(found.ray)};
    std::erase_if(open_, [&](const Node& node) { return is_hopeless(node.bound); });
  }

  /// Its answer need not be a solution, so it stays out of the progress reports.
  Solution solve_node(const std::vector<Indicator>& decisions) {
    budget_.check();
    ++budget_.progress().nodes;
    Model node = best_.objective ? with_cutoff(model_, *best_.objective) : model_;
    for (const auto& [flag, value] : decisions) {
      Variable& variable = node.variables[flag];
      (value ? variable.lower : variable.upper) = value ? 1 : 0;
    }
    const Box box = propagated(node, box_, budget_);
    const Model plain = lowered(std::move(node), box);
    const Encoding encoding(plain);
    Incumbent incumbent(encoding.program());
    const Outcome outcome = optimize(incumbent, {}, budget_);
    if (outcome == Outcome::infeasible) return {Status::infeasible, {}, {}, {}, {}};
    std::vector<Rational> values = encoding.decode(incumbent.point());
    if (outcome == Outcome::unbounded)
      return {Status::unbounded, {}, {}, std::move(values), checked_ray(encoding, budget_)};
    return {Status::optimal, encoding.objective(*incumbent.value()), {}, std::move(values), {}};
  }

  /// The row that the ray leaves fastest, or else the one that the point misses by most.
  [[nodiscard]] const Constraint* most_broken(const Solution& found) const {
    const Constraint* worst = nullptr;
    std::pair<Rational, Rational> largest;
    for (const Constraint& row : model_.constraints) {
      if (!row.only_if || !applies(row, found.values)) continue;
      const Ends sides = sides_of(row);
      std::pair<Rational, Rational> miss{0, sides.distance(activity(row, found.values))};
      if (!found.ray.empty()) {
        const Rational rate = activity(row, found.ray);
        if (sides[rate.sign() < 0 ? Side::lower : Side::upper]) miss.first = abs(rate);
      }
      if (miss <= largest) continue;
      largest = std::move(miss);
      worst = &row;
    }
    return worst;
  }

  const Model& model_;
  const Box& box_;
  Solution best_;
  Budget& budget_;
  std::vector<Node> open_ = std::vector<Node>(1);
};

}  // namespace

Solution branch_on_indicators(const Model& model, const Box& box, Solution best,
                              const SolveOptions& options, Budget& budget) {
  return DisjunctionTree(model, box, std::move(best), budget).run(options);
}

}  // namespace gnomon
