// Reading models: CPLEX LP, lp_solve LP, and fixed and free MPS. See docs/formats.md.
#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <string_view>

#include "gnomon/model.hpp"
#include "gnomon/snap.hpp"

namespace gnomon {

/// Receives "file:line:column: message" wherever a file can be read in more than one way.
using WarningHandler = std::function<void(const std::string&)>;

struct ReadOptions {
  WarningHandler on_warning = {};

  /// Reads each decimal as the shortest one that gives the same double, so that a writer's
  /// 0.10000000000000001 is 0.1 again. Without this every decimal means exactly what it says.
  bool shortest_decimals = false;

  /// Snaps each decimal before it is combined with any other. One that does not snap is still
  /// subject to `shortest_decimals`. Without this, one warning names a number that would change.
  bool snap = false;

  /// With `snap`: called once, with the numbers that changed in the order of the file.
  std::function<void(const std::vector<Snap>&)> on_snaps = {};
};

/// The format, the compression and the encoding are recognised from the content. The path "-" is
/// standard input. Throws InputError, which names the place and the cause.
Model read_model(const std::filesystem::path& path, const ReadOptions& options = {});

/// The same for the content of a file. The name is for messages.
Model parse_model(std::string content, std::string_view name = "<text>",
                  const ReadOptions& options = {});

/// One value for each variable, from a solution file of gnomon, HiGHS, CBC, Gurobi or SCIP.
/// Variables that the file leaves out are 0.
std::vector<Rational> read_solution(const Model& model, const std::filesystem::path& path,
                                    const ReadOptions& options = {});

/// The same as a plan for PriceOptions::fix. A variable that the file leaves out has no value,
/// unless its solver leaves out zeros, as CBC and SCIP do.
std::vector<std::optional<Rational>> read_plan(const Model& model,
                                               const std::filesystem::path& path,
                                               const ReadOptions& options = {});

std::vector<Rational> parse_solution(const Model& model, std::string content,
                                     std::string_view name = "<text>",
                                     const ReadOptions& options = {});

}  // namespace gnomon
