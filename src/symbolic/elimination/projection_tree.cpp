// §6: branching on the scenarios of each step, so that auxiliary variables do not pile up.
#include <algorithm>
#include <stdexcept>

#include "mip/lp/exact_simplex.hpp"
#include "symbolic/elimination/internal.hpp"

namespace gnomon::textbook {
namespace {

constexpr std::size_t most_tree_nodes = 200'000;

class TreeSearch {
 public:
  TreeSearch(const GeneralisedProgram& program, bool uses_bounds, const Options& options,
             Budget& budget)
      : options_(options),
        budget_(budget),
        uses_bounds_(uses_bounds),
        unknowns_(program.unknowns.size()),
        variables_(std::ranges::count(program.unknowns, Role::variable, &Unknown::role)),
        fixed_(unknowns_) {}

  Tree run(const GeneralisedProgram& program) {
    if (std::ranges::count(program.unknowns, Role::auxiliary, &Unknown::role) == 0) {
      visit(program, {});
    } else {
      tree_.nodes.push_back({.kind = TreeNode::Kind::branched, .variable = program.z});
      branch(program, 0, 0);
    }
    return std::move(tree_);
  }

 private:
  [[nodiscard]] bool is_unbounded() const { return tree_.best && !tree_.best->z; }

  void visit(const GeneralisedProgram& program, TreeNode node) {
    if (node.depth > variables_)
      throw std::logic_error("the projection tree is deeper than the number of variables");
    if (tree_.nodes.size() == most_tree_nodes) throw TooLarge();
    ++budget_.progress().nodes;
    std::vector<std::size_t> order = variables_in_order(program, options_);
    if (order.empty()) {
      if (const std::optional<Scenario> leaf = best_scenario(program, {}, budget_))
        record(recover({program}, *leaf), leaf->z, node);
    } else if (!uses_bounds_ || survives_relaxation(program, node, order)) {
      node.kind = TreeNode::Kind::branched;
      node.variable = order.front();
    }
    tree_.nodes.push_back(node);
    if (node.kind != TreeNode::Kind::branched) return;
    const Step step = eliminate(program, node.variable, budget_);
    path_.push_back(&step);
    branch(step.after, tree_.nodes.size() - 1, node.depth + 1);
    path_.pop_back();
  }

  /// Settles the node if the relaxation can, or else puts a variable that breaks a congruence
  /// first.
  bool survives_relaxation(const GeneralisedProgram& program, TreeNode& node,
                           std::vector<std::size_t>& order) {
    const LpSolution relaxed = solve_lp(
        inequalities_of(program).program().minimising({{static_cast<int>(program.z), 1}}), budget_);
    if (relaxed.status != LpStatus::optimal) return relaxed.status == LpStatus::unbounded;
    node.bound = relaxed.cost;
    if (tree_.best && relaxed.cost.ceil() >= *tree_.best->z) {
      node.kind = TreeNode::Kind::pruned;
      return false;
    }
    const auto holds = [&](const Condition& congruence) { return congruence.holds(relaxed.point); };
    if (std::ranges::all_of(relaxed.point, &Rational::is_integer) &&
        std::ranges::all_of(program.congruences, holds)) {
      record(relaxed.point, relaxed.cost.numerator(), node);
      return false;
    }
    std::stable_partition(order.begin(), order.end(), [&](std::size_t j) {
      return !relaxed.point[j].is_integer() ||
             std::ranges::any_of(program.congruences, [&](const Condition& one) {
               return one.form.uses(j) && !holds(one);
             });
    });
    return true;
  }

  void branch(const GeneralisedProgram& program, std::size_t parent, std::size_t depth) {
    for_each_scenario(
        program, {}, budget_, [&](const Scenario& scenario, std::optional<Integer>& /*below*/) {
          if (is_unbounded()) return;
          GeneralisedProgram child = program;
          TreeNode node{.parent = parent, .depth = depth};
          for (std::size_t j = 0; j < program.unknowns.size(); ++j) {
            const Unknown& unknown = program.unknowns[j];
            if (unknown.role != Role::auxiliary) continue;
            const Affine value(scenario.values[j]);
            if (unknown.lower < unknown.upper)
              node.scenario.emplace_back(unknown.name, value.constant.numerator());
            for (NamedRow& row : child.rows)
              row.condition.form = row.condition.form.substituted(j, value);
            for (Condition& congruence : child.congruences)
              congruence.form = congruence.form.substituted(j, value);
            child.unknowns[j].role = Role::variable;
            if (j < unknowns_) fixed_[j] = value.constant;
          }
          child.unknowns.resize(unknowns_);
          tidy_congruences(child.congruences);
          budget_.spend(500 * std::ssize(program.unknowns) * std::ssize(program.rows));
          visit(child, std::move(node));
        });
  }

  void record(std::vector<Rational> values, const std::optional<Integer>& z, TreeNode& node) {
    node.kind = z ? TreeNode::Kind::solved : TreeNode::Kind::unbounded;
    node.z = z;
    if (tree_.best && z && *z >= *tree_.best->z) return;
    for (auto step = path_.rbegin(); step != path_.rend(); ++step) recover_variable(**step, values);
    for (std::size_t j = 0; j < unknowns_; ++j) values[j] = fixed_[j].value_or(values[j]);
    tree_.best = Scenario{std::move(values), z};
  }

  const Options& options_;
  Budget& budget_;
  bool uses_bounds_;
  std::size_t unknowns_;
  std::size_t variables_;
  std::vector<std::optional<Rational>> fixed_;  ///< The program's own auxiliary variables.
  std::vector<const Step*> path_;
  Tree tree_;
};

}  // namespace

Tree projection_tree(const GeneralisedProgram& program, bool uses_bounds, const Options& options,
                     Budget& budget) {
  return TreeSearch(program, uses_bounds, options, budget).run(program);
}

Tree projection_tree(const GeneralisedProgram& program, bool uses_bounds, const Options& options) {
  return within(options.limits, [&](Budget& budget) {
    return projection_tree(program, uses_bounds, options, budget);
  });
}

}  // namespace gnomon::textbook
