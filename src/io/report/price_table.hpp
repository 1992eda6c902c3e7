// The table of prices, as the terminal and the web page both show it. It has a column only for what
// was sought and is proven of some row.
#pragma once

#include "io/report/digest.hpp"
#include "io/report/phrases.hpp"
#include "io/report/table.hpp"

namespace gnomon {

class PriceTable {
 public:
  PriceTable(const Prices& prices, Numerals& numerals);

  /// One row for each line, with down on the left and up on the right.
  [[nodiscard]] Table side_by_side(const std::vector<TableLine>& lines) const;

  /// Narrower: two rows for each price, down above up.
  [[nodiscard]] Table stacked(const std::vector<TableLine>& lines) const;

  /// Whether a price has anything to show for each way.
  [[nodiscard]] bool has_sides() const { return !columns_.empty(); }

  /// Leaves out the column that matters least and names it, or gives "" if all are needed.
  std::string drop_column();

 private:
  struct SideColumn {
    std::string (Phrases::*cell)(const PriceSide&) const;
    std::string heading;
    std::string name_if_optional = {};
  };

  void choose_side_columns();
  [[nodiscard]] std::vector<std::string> cells_of(const PriceSide& side) const;

  const Prices& prices_;
  Phrases phrases_;
  std::vector<SideColumn> columns_;
  std::string amount_;  ///< Of the what-ifs: "1" or "5%".
  bool has_slack_ = false;
  bool has_lp_dual_ = false;
  bool has_fixed_dual_ = false;
};

}  // namespace gnomon
