// The flags of convert and check.
#include "flags.hpp"

namespace gnomon::cli {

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

}  // namespace gnomon::cli
