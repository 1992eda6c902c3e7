// Projection takes the cheap exact steps first: real variables, equations, and integer variables
// with unit coefficients. Of what is left, the region where an integer point is guaranteed becomes
// one piece, and only the rest is decomposed.
#include <algorithm>
#include <map>

#include "base/control/effort.hpp"
#include "gnomon/error.hpp"
#include "model/validation.hpp"
#include "symbolic/parametric/decomposition.hpp"
#include "symbolic/parametric/last_unknown.hpp"
#include "symbolic/parametric/simplification.hpp"
#include "symbolic/region/queries.hpp"
#include "symbolic/region/shadow.hpp"
#include "symbolic/region/too_large.hpp"

namespace gnomon {
namespace {

class Projector {
 public:
  Projector(const Model& model, const std::vector<std::size_t>& kept, std::size_t most_pieces,
            Formula& formula, Budget& budget)
      : region_(region_of(model)),
        parameters_(kept),
        most_pieces_(most_pieces),
        formula_(formula),
        budget_(budget) {
    for (std::size_t j = 0; j < model.variables.size(); ++j) {
      if (std::ranges::find(kept, j) == kept.end()) remaining_.push_back(j);
    }
    for (Condition& condition : region_.conditions) {
      if (condition.kind != Kind::multiple) continue;
      remaining_.push_back(region_.add_unknown(true));
      condition = {condition.form - Affine::unknown(remaining_.back(), condition.modulus),
                   Kind::zero};
    }
  }

  void run() {
    if (!take_exact_steps(false)) return;
    separate_real_inputs();
    if (!take_exact_steps(true)) return;
    const SlackSystem system = slack_system(region_, parameters_, {}, budget_);
    Decomposition task{.tolerated_trials = effort::tolerated_projection_trials};
    const std::optional<Region> guaranteed = dark_shadow();
    if (guaranteed) {
      const Region sure = slack_system(*guaranteed, parameters_, {}, budget_).context;
      add_piece({.conditions = sure.conditions});
      task.covered = sure.conditions;
      std::erase_if(*task.covered, [&](const Condition& condition) {
        return std::ranges::find(system.context.conditions, condition) !=
               system.context.conditions.end();
      });
      const auto can_negate = [&](const Condition& condition) {
        return condition.kind == Kind::nonnegative && sure.is_integral(condition.form);
      };
      if (!std::ranges::all_of(*task.covered, can_negate)) task.covered.reset();
    }
    if (system.dimension() > 0) decompose_the_rest(system, task);
    // Two pieces often merge into one with no auxiliary variable, which reads best of all.
    const bool may_be_one = system.dimension() == 1;
    if (!may_be_one || formula_.pieces.size() <= 2) polish_if_short();
    if (may_be_one && formula_.pieces.size() > 1) replace_by_one_piece(system);
  }

 private:
  void replace_by_one_piece(const SlackSystem& system) {
    if (std::optional<FormulaPiece> whole = piece_without_last_unknown(system)) {
      const auto several = std::ssize(formula_.pieces);
      add_piece(std::move(*whole));  // First, so that a limit leaves the others.
      formula_.pieces.erase(formula_.pieces.begin(), formula_.pieces.begin() + several);
    }
    polish_if_short();
  }

  void polish_if_short() {
    if (formula_.pieces.size() > effort::most_polished_pieces || may_have_empty_piece_) return;
    Formula polished = formula_;
    const auto polish = [&](Budget& budget) {
      for (FormulaPiece& piece : polished.pieces) polish_piece(polished, piece, budget);
      merge_pieces(polished, budget);
    };
    if (budget_.attempt(effort::most_simplification_ticks, polish)) formula_ = std::move(polished);
  }

  /// Two rows that bound one sum from both sides confine the parameters. Rounded, that can make a
  /// row needless: with 0 <= i and 32·t <= i <= 32·t + 31 it gives 0 <= t, and then 0 <= i follows.
  void add_rounded_gaps() {
    const std::size_t given = region_.conditions.size();
    for (std::size_t i = 0; i < given; ++i) {
      for (std::size_t k = 0; k < i; ++k) {
        const Condition& one = region_.conditions[i];
        const Condition& other = region_.conditions[k];
        const auto cancels = [&](std::size_t j) {
          return one.form.coefficient(j) == -other.form.coefficient(j);
        };
        const auto is_used = [&](std::size_t j) { return one.form.uses(j); };
        if (!std::ranges::all_of(remaining_, cancels) || std::ranges::none_of(remaining_, is_used))
          continue;
        Affine gap = one.form + other.form;
        if (gap.size() > 0 && !(gap.constant / content(gap)).is_integer())
          region_.conditions.push_back(region_.normalised({std::move(gap)}));
      }
    }
  }

