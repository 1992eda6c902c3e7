#include "job.hpp"
#include "terminal.hpp"

namespace gnomon::cli {

namespace {

Solution solve_by_method(const Job& job, const Model& model) {
  using textbook::Method;
  const std::string& name = job.arguments.method;
  if (name == "auto") return solve(model, job.limits);
  const Method method =
      name == "project" ? Method::project : (name == "cuts" ? Method::cuts : Method::branch);
  Solution solution = textbook::solve(model, method, textbook_options(job));
  if (solution.status == Status::limit) {
    print_message(
        "gnomon: this method is exponential, and the model is too large for it or for the limits; "
        "leave out --method to use the default");
  }
  return solution;
}

}  // namespace

ExitStatus run_solve(const Job& job) {
  const auto& [arguments, model, limits] = job;
  check_output_path(arguments, arguments.solution_file);
  const Rational tolerance = tolerance_for(arguments);
  const Solution solution = tolerance.sign() == 0 ? solve_by_method(job, model)
                                                  : solve_by_method(job, widened(model, tolerance));
  const Remarks remarks = remarks_on(job, solution, solution.seconds);
  print_result(arguments.json ? to_json(model, solution, remarks)
                              : to_text(model, solution, remarks));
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
