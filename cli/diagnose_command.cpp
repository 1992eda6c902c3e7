#include "job.hpp"
#include "terminal.hpp"

namespace gnomon::cli {
namespace {

void write_conflict(const Job& job, const Diagnosis& diagnosis) {
  const std::string& path = job.arguments.output_file;
  if (!diagnosis.conflict)
    return print_warning("no conflict is known, so " + path + " was not written");
  const bool is_mps = path.ends_with(".mps") || path.ends_with(".mps.gz");
  write_file(path,
             (is_mps ? to_mps : to_lp)(model_of(job.model, *diagnosis.conflict), print_warning));
}

}  // namespace

ExitStatus run_diagnose(const Job& job) {
  const auto& [arguments, model, limits] = job;
  if (arguments.output_file == "-")
    throw InputError("--write: the diagnosis goes to standard output, so give a file's name");
  DiagnoseOptions options;
  if (!arguments.patterns.empty()) options.movable = Parameter::matching(model, arguments.patterns);
  const Diagnosis diagnosis = diagnose(model, options, limits);
  const Remarks remarks = remarks_on(job, diagnosis.solution, diagnosis.seconds);
  print_result(
      arguments.json
          ? to_json(model, diagnosis, remarks)
          : to_text(model, diagnosis,
                    {.width = terminal_width(), .exact = arguments.exact, .remarks = remarks}));
  if (!arguments.output_file.empty()) write_conflict(job, diagnosis);
  return exit_status(diagnosis.status);
}

}  // namespace gnomon::cli
