// What every command starts from: the model as the arguments shape it, and the limits.
#pragma once

#include "arguments.hpp"
#include "gnomon/gnomon.hpp"
#include "numbers.hpp"

namespace gnomon::cli {

struct Job {
  Arguments arguments;
  Model model;
  Limits limits;  ///< Less the time that reading took.
};

Job prepare(Arguments arguments);

/// The gap, the start, and the digits that the outputs need.
SolveOptions solve_options(const Job& job);

/// 0 without --tolerance.
Rational tolerance_for(const Arguments& arguments);

/// The tolerance, or else any near miss that the time left is enough to find.
Remarks remarks_on(const Job& job, const Solution& solution, double seconds_used);

/// What is left of the limits.
Limits limits_after(const Job& job, double seconds_used);

/// A line for the end of a text: where to turn if the model is infeasible, and otherwise "".
std::string pointer_to_diagnose(const Solution& solution);

/// Throws InputError if writing the file would fail for want of its folder, or destroy the model.
void check_output_path(const Arguments& arguments, const std::string& path);

textbook::Options textbook_options(const Job& job);

inline ExitStatus exit_status(Status status) {
  return status == Status::limit ? stopped : answered;
}

ExitStatus run_solve(const Job& job);
ExitStatus run_prices(const Job& job);
ExitStatus run_diagnose(const Job& job);
ExitStatus run_value(const Job& job);
ExitStatus run_project(const Job& job);
ExitStatus run_explain(const Job& job);
ExitStatus run_evaluate(const Arguments& arguments);
ExitStatus run_convert(const Job& job);
ExitStatus run_check(const Job& job);
ExitStatus run_verify(const Job& job);

}  // namespace gnomon::cli
