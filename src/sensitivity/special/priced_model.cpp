#include "sensitivity/special/priced_model.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "mip/special/indicators.hpp"
#include "mip/special/lowering.hpp"
#include "sensitivity/curve/family.hpp"

namespace gnomon {

void refuse_special_bounds(const Model& model, const std::vector<Parameter>& parameters) {
  std::vector<bool> is_indicator(model.variables.size());
  for (const Constraint& row : model.constraints) {
    if (row.only_if) is_indicator[row.only_if->variable] = true;
  }
  for (const Parameter& parameter : parameters) {
    for (const auto& [datum, index, rate] : parameter.moves) {
      if (is_side(datum) || !(model.variables[index].semicontinuous || is_indicator[index]))
        continue;
      throw InputError(fmt::format("the bounds of '{}' cannot be priced, as it is {}",
                                   model.variables[index].name,
                                   is_indicator[index] ? "an indicator" : "semi-continuous"));
    }
  }
}

PricedModel::PricedModel(const Model& special, const PriceOptions& options, Budget& budget)
    : options_(options), model_(with_indicators(special)), parameters_(options.parameters) {
  check_priceable(special);
  split_ranges();
  std::vector<Mover> movers;
  movers.reserve(parameters_.size());
  for (const Parameter& parameter : parameters_)
    movers.push_back({parameter, is_local() ? std::optional(reach_of(parameter)) : std::nullopt});
  Box box = moving_box(model_, movers, budget);
  add_slacks(movers, box);
  model_ = lowered(std::move(model_), box);
}

void PricedModel::check_priceable(const Model& special) const {
  refuse_special_bounds(special, parameters_);
  for (const Parameter& parameter : parameters_) {
    for (const auto& [datum, index, rate] : parameter.moves) {
      if (is_side(datum) && special.constraints[index].only_if && parameter.is_direction &&
          !is_local()) {
        throw InputError(
            fmt::format("'{}' has an indicator, so a direction that moves it has only quick prices",
                        special.constraints[index].name));
      }
    }
  }
}

/// While its indicator is off, the sides of a range may cross. So each needs a row of its own.
void PricedModel::split_ranges() {
  std::map<std::size_t, std::size_t> upper_rows;
  for (std::size_t i = 0, given = model_.constraints.size(); i < given; ++i) {
    Constraint& row = model_.constraints[i];
    if (!row.only_if || row.relation != Relation::range) continue;
    Constraint upper = row;
    set_sides(upper, {std::nullopt, row.range_end});
    set_sides(row, {row.rhs});
    upper_rows[i] = model_.constraints.size();
    ranges_[model_.constraints.size()] = i;
    model_.constraints.push_back(std::move(upper));
  }
  for (Parameter& parameter : parameters_) {
    for (Parameter::Move& move : parameter.moves) {
      if (move.datum == Datum::range_end && upper_rows.contains(move.index))
        move = {Datum::rhs, upper_rows[move.index], move.rate};
    }
  }
}

Parameter PricedModel::original(Parameter parameter) const {
  for (Parameter::Move& move : parameter.moves) {
    if (move.datum == Datum::rhs && ranges_.contains(move.index))
      move = {Datum::range_end, ranges_.at(move.index), move.rate};
  }
  return parameter;
}

Rational PricedModel::move_of(const Rational& today) const {
  return options_.by.value_or(0) * (options_.by_is_relative ? abs(today) : 1);
}

/// Today's value may lie between steps, so the next step is less than two away.
Rational PricedModel::reach_of(const Parameter& parameter) const {
  if (parameter.is_direction) return move_of(0) + 1;
  const Parameter::Move& move = parameter.moves.front();
  const Scale scale = scale_of(model_, parameter, {}, {});
  return move_of(datum_of(model_, move)) + (scale.step == 0 ? 1 : scale.step * 2);
}

/// Two steps past the ends of the row's sum, and past every value that was asked about.
Ends PricedModel::travel_of(const Constraint& row, const Box& box) const {
  const Rational step = step_with_slack(model_, row);
  const Rational unit = step == 0 ? 1 : step;
  Ends travel;
  for (const Side side : {Side::lower, Side::upper}) {
    const std::optional<Rational> end = extreme(row.terms, side, box);
    if (!end || !sides_of(row)[opposite(side)]) continue;
    const int sign = Ends::outward(side);
    const Rational farthest =
        std::max({*end * sign, row.rhs * sign + move_of(row.rhs),
                  options_.from.value_or(*end) * sign, options_.to.value_or(*end) * sign});
    travel[side] = unit * ((farthest / unit).ceil() + 2) * sign;
  }
  return travel;
}

void PricedModel::add_slacks(const std::vector<Mover>& movers, Box& box) {
  std::map<std::size_t, Rational> reaches;
  for (const auto& [parameter, reach] : movers) {
    for (const auto& [datum, index, rate] : parameter.moves) {
      if (!is_side(datum) || !model_.constraints[index].only_if) continue;
      reaches[index] += reach.value_or(0) * (parameter.is_direction ? abs(rate) : 1);
    }
  }
  for (const auto& [i, reach] : reaches) {
    const Rational today = model_.constraints[i].rhs;
    if (is_local()) {
      add_slack(model_, box, i, {today - reach, today + reach});
      continue;
    }
    const Ends& travel = travels_[i] = travel_of(model_.constraints[i], box);
    add_slack(model_, box, i, travel);
    // This row ends the curve at its edges, so that no work goes into what lies beyond.
    Constraint fence{model_.constraints[i].name, model_.constraints[i].terms};
    set_sides(fence, travel);
    model_.constraints.push_back(std::move(fence));
  }
}

std::optional<Rational> PricedModel::edge(const Parameter& parameter, int sign) const {
  if (is_local()) {
    const Rational today = parameter.is_direction ? 0 : datum_of(model_, parameter.moves.front());
    return today + reach_of(parameter) * sign;
  }
  if (parameter.is_direction || !is_side(parameter.moves.front().datum)) return std::nullopt;
  const auto found = travels_.find(parameter.moves.front().index);
  return found == travels_.end() ? std::nullopt
                                 : found->second[sign < 0 ? Side::lower : Side::upper];
}

}  // namespace gnomon
