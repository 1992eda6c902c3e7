#include "symbolic/parametric/front.hpp"

#include <algorithm>
#include <numeric>

#include "base/control/effort.hpp"
#include "base/lattice/matrix.hpp"
#include "symbolic/parametric/simplification.hpp"
#include "symbolic/region/too_large.hpp"

namespace gnomon {
namespace {

/// Moves the conditions on one unknown alone out of the tidy region, and gives the bounds that
/// they set. Those on the inputs, which come last, stay as well.
std::vector<Interval> take_bounds(Region& region, std::size_t inputs) {
  std::vector<Interval> bounds(region.integer.size());
  std::erase_if(region.conditions, [&](const Condition& condition) {
    const SparseVector entries = entries_of(condition.form);
    if (entries.size() != 1 || condition.kind == Kind::multiple) return false;
    Interval sides = Interval::point(-condition.form.constant.numerator());
    if (condition.kind == Kind::nonnegative) sides.upper.reset();
    bounds[entries[0].index].intersect(sides.divided_inward(entries[0].value));
    return condition.form.size() + inputs <= bounds.size();
  });
  return bounds;
}

/// The vectors, all of one length, that no earlier one is at least as large as in every place.
class ParetoFront {
 public:
  /// Adds the vector unless one that is there is at least as large. Says whether it did.
  bool admit(const std::vector<int>& ranks, Budget& budget) {
    const auto covers = [](const std::vector<int>& high, const std::vector<int>& low) {
      return std::ranges::equal(high, low, std::greater_equal());
    };
    budget.spend(4 * std::ssize(peaks_));
    if (std::any_of(peaks_.rbegin(), peaks_.rend(),
                    [&](const std::vector<int>& peak) { return covers(peak, ranks); })) {
      return false;
    }
    std::erase_if(peaks_, [&](const std::vector<int>& peak) { return covers(ranks, peak); });
    peaks_.push_back(ranks);
    return true;
  }

 private:
  std::vector<std::vector<int>> peaks_;
};

class Front {
 public:
  Front(Region region, const Affine& cost, std::size_t inputs, Budget& budget)
      : variables_(region.integer.size() - inputs),
        bounds_(take_bounds(region, inputs)),
        conditions_(std::move(region.conditions)),
        cost_(cost * denominator_of(cost)),
        budget_(budget) {
    Partial start;
    for (const Condition& condition : conditions_) {
      Interval reach = Interval::point(0);
      Integer sum = condition.form.constant.numerator();
      for (const auto& [j, value] : entries_of(condition.form)) {
        const Integer base = std::cmp_less(j, variables_) ? *bounds_[j].lower : 0;
        const Interval term = bounds_[j].plus(-base).times(value);
        sum += value * base;
        for (const Side side : {Side::lower, Side::upper}) {
          reach[side] =
              reach[side] && term[side] ? std::optional(*reach[side] + *term[side]) : std::nullopt;
        }
      }
      reaches_.push_back(std::move(reach));
      start.sums.push_back(std::move(sum));
    }
    if (settle(start)) partials_.push_back(std::move(start));
  }

  /// Each variable rises from its lower bound by any choice among 1, 2, 4, ... and a remainder.
  void grow(std::size_t most_partials) {
    for (std::size_t j = 0; j < variables_; ++j) {
      Integer left = bounds_[j].width();
      for (Integer amount = 1; left > 0; amount *= 2) {
        amount = std::min(amount, left);
        left -= amount;
        offer_rise(j, amount);
        if (partials_.size() > most_partials) throw TooLarge();
      }
    }
    std::ranges::stable_sort(partials_, {}, &Partial::cost);
  }

  [[nodiscard]] std::size_t size() const { return partials_.size(); }

  /// In order of cost, and without an objective.
  [[nodiscard]] FormulaPiece piece(std::size_t index) const {
    const Partial& partial = partials_[index];
    FormulaPiece piece;
    for (std::size_t j = 0; j < variables_; ++j) piece.solution.emplace_back(*bounds_[j].lower);
    for (const Rise* rise = partial.last_rise.get(); rise != nullptr; rise = rise->earlier.get())
      piece.solution[rise->variable].constant += rise->amount;
    for (std::size_t i = 0; i < conditions_.size(); ++i) {
      const auto& [form, kind, modulus] = conditions_[i];
      Affine rest(partial.sums[i]);
      for (std::size_t j = variables_; j < form.size(); ++j)
        rest.set(j - variables_, form.coefficient(j));
      const bool is_range = entries_of(form).size() == 1 && kind == Kind::nonnegative;
      if (is_range) rest.constant = form.constant;
      piece.conditions.push_back({std::move(rest), kind, modulus});
    }
    return piece;
  }

 private:
  struct Rise {
    std::size_t variable = 0;
    Integer amount;
    std::shared_ptr<const Rise> earlier;
  };

  struct Partial {
    Vector sums;  ///< By condition, without the inputs and the rises still to come.
    Integer cost = 0;
    std::shared_ptr<const Rise> last_rise;
  };

