// Rows whose names differ only in an index: demand_0 and demand_23, or x[3,4] and x[north,1].
#pragma once

#include <string>
#include <string_view>

namespace gnomon {

/// The name with "*" for each index: "demand_*", "most_*_*", "x[*]". An index is what stands in
/// brackets, or any run of digits but one that starts the name. The pattern matches the name.
std::string family_of(std::string_view name);

}  // namespace gnomon
