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
  const std::vector<Rational> values =
      read_solution(job.model, job.arguments.solution_file,
                    read_options(job.arguments, job.arguments.solution_file));
  const Verification verification{objective_value(job.model, values),
                                  violations(job.model, values)};
  print_result(job.arguments.json ? to_json(verification) : to_text(verification));
  return verification.violations.empty() ? answered : not_a_solution;
}

}  // namespace gnomon::cli
