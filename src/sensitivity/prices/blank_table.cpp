#include "sensitivity/prices/blank_table.hpp"

#include "gnomon/error.hpp"
#include "model/validation.hpp"
#include "sensitivity/curve/family.hpp"

namespace gnomon {
namespace {

void check_options(const PriceOptions& options) {
  if (options.from && options.to && *options.from > *options.to)
    throw InputError("the range ends before it starts");
  if (options.by && *options.by <= 0) throw InputError("the amount of a move must be positive");
  const bool wants_curves = options.whole_curves || options.lp_curves || options.solutions;
  if (options.quick && (wants_curves || options.from || options.to))
    throw InputError("quick prices are those at today's values, and have no curves and no range");
}

/// A price of which nothing is proven yet. The tails of its curve overlap, so it has no known
/// point.
Price blank_price(const Model& model, const Parameter& parameter, const PriceOptions& options) {
  const Scale scale = scale_of(model, parameter, options.from, options.to);
  Price price;
  price.parameter = parameter;
  price.today = scale.today;
  price.curve = {model.sense,
                 scale.relation,
                 scale.step,
                 {},
                 {.from = scale.origin + scale.unit},
                 {.from = scale.origin - scale.unit}};
  if (options.by) {
    const Rational amount = *options.by * (options.by_is_relative ? abs(price.today) : 1);
    price.down.by = {price.today - amount};
    price.up.by = {price.today + amount};
  }
  return price;
}

}  // namespace

PriceOptions with_parameters_listed(const Model& model, PriceOptions options) {
  validate(model);
  check_options(options);
  if (!options.parameters.empty()) return options;
  for (std::size_t i = 0; i < model.constraints.size(); ++i) {
    options.parameters.push_back(Parameter::of(model, Datum::rhs, i));
    if (model.constraints[i].relation == Relation::range)
      options.parameters.push_back(Parameter::of(model, Datum::range_end, i));
  }
  return options;
}

Prices blank_table(const Model& model, const PriceOptions& options) {
  Prices table;
  table.is_quick = options.quick;
  table.prices.reserve(options.parameters.size());
  for (const Parameter& parameter : options.parameters)
    table.prices.push_back(blank_price(model, parameter, options));
  return table;
}

}  // namespace gnomon
