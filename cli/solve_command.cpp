#include "job.hpp"
#include "terminal.hpp"

namespace gnomon::cli {

namespace {

Solution solve_by_method(const Job& job, const Model& model) {
  using textbook::Method;
  const std::string& name = job.arguments.method;
  if (const std::string& path = job.arguments.certificate_file; !path.empty()) {
    if (name != "auto")
      throw InputError("the paper's methods write no certificate; leave out --method");
    if (path == "-")
      throw InputError("--certificate needs a file, as the result goes to standard output");
    return certify(model, path, solve_options(job), job.limits);
  }
  if (name == "auto") return solve(model, solve_options(job), job.limits);
  if (job.arguments.gap || !job.arguments.start_file.empty())
    throw InputError("the paper's methods take no --gap and no --start; leave out --method");
  const Method method =
      name == "project" ? Method::project : (name == "cuts" ? Method::cuts : Method::branch);
  textbook::Options options = textbook_options(job);
  options.on_round = [&](const textbook::Round& round) {
    const std::string text = textbook::to_text(round);
    job.arguments.json ? print_message(text) : print_result(text + "\n");
  };
  Solution solution = textbook::solve(model, method, options);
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
  check_output_path(arguments, arguments.certificate_file);
  const Rational tolerance = tolerance_for(arguments);
  const Solution solution = tolerance.sign() == 0 ? solve_by_method(job, model)
                                                  : solve_by_method(job, widened(model, tolerance));
  const Remarks remarks = remarks_on(job, solution, solution.seconds);
  if (arguments.json) {
    print_result(to_json(model, solution, remarks));
  } else {
    print_result((arguments.exact ? to_exact_text(model, solution, remarks)
                                  : to_text(model, solution, remarks)) +
                 pointer_to_diagnose(solution));
  }
  if (!arguments.solution_file.empty()) {
    if (solution.values.size() == model.variables.size() && solution.status != Status::infeasible) {
      write_file(arguments.solution_file, to_solution_file(model, solution));
    } else {
      print_warning("there is no solution, so " + arguments.solution_file + " was not written");
    }
  }
  return solution.is_within_gap ? answered : exit_status(solution.status);
}

}  // namespace gnomon::cli
