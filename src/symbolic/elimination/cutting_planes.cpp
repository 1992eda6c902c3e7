// §5: the cutting-plane method. Solve the relaxation, add a congruence cut that separates its
// optimum, and repeat.
//
// The relaxation has real variables, and one linear program for each scenario of the auxiliary
// variables that the cuts so far use. Cuts only raise bounds, so just the best scenario is solved
// again. The cuts come from elimination steps, each derived only when the earlier ones separate
// nothing. Those are finitely many and prove the optimum (Corollary 1), so the method ends.
#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "mip/lp/exact_simplex.hpp"
#include "symbolic/elimination/internal.hpp"

namespace gnomon::textbook {
namespace {

class CuttingPlanes {
 public:
  CuttingPlanes(const GeneralisedProgram& program, const Options& options, Budget& budget)
      : options_(options), budget_(budget), result_{{program}, program.rows} {
    for (std::size_t j = 0; j < program.unknowns.size(); ++j) {
      if (program.unknowns[j].role == Role::auxiliary) in_use_.insert(j);
    }
  }

  CutProof run() {
    try {
      cut_until_settled();
    } catch (const Stopped&) {
      report_round();
      throw;
    }
    if (unreported_) unreported_->last = result_.last;
    report_round();
    return std::move(result_);
  }

 private:
  using Assignment = std::map<std::size_t, Integer>;

  /// The linear program of one scenario.
  struct Relaxed {
    Assignment fixed;
    std::size_t rows = 0;  ///< How many there were when it was solved.
    std::optional<Rational> bound = std::nullopt;
    Point point = {};
    std::optional<Scenario> solution = std::nullopt;  ///< Its best, once that is known.
  };

  void cut_until_settled() {
    solve_scenarios({});
    while (!open_.empty()) {
      Relaxed least = std::move(open_.extract(open_.begin()).mapped());
      const bool is_stale = least.rows < result_.rows.size();
      if (least.solution || (!is_stale && is_solution(least.point))) return finish(least);
      if (is_stale || separate(least)) {
        solve_scenarios(least.fixed);
      } else {
        settle(std::move(least));
      }
    }
  }

  void finish(const Relaxed& least) {
    result_.best = least.solution;
    if (!result_.best) {
      result_.best = {least.point, least.bound ? std::optional(least.bound->ceil()) : std::nullopt};
      result_.best->values.resize(start().unknowns.size());
    }
    result_.last = {least.bound, listed_point(least), !least.solution, result_.best->z};
  }

  /// Without z, and without the auxiliary variables that the relaxation did not have.
  [[nodiscard]] std::vector<std::pair<std::size_t, Rational>> listed_point(
      const Relaxed& relaxed) const {
    std::vector<std::pair<std::size_t, Rational>> point;
    for (std::size_t j = 0; j < relaxed.point.size(); ++j) {
      if (relaxed.fixed.contains(j) || latest().unknowns[j].role == Role::variable)
        point.emplace_back(j, relaxed.point[j]);
    }
    return point;
  }

  void report_round() {
    if (const std::optional<Round> round = std::exchange(unreported_, std::nullopt))
      options_.on_round(*round);
  }

  [[nodiscard]] const GeneralisedProgram& start() const { return result_.derivation.start; }
  [[nodiscard]] const GeneralisedProgram& latest() const { return result_.derivation.end(); }

  [[nodiscard]] GeneralisedProgram latest_with(const Assignment& fixed) const {
    GeneralisedProgram program = latest();
    for (const auto& [j, value] : fixed)
      program.unknowns[j].lower = program.unknowns[j].upper = value;
    return program;
  }

  /// Among equal bounds a solution goes first, and then the scenario that was solved last.
  void reopen(Relaxed relaxed) {
    std::optional<Integer> z;
    if (relaxed.bound) z = relaxed.bound->ceil();
    if (relaxed.solution) z = relaxed.solution->z;
    const bool is_open = !relaxed.solution;
    open_.emplace(std::tuple{std::move(z), is_open, --age_}, std::move(relaxed));
  }

  /// Solves each scenario that extends these values to all the auxiliary variables in use.
  void solve_scenarios(const Assignment& fixed) {
    GeneralisedProgram sublattice = latest_with(fixed);
    sublattice.rows.clear();
    for (std::size_t j = 0; j < sublattice.unknowns.size(); ++j) {
      if (sublattice.unknowns[j].role == Role::auxiliary && !in_use_.contains(j))
        sublattice.unknowns[j].role = Role::variable;
    }
    Region region{std::vector<bool>(sublattice.unknowns.size())};
    for (const NamedRow& row : result_.rows) region.conditions.push_back(row.condition);
    Program program = region.program().minimising({{static_cast<int>(start().z), 1}});
    for_each_scenario(sublattice, {}, budget_,
                      [&](const Scenario& scenario, std::optional<Integer>& /*below*/) {
                        Relaxed relaxed{{}, result_.rows.size()};
                        for (const std::size_t j : in_use_) {
                          relaxed.fixed[j] = scenario.values[j].numerator();
                          program.columns[j].bounds = Interval::point(relaxed.fixed[j]);
                        }
                        ++budget_.progress().nodes;
                        LpSolution vertex = solve_lp(program, budget_, Rates::unwanted);
                        if (vertex.status == LpStatus::infeasible) return;
                        if (vertex.status == LpStatus::optimal) relaxed.bound = vertex.cost;
                        relaxed.point = std::move(vertex.point);
                        reopen(std::move(relaxed));
                      });
  }

