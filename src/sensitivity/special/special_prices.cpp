#include "sensitivity/special/special_prices.hpp"

#include <algorithm>
#include <map>

#include "gnomon/error.hpp"
#include "mip/special/special_solve.hpp"
#include "model/helper_variables.hpp"
#include "model/special.hpp"
#include "sensitivity/prices/blank_table.hpp"
#include "sensitivity/prices/duals.hpp"
#include "sensitivity/prices/prices.hpp"
#include "sensitivity/special/edges.hpp"
#include "sensitivity/special/priced_model.hpp"

namespace gnomon {
namespace {

/// Turns the prices of the plain model into those of the given one.
class Translator {
 public:
  Translator(const Model& model, const PricedModel& priced, Budget& budget)
      : model_(model), priced_(priced), relaxation_(relaxation_of(model)), budget_(budget) {}

  /// The plain model's relaxation depends on its big Ms, so the duals come from the given one's.
  void find_lp_duals(const std::vector<Parameter>& parameters) {
    std::vector<Parameter> numbers;
    for (const Parameter& parameter : parameters) {
      for (const Parameter::Move& move : parameter.moves) numbers.push_back({"", {move}});
    }
    const std::optional<LinearOptimum> optimum = solve_linear(relaxation_, numbers, {}, budget_);
    for (std::size_t k = 0; optimum && k < numbers.size(); ++k) {
      const Parameter::Move& move = numbers[k].moves.front();
      lp_duals_[{move.datum, move.index}] = optimum->duals[k];
    }
  }

  void add_lp_curves(Prices& result, const PriceOptions& given, const Techniques& techniques) {
    PriceOptions options;
    options.whole_curves = true;
    options.from = given.from;
    options.to = given.to;
    options.most_pieces = given.most_pieces;
    for (const Price& price : result.prices) {
      if (is_in_relaxation(price)) options.parameters.push_back(price.parameter);
    }
    if (options.parameters.empty()) return;
    const Prices linear = prices(relaxation_, options, techniques, budget_);
    auto next = linear.prices.begin();
    for (Price& price : result.prices) {
      if (next != linear.prices.end() && is_in_relaxation(price)) price.lp_curve = next++->curve;
    }
  }

  void translate(Price& price) {
    for (const int sign : {-1, 1}) {
      const std::optional<Rational> edge = priced_.edge(price.parameter, sign);
      if (edge && priced_.is_local()) forget_beyond(price, sign, *edge);
      if (edge && !priced_.is_local())
        continue_beyond(price, sign, *edge, [&] { return can_be_off(price.parameter); });
    }
    price.parameter = priced_.original(std::move(price.parameter));
    price.lp_dual = lp_dual_of(price);
    keep_first(model_.variables.size(), price);
    if (!price.parameter.is_direction && has_indicator(price.parameter.moves.front()))
      price.slack.reset();
  }

  void translate(Prices& result) {
    keep_first(model_.variables.size(), result.solution);
    const std::vector<Rational>& values = result.solution.values;
    if (!values.empty()) note_values(values);
    for (Price& price : result.prices) {
      const bool has_slack = price.slack.has_value();
      translate(price);
      if (!price.is_complete) result.status = Status::limit;
      if (!has_slack || price.slack) continue;
      const Constraint& row = model_.constraints[price.parameter.moves.front().index];
      if (applies(row, values)) price.slack = abs(activity(row, values) - price.today);
    }
  }

  template <class Result>
  std::function<void(const Result&)> translating(const std::function<void(const Result&)>& call) {
    if (!call) return {};
    return [this, call](Result result) {
      translate(result);
      call(result);
    };
  }

 private:
  /// Each constraint keeps its index.
  static Model relaxation_of(Model model) {
    for (Constraint& row : model.constraints) {
      if (row.only_if) set_sides(row, {});
    }
    return relaxed_in_place(std::move(model));
  }

  [[nodiscard]] bool has_indicator(const Parameter::Move& move) const {
    return is_side(move.datum) && model_.constraints[move.index].only_if;
  }

  [[nodiscard]] bool is_in_relaxation(const Price& price) const {
    return price.curve.relation != Relation::congruent &&
           std::ranges::none_of(price.parameter.moves,
                                [&](const Parameter::Move& move) { return has_indicator(move); });
  }

  [[nodiscard]] std::optional<Rational> lp_dual_of(const Price& price) const {
    if (lp_duals_.empty() || !is_in_relaxation(price)) return std::nullopt;
    Rational sum;
    for (const auto& [datum, index, rate] : price.parameter.moves)
      sum += lp_duals_.at({datum, index}) * (price.parameter.is_direction ? rate : 1);
    return sum;
  }

  void note_values(const std::vector<Rational>& values) {
    for (const Constraint& row : model_.constraints) {
      if (row.only_if)
        is_possible_[{row.only_if->variable, values[row.only_if->variable] != 0}] = true;
    }
  }

  /// Whether some solution turns off the indicator of this side. Nothing if a limit comes first.
  std::optional<bool> can_be_off(const Parameter& side) {
    const std::size_t row = priced_.original(side).moves.front().index;
    const auto [flag, on] = *model_.constraints[row].only_if;
    if (!is_possible_.contains({flag, !on})) {
      Model off = priced_.model();
      for (Variable& variable : off.variables) variable.cost = 0;
      off.constraints.push_back({"off", {{flag, 1}}, Relation::equal, on ? 0 : 1});
      const Solution found = solve_aside(off, {}, budget_);
      if (found.status == Status::limit) return std::nullopt;
      is_possible_[{flag, !on}] = found.status == Status::optimal;
      if (found.status == Status::optimal) note_values(found.values);
    }
    return is_possible_[{flag, !on}];
  }

  const Model& model_;
  const PricedModel& priced_;
  Model relaxation_;
  Budget& budget_;
  std::map<std::pair<Datum, std::size_t>, Rational> lp_duals_;

  /// By an indicator's variable and value: whether some solution has it.
  std::map<std::pair<std::size_t, bool>, bool> is_possible_;
};

}  // namespace

Prices special_prices(const Model& model, const PriceOptions& options, const Techniques& techniques,
                      Budget& budget) {
  Prices blank = blank_table(model, options);
  if (options.parameters.empty()) {
    blank.solution = budget.logged([&] { return solve_any(model, {}, budget); });
    blank.status = blank.solution.status;
    blank.seconds = budget.seconds();
    return blank;
  }
  try {
    budget.progress().task = "proving bounds";
    const PricedModel priced(model, options, budget);
    Translator translator(model, priced, budget);
    translator.find_lp_duals(options.parameters);

    PriceOptions plain = options;
    plain.parameters = priced.parameters();
    plain.lp_curves = false;
    plain.on_price = translator.translating(options.on_price);
    plain.on_quick = translator.translating(options.on_quick);
    Prices result = prices(priced.model(), plain, techniques, budget);
    translator.translate(result);
    if (options.lp_curves && !result.is_unbounded_where_feasible)
      translator.add_lp_curves(result, options, techniques);
    result.seconds = budget.seconds();
    return result;
  } catch (const Stopped&) {
    // A curve with steps would claim that an equation has no solution between them.
    for (Price& price : blank.prices) {
      if (price.curve.relation == Relation::equal) price.curve.step = 0;
    }
    blank.seconds = budget.seconds();
    return blank;
  }
}

}  // namespace gnomon
