#include "arguments.hpp"

#include <iostream>

#include "flags.hpp"

namespace gnomon::cli {
namespace {

constexpr int most_digits = 10'000;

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
  command.add_option("--name", arguments.c_name, "Start the names in C with this, not 'gnomon'")
      ->type_name("NAME");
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

void add_solve_options(CLI::App& command, Arguments& arguments) {
  command
      .add_option("--gap", arguments.gap,
                  "Stop once a solution is proven this near to the optimum, such as 0.1% or 5")
      ->type_name("AMOUNT");
  command
      .add_option("--start", arguments.start_file,
                  "Begin from the integer values in a solution file, from any solver")
      ->type_name("FILE");
  command.add_flag("--exact", arguments.exact, "Print fractions in place of rounded decimals");
  command
      .add_option("--digits", arguments.digits,
                  "Give proven decimals of this many digits, which spares long fractions")
      ->type_name("N")
      ->check(CLI::Range(1, most_digits).description(""))
      ->excludes("--exact");
  command.add_flag("--log", arguments.log, "Show the bound and the best solution as they meet");
  command.add_flag("--stats", arguments.stats,
                   "Show the calls, the time and the gains of each technique and tier");
}

void add_solve(CLI::App& app, Arguments& arguments) {
  CLI::App& solve = add_computation(app, arguments, "solve", "The exact optimum and a solution");
  add_choice(solve, "--method", arguments.method, {"auto", "project", "branch", "cuts"},
             "The default engine, or one of the paper's exponential methods");
  add_order(solve, arguments);
  add_tolerance(solve, arguments);
  add_solve_options(solve, arguments);
  solve.add_option("--solution", arguments.solution_file, "Write the solution to a file")
      ->type_name("FILE");
  solve
      .add_option("--certificate", arguments.certificate_file,
                  "Write a proof of the result in the VIPR format, for 'verify'")
      ->type_name("FILE");
}

void add_prices(CLI::App& app, Arguments& arguments) {
  CLI::App& prices = add_computation(app, arguments, "prices", "What each constraint is worth");
  add_tolerance(prices, arguments);
  add_solve_options(prices, arguments);
  prices
      .add_option("--fix", arguments.plan_file,
                  "Hold the integers at the values in a solution file, and price that plan")
      ->type_name("FILE")
      ->excludes("--gap", "--start", "--relax");
  prices.add_flag("--quick", arguments.quick,
                  "Give only the prices at today's right-hand sides, which is far faster");
  prices
      .add_option("--by", arguments.by,
                  "Add the optimum after each row moves down and up by this much, such as 1 or 5%")
      ->type_name("AMOUNT");
  prices
      .add_option("--certificates", arguments.certificates_folder,
                  "Write a proof of each optimum that --by gives")
      ->type_name("FOLDER")
      ->needs("--by")
      ->excludes("--tolerance", "--fix", "--gap", "--digits");
  add_list(prices, "--only", "PATTERN", arguments.patterns,
           "Price only the rows that match, such as 'demand_*', with no curves");
  prices.add_flag("--curves", arguments.curves, "Give the whole curve of every row");
  add_list(prices, "--row", "ROW", arguments.rows, "Price only this row, with its whole curve");
  add_list(prices, "--lower", "VAR", arguments.lower_bounds,
           "The same for a variable's lower bound");
  add_list(prices, "--upper", "VAR", arguments.upper_bounds,
           "The same for a variable's upper bound");
  add_list(prices, "--scale", "PATTERN", arguments.scaled_rows,
           "One curve as the rows that match all rise by t per cent");
  add_list(prices, "--along", "ROW=RATE", arguments.direction,
           "One curve as each of these rows rises by RATE times t");
  prices.add_flag("--costs", arguments.all_costs,
                  "Give the range of each variable's cost over which the solution stays optimal; "
                  "--only then picks variables");
  add_list(prices, "--cost", "VAR", arguments.costs,
           "The whole curve of the optimum against this variable's cost");
  add_list(prices, "--cost-along", "VAR=RATE", arguments.cost_direction,
           "One curve as each of these costs rises by RATE times t");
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

void add_diagnose(CLI::App& app, Arguments& arguments) {
  CLI::App& diagnose = add_computation(app, arguments, "diagnose",
                                       "Why the model is infeasible, and the least repair");
  add_list(diagnose, "--only", "PATTERN", arguments.patterns,
           "Let the repair move only the rows that match, such as 'demand_*'");
  diagnose
      .add_option("--write", arguments.output_file,
                  "Write the conflict as a model: MPS if the name ends in .mps, and otherwise LP")
      ->type_name("FILE");
  diagnose.add_flag("--exact", arguments.exact, "Print fractions in place of rounded decimals");
}

}  // namespace

std::variant<Arguments, ExitStatus> parse_arguments(int argc, const char* const* argv) {
  Arguments arguments;
  CLI::App app("Exact integer programming, and what each constraint is worth.", "gnomon");
  app.set_version_flag("--version", "gnomon " GNOMON_VERSION);
  app.require_subcommand(0, 1);
  app.footer(
      "Exit status: 0 answered, 1 internal error, 2 bad usage or input, 3 stopped at a limit,\n4 "
      "the checked values are not a solution, or the certificate does not hold.");
  add_solve(app, arguments);
  add_prices(app, arguments);
  add_diagnose(app, arguments);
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
