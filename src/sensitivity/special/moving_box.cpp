#include "sensitivity/special/moving_box.hpp"

#include <algorithm>

#include "mip/special/lowering.hpp"
#include "mip/special/special_solve.hpp"

namespace gnomon {
namespace {

void loosen(std::optional<Rational>& end, Side side, const std::optional<Rational>& amount) {
  if (end && amount) {
    *end += *amount * Ends::outward(side);
  } else {
    end.reset();
  }
}

Box hull(Box box, const Box& other) {
  for (std::size_t j = 0; j < box.size(); ++j) {
    for (const Side side : {Side::lower, Side::upper}) {
      if (!other[j][side] || box[j].excess(side, *other[j][side]) > 0)
        box[j][side] = other[j][side];
    }
  }
  return box;
}

class MovingBox {
 public:
  MovingBox(const Model& model, Budget& budget) : model_(model), budget_(budget) {}

  Box prove(std::vector<Mover> movers) {
    const Box common = propagated(loosened(movers), {}, budget_);
    needs_ = needs_of_indicators(model_, common);
    for (const Mover& mover : movers) add_needs_of(mover, common);
    if (is_enough(common)) return common;

    today_ = completed_by_lp(model_, propagated(model_, common, budget_), needs_, budget_);
    if (!is_enough(today_) && (movers.empty() || !movers.front().reach))
      throw missing_bound(model_, unmet(needs_, today_).front(), "", ", or try quick prices");
    std::stable_partition(movers.begin(), movers.end(),
                          [&](const Mover& one) { return is_inequality(one); });
    return cover(movers, common);
  }

 private:
  using Group = std::span<const Mover>;

  [[nodiscard]] bool is_enough(const Box& box) const { return unmet(needs_, box).empty(); }

  void add_needs_of(const Mover& mover, const Box& box) {
    const Parameter::Move& move = mover.parameter.moves.front();
    if (mover.reach || !is_side(move.datum)) return;
    if (!is_undecided(model_, model_.constraints[move.index], box)) return;
    for (const Side side : {Side::lower, Side::upper}) add_needs(model_, move.index, side, needs_);
  }

  [[nodiscard]] bool has_two_sides(const Parameter::Move& move) const {
    if (move.datum != Datum::rhs) return false;
    const Relation relation = model_.constraints[move.index].relation;
    return relation == Relation::equal || relation == Relation::congruent;
  }

  [[nodiscard]] bool is_inequality(const Mover& mover) const {
    return !mover.parameter.is_direction && !has_two_sides(mover.parameter.moves.front());
  }

  /// The model with the solutions of any move of the group. With a sign of -1, which is for
  /// inequalities with a reach, it has only those that outlast every move.
  [[nodiscard]] Model loosened(Group group, int sign = 1) const {
    Model loose = model_;
    for (const auto& [parameter, reach] : group) {
      for (const Parameter::Move& move : parameter.moves) {
        std::optional<Rational> amount = reach;
        if (amount) *amount *= (parameter.is_direction ? abs(move.rate) : 1) * sign;
        if (move.datum == Datum::lower_bound) {
          loosen(loose.variables[move.index].lower, Side::lower, amount);
        } else if (move.datum == Datum::upper_bound) {
          loosen(loose.variables[move.index].upper, Side::upper, amount);
        } else {
          loosen_row(loose.constraints[move.index], move, amount);
        }
      }
    }
    return loose;
  }

  void loosen_row(Constraint& row, const Parameter::Move& move,
                  const std::optional<Rational>& amount) const {
    const bool is_range = model_.constraints[move.index].relation == Relation::range;
    Ends sides = sides_of(row);
    if (move.datum == Datum::rhs) loosen(sides.lower, Side::lower, amount);
    if (move.datum == Datum::range_end || !is_range) loosen(sides.upper, Side::upper, amount);
    set_sides(row, sides);
  }

  /// The given box is right for the group already.
  Box cover(Group group, const Box& known) {
    const Model premises = loosened(group);
    Box box = completed_by_lp(premises, propagated(premises, known, budget_), needs_, budget_);
    const auto others =
        std::ranges::partition_point(group, [&](const Mover& one) { return is_inequality(one); });
    if (!is_enough(box) && others == group.end()) add_bounds_by_cutoff(group, premises, box);
    if (is_enough(box)) return box;
    if (group.size() == 1) {
      throw missing_bound(model_, unmet(needs_, box).front(),
                          " that holds as '" + group.front().parameter.name + "' moves",
                          group.front().reach ? ", or price only other rows"
                                              : ", price only other rows, or ask for quick prices");
    }
    const bool is_mixed = others != group.begin() && others != group.end();
    const std::size_t half = is_mixed ? others - group.begin() : group.size() / 2;
    const Box second = cover(group.subspan(half), box);
    return hull(cover(group.first(half), box), second);
  }

  void add_bounds_by_cutoff(Group group, const Model& premises, Box& box) {
    const bool today_helps = unmet(unmet(needs_, box), today_).empty();
    if (today_helps && !todays_solution_) todays_solution_ = fair_solution(model_);
    const std::optional<Rational> cutoff =
        today_helps ? todays_solution_->objective : fair_solution(loosened(group, -1)).objective;
    if (!cutoff) return;
    const Model better = with_cutoff(premises, *cutoff);
    Box proven = completed_by_lp(better, propagated(better, box, budget_), needs_, budget_);
    if (today_helps) proven = hull(std::move(proven), today_);
    for (const Need& need : unmet(needs_, box))
      box[need.variable][need.side] = proven[need.variable][need.side];
  }

  Solution fair_solution(const Model& model) {
    Solution found = solve_aside(model, {.relative_gap = Rational(1, 10)}, budget_);
    if (found.status == Status::limit && !found.is_within_gap) throw Stopped();
    return found;
  }

  const Model& model_;
  Budget& budget_;
  std::vector<Need> needs_;
  Box today_;
  std::optional<Solution> todays_solution_;
};

}  // namespace

Box moving_box(const Model& model, std::vector<Mover> movers, Budget& budget) {
  std::erase_if(movers, [](const Mover& mover) { return mover.parameter.moves.empty(); });
  return MovingBox(model, budget).prove(std::move(movers));
}

}  // namespace gnomon
