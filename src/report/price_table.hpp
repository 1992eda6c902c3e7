// The tables of prices, as the terminal and the web page both show them.
#pragma once

#include "gnomon/report.hpp"
#include "report/table.hpp"

namespace gnomon {

struct PriceTable {
  Table table;
  std::vector<const Price*> prices;  ///< One for each row.

  /// What each group of columns means: its title, and a sentence.
  std::vector<std::pair<std::string, std::string>> legend;
};

/// One table for the curves that move in steps, and one for those over real numbers, as far as
/// there are any. With `with_amounts`, each next change comes with its size.
std::vector<PriceTable> price_tables(const Prices& prices, Order order, bool with_amounts);

/// Sentences about the marks that the tables hold, and about work that was stopped.
std::vector<std::string> table_notes(const Prices& prices, const std::vector<PriceTable>& tables);

}  // namespace gnomon
