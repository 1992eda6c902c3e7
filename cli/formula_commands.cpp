#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "job.hpp"
#include "terminal.hpp"

namespace gnomon::cli {
namespace {

Language language_for(const Arguments& arguments) {
  const std::map<std::string, Language> languages{
      {"", Language::text},         {"text", Language::text},     {"latex", Language::latex},
      {"json", Language::json},     {"python", Language::python}, {"c", Language::c},
      {"smtlib", Language::smtlib}, {"isl", Language::isl}};
  const Language language = arguments.json ? Language::json : languages.at(arguments.format);
  if (arguments.c_name && language != Language::c) throw InputError("--name needs --format c");
  return language;
}

/// Applies "NAME=FROM:TO", where either end may be left out.
void set_range(const Arguments& arguments, std::vector<ValueArgument>& rows,
               const std::string& text) {
  const std::size_t equals = text.rfind('=');
  const std::size_t colon = text.find(':', equals);
  if (colon == std::string::npos)
    throw InputError("--range: expected ROW=FROM:TO, found '" + text + "'");
  const auto row = std::ranges::find(rows, text.substr(0, equals),
                                     [](const ValueArgument& one) { return one.parameter.name; });
  if (row == rows.end())
    throw InputError("--range: '" + text.substr(0, equals) + "' was not given with --row");
  if (colon > equals + 1)
    row->from = number_for(arguments, "--range", text.substr(equals + 1, colon - equals - 1));
  if (colon + 1 < text.size()) row->to = number_for(arguments, "--range", text.substr(colon + 1));
}

template <class Form>
ExitStatus present(const Arguments& arguments, const Form& form, std::string_view advice) {
  if (arguments.points_file.empty()) {
    const Language language = language_for(arguments);
    print_result(arguments.c_name ? form.to_c(*arguments.c_name) : form.to(language));
  } else {
    print_result(to_csv(form, read_points(arguments.points_file, form.inputs(),
                                          read_options(arguments, arguments.points_file))));
  }
  if (form.is_complete()) return answered;
  print_message(fmt::format(
      "gnomon: the answer is too large, or a limit was met; it is incomplete, with {} pieces. {}",
      form.pieces(), advice));
  return stopped;
}

}  // namespace

ExitStatus run_value(const Job& job) {
  const auto& [arguments, model, limits] = job;
  std::vector<Parameter> parameters;
  for (const std::string& name : arguments.rows) {
    for (Parameter& side : Parameter::sides_named(model, name))
      parameters.push_back(std::move(side));
  }
  if (arguments.method == "project" && !arguments.relax) {
    if (!arguments.ranges.empty() || !arguments.points_file.empty())
      throw InputError("--range and --at are not supported with --method project");
    print_result(textbook::nested_value_function(model, parameters, textbook_options(job))
                     .to(language_for(arguments), limits));
    return answered;
  }
  const Language language = language_for(arguments);
  const bool is_for_people = language == Language::text || language == Language::latex;
  if (arguments.method == "project" && is_for_people && arguments.ranges.empty() &&
      arguments.points_file.empty()) {
    using textbook::Medium;
    print_result(textbook::explain_linear(
        model, parameters, language == Language::text ? Medium::text : Medium::latex, limits));
    return answered;
  }
  std::vector<ValueArgument> rows;
  for (Parameter& parameter : parameters) rows.push_back({std::move(parameter)});
  for (const std::string& range : arguments.ranges) set_range(arguments, rows, range);
  return present(
      arguments,
      value_function(model, rows, limits, arguments.max_pieces.value_or(default_most_pieces)),
      "Try fewer rows, or narrower ranges with --range; or allow more with --max-pieces and "
      "--time-limit.");
}

ExitStatus run_project(const Job& job) {
  const auto& [arguments, model, limits] = job;
  std::vector<std::size_t> kept;
  for (const std::string& name : arguments.kept) kept.push_back(model.variable_index(name));
  return present(
      arguments, project(model, kept, limits, arguments.max_pieces.value_or(default_most_pieces)),
      "Try narrower bounds on the variables; or allow more with --max-pieces and --time-limit.");
}

ExitStatus run_evaluate(const Arguments& arguments) {
  return std::visit([&](const auto& form) { return present(arguments, form, ""); },
                    read_closed_form(arguments.model));
}

ExitStatus run_explain(const Job& job) {
  using textbook::Medium;
  const std::map<std::string, Medium> media{{"", Medium::text},
                                            {"text", Medium::text},
                                            {"latex", Medium::latex},
                                            {"dot", Medium::graphviz},
                                            {"svg", Medium::svg}};
  if (job.arguments.json) throw InputError("--json is not supported by explain");
  try {
    print_result(
        textbook::explain(job.model, media.at(job.arguments.format), textbook_options(job)));
  } catch (const textbook::Unfinished& unfinished) {
    print_result(unfinished.finished_part);
    throw;
  }
  return answered;
}

}  // namespace gnomon::cli
