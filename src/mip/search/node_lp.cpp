#include "mip/search/node_lp.hpp"

#include <cassert>

#include "base/control/counters.hpp"

namespace gnomon {

NodeLp::NodeLp(const Program& program, const Techniques& techniques, Budget& budget)
    : techniques_(techniques),
      budget_(budget),
      brancher_(count(program.columns), techniques.strong_branching, budget) {
  reset(program);
}

void NodeLp::load(Program program, const Basis& start) {
  assert(program.is_boxed() && count(program.rows) >= model_rows_);
  relaxation_ =
      std::make_unique<Relaxation>(std::move(program), start, budget_, techniques_.kernel);
}

CutOutcome NodeLp::add_cuts(const Cutoff& cutoff, const CutSettings& settings) {
  return gnomon::add_cuts(relaxation_, model_rows_, cutoff, settings, budget_);
}

void NodeLp::reset(const Program& program) {
  levels_.clear();
  if (relaxation_) {
    domain_->undo(0);
    updated();
  }
  model_rows_ = count(program.rows);
  domain_.emplace(
      program, techniques_.propagation ? Propagation::integer_columns : Propagation::none, budget_);
  conflicts_.emplace(*domain_, count(program.columns), brancher_, budget_);
}

void NodeLp::watch(Witness& witness, const Cutoff& cutoff) {
  witness_ = &witness;
  conflicts_->audit([&](const std::vector<BoundChange>& nogood) {
    witness_->check_deduction(!witness_->meets(nogood), cutoff);
  });
}

void NodeLp::settle_root() {
  assert(levels_.empty());
  if (techniques_.conflicts) conflicts_->settle_root();
}

Relaxation& NodeLp::updated() {
  domain_->update(*relaxation_);
  return *relaxation_;
}

void NodeLp::retreat_to(std::size_t depth) {
  if (depth < levels_.size()) domain_->undo(levels_[depth].mark);
  levels_.resize(depth);
}

bool NodeLp::visit(const Path& path) {
  const auto is_visited = [&](const Path& step) {
    return !step || (step->depth <= levels_.size() && levels_[step->depth - 1].path == step);
  };
  descent_.clear();
  const Path* shared = &path;
  for (; !is_visited(*shared); shared = &(*shared)->parent) descent_.push_back(shared);
  retreat_to(*shared ? (*shared)->depth : 0);
  for (; !descent_.empty(); descent_.pop_back()) {
    const Path& step = *descent_.back();
    levels_.push_back({step, domain_->mark()});
    if (!tighten({&step->change, 1})) {
      retreat_to(levels_.size() - 1);
      return false;
    }
  }
  return true;
}

bool NodeLp::tighten(std::span<const BoundChange> changes) {
  for (const BoundChange& change : changes) {
    if (!domain_->tighten(change)) return false;
  }
  Measurement measurement(budget_, Activity::propagation);
  const std::size_t before = domain_->mark();
  const bool is_feasible = domain_->propagate();
  measurement.gain(static_cast<std::int64_t>(domain_->mark() - before));
  return is_feasible;
}

const std::vector<BoundChange>& NodeLp::reduced_cost_bounds(const Prover& proof,
                                                            const Integer& limit) {
  fixings_.clear();
  if (!techniques_.reduced_cost_fixing) return fixings_;
  Measurement measurement(budget_, Activity::reduced_cost_fixing);
  proof.reaches(limit, reaches_);
  for (const auto& [j, side, bound] : reaches_) {
    if (relaxation_->program().columns[j].integer) fixings_.push_back({j, side, bound});
  }
  measurement.gain(std::ssize(fixings_));
  return fixings_;
}

bool NodeLp::fix_by_reduced_costs(const Prover& proof, const Cutoff& cutoff) {
  return !cutoff || tighten(reduced_cost_bounds(proof, cutoff.grains()));
}

NodeLp::Next NodeLp::deduce(const std::vector<Fractional>& fractional, const Cutoff& cutoff) {
  if (!relaxation_->exact() && !fix_by_reduced_costs(relaxation_->prover(), cutoff))
    return Next::close;
  const auto is_decided = [&](const Fractional& split) {
    return domain_->lower(split.column) > split.floor ||
           domain_->upper(split.column) <= split.floor;
  };
  return std::ranges::any_of(fractional, is_decided) ? Next::solve_again : Next::branch;
}

void NodeLp::begin_node(const Node& node) {
  assert(node.path == (levels_.empty() ? nullptr : levels_.back().path));
  ++budget_.progress().nodes;
  updated();
  if (node.basis) relaxation_->warm_start(node.basis);
  if (node.distance > 0) {
    const BoundChange& decision = node.path->change;
    brancher_.record_inferences(decision.column, decision.side,
                                domain_->mark() - levels_.back().mark);
  }
}

void NodeLp::record_gain(const Node& node) {
  if (node.distance == 0 || node.parent_t != relaxation_->t()) return;
  const BoundChange& decision = node.path->change;
  brancher_.record(decision.column, decision.side, node.distance,
                   Relaxation::gain(node.parent_cost, relaxation_->cost()));
}

Hint NodeLp::solve_at(const Node& node, double t, double cutoff) {
  const Measurement measurement(budget_, Activity::node_lp);
  relaxation_->set_t(t);
  begin_node(node);
  const Hint hint = relaxation_->solve_in_doubles(cutoff);
  if (hint != Hint::infeasible) record_gain(node);
  return hint;
}

Verdict NodeLp::solve(const Cutoff& cutoff) {
  Measurement measurement(budget_, Activity::node_lp);
  const Verdict verdict = updated().solve(cutoff);
  if (verdict != Verdict::open) measurement.gain();
  return verdict;
}

std::optional<Fractional> NodeLp::process(const Node& node, const Cutoff& cutoff,
                                          const Examine& examine) {
  begin_node(node);
  Verdict verdict = solve(cutoff);
  if (verdict != Verdict::infeasible) record_gain(node);
  for (;; verdict = solve(cutoff)) {
    const bool is_watched = witness_ != nullptr && witness_->is_inside(*domain_);
    if (is_watched) witness_->check_bound(*relaxation_, verdict, cutoff);
    if (verdict != Verdict::open) break;

    relaxation_->find_fractional(fractional_);
    Next next = examine(fractional_);
    if (next == Next::branch) next = deduce(fractional_, cutoff);
    if (next == Next::branch) next = choose_split(cutoff);
    if (is_watched)
      witness_->check_deduction(next != Next::close && witness_->is_inside(*domain_), cutoff);
    if (next != Next::solve_again)
      return next == Next::branch ? std::optional(split_) : std::nullopt;
  }
  conflicts_->learn_from(*relaxation_, verdict, cutoff);
  return std::nullopt;
}

/// If strong branching closes one child, the node becomes the other.
NodeLp::Next NodeLp::choose_split(const Cutoff& cutoff) {
  auto [split, closed] = brancher_.choose(fractional_, *relaxation_, cutoff);
  split_ = std::move(split);
  if (!closed) return Next::branch;
  return tighten({{child_bound(split_, opposite(*closed))}}) ? Next::solve_again : Next::close;
}

std::array<Node, 2> NodeLp::children(const Path& path, const Fractional& split, Side first) {
  // Each child is smaller than its parent, so the tree is finite.
  assert(domain_->lower(split.column) <= split.floor && split.floor < domain_->upper(split.column));
  if (!path) settle_root();
  const auto child = [&](Side side) {
    return Node{extended(path, child_bound(split, side)), relaxation_->basis(), relaxation_->cost(),
                relaxation_->t(), child_distance(split, side)};
  };
  return {child(opposite(first)), child(first)};
}

}  // namespace gnomon
