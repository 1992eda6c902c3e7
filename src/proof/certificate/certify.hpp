// certify() for callers inside the library, who have solved the model already.
#pragma once

#include "base/control/budget.hpp"
#include "gnomon/certificate.hpp"

namespace gnomon::proving {

/// Proves as much of the solution as the limits allow, and weakens it to that. Returns false, and
/// writes nothing, if that leaves neither a bound nor an objective, or if it is unbounded.
bool write_certificate(const Model& model, Solution& solution, const std::filesystem::path& path,
                       const Limits& limits);

}  // namespace gnomon::proving
