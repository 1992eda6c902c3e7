// Cells for spreadsheets.
#pragma once

#include <string>
#include <vector>

#include "gnomon/rational.hpp"

namespace gnomon {

/// Quoted, and with an apostrophe first if a spreadsheet would take it for a formula.
std::string csv_text(std::string_view text);

/// A decimal, since a spreadsheet would take 1/3 for a date. Rounded only if it never ends.
std::string csv_number(const Rational& value);

std::string csv_line(const std::vector<std::string>& cells);

}  // namespace gnomon
