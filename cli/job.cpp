#include "job.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <chrono>

#include "terminal.hpp"

namespace gnomon::cli {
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
  Model model = read_model(arguments.model, {print_warning, arguments.shortest_decimals});
  for (const std::string& assignment : arguments.right_hand_sides) {
    const auto [name, value] = assignment_for("--rhs", assignment);
    set_right_hand_side(model, name, value);
  }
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
