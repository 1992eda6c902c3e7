#include "sensitivity.hpp"

#include "calls.hpp"

namespace gnomon::python {
namespace {

/// A parameter is (name, rates, whether it is a direction, whether its whole curve is wanted).
CostParameter to_cost_parameter(nb::handle parameter) {
  return {nb::cast<std::string>(parameter[0]), to_terms(parameter[1]), nb::cast<bool>(parameter[2]),
          nb::cast<bool>(parameter[3])};
}

nb::tuple from_cost(const CostPrice& price) {
  const auto from_end = [](const Finding<CostChange>& end) -> nb::object {
    if (!end.value) return nb::none();
    return nb::make_tuple(from_rational(end.value->at), from_rational(end.value->objective),
                          from_optional(end.value->value));
  };
  return nb::make_tuple(from_rational(price.today), from_optional(price.value),
                        from_end(price.down), from_end(price.up), from_curve(price.curve),
                        nb::make_tuple(price.down.is_proven, price.up.is_proven),
                        price.is_complete);
}

CostPrice to_cost(nb::handle price) {
  const auto to_end = [&](const char* side) -> Finding<CostChange> {
    const nb::object end = price.attr(side);
    if (end.is_none()) return {!nb::cast<bool>(price.attr("unproven").attr("__contains__")(side))};
    return {true, CostChange{to_rational(end.attr("at")), to_rational(end.attr("objective")),
                             to_optional(end.attr("value"))}};
  };
  return {to_cost_parameter(price.attr("_parameter")),
          to_rational(price.attr("cost")),
          to_optional(price.attr("value")),
          to_end("down"),
          to_end("up"),
          to_curve(price.attr("curve")),
          nb::cast<bool>(price.attr("complete"))};
}

nb::tuple costs_for_python(const Model& model, nb::handle parameters, nb::handle range,
                           nb::handle settings, nb::handle search, nb::handle plan,
                           nb::handle share) {
  std::vector<std::string> warnings;
  PriceOptions options;
  options.solve = to_solve_options(search, warnings);
  if (!plan.is_none()) options.fix = to_guesses(plan);
  options.skips_rows = true;
  for (const nb::handle parameter : parameters)
    options.costs.push_back(to_cost_parameter(parameter));
  options.from = to_optional(range[0]);
  options.to = to_optional(range[1]);
  const Rational tolerance = to_rational(share);
  const Prices result = interruptibly(settings, [&](const Limits& limits) {
    return tolerance.sign() == 0 ? prices(model, options, limits)
                                 : prices_within(model, tolerance, options, limits);
  });
  return nb::make_tuple(from_status(result.status), from_solution(result.solution),
                        from_each(result.costs, from_cost), result.is_fixed, warnings);
}

nb::object from_conflict(const Model& model, const std::optional<Conflict>& conflict) {
  if (!conflict) return nb::none();
  return nb::make_tuple(
      from_each(conflict->rows, [&](std::size_t i) { return model.constraints[i].name; }),
      from_each(conflict->bounds, [](const Parameter& bound) { return bound.name; }),
      conflict->is_minimal, conflict->needs_integers, model_of(model, *conflict));
}

nb::object from_repair(const std::optional<Repair>& repair) {
  if (!repair) return nb::none();
  const auto from_move = [](const Repair::Move& move) {
    return nb::make_tuple(move.side.name, from_rational(move.change));
  };
  return nb::make_tuple(from_each(repair->moves, from_move), from_rational(repair->total),
                        from_rational(repair->bound), from_solution(repair->solution));
}

nb::tuple diagnose_for_python(const Model& model, nb::handle sides, nb::handle settings) {
  DiagnoseOptions options;
  for (const nb::handle side : sides) options.movable.push_back(to_parameter(side));
  const Diagnosis found = interruptibly(
      settings, [&](const Limits& limits) { return diagnose(model, options, limits); });
  return nb::make_tuple(from_status(found.status), from_solution(found.solution),
                        found.is_relaxation_feasible, from_conflict(model, found.conflict),
                        from_repair(found.repair.value), to_text(model, found));
}

}  // namespace

Prices to_costs(nb::handle costs) {
  Prices result = to_outcome(costs);
  for (const nb::handle price : costs.attr("values")()) result.costs.push_back(to_cost(price));
  return result;
}

void bind_sensitivity(nb::module_& module) {
  using namespace nb::literals;
  module.def("costs", &costs_for_python, "model"_a, "parameters"_a, "range"_a, "settings"_a,
             "search"_a, "plan"_a.none(), "tolerance"_a);
  module.def("diagnose", &diagnose_for_python);
  module.def(
      "variables_matching", [](const Model& model, const std::vector<std::string>& patterns) {
        return from_each(CostParameter::matching(model, patterns), [](const CostParameter& cost) {
          return nb::make_tuple(cost.name, cost.rates.front().variable);
        });
      });
}

}  // namespace gnomon::python
