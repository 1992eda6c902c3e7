#include "job.hpp"
#include "terminal.hpp"

namespace gnomon::cli {

ExitStatus run_solve(const Job& job) {
  const auto& [arguments, model, limits] = job;
  check_output_path(arguments, arguments.solution_file);
  const Solution solution = solve(model, limits);
  print_result(arguments.json ? to_json(model, solution) : to_text(model, solution));
  if (!arguments.solution_file.empty()) {
    if (solution.values.size() == model.variables.size() && solution.status != Status::infeasible) {
      write_file(arguments.solution_file, to_solution_file(model, solution));
    } else {
      print_warning("there is no solution, so " + arguments.solution_file + " was not written");
    }
  }
  return exit_status(solution.status);
}

}  // namespace gnomon::cli