  [[nodiscard]] bool is_solution(const Point& point) const {
    return std::ranges::all_of(point, &Rational::is_integer) &&
           std::ranges::all_of(start().congruences,
                               [&](const Condition& one) { return one.holds(point); });
  }

  /// By how much the cut misses the point, in the worst scenario of its new auxiliary variables.
  [[nodiscard]] Rational violation(const Condition& cut, const Relaxed& relaxed) const {
    Rational least = cut.form.constant;
    Rational most = least;
    for (const auto& [j, value] : entries_of(cut.form)) {
      const Unknown& unknown = latest().unknowns[j];
      const bool is_new = unknown.role == Role::auxiliary && !relaxed.fixed.contains(j);
      least += value * (!is_new ? relaxed.point[j] : value > 0 ? unknown.lower : unknown.upper);
      most += value * (!is_new ? relaxed.point[j] : value > 0 ? unknown.upper : unknown.lower);
    }
    return cut.kind == Kind::zero ? std::max(-least, most) : -least;
  }

  [[nodiscard]] bool has_row(const NamedRow& row) const {
    return std::ranges::find(result_.rows, row.condition, &NamedRow::condition) !=
           result_.rows.end();
  }

  /// Adds the most violated cut of the first step that has one, and says whether any has.
  bool separate(const Relaxed& relaxed) {
    std::vector<Step>& steps = result_.derivation.steps;
    for (std::size_t k = 0;; ++k) {
      if (k == steps.size()) {
        const std::vector<std::size_t> order = variables_in_order(latest(), options_);
        if (order.empty()) return false;
        steps.push_back(eliminate(latest(), order.front(), budget_));
      }
      const NamedRow* deepest = nullptr;
      Rational depth;
      for (const CongruenceCut& cut : steps[k].cuts) {
        const Rational missed = violation(cut.result.condition, relaxed);
        if (missed <= depth || has_row(cut.result)) continue;
        deepest = &cut.result;
        depth = missed;
      }
      budget_.spend(exact_operation_ticks * std::ssize(steps[k].cuts) * std::ssize(relaxed.point));
      if (deepest == nullptr) continue;
      add_round(relaxed, {*deepest}, true);
      return true;
    }
  }

  /// No cut removes the point, though it is no solution: the relaxation is dual degenerate. Going
  /// back through the steps gives a solution, whose z can be higher only through a congruence.
  void settle(Relaxed relaxed) {
    relaxed.solution = best_scenario(latest_with(relaxed.fixed), {}, budget_);
    const std::optional<Integer> z = relaxed.solution ? relaxed.solution->z : std::nullopt;
    if (!relaxed.solution || (z && (!relaxed.bound || *z > relaxed.bound->ceil())))
      add_round(relaxed, latest().rows, false);
    if (!relaxed.solution) return;
    relaxed.solution->values = recover(result_.derivation, *relaxed.solution);
    reopen(std::move(relaxed));
  }

  void add_round(const Relaxed& relaxed, const std::vector<NamedRow>& cuts, bool separates) {
    Round round{relaxed.bound, listed_point(relaxed), separates, latest()};
    round.added.rows.clear();
    round.added.congruences.clear();
    for (const NamedRow& cut : cuts) add_cut(cut, round);
    if (!options_.on_round || round.added.rows.empty()) return;
    report_round();
    unreported_ = std::move(round);
  }

  void add_cut(const NamedRow& cut, Round& round) {
    if (has_row(cut)) return;
    result_.rows.push_back(cut);
    round.added.rows.push_back(cut);
    for (const Step& step : result_.derivation.steps) {
      for (const Strengthening& one : step.strengthenings) {
        const std::size_t size = one.slack.size();
        if (size > 0 && cut.condition.form.uses(size - 1) && in_use_.insert(size - 1).second)
          round.added.congruences.push_back(one.congruence);
      }
    }
    tidy_congruences(round.added.congruences);
  }

  const Options& options_;
  Budget& budget_;
  CutProof result_;
  std::set<std::size_t> in_use_;  ///< The auxiliary variables of the relaxation.
  std::map<std::tuple<std::optional<Integer>, bool, long>, Relaxed> open_;
  long age_ = 0;
  std::optional<Round> unreported_;  ///< Held back until it is known whether it is the last.
};

}  // namespace

CutProof cutting_planes(const GeneralisedProgram& program, const Options& options, Budget& budget) {
  return CuttingPlanes(program, options, budget).run();
}

}  // namespace gnomon::textbook