  void offer_rise(std::size_t variable, const Integer& amount) {
    Vector changes;
    for (std::size_t i = 0; i < conditions_.size(); ++i) {
      changes.push_back(conditions_[i].form.coefficient(variable).numerator() * amount);
      auto& end = reaches_[i][changes[i] < 0 ? Side::lower : Side::upper];
      if (end) *end -= changes[i];
    }
    const Integer price = cost_.coefficient(variable).numerator() * amount;
    std::vector<Partial> candidates;
    for (Partial& partial : partials_) {
      budget_.spend(exact_operation_ticks * (4 + std::ssize(changes)));
      Partial risen{partial.sums, partial.cost + price,
                    std::make_shared<const Rise>(Rise{variable, amount, partial.last_rise})};
      for (std::size_t i = 0; i < changes.size(); ++i) risen.sums[i] += changes[i];
      if (settle(partial)) candidates.push_back(std::move(partial));
      if (settle(risen)) candidates.push_back(std::move(risen));
    }
    keep_nondominated(std::move(candidates));
  }

  /// Forgets differences that can no longer matter. Returns false if a condition cannot be met.
  bool settle(Partial& partial) const {
    for (std::size_t i = 0; i < conditions_.size(); ++i) {
      Integer& sum = partial.sums[i];
      const auto& [least, most] = reaches_[i];
      if (conditions_[i].kind == Kind::multiple) {
        sum = mod(sum, conditions_[i].modulus);
        if (reaches_[i] == Interval::point(0) && sum != 0) return false;
      } else if (most && sum + *most < 0) {
        return false;
      } else if (least && sum + *least > 0) {
        if (conditions_[i].kind == Kind::zero) return false;
        sum = -*least;
      }
    }
    return true;
  }

  /// Equal sums get equal ranks. Comparing those spares the arithmetic of long numbers.
  static std::vector<int> ranks_of(const std::vector<Partial>& partials, std::size_t condition) {
    const auto sum = [&](std::size_t k) -> const Integer& { return partials[k].sums[condition]; };
    std::vector<std::size_t> order(partials.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::sort(order, {}, sum);
    std::vector<int> ranks(order.size());
    for (std::size_t k = 1; k < order.size(); ++k)
      ranks[order[k]] = ranks[order[k - 1]] + (sum(order[k]) == sum(order[k - 1]) ? 0 : 1);
    return ranks;
  }

  // Only those that agree on the equations and congruences compare, and a dominator sorts first.
  void keep_nondominated(std::vector<Partial> candidates) {
    std::vector<std::vector<int>> classes(candidates.size());
    std::vector<std::vector<int>> rooms(candidates.size());
    for (std::size_t i = 0; i < conditions_.size(); ++i) {
      const auto differs = [&](const Partial& one) { return one.sums[i] != candidates[0].sums[i]; };
      if (std::ranges::none_of(candidates, differs)) continue;
      budget_.spend(4 * exact_operation_ticks * std::ssize(candidates));
      const std::vector<int> ranks = ranks_of(candidates, i);
      auto& keys = conditions_[i].kind == Kind::nonnegative ? rooms : classes;
      for (std::size_t k = 0; k < ranks.size(); ++k) keys[k].push_back(ranks[k]);
    }
    std::vector<std::size_t> order(candidates.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, [&](std::size_t a, std::size_t b) {
      return std::tie(classes[a], candidates[a].cost, rooms[b]) <
             std::tie(classes[b], candidates[b].cost, rooms[a]);
    });
    partials_.clear();
    ParetoFront front;
    for (std::size_t k = 0; k < order.size(); ++k) {
      if (k > 0 && classes[order[k]] != classes[order[k - 1]]) front = {};
      if (front.admit(rooms[order[k]], budget_))
        partials_.push_back(std::move(candidates[order[k]]));
    }
  }

  std::size_t variables_;
  std::vector<Interval> bounds_;
  std::vector<Condition> conditions_;
  Affine cost_;
  Budget& budget_;
  std::vector<Interval> reaches_;  ///< By condition: what the inputs and the later rises can add.
  std::vector<Partial> partials_;
};

}  // namespace

std::optional<Integer> largest_domain(const Model& family, std::size_t inputs) {
  Region region = region_of(family);
  if (!region.tidy()) return 0;
  std::vector<Interval> bounds = take_bounds(region, inputs);
  bounds.resize(bounds.size() - inputs);
  Integer largest = 1;
  for (const Interval& domain : bounds) {
    if (!domain.is_finite()) return std::nullopt;
    largest = std::max(largest, domain.width() + 1);
  }
  return largest;
}

void add_front_pieces(const Model& family, std::size_t most_pieces, Formula& formula,
                      Budget& budget) {
  Region region = region_of(family);
  if (!region.tidy()) return;
  const Affine objective = objective_of(family);
  Front front(std::move(region), family.sense == Sense::minimize ? objective : -objective,
              formula.inputs.size(), budget);
  front.grow(std::min(most_pieces, SIZE_MAX / effort::partial_solutions_for_a_piece) *
             effort::partial_solutions_for_a_piece);
  formula.is_envelope = true;
  formula.is_complete = front.size() <= most_pieces;
  for (std::size_t k = 0; k < std::min(front.size(), most_pieces); ++k) {
    FormulaPiece piece = front.piece(k);
    piece.objective = objective_at(objective, piece.solution);
    if (!tidy_piece(formula, piece)) continue;
    drop_ranges(formula, piece);
    formula.pieces.push_back(std::move(piece));
  }
}

}  // namespace gnomon
