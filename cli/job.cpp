#include "job.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <chrono>

#include "terminal.hpp"

namespace gnomon::cli {
namespace {

void set_right_hand_side(Model& model, const std::string& assignment) {
  const auto [name, value] = assignment_for("--rhs", assignment);
  const std::vector<Parameter> sides = sides_named(model, name);
  if (sides.size() > 1)
    throw InputError(fmt::format("--rhs: '{0}' is a range; set '{0}.lower' or '{0}.upper'", name));
  const Parameter::Move& side = sides.front().moves.front();
  Constraint& row = model.constraints[side.index];
  (side.datum == Datum::rhs ? row.rhs : row.range_end) = value;
}

}  // namespace

Rational number_for(std::string_view flag, const std::string& text) {
  const std::optional<Rational> number = Rational::parse(text);
  if (!number)
    throw InputError(
        fmt::format("{}: expected a number such as 12, 2.5 or 7/3, found '{}'", flag, text));
  return *number;
}

std::pair<std::string, Rational> assignment_for(std::string_view flag, const std::string& text) {
  const std::size_t equals = text.rfind('=');
  if (equals == std::string::npos)
    throw InputError(fmt::format("{}: expected NAME=NUMBER, found '{}'", flag, text));
  return {text.substr(0, equals), number_for(flag, text.substr(equals + 1))};
}

std::vector<Parameter> sides_named(const Model& model, const std::string& name) {
  const auto is_range = [&](std::size_t i) {
    return model.constraints[i].relation == Relation::range;
  };
  if (std::ranges::find(model.constraints, name, &Constraint::name) == model.constraints.end()) {
    for (std::size_t i = 0; i < model.constraints.size(); ++i) {
      for (const Datum datum : {Datum::rhs, Datum::range_end}) {
        if (is_range(i) && Parameter::of(model, datum, i).name == name)
          return {Parameter::of(model, datum, i)};
      }
    }
  }
  const std::size_t index = model.constraint_index(name);
  std::vector<Parameter> sides{Parameter::of(model, Datum::rhs, index)};
  if (is_range(index)) sides.push_back(Parameter::of(model, Datum::range_end, index));
  return sides;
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

Job prepare(Arguments arguments) {
  const auto start = std::chrono::steady_clock::now();
  for (const std::string* path :
       {&arguments.html_file, &arguments.svg_file, &arguments.csv_file, &arguments.output_file}) {
    check_output_path(arguments, *path);
  }
  Model model = read_model(arguments.model, {print_warning, arguments.shortest_decimals});
  for (const std::string& assignment : arguments.right_hand_sides)
    set_right_hand_side(model, assignment);
  if (arguments.relax) model = relaxed(std::move(model));

  Limits limits{
      arguments.time_limit, arguments.memory_limit, arguments.threads, &catch_interrupts(), {}};
  if (limits.seconds)
    *limits.seconds -=
        std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  if (shows_progress()) limits.on_progress = show_progress;
  return {std::move(arguments), std::move(model), std::move(limits)};
}

}  // namespace gnomon::cli
