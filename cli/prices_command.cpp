#include "preview.hpp"
#include "terminal.hpp"

namespace gnomon::cli {
namespace {

/// A time limit covers the printing too, which takes about this long.
constexpr double json_seconds_per_row = 4e-5;

}  // namespace

ExitStatus run_prices(const Job& job) {
  const Arguments& arguments = job.arguments;
  const Model& model = job.model;
  PriceRequest request = price_request(arguments, model);
  Limits limits = job.limits;
  if (limits.seconds && arguments.json) {
    const double rows = static_cast<double>(model.constraints.size());
    *limits.seconds -= std::min(json_seconds_per_row * rows, *limits.seconds / 4);
  }
  Preview preview(model, request, limits);
  const Rational tolerance = tolerance_for(arguments);
  const Prices result = tolerance.sign() == 0
                            ? prices(model, request.options, limits)
                            : prices_within(model, tolerance, request.options, limits);
  request.report.remarks = remarks_on(job, result.solution, result.seconds);

  const ReportOptions& report = request.report;
  if (arguments.json) {
    write_json(model, result, print_result, report.remarks);
  } else {
    print_result(to_text(model, result, report));
  }
  if (!arguments.html_file.empty()) write_file(arguments.html_file, to_html(model, result, report));
  if (!arguments.svg_file.empty()) write_file(arguments.svg_file, to_svg(result));
  if (!arguments.csv_file.empty()) write_file(arguments.csv_file, to_csv(result, report));
  return exit_status(result.status);
}

}  // namespace gnomon::cli
