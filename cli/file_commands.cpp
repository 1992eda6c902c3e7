#include <algorithm>
#include <cctype>

#include "job.hpp"
#include "terminal.hpp"

namespace gnomon::cli {
namespace {

std::string format_for(const Arguments& arguments) {
  if (!arguments.format.empty()) return arguments.format;
  std::string name = arguments.output_file;
  std::ranges::transform(name, name.begin(), [](unsigned char c) { return std::tolower(c); });
  if (name.ends_with(".gz")) name.resize(name.size() - 3);
  if (name.ends_with(".mps")) return "mps";
  if (name.ends_with(".lp") || name == "-") return "lp";
  throw InputError("the name '" + arguments.output_file +
                   "' does not end in .lp or .mps; give --format");
}

void write_repair(const Job& job, const Candidate& candidate, const Check& result) {
  const std::string& path = job.arguments.repair_file;
  // Nothing is proven of the model's optimum, so the status stays at its default.
  Solution exact;
  exact.values = result.repair ? result.repair->values : candidate.values;
  if (result.repair && !result.repair->objective && result.repair->status != Status::unbounded) {
    print_warning("no exact solution was found, so " + path + " was not written");
  } else {
    write_file(path, to_solution_file(job.model, exact));
  }
}

}  // namespace

ExitStatus run_convert(const Job& job) {
  const std::string text =
      (format_for(job.arguments) == "lp" ? to_lp : to_mps)(job.model, print_warning);
  if (job.arguments.output_file == "-") {
    print_result(text);
  } else {
    write_file(job.arguments.output_file, text);
  }
  return answered;
}

ExitStatus run_check(const Job& job) {
  const auto& [arguments, model, limits] = job;
  check_output_path(arguments, arguments.repair_file);
  const Rational tolerance = tolerance_for(arguments);
  const Candidate candidate = read_candidate(model, arguments.solution_file,
                                             read_options(arguments, arguments.solution_file));
  const Check result = check(model, candidate, tolerance, limits);
  print_result(arguments.json ? to_json(result) : to_text(result));
  if (!arguments.repair_file.empty()) write_repair(job, candidate, result);
  return result.violations.empty() ? answered : not_a_solution;
}

}  // namespace gnomon::cli
