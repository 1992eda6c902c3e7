#include "sensitivity/curve/sweep.hpp"

#include "base/control/effort.hpp"
#include "mip/presolve/enclosure.hpp"
#include "mip/presolve/presolve.hpp"
#include "sensitivity/curve/moving_rows.hpp"
#include "sensitivity/curve/parametric_search.hpp"
#include "sensitivity/curve/stretch_proof.hpp"

namespace gnomon {
namespace {

/// How far one unit of one column can move t. A leg is several times that.
Integer largest_stride(const Program& program, int parameter) {
  Integer largest = 1;
  for (const Row& row : program.rows) {
    const Integer own = abs(coefficient(row.entries, parameter));
    if (own == 0) continue;
    for (const Entry& entry : row.entries)
      largest = std::max(largest, ceil_div(abs(entry.value), own));
  }
  return largest;
}

/// The frontier, as a search of a reduced program sees it.
class LiftedFrontier final : public ParametricIncumbent {
 public:
  LiftedFrontier(Frontier& frontier, const Reduction& reduction)
      : frontier_(frontier), reduction_(reduction) {}

  [[nodiscard]] const Envelope& envelope() const override { return frontier_.envelope(); }
  [[nodiscard]] Position goal() const override { return Position::infinity(); }

  void follow(const ParametricSimplex& simplex, HybridLp& /*lp*/) override {
    frontier_.offer(reduction_.lift(with_value(simplex.point(), column_, simplex.t())));
  }

  bool try_point(Point point, const Rational& t) override {
    if (!is_pure_) return false;
    point = with_value(std::move(point), column_, t);
    const int version = envelope().version();
    if (reduction_.program.is_solution(point)) frontier_.offer(reduction_.lift(std::move(point)));
    return envelope().version() != version;
  }

