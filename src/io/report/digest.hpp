// The lines of a table that is too long to read: the rows worth most, kept together by family, and
// counts of the rest. Every row is either listed or counted, once.
#pragma once

#include "gnomon/report.hpp"

namespace gnomon {

/// A row, or a sentence in the place of several.
struct TableLine {
  const Price* price = nullptr;
  std::string summary = {};
};

/// Every row, unless the order is automatic and they do not fit a screen.
std::vector<TableLine> table_lines(const Prices& prices, Order order);

}  // namespace gnomon
