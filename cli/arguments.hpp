// The command line, parsed.
#pragma once

#include <optional>
#include <string>
#include <variant>
#include <vector>

namespace gnomon::cli {

enum ExitStatus {
  answered = 0,
  internal_error = 1,
  bad_input = 2,
  stopped = 3,
  not_a_solution = 4,
  not_proven = 4
};

using Words = std::vector<std::string>;

struct Arguments {
  std::string command;
  std::string model;
  bool json = false;
  bool relax = false;
  bool shortest_decimals = false;
  bool snap = false;
  bool list_snaps = false;
  Words right_hand_sides;
  std::optional<double> time_limit;
  std::optional<std::size_t> memory_limit;
  int threads = 1;

  // solve, prices and check
  std::optional<std::string> tolerance;

  // solve and prices
  std::optional<std::string> gap;
  std::string start_file;
  std::optional<int> digits;
  bool exact = false;
  bool log = false;
  bool stats = false;

  // solve and verify
  std::string certificate_file;

  // solve and check
  std::string solution_file;

  // prices
  Words rows;
  Words lower_bounds;
  Words upper_bounds;
  Words scaled_rows;
  Words direction;
  Words patterns;
  bool quick = false;
  std::optional<std::string> by;
  std::string plan_file;
  bool curves = false;
  bool solutions = false;
  std::optional<std::string> from;
  std::optional<std::string> to;
  std::optional<std::size_t> max_pieces;
  std::string sort = "auto";
  std::string html_file;
  std::string csv_file;
  std::string svg_file;
  std::string certificates_folder;
  Words costs;
  Words cost_direction;
  bool all_costs = false;

  // value, project, evaluate and the textbook methods
  std::string method = "auto";
  Words order;
  Words ranges;
  Words kept;
  std::string points_file;
  std::optional<std::string> c_name;

  // check
  std::string repair_file;

  // convert and diagnose
  std::string output_file;
  std::string format;
};

/// Gives an exit status instead if it has printed help, the version or a usage error.
std::variant<Arguments, ExitStatus> parse_arguments(int argc, const char* const* argv);

}  // namespace gnomon::cli
