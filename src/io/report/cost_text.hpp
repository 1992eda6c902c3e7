// The costs in a text report.
#pragma once

#include "gnomon/report.hpp"
#include "io/report/numerals.hpp"

namespace gnomon {

/// The listing and the plot of one whole curve, with what each piece's solution changes.
std::string cost_curve_text(const Model& model, const Solution& today, const CostPrice& price,
                            const ReportOptions& options, Numerals& numerals);

}  // namespace gnomon