  /// Eliminates the real unknowns, or the integer ones that need no auxiliary variable. Returns
  /// false if the region is empty.
  bool take_exact_steps(bool integers) {
    std::size_t irredundant_size = region_.conditions.size();
    while (region_.tidy()) {
      if (region_.conditions.size() > irredundant_size) {
        remove_redundant(region_, 0, budget_);
        irredundant_size = region_.conditions.size();
      }
      if (use_equation(integers)) continue;
      const std::optional<std::size_t> next = easiest(region_, remaining_, integers, integers);
      if (!next) {
        if (!integers) return true;
        add_rounded_gaps();
        remove_redundant(region_, 0, budget_);
        return true;
      }
      if (pairing_of(region_, *next).growth() > effort::most_shadow_growth) throw TooLarge();
      cast_shadow(region_, *next, Shadow::real);
      std::erase(remaining_, *next);
      budget_.spend(100 * std::ssize(region_.conditions) * std::ssize(region_.integer));
    }
    return false;
  }

  static std::optional<std::size_t> easiest(const Region& region,
                                            const std::vector<std::size_t>& candidates,
                                            bool integers, bool only_exact) {
    std::optional<std::size_t> best;
    std::pair<bool, long> best_score;
    for (const std::size_t j : candidates) {
      const Pairing pairing = pairing_of(region, j);
      const std::pair score{integers && !pairing.is_exact, pairing.growth()};
      if (region.integer[j] != integers || (only_exact && score.first) ||
          (best && score >= best_score))
        continue;
      best = j;
      best_score = score;
    }
    return best;
  }

  bool use_equation(bool integers) {
    for (const Condition& condition : region_.conditions) {
      if (condition.kind != Kind::zero) continue;
      std::vector<std::size_t> used;
      std::ranges::copy_if(remaining_, std::back_inserter(used), [&](std::size_t j) {
        return condition.form.uses(j) && region_.integer[j] == integers;
      });
      if (used.empty()) continue;
      const Affine equation = condition.form;
      const std::size_t pivot = *std::ranges::min_element(
          used, {}, [&](std::size_t j) { return abs(equation.coefficient(j)); });
      solve_for(equation, pivot, used);
      return true;
    }
    return false;
  }

  void solve_for(const Affine& equation, std::size_t pivot, const std::vector<std::size_t>& used) {
    const Rational coefficient = equation.coefficient(pivot);
    if (!region_.integer[pivot] || abs(coefficient) == 1) {
      region_.substitute(pivot, equation.without(pivot) * (-1 / coefficient));
      std::erase(remaining_, pivot);
    } else if (used.size() > 1) {  // One step of Euclid's algorithm.
      Affine replacement = Affine::unknown(pivot);
      for (const std::size_t j : used) {
        if (j != pivot) replacement.set(j, -nearest(equation.coefficient(j) / coefficient));
      }
      region_.substitute(pivot, replacement);
    } else {  // The parameters determine it, so it becomes one of them.
      Affine value(-equation.constant / coefficient);
      for (std::size_t k = 0; k < parameters_.size(); ++k)
        value.set(k, -equation.coefficient(parameters_[k]) / coefficient);
      quotients_.push_back(std::move(value));
      parameters_.push_back(pivot);
      std::erase(remaining_, pivot);
    }
  }

  /// With a·x an integer, a·x + f >= 0 says the same as a·x + ⌊f⌋ >= 0.
  void separate_real_inputs() {
    const std::size_t inputs = parameters_.size();
    std::vector<Condition> conditions = std::exchange(region_.conditions, {});
    for (const Condition& condition : conditions) {
      const bool has_x =
          std::ranges::any_of(remaining_, [&](std::size_t j) { return condition.form.uses(j); });
      if (!has_x || region_.is_integral(condition.form)) {
        region_.conditions.push_back(condition);
        continue;
      }
      for (const int sign : {1, -1}) {
        if (sign < 0 && condition.kind != Kind::zero) break;
        Affine whole;
        for (const std::size_t j : remaining_) whole.set(j, condition.form.coefficient(j) * sign);
        const Rational unit = content(whole);
        Affine floor(condition.form.constant * sign / unit);
        for (std::size_t k = 0; k < inputs; ++k)
          floor.set(k, condition.form.coefficient(parameters_[k]) * sign / unit);
        formula_.floors.push_back(std::move(floor));
        parameters_.push_back(region_.add_unknown(true));
        region_.conditions.push_back({whole * (1 / unit) + Affine::unknown(parameters_.back())});
      }
    }
  }

