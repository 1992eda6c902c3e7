// Writing models and solutions so that they read back exactly. See docs/formats.md.
#pragma once

#include "gnomon/read.hpp"
#include "gnomon/solve.hpp"

namespace gnomon {

/// CPLEX LP, and free MPS. A name that the format cannot hold is changed, with a warning.
std::string to_lp(const Model& model, const WarningHandler& on_warning = {});
std::string to_mps(const Model& model, const WarningHandler& on_warning = {});

/// One line for each variable, with its name and its exact value.
std::string to_solution_file(const Model& model, const Solution& solution);

/// Writes the whole file or leaves the path as it was. A path that ends in ".gz" is compressed.
/// Throws InputError with the path and the cause.
void write_file(const std::filesystem::path& path, std::string_view content);

}  // namespace gnomon
