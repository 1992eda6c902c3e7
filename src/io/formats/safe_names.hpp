// Names that a file format can hold.
#pragma once

#include "gnomon/read.hpp"

namespace gnomon {

/// Gives the text unchanged if the format can hold it, and otherwise something like it that it can.
using NameRepair = std::string (*)(std::string_view name);

/// The model with every name repaired, and made unique among its kind.
Model with_safe_names(Model model, NameRepair repair, const WarningHandler& on_warning);

/// The wish, or the wish with underscores after it, such that no constraint has that name.
std::string unused_row_name(const Model& model, std::string wish);

}  // namespace gnomon
