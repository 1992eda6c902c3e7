#include "preview.hpp"
#include "terminal.hpp"

namespace gnomon::cli {
namespace {

/// A time limit covers the printing too, which takes about this long.
constexpr double json_seconds_per_row = 4e-5;

Prices priced(const Job& job, const PriceOptions& options, const Limits& limits) {
  const Rational tolerance = tolerance_for(job.arguments);
  return tolerance.sign() == 0 ? prices(job.model, options, limits)
                               : prices_within(job.model, tolerance, options, limits);
}

/// A page of all the rows gets the costs too, and a page of all the costs gets the quick prices of
/// the rows, as far as the time left allows.
Prices with_both_halves(const Job& job, const PriceOptions& asked, Prices page) {
  const bool has_all_rows = asked.costs.empty() && asked.parameters.empty() && !asked.quick;
  const bool has_all_costs =
      asked.skips_rows && job.arguments.all_costs && job.arguments.patterns.empty();
  if (page.status != Status::optimal || job.model.variables.empty() ||
      (!has_all_rows && !has_all_costs))
    return page;
  PriceOptions other;
  other.fix = asked.fix;
  other.solve = asked.solve;
  other.quick = has_all_costs;
  other.skips_rows = has_all_rows;
  if (has_all_rows) other.costs = CostParameter::matching(job.model, Words{"*"});
  try {
    Prices half = priced(job, other, limits_after(job, page.seconds));
    if (half.solution.status != Status::optimal) return page;
    page.status = half.status;
    page.is_quick = half.is_quick;
    if (has_all_rows) page.costs = std::move(half.costs);
    if (has_all_costs) page.prices = std::move(half.prices);
  } catch (const InputError& error) {
    print_warning(std::string("the page has only the half that was asked for: ") + error.what());
  }
  return page;
}

}  // namespace

ExitStatus run_prices(const Job& job) {
  const Arguments& arguments = job.arguments;
  const Model& model = job.model;
  PriceRequest request = price_request(arguments, model);
  request.options.solve = solve_options(job);
  // Only its integers are used, so noise in its digits needs no warning.
  if (!arguments.plan_file.empty()) request.options.fix = read_plan(model, arguments.plan_file);
  Limits limits = job.limits;
  if (limits.seconds && arguments.json) {
    const double rows = static_cast<double>(model.constraints.size());
    *limits.seconds -= std::min(json_seconds_per_row * rows, *limits.seconds / 4);
  }
  const std::string& proofs = arguments.certificates_folder;
  if (!proofs.empty() && (request.options.fix || arguments.gap))
    throw InputError("--certificates proves true optima, so it takes neither --fix nor --gap");
  if (!proofs.empty()) limits = limits_before_proofs(model, limits);
  Preview preview(model, request, limits);
  const Prices result = priced(job, request.options, limits);
  request.report.remarks = remarks_on(job, result.solution, result.seconds);

  const ReportOptions& report = request.report;
  if (arguments.json) {
    write_json(model, result, print_result, report.remarks);
  } else {
    print_result(to_text(model, result, report) + pointer_to_diagnose(result.solution));
  }
  if (!arguments.svg_file.empty()) write_file(arguments.svg_file, to_svg(result));
  if (!arguments.csv_file.empty()) write_file(arguments.csv_file, to_csv(result, report));
  if (!arguments.html_file.empty()) {
    write_file(arguments.html_file,
               to_html(model, with_both_halves(job, request.options, result), report));
  }
  if (!proofs.empty() &&
      !certify_prices(model, result, proofs, limits_after(job, result.seconds))) {
    print_warning("a limit left some certificates short of the optimum; index.csv says which");
    return stopped;
  }
  const bool is_within_gap = result.status == Status::limit && !result.was_cut_short();
  return exit_status(is_within_gap ? Status::optimal : result.status);
}

}  // namespace gnomon::cli
