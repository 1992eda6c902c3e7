// What the flags of `prices` ask the library to compute, and how to report it.
#pragma once

#include "job.hpp"

namespace gnomon::cli {

struct PriceRequest {
  PriceOptions options;
  ReportOptions report;
};

/// Throws InputError, naming the flags, if a value is bad or two of them conflict.
PriceRequest price_request(const Arguments& arguments, const Model& model);

}  // namespace gnomon::cli
