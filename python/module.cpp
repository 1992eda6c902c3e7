// gnomon._core: the library's functions on plain Python data. The package wraps them.
#include <nanobind/stl/string_view.h>

#include <chrono>
#include <cmath>

#include "builder.hpp"
#include "calls.hpp"
#include "certificates.hpp"
#include "closed_forms.hpp"
#include "sensitivity.hpp"

namespace gnomon::python {
namespace {

using namespace nb::literals;
using Clock = std::chrono::steady_clock;

/// The same limits, less the time since `start`.
Limits what_is_left(Limits limits, Clock::time_point start) {
  const std::chrono::duration<double> used = Clock::now() - start;
  if (limits.seconds) limits.seconds = std::max(0.0, *limits.seconds - used.count());
  return limits;
}

void bind_numbers(nb::module_& module) {
  module.def(
      "exact", [](nb::handle number, bool snap) { return from_rational(to_exact(number, snap)); },
      "number"_a.none(), "snap"_a = true);
  module.def(
      "bound",
      [](nb::handle number, int outward, bool snap) {
        return from_optional(to_bound(number, outward, snap));
      },
      "number"_a.none(), "outward"_a, "snap"_a = true);
  module.def("snapped", [](std::string_view text) {
    const std::optional<Rational> value = Rational::parse(text);
    if (!value) return nb::object(nb::none());
    const Rational simple = snapped(*value);
    return simple == *value ? nb::object(nb::none()) : from_rational(simple);
  });
}

void bind_builder(nb::module_& module) {
  nb::class_<Builder>(module, "Builder")
      .def(nb::init<bool, nb::object>(), "snap"_a, "index_of"_a = nb::none())
      .def("variable", &Builder::variable, "name"_a, "lower"_a.none(), "upper"_a.none(),
           "integer"_a, "semicontinuous"_a = false)
      .def("objective", &Builder::objective)
      .def("row", &Builder::row, "name"_a, "terms"_a, "lower"_a.none(), "upper"_a.none(),
           "constant"_a = 0, "only_if"_a = nb::none())
      .def("special_set", &Builder::special_set)
      .def("finish", &Builder::finish);
}

void bind_files(nb::module_& module) {
  module.def("read", [](const std::string& text, bool is_path, bool shortest_decimals, bool snap) {
    std::vector<std::string> warnings;
    std::vector<std::string> changes;
    const auto list_changes = [&](const std::vector<Snap>& snaps) {
      for (const Snap& change : snaps) changes.push_back(to_text(change));
    };
    const ReadOptions options{[&](const std::string& warning) { warnings.push_back(warning); },
                              shortest_decimals, snap, list_changes};
    Model model;
    {
      const nb::gil_scoped_release released;
      model = is_path ? read_model(text, options) : parse_model(text, "<text>", options);
    }
    return nb::make_tuple(std::move(model), warnings, changes);
  });
  module.def("read_solution", [](const Model& model, const std::string& path) {
    return from_each(read_solution(model, path), from_rational);
  });
  module.def("read_plan", [](const Model& model, const std::string& path) {
    return from_each(read_plan(model, path), from_optional);
  });
  module.def("write_file",
             [](const std::string& path, std::string_view content) { write_file(path, content); });
}

void bind_model(nb::module_& module) {
  const auto its_name = [](const auto& part) { return part.name; };
  nb::class_<Model>(module, "Model")
      .def("__init__", [](Model* self, nb::handle model) { new (self) Model(to_model(model)); })
      .def("copy", [](const Model& model) { return model; })
      .def("fields", &from_model)
      .def("is_maximizing", [](const Model& model) { return model.sense == Sense::maximize; })
      .def("variable_names",
           [=](const Model& model) { return from_each(model.variables, its_name); })
      .def("row_names", [=](const Model& model) { return from_each(model.constraints, its_name); })
      .def("slacks",
           [](const Model& model, nb::handle point) {
             const std::vector<Rational> values = to_rationals(point);
             return from_each(model.constraints, [&](const Constraint& row) {
               return from_rational(row.rhs - activity(row, values));
             });
           })
      .def("relax", [](Model& model) { model = relaxed(std::move(model)); })
      .def("widen", [](Model& model,
                       nb::handle tolerance) { model = widened(model, to_rational(tolerance)); })
      .def("variable_index", &Model::variable_index)
      .def("sides",
           [](const Model& model, const std::string& name) {
             nb::list sides;
             for (const Parameter& side : Parameter::sides_named(model, name))
               sides.append(from_parameter(side));
             return sides;
           })
      .def("matching",
           [](const Model& model, const std::vector<std::string>& patterns) {
             nb::list sides;
             for (const Parameter& side : Parameter::matching(model, patterns))
               sides.append(from_parameter(side));
             return sides;
           })
      .def("set_rhs",
           [](Model& model, const std::string& name, nb::handle value) {
             set_right_hand_side(model, name, to_rational(value));
           })
      .def("text", [](const Model& model, bool as_mps) {
        std::vector<std::string> warnings;
        const std::string text = (as_mps ? to_mps : to_lp)(
            model, [&](const std::string& warning) { warnings.push_back(warning); });
        return nb::make_tuple(text, warnings);
      });
}

nb::tuple solve_for_python(const Model& model, const std::string& method, nb::handle search,
                           bool seeks_duals, bool seeks_near_miss, nb::handle settings,
                           const std::string& certificate, const std::vector<std::size_t>& order) {
  using textbook::Method;
  const auto chosen = choice<std::optional<Method>>({{"auto", std::nullopt},
                                                     {"project", Method::project},
                                                     {"cuts", Method::cuts},
                                                     {"branch", Method::branch}},
                                                    method);
  std::vector<std::string> warnings;
  const SolveOptions options = to_solve_options(search, warnings);

  std::optional<Duals> linear;
  std::vector<std::string> rows;
  const Solution solution = interruptibly(settings, [&](const Limits& limits) {
    const auto began = Clock::now();
    if (seeks_duals) linear = duals(model, limits);
    if (linear && certificate.empty()) return linear->solution;
    const Limits left = what_is_left(limits, began);
    Solution found = chosen ? textbook::solve(model, *chosen, {.order = order, .limits = left})
                     : certificate.empty() ? solve(model, options, left)
                                           : certify(model, certificate, options, left);
    if (seeks_near_miss) rows = near_miss(model, found, what_is_left(limits, began));
    return found;
  });
  nb::object rates = nb::none();
  if (linear) {
    rates = nb::make_tuple(from_each(linear->rows, from_rational),
                           from_each(linear->reduced_costs, from_rational));
  }
  return nb::make_tuple(from_solution(solution), rates, rows, warnings);
}

nb::tuple prices_for_python(const Model& model, nb::handle parameters, bool curves, bool solutions,
                            nb::handle range, bool quick, nb::handle by, nb::handle settings,
                            const std::string& proofs, nb::handle search, nb::handle plan,
                            nb::handle share) {
  std::vector<std::string> warnings;
  PriceOptions options;
  options.solve = to_solve_options(search, warnings);
  if (!plan.is_none()) options.fix = to_guesses(plan);
  for (const nb::handle parameter : parameters)
    options.parameters.push_back(to_parameter(parameter));
  options.whole_curves = options.lp_curves = curves;
  options.solutions = solutions;
  options.from = to_optional(range[0]);
  options.to = to_optional(range[1]);
  options.quick = quick;
  options.by = to_optional(by[0]);
  options.by_is_relative = nb::cast<bool>(by[1]);
  const Rational tolerance = to_rational(share);
  std::vector<std::string> rows;
  const Prices result = interruptibly(settings, [&](const Limits& limits) {
    if (tolerance.sign() != 0) return prices_within(model, tolerance, options, limits);
    const auto began = Clock::now();
    Prices found =
        prices(model, options, proofs.empty() ? limits : limits_before_proofs(model, limits));
    if (!proofs.empty() && !certify_prices(model, found, proofs, what_is_left(limits, began)))
      found.status = Status::limit;
    rows = near_miss(model, found.solution, what_is_left(limits, began));
    return found;
  });
  return nb::make_tuple(from_prices(result), rows, warnings);
}

void bind_solving(nb::module_& module) {
  module.def("solve", &solve_for_python);
  module.def("prices", &prices_for_python, "model"_a, "parameters"_a, "curves"_a, "solutions"_a,
             "range"_a, "quick"_a, "by"_a, "settings"_a, "certificates"_a, "search"_a,
             "plan"_a.none(), "tolerance"_a);
}

void bind_reports(nb::module_& module) {
  module.def("report", [](nb::handle result, const std::string& sense, const std::string& format,
                          bool exact, const std::string& sort, int width, bool of_costs) {
    const Model model{sense == "maximize" ? Sense::maximize : Sense::minimize, 0, {}, {}};
    const auto order = choice<Order>(
        {{"auto", Order::automatic}, {"model", Order::model}, {"worth", Order::worth}}, sort);
    const nb::object solution = result.attr("solution");
    const Remarks remarks{to_rational(solution.attr("tolerance")),
                          nb::cast<std::vector<std::string>>(solution.attr("near_miss"))};
    const ReportOptions options{.order = order, .width = width, .exact = exact, .remarks = remarks};
    const Prices converted = of_costs ? to_costs(result) : to_prices(result);
    if (format == "html") return to_html(model, converted, options);
    return format == "svg" ? to_svg(converted) : to_text(model, converted, options);
  });
  nb::class_<Curve>(module, "Curve")
      .def("__init__", [](Curve* self, nb::handle curve) { new (self) Curve(to_curve(curve)); })
      .def("svg",
           [](const Curve& curve) {
             // A curve does not know today's value, so the chart marks where its lower tail starts.
             Prices alone;
             alone.status = Status::optimal;
             Price& price = alone.prices.emplace_back();
             price.parameter.moves.emplace_back();
             price.today = curve.below.from;
             price.curve = curve;
             return to_svg(alone);
           })
      .def("at", [](const Curve& curve, nb::handle b) {
        const Curve::Value value = curve.at(to_rational(b));
        if (value.status == Status::unbounded)
          return nb::make_tuple(true, curve.sense == Sense::minimize ? -HUGE_VAL : HUGE_VAL);
        return nb::make_tuple(value.status != Status::limit, value.status == Status::optimal
                                                                 ? from_rational(value.objective)
                                                                 : nb::none());
      });
}

void raise_with_finished_part(const std::exception_ptr& thrown, void* python_type) {
  try {
    std::rethrow_exception(thrown);
  } catch (const textbook::Unfinished& unfinished) {
    const nb::handle type(static_cast<PyObject*>(python_type));
    const nb::object error = type(unfinished.what());
    error.attr("finished_part") = unfinished.finished_part;
    PyErr_SetObject(type.ptr(), error.ptr());
  }
}

}  // namespace
}  // namespace gnomon::python

NB_MODULE(_core, module) {
  using namespace gnomon::python;
  const nb::exception<gnomon::InputError> input_error(module, "InputError", PyExc_ValueError);
  const nb::exception<gnomon::textbook::Unfinished> unfinished(module, "Unfinished",
                                                               PyExc_RuntimeError);
  unfinished.attr("finished_part") = "";
  // The translator registered last is asked first.
  nb::register_exception_translator(raise_with_finished_part, unfinished.ptr());
  module.attr("version") = GNOMON_VERSION;
  bind_numbers(module);
  bind_model(module);
  bind_builder(module);
  bind_files(module);
  bind_solving(module);
  bind_sensitivity(module);
  bind_certificates(module);
  bind_reports(module);
  bind_closed_forms(module);
}
