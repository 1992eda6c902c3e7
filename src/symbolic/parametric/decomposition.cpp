#include "symbolic/parametric/decomposition.hpp"

#include "base/lattice/quick_hermite.hpp"
#include "symbolic/parametric/directions.hpp"
#include "symbolic/region/queries.hpp"

namespace gnomon {
namespace {

class Decomposer {
 public:
  Decomposer(const SlackSystem& system, const Decomposition& task, Budget& budget)
      : system_(system), task_(task), budget_(budget), directions_(system, budget) {
    Region region = system.context;
    region.integer.resize(system.parameters() + system.dimension(), true);
    first_slack_row_ = region.conditions.size();
    for (std::size_t i = 0; i < system.rows.size(); ++i) {
      Affine slack = system.offsets[i];
      for (std::size_t j = 0; j < system.dimension(); ++j)
        slack.set(system.parameters() + j, system.rows[i][j]);
      region.conditions.push_back({std::move(slack)});
    }
    points_ = region.program();
    // With independent rows and nothing else asked, the relaxation reaches every box.
    Matrix dense(points_.rows.size(), Vector(points_.columns.size()));
    for (std::size_t i = 0; i < dense.size(); ++i) {
      for (const auto& [j, value] : points_.rows[i].entries) dense[i][j] = value;
    }
    reaches_everything_ =
        !task.covered && dense.size() <= points_.columns.size() &&
        (dense.empty() || !sparse(quick_hermite_form(dense, budget).form.back()).empty());
  }

  void run() {
    open_.push_back({system_.whole, {}});
    for (const Condition& condition : task_.covered.value_or(std::vector<Condition>())) {
      const Affine outside = negation(condition).form;
      exits_.push_back({entries_of(outside), {.lower = -outside.constant.numerator()}});
      open_.back().exits.push_back(exits_.size() - 1);
    }
    while (!open_.empty()) {
      Node node = std::move(open_.back());
      open_.pop_back();
      ++budget_.progress().nodes;
      if (task_.takes && task_.takes(node.box)) continue;
      if (is_reached(node)) refine(node);
    }
  }

 private:
  struct Node {
    SlackBox box;
    std::vector<std::size_t> exits;  ///< The ways out of the covered set that may reach the box.
  };

  bool is_reached(Node& node) {
    if (reaches_everything_) return true;
    Program program = points_;
    for (std::size_t i = 0; i < node.box.size(); ++i) {
      Interval& sides = program.rows[first_slack_row_ + i].sides;
      sides = node.box[i].plus(*sides.lower);
    }
    if (relaxation_is_empty(program, budget_)) return false;
    if (!task_.covered) return true;
    program.rows.emplace_back();
    for (; !node.exits.empty(); node.exits.pop_back()) {
      program.rows.back() = exits_[node.exits.back()];
      if (!relaxation_is_empty(program, budget_)) return true;
    }
    return false;
  }

  Triangle triangle_for(const SlackBox& box) {
    budget_.spend(200 * std::ssize(system_.rows) * std::ssize(system_.costs));
    return triangle_of(system_, box, budget_);
  }

  void refine(Node& node) {
    if (task_.tries_test_set) directions_.try_to_learn_all();
    const Vector* effect = directions_.best_for(node.box);
    if (directions_.knows_all()) {
      if (effect == nullptr) return task_.on_leaf(node.box, triangle_for(node.box));
      if (directions_.shows_optimal(node.box)) {
        const Triangle triangle = triangle_for(node.box);
        if (triangle.pivots.size() == system_.dimension() &&
            triangle.trials(node.box) <= task_.tolerated_trials)
          return task_.on_leaf(node.box, triangle);
      }
    } else if (effect == nullptr) {
      const Triangle triangle = triangle_for(node.box);
      if (triangle.pivots.size() < system_.dimension()) {
        directions_.learn_from_kernel(triangle);
      } else if (!directions_.learn_cheaper(node.box) &&
                 (triangle.trials(node.box) <= task_.tolerated_trials ||
                  !directions_.learn_tie_break(node.box))) {
        return task_.on_leaf(node.box, triangle);
      }
      effect = directions_.best_for(node.box);
    }
    // Rows that are finite already go first, which leaves the later children fewer of them.
    for (const bool finite : {true, false}) {
      for (std::size_t i = 0; i < node.box.size(); ++i) {
        const Integer needed = -(*effect)[i];
        if (node.box[i].upper.has_value() != finite || needed <= *node.box[i].lower) continue;
        open_.push_back(node);
        open_.back().box[i].upper = needed - 1;
        node.box[i].lower = needed;
      }
    }
  }

  const SlackSystem& system_;
  const Decomposition& task_;
  Budget& budget_;
  Directions directions_;
  Program points_;  ///< Over the parameters and x.
  std::size_t first_slack_row_ = 0;
  bool reaches_everything_ = false;
  std::vector<Row> exits_;
  std::vector<Node> open_;
};

}  // namespace

void decompose(const SlackSystem& system, const Decomposition& task, Budget& budget) {
  Decomposer(system, task, budget).run();
}

}  // namespace gnomon
