// The flags of convert, check and verify.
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

  CLI::App& check = add_computation(app, arguments, "check",
                                    "Test a solution exactly, and make it exact if it can be");
  check
      .add_option("SOLUTION", arguments.solution_file,
                  "A solution file of gnomon, HiGHS, CBC, Gurobi or SCIP")
      ->required()
      ->type_name("");
  check
      .add_option("--tolerance", arguments.tolerance,
                  "Excuse each violation up to this share of its size, such as 1e-9")
      ->type_name("T");
  check
      .add_option("--repair", arguments.repair_file,
                  "Write the best exact solution that has the same integers")
      ->type_name("FILE");

  CLI::App& verify =
      add_computation(app, arguments, "verify", "Check a proof of the optimum, step by step");
  verify
      .add_option("CERTIFICATE", arguments.certificate_file,
                  "A VIPR file from 'solve --certificate' or from SCIP")
      ->required()
      ->type_name("");
  add_tolerance(verify, arguments);
}

}  // namespace gnomon::cli