 private:
  Frontier& frontier_;
  const Reduction& reduction_;
  int column_ = parameter_of(reduction_.program);
  bool is_pure_ = std::ranges::all_of(reduction_.program.columns, &Column::integer);
};

}  // namespace

Sweep::Sweep(Program program, const Techniques& techniques, Budget& budget)
    : frontier_(std::move(program), budget),
      techniques_(techniques),
      budget_(budget),
      first_leg_(largest_stride(frontier_.program(), frontier_.parameter()) * effort::leg_growth),
      patience_(effort::least_sweep_patience) {}

void Sweep::accept_up_to(const Position& position) {
  frontier_.settle_up_to(position);
  while (counted_ < proven()) {
    const Position end = frontier_.envelope().stretch_from(counted_).span.end;
    if (end > proven()) break;
    counted_ = end;
    ++proven_stretches_;
  }
}

Position Sweep::next_leg_end() const {
  return frontier_.axis().after(proven().t.ceil() * effort::leg_growth + first_leg_);
}

void Sweep::advance(const Position& end, const std::function<bool()>& is_enough) {
  while (proven() < end && !is_enough()) {
    const Span leg{proven(), std::min(end, next_leg_end())};
    if (solver_turns_ > 0 || !techniques_.parametric_search) {
      run_solver(leg);
      continue;
    }
    const std::size_t before = proven_stretches_;
    if (run_tree(leg, is_enough) == TreeEnd::done) continue;
    tree_failures_ = proven_stretches_ > before + 1
                         ? 0
                         : std::min(tree_failures_ + 1, effort::most_tree_failures);
    solver_turns_ = 1 << tree_failures_;
  }
}

void Sweep::run_solver(const Span& leg) {
  Envelope::Stretch stretch = frontier_.envelope().stretch_from(proven());
  stretch.span = stretch.span.within(leg);
  const Position begin = stretch.span.begin;
  if (reach_)
    stretch.span.end = std::min(stretch.span.end, frontier_.axis().after(begin.t + *reach_));
  const Ticks before = budget_.spent();
  accept_up_to(settle_stretch(frontier_, stretch, techniques_, budget_));
  // The best solution is often at the far end, so look nearer until the near end moves.
  if (proven() == begin) {
    reach_ = ((stretch.span.end.t - begin.t) / effort::reach_growth).floor() + 1;
  } else if (reach_) {
    *reach_ *= effort::reach_growth;
    if (*reach_ > leg.end.t) reach_.reset();
  }
  patience_ =
      std::max(effort::least_sweep_patience / 4, (patience_ + 2 * (budget_.spent() - before)) / 2);
  solver_turns_ = std::max(0, solver_turns_ - 1);
}

std::optional<Rational> Sweep::highest_cost(const Span& span) const {
  std::optional<Rational> highest;
  for (const Segment& segment : frontier_.envelope().segments_in(span)) {
    const Rational cost = std::max(segment.cost.at(segment.span.begin.t),
                                   segment.cost.at(frontier_.axis().last(segment.span)));
    if (!highest || cost > *highest) highest = cost;
  }
  return highest;
}

Sweep::TreeEnd Sweep::run_tree(const Span& leg, const std::function<bool()>& is_enough) {
  const Program& program = frontier_.program();
  Reduction reduction{confined_to(frontier_, leg)};
  Shape shape = Shape::empty;
  if (!techniques_.presolve || presolve(reduction, budget_))
    shape = enclose(reduction, {}, budget_);

  // Rays that raise the cost are closed by a ceiling, under which the tree proves what it finds.
  std::optional<Rational> ceiling;
  if (shape == Shape::open) {
    if (frontier_.envelope().stretch_before(leg.end, leg.begin).segment == nullptr) {
      if (auto last = last_solution(confined_to(frontier_, leg), {}, techniques_, budget_))
        frontier_.offer(std::move(*last));
    }
    ceiling = highest_cost(leg);
    if (!ceiling) return TreeEnd::stalled;
    shape = enclose(reduction, program.value_of(*ceiling), budget_);
  }
  if (shape == Shape::empty) {
    accept_up_to(leg.end);
    return TreeEnd::done;
  }

  return search_tree(reduction, leg, ceiling, is_enough);
}

Sweep::TreeEnd Sweep::search_tree(const Reduction& reduction, const Span& leg,
                                  const std::optional<Rational>& ceiling,
                                  const std::function<bool()>& is_enough) {
  const Program& whole = frontier_.program();
  Program program = reduction.program;
  const Column t = program.columns[parameter_of(program)];
  const Rational unit = program.scale / whole.scale;
  LiftedFrontier incumbent(frontier_, reduction);
  ParametricProblem problem{
      incumbent,
      std::make_shared<const SideMove>(take_out_column(program, parameter_of(program))),
      leg.within(frontier_.axis().closed(*t.bounds.lower, *t.bounds.upper)),
      whole.has_integral_cost(),
      false,
      {whole.cost_of(program.offset), unit * t.cost},
      unit};
  const LeafCover root(program, count(program.rows), slack_basis(program), budget_);
  Techniques techniques = techniques_;
  // Without the big-M switches of a mixed model, it gains less than it costs at each jump.
  if (std::ranges::all_of(program.columns, &Column::integer)) techniques.propagation = false;
  ParametricNodeLp lp(root, techniques, budget_);
  ParametricSearch search(lp, std::move(problem));

  const Ticks start = budget_.spent();
  const std::size_t stretches_before = proven_stretches_;
  for (std::size_t most_nodes = SIZE_MAX;; search.run(1)) {
    if (const Span passed{proven(), search.has_ended() ? leg.end : search.proven()};
        !passed.is_empty()) {
      accept_up_to(frontier_.envelope().end_below(passed, ceiling));
      if (proven() < passed.end) return TreeEnd::stalled;
      if (proven() == leg.end || is_enough() || search.open_nodes() > most_nodes)
        return TreeEnd::done;
      if (most_nodes == SIZE_MAX && proven_stretches_ > stretches_before + 1)
        most_nodes = effort::small_tree_nodes + effort::stale_growth * search.open_nodes();
    }
    const auto stretches = static_cast<Ticks>(proven_stretches_ - stretches_before);
    if (budget_.spent() - start > patience_ * (1 + stretches)) return TreeEnd::stalled;
  }
}

}  // namespace gnomon
