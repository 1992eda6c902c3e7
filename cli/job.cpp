#include "job.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <chrono>

#include "search_log.hpp"
#include "terminal.hpp"

namespace gnomon::cli {
namespace {

/// Text and charts show ten digits at most.
constexpr int digits_for_people = 12;

void set_gap(const Arguments& arguments, SolveOptions& options) {
  const std::string& text = *arguments.gap;
  const bool is_relative = text.ends_with('%');
  const std::optional<Rational> gap =
      Rational::parse(text.substr(0, text.size() - (is_relative ? 1 : 0)));
  if (!gap || gap->sign() < 0) {
    throw InputError(
        "--gap: expected a share such as 0.1%, or an amount of the objective such as 5, found '" +
        text + "'");
  }
  (is_relative ? options.relative_gap : options.absolute_gap) = *gap / (is_relative ? 100 : 1);
}

/// Nothing if some output must be exact.
std::optional<int> digits_to_prove(const Arguments& arguments) {
  const bool stores_fractions =
      !arguments.solution_file.empty() || !arguments.certificates_folder.empty();
  const bool is_for_programs = arguments.json || !arguments.csv_file.empty();
  if (arguments.exact || stores_fractions || (is_for_programs && !arguments.digits))
    return std::nullopt;
  return std::max(digits_for_people, arguments.digits.value_or(0));
}

}  // namespace

SolveOptions solve_options(const Job& job) {
  const Arguments& arguments = job.arguments;
  SolveOptions options{.on_warning = print_warning, .digits = digits_to_prove(arguments)};
  if (arguments.gap) set_gap(arguments, options);
  if (arguments.start_file.empty()) return options;
  try {
    const std::vector<Rational> values = read_solution(job.model, arguments.start_file);
    options.start.assign(values.begin(), values.end());
  } catch (const InputError& error) {
    print_warning(std::string("the start is not used: ") + error.what());
  }
  return options;
}

Rational tolerance_for(const Arguments& arguments) {
  if (!arguments.tolerance) return 0;
  const std::optional<Rational> tolerance = Rational::parse(*arguments.tolerance);
  if (!tolerance || *tolerance < 0 || *tolerance >= 1) {
    throw InputError(
        fmt::format("--tolerance: expected a share from 0 to below 1, such as 1e-9, found '{}'",
                    *arguments.tolerance));
  }
  return *tolerance;
}

Remarks remarks_on(const Job& job, const Solution& solution, double seconds_used) {
  const Rational tolerance = tolerance_for(job.arguments);
  if (tolerance.sign() != 0) return {tolerance, {}, job.arguments.digits};
  return {0, near_miss(job.model, solution, limits_after(job, seconds_used)), job.arguments.digits};
}

Limits limits_after(const Job& job, double seconds_used) {
  Limits rest = job.limits;
  rest.on_improvement = {};
  if (rest.seconds) *rest.seconds -= seconds_used;
  return rest;
}

std::string pointer_to_diagnose(const Solution& solution) {
  return solution.status == Status::infeasible
             ? "\n'gnomon diagnose' names the rows that conflict, and gives the least repair.\n"
             : "";
}

void check_output_path(const Arguments& arguments, const std::string& path) {
  namespace fs = std::filesystem;
  if (path.empty() || path == "-") return;
  std::error_code absent;
  if (fs::equivalent(path, arguments.model, absent))
    throw InputError(fmt::format("cannot write {}: it is the model", path));
  if (fs::is_directory(path, absent))
    throw InputError(fmt::format("cannot write {}: it is a folder", path));
  if (!fs::is_directory(fs::absolute(path).parent_path(), absent)) {
    throw InputError(fmt::format("cannot write {}: its folder does not exist", path));
  }
}

textbook::Options textbook_options(const Job& job) {
  textbook::Options options{.limits = job.limits};
  for (const std::string& name : job.arguments.order)
    options.order.push_back(job.model.variable_index(name));
  return options;
}

Job prepare(Arguments arguments) {
  const auto start = std::chrono::steady_clock::now();
  for (const std::string* path :
       {&arguments.html_file, &arguments.svg_file, &arguments.csv_file, &arguments.output_file}) {
    check_output_path(arguments, *path);
  }
  Model model = read_model(arguments.model, read_options(arguments, arguments.model));
  for (const std::string& assignment : arguments.right_hand_sides) {
    const auto [name, value] = assignment_for(arguments, "--rhs", assignment);
    set_right_hand_side(model, name, value);
  }
  if (arguments.relax) model = relaxed(std::move(model));

  Limits limits{
      arguments.time_limit, arguments.memory_limit, arguments.threads, &catch_interrupts(), {}};
  if (limits.seconds)
    *limits.seconds -=
        std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  if (shows_progress()) limits.on_progress = show_progress;
  if (arguments.log) limits.on_improvement = SearchLog();
  return {std::move(arguments), std::move(model), std::move(limits)};
}

}  // namespace gnomon::cli