  std::optional<Region> dark_shadow() {
    Region shadow = region_;
    for (std::vector<std::size_t> left = remaining_; !left.empty();) {
      const std::size_t next = *easiest(shadow, left, true, false);
      if (pairing_of(shadow, next).growth() > effort::most_shadow_growth / 10) return std::nullopt;
      cast_shadow(shadow, next, Shadow::dark);
      std::erase(left, next);
      if (!shadow.tidy()) return std::nullopt;
      std::vector<Condition> reversed;
      for (Condition& condition : shadow.conditions) {
        const bool has_x =
            std::ranges::any_of(left, [&](std::size_t j) { return condition.form.uses(j); });
        if (!has_x || std::exchange(condition.kind, Kind::nonnegative) != Kind::zero) continue;
        reversed.push_back({-condition.form});
      }
      shadow.conditions.insert(shadow.conditions.end(), reversed.begin(), reversed.end());
      remove_redundant(shadow, 0, budget_);
    }
    return shadow;
  }

  /// Any x at all proves a point to be in the projection, so the boxes that solve for x with the
  /// same rows can be replaced by the one box around them.
  void decompose_the_rest(const SlackSystem& system, Decomposition& task) {
    std::map<std::vector<std::size_t>, SlackBox> by_rows;
    task.on_leaf = [&](const SlackBox& box, const Triangle& triangle) {
      std::vector<std::size_t> rows = triangle.pivots;
      std::ranges::sort(rows);
      SlackBox& hull = by_rows.try_emplace(rows, system.whole).first->second;
      for (const std::size_t i : rows)
        hull[i].upper = std::max(hull[i].upper.value_or(0), *box[i].upper);
      if (by_rows.size() >= most_pieces_) throw TooLarge();
    };
    decompose(system, task, budget_);
    for (const auto& [rows, box] : by_rows) {
      FormulaPiece piece = piece_of(system, box, triangle_of(system, box, budget_));
      piece.solution.clear();
      piece.conditions.insert(piece.conditions.end(), system.context.conditions.begin(),
                              system.context.conditions.end());
      add_piece(std::move(piece), task.covered);
    }
  }

  /// Leaves out a piece that is empty, or that lies in the covered region.
  void add_piece(FormulaPiece piece, std::optional<std::vector<Condition>> covered = std::nullopt) {
    const std::size_t first = formula_.first_auxiliary();
    FormulaPiece exits{.conditions = covered.value_or(std::vector<Condition>())};
    for (Condition& condition : exits.conditions) condition = negation(condition);
    for (std::size_t k = 0; k < quotients_.size(); ++k)
      piece.conditions.push_back({Affine::unknown(first + k), Kind::multiple});
    for (std::size_t k = quotients_.size(); k-- > 0;) {
      substitute(piece, first + k, quotients_[k]);
      substitute(exits, first + k, quotients_[k]);
    }
    for (std::size_t k = 0; k < piece.auxiliaries.size() && !quotients_.empty(); ++k) {
      substitute(piece, first + quotients_.size() + k, Affine::unknown(first + k));
    }
    if (!tidy_piece(formula_, piece)) return;
    Region region = formula_.region_of(piece);
    bool is_needed = true;
    const auto look_for_point = [&](Budget& budget) {
      const auto has_point_past = [&](const Condition& exit) {
        Region past = region;
        past.conditions.push_back(exit);
        return !relaxation_is_empty(past.program(), budget) && !is_empty(past, budget);
      };
      is_needed = covered ? std::ranges::any_of(exits.conditions, has_point_past)
                          : !is_empty(region, budget);
    };
    if (!budget_.attempt(effort::most_simplification_ticks, look_for_point))
      may_have_empty_piece_ = true;
    if (!is_needed) return;
    drop_redundant_conditions(formula_, piece, budget_);
    if (piece.auxiliaries.empty() || tidy_piece(formula_, piece))
      formula_.pieces.push_back(std::move(piece));
  }

  Region region_;
  std::vector<std::size_t> parameters_;  ///< The inputs, then the floors, then the quotients.
  std::vector<std::size_t> remaining_;
  std::vector<Affine> quotients_;  ///< Each in terms of the parameters before it.
  bool may_have_empty_piece_ = false;
  std::size_t most_pieces_;
  Formula& formula_;
  Budget& budget_;
};

}  // namespace

Projection project(const Model& model, const std::vector<std::size_t>& kept, const Limits& limits,
                   std::size_t most_pieces) {
  require_plain(model);
  Budget budget(limits);
  budget.progress().task = "projecting";
  auto formula = std::make_shared<Formula>();
  for (const std::size_t j : kept) {
    if (j >= model.variables.size()) throw InputError("a kept variable is not in the model");
    if (std::ranges::count(kept, j) > 1)
      throw InputError("'" + model.variables[j].name + "' is kept twice");
    formula->inputs.push_back({model.variables[j].name, model.variables[j].integer ? 1 : 0});
  }
  try {
    check_symbolic_size(model);
    give_up_after(most_formula_ticks, budget,
                  [&](Budget& rest) { Projector(model, kept, most_pieces, *formula, rest).run(); });
  } catch (const Stopped&) {
    formula->is_complete = false;
  }
  formula->seconds = budget.seconds();
  return Projection(std::move(formula));
}

}  // namespace gnomon
