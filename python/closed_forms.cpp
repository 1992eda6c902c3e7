#include "closed_forms.hpp"

#include <nanobind/stl/string_view.h>

#include "calls.hpp"

namespace gnomon::python {
namespace {

using Indices = std::vector<std::size_t>;

Language to_language(const std::string& word) {
  return choice<Language>({{"text", Language::text},
                           {"latex", Language::latex},
                           {"json", Language::json},
                           {"python", Language::python},
                           {"c", Language::c},
                           {"smtlib", Language::smtlib},
                           {"isl", Language::isl}},
                          word);
}

template <class Form>
nb::class_<Form> bind_closed_form(nb::module_& module, const char* name) {
  return nb::class_<Form>(module, name)
      .def_static("from_json", &Form::from_json)
      .def("inputs", [](const Form& form) { return form.inputs(); })
      .def("pieces", [](const Form& form) { return form.pieces(); })
      .def("is_complete", [](const Form& form) { return form.is_complete(); })
      .def("to",
           [](const Form& form, const std::string& word) { return form.to(to_language(word)); })
      .def("to_c", [](const Form& form, const std::string& prefix) { return form.to_c(prefix); });
}

void bind_formulas(nb::module_& module) {
  module.attr("default_most_pieces") = default_most_pieces;
  bind_closed_form<ValueFunction>(module, "ValueFunction")
      .def("variables", &ValueFunction::variables)
      .def("at", [](const ValueFunction& function, nb::handle point) {
        return from_solution(function.at(to_rationals(point)));
      });
  bind_closed_form<Projection>(module, "Projection")
      .def("contains", [](const Projection& projection, nb::handle point) {
        return projection.contains(to_rationals(point));
      });
  module.def("value_function", [](const Model& model, nb::handle rows, nb::handle settings,
                                  std::size_t most_pieces) {
    std::vector<ValueArgument> arguments;
    for (const nb::handle row : rows)
      arguments.push_back({to_parameter(row[0]), to_optional(row[1]), to_optional(row[2])});
    return interruptibly(settings, [&](const Limits& limits) {
      return value_function(model, arguments, limits, most_pieces);
    });
  });
  module.def("project", [](const Model& model, const Indices& kept, nb::handle settings,
                           std::size_t most_pieces) {
    return interruptibly(
        settings, [&](const Limits& limits) { return project(model, kept, limits, most_pieces); });
  });
}

/// The optimum, or None where it is infeasible, and whether it is unbounded.
nb::tuple nested_optimum(const textbook::NestedValueFunction& function, nb::handle point,
                         nb::handle settings) {
  std::vector<Rational> deltas = to_rationals(point);
  if (deltas.size() != function.arguments.size()) throw InputError("give one number for each row");
  for (std::size_t i = 0; i < deltas.size(); ++i) {
    const auto& [name, relation, origin, step] = function.arguments[i];
    const Rational steps = (deltas[i] - origin) / step;
    deltas[i] = relation == Relation::at_least ? steps.ceil() : steps.floor();
    const bool rounds = relation == Relation::at_least || relation == Relation::at_most;
    if (!rounds && !steps.is_integer()) return nb::make_tuple(nb::none(), false);
  }
  const Curve::Value value =
      interruptibly(settings, [&](const Limits& limits) { return function.at(deltas, limits); });
  return nb::make_tuple(
      value.status == Status::optimal ? from_rational(value.objective) : nb::none(),
      value.status == Status::unbounded);
}

void bind_textbook(nb::module_& module) {
  using Nested = textbook::NestedValueFunction;
  nb::class_<Nested>(module, "NestedValueFunction")
      .def("at", nested_optimum)
      .def("nesting", &Nested::nesting)
      .def("to", [](const Nested& function,
                    const std::string& word) { return function.to(to_language(word)); })
      .def("average_price", [](const Nested& function, std::size_t i, int sign) {
        const std::optional<Rational> price = function.average_price(i, sign);
        return price ? from_rational(*price) : nb::none();
      });
  module.def("nested_value_function", [](const Model& model, nb::handle rows, nb::handle settings,
                                         const Indices& order) {
    std::vector<Parameter> parameters;
    for (const nb::handle row : rows) parameters.push_back(to_parameter(row));
    return interruptibly(settings, [&](const Limits& limits) {
      return textbook::nested_value_function(model, parameters, {.order = order, .limits = limits});
    });
  });
  module.def("explain", [](const Model& model, const std::string& format, nb::handle settings,
                           const Indices& order) {
    using textbook::Medium;
    const auto medium = choice<Medium>({{"text", Medium::text},
                                        {"latex", Medium::latex},
                                        {"dot", Medium::graphviz},
                                        {"svg", Medium::svg}},
                                       format);
    return interruptibly(settings, [&](const Limits& limits) {
      return textbook::explain(model, medium, {.order = order, .limits = limits});
    });
  });
}

}  // namespace

void bind_closed_forms(nb::module_& module) {
  bind_formulas(module);
  bind_textbook(module);
}

}  // namespace gnomon::python
