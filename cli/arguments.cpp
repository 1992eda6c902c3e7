#include "arguments.hpp"

#include <CLI/CLI.hpp>
#include <iostream>

namespace gnomon::cli {
namespace {

/// Names may hold commas and brackets, so a list is a repeated flag and is never split.
CLI::Option* add_list(CLI::App& command, const std::string& flag, const std::string& type,
                      Words& words, const std::string& help) {
  return command
      .add_option(
          flag,
          [&words](const CLI::results_t& given) {
            words = given;
            return true;
          },
          help + " (repeatable)")
      ->type_name(type)
      ->expected(1)
      ->multi_option_policy(CLI::MultiOptionPolicy::TakeAll);
}

CLI::Validator at_least(double least) {
  return {[least](const std::string& text) {
            char* end = nullptr;
            const bool fits = std::strtod(text.c_str(), &end) >= least && *end == '\0';
            return fits ? ""
                        : "expected a number of at least " +
                              std::to_string(static_cast<int>(least)) + ", found '" + text + "'";
          },
          ""};
}

void add_snap(CLI::App& command, Arguments& arguments) {
  command.add_flag("--snap", arguments.snap,
                   "Read a computed 0.8333333333333334 as 5/6, and 0.30000000000000004 as 0.3");
  command.add_flag("--list-snaps", arguments.list_snaps, "Snap, and list each number that changes");
}

void add_tolerance(CLI::App& command, Arguments& arguments) {
  command
      .add_option("--tolerance", arguments.tolerance,
                  "Widen each row by this share of its size, such as 1e-9, and solve that exactly")
      ->type_name("T");
}

CLI::App& add_command(CLI::App& app, Arguments& arguments, const std::string& name,
                      const std::string& help) {
  CLI::App& command = *app.add_subcommand(name, help);
  command.callback([&arguments, name] { arguments.command = name; });
  command.add_option("MODEL", arguments.model, "An LP or MPS file, or - for standard input")
      ->required()
      ->type_name("");
  command.add_flag("--relax", arguments.relax,
                   "Let every variable take fractions, and drop the congruences");
  command.add_flag("--shortest-decimals", arguments.shortest_decimals,
                   "Read 0.10000000000000001 as 0.1: the shortest decimal for the same double");
  add_snap(command, arguments);
  add_list(command, "--rhs", "ROW=VALUE", arguments.right_hand_sides,
           "Change a right-hand side first");
  return command;
}

CLI::App& add_computation(CLI::App& app, Arguments& arguments, const std::string& name,
                          const std::string& help) {
  CLI::App& command = add_command(app, arguments, name, help);
  command.add_flag("--json", arguments.json, "Print JSON");
  command
      .add_option("--time-limit", arguments.time_limit,
                  "Stop after this many seconds, and print what is proven")
      ->type_name("S")
      ->check(at_least(0));
  command
      .add_option("--memory-limit", arguments.memory_limit,
                  "Stop at this much memory, and print what is proven")
      ->type_name("MB")
      ->check(at_least(1));
  command.add_option("--threads", arguments.threads, "Use up to this many threads (1)")
      ->type_name("N")
      ->check(at_least(1));
  return command;
}

void add_order(CLI::App& command, Arguments& arguments) {
  add_list(command, "--order", "VAR", arguments.order,
           "In a textbook method, eliminate these variables first");
}

void add_choice(CLI::App& command, const std::string& flag, std::string& choice,
                const Words& choices, const std::string& help) {
  command.add_option(flag, choice, help)->type_name("")->check(CLI::IsMember(choices));
}

void add_formula_output(CLI::App& command, Arguments& arguments) {
  add_choice(command, "--format", arguments.format,
             {"text", "latex", "json", "python", "c", "smtlib", "isl"},
             "The language of the formula");
  command
      .add_option("--at", arguments.points_file, "Evaluate the formula at each row of a CSV file")
      ->type_name("FILE");
}

void add_formula_commands(CLI::App& app, Arguments& arguments) {
  CLI::App& value =
      add_computation(app, arguments, "value", "The optimum as a formula of some right-hand sides");
  add_list(value, "--row", "ROW", arguments.rows, "A row whose right-hand side is an argument")
      ->required();
  add_list(value, "--range", "ROW=FROM:TO", arguments.ranges, "Cover only these values of a row");
  add_choice(value, "--method", arguments.method, {"auto", "project"},
             "'project' gives the paper's nested roundings");
  add_order(value, arguments);
  CLI::App& project =
      add_computation(app, arguments, "project", "The exact projection on some variables");
  add_list(project, "--keep", "VAR", arguments.kept, "A variable to keep")->required();
  for (CLI::App* command : {&value, &project}) {
    add_formula_output(*command, arguments);
    command->add_option("--max-pieces", arguments.max_pieces, "Stop at this many pieces (5000)")
        ->type_name("N")
        ->check(at_least(1));
  }

  CLI::App& evaluate =
      *app.add_subcommand("evaluate", "Evaluate or translate a formula that was saved as JSON");
  evaluate.callback([&arguments] { arguments.command = "evaluate"; });
  evaluate.add_option("FORMULA", arguments.model, "From 'value --json' or 'project --json'")
      ->required()
      ->type_name("");
  add_formula_output(evaluate, arguments);
  add_snap(evaluate, arguments);

  CLI::App& explain = add_computation(app, arguments, "explain",
                                      "The paper's derivation for this model, step by step");
  add_choice(explain, "--format", arguments.format, {"text", "latex", "dot", "svg"},
             "dot: the tree for Graphviz. svg: the region of two variables");
  add_order(explain, arguments);
}

void add_solve(CLI::App& app, Arguments& arguments) {
  CLI::App& solve = add_computation(app, arguments, "solve", "The exact optimum and a solution");
  add_choice(solve, "--method", arguments.method, {"auto", "project", "branch", "cuts"},
             "The default engine, or one of the paper's exponential methods");
  add_order(solve, arguments);
  add_tolerance(solve, arguments);
  solve.add_option("--solution", arguments.solution_file, "Write the solution to a file")
      ->type_name("FILE");
}

void add_prices(CLI::App& app, Arguments& arguments) {
  CLI::App& prices = add_computation(app, arguments, "prices", "What each constraint is worth");
  add_tolerance(prices, arguments);
  prices.add_flag("--quick", arguments.quick,
                  "Give only the prices at today's right-hand sides, which is far faster");
  prices
      .add_option("--by", arguments.by,
                  "Add the optimum after each row moves down and up by this much, such as 1 or 5%")
      ->type_name("AMOUNT");
  add_list(prices, "--only", "PATTERN", arguments.patterns,
           "Price only the rows that match, such as 'demand_*', with no curves");
  prices.add_flag("--exact", arguments.exact, "Print fractions in place of rounded decimals");
  prices.add_flag("--curves", arguments.curves, "Give the whole curve of every row");
  add_list(prices, "--row", "ROW", arguments.rows, "Price only this row, with its whole curve");
  add_list(prices, "--lower", "VAR", arguments.lower_bounds,
           "The same for a variable's lower bound");
  add_list(prices, "--upper", "VAR", arguments.upper_bounds,
           "The same for a variable's upper bound");
  add_list(prices, "--scale", "ROW", arguments.scaled_rows,
           "One curve as these rows all rise by t per cent");
  add_list(prices, "--along", "ROW=RATE", arguments.direction,
           "One curve as each of these rows rises by RATE times t");
  prices.add_option("--from", arguments.from, "Look no lower than this")->type_name("VALUE");
  prices.add_option("--to", arguments.to, "Look no higher than this")->type_name("VALUE");
  prices.add_flag("--solutions", arguments.solutions, "Give a solution for each piece of a curve");
  prices
      .add_option("--max-pieces", arguments.max_pieces,
                  "Stop a curve at this many pieces each way (100000)")
      ->type_name("N")
      ->check(at_least(1));
  prices
      .add_option("--sort", arguments.sort,
                  "List every row in this order (auto: of more than 25, those worth most)")
      ->type_name("")
      ->check(CLI::IsMember({"auto", "model", "worth"}));
  prices.add_option("--html", arguments.html_file, "Write a page with the table and charts")
      ->type_name("FILE");
  prices.add_option("--svg", arguments.svg_file, "Write the charts alone")->type_name("FILE");
  prices
      .add_option("--csv", arguments.csv_file,
                  "Write the table, or the curves if they were asked for")
      ->type_name("FILE");
}

void add_file_commands(CLI::App& app, Arguments& arguments) {
  CLI::App& convert =
      add_command(app, arguments, "convert", "Write the model as LP or MPS, exactly");
  convert
      .add_option("OUTPUT", arguments.output_file,
                  "Ends in .lp or .mps, and then perhaps .gz; or - for standard output")
      ->required()
      ->type_name("");
  convert.add_option("--format", arguments.format, "The format, if the name does not say")
      ->type_name("")
      ->check(CLI::IsMember({"lp", "mps"}));

  CLI::App& check =
      add_command(app, arguments, "check", "Test a solution exactly, and list what it violates");
  check
      .add_option("SOLUTION", arguments.solution_file,
                  "A solution file of gnomon, HiGHS, CBC, Gurobi or SCIP")
      ->required()
      ->type_name("");
  check.add_flag("--json", arguments.json, "Print JSON");
}

}  // namespace

std::variant<Arguments, ExitStatus> parse_arguments(int argc, const char* const* argv) {
  Arguments arguments;
  CLI::App app("Exact integer programming, and what each constraint is worth.", "gnomon");
  app.set_version_flag("--version", "gnomon " GNOMON_VERSION);
  app.require_subcommand(0, 1);
  app.footer(
      "Exit status: 0 answered, 1 internal error, 2 bad usage or input, 3 stopped at a limit,\n4 "
      "the checked values are not a solution.");
  add_solve(app, arguments);
  add_prices(app, arguments);
  add_formula_commands(app, arguments);
  add_file_commands(app, arguments);
  try {
    app.parse(argc, argv);
  } catch (const CLI::ParseError& error) {
    return app.exit(error) == 0 ? answered : bad_input;
  }
  arguments.snap = arguments.snap || arguments.list_snaps;
  if (!arguments.command.empty()) return arguments;
  std::cerr << app.help();
  return bad_input;
}

}  // namespace gnomon::cli
