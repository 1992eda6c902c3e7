// The records of a CSV file, split into cells.
#pragma once

#include <string_view>
#include <vector>

namespace gnomon {

struct CsvRecord {
  /// Trimmed. Quotes come off, but doubled ones stay doubled.
  std::vector<std::string_view> cells;

  /// A quote that opens a cell and does not close it. The cell is then taken as it stands.
  std::string_view open_quote = {};
};

/// Removes one record from the text. Only a quote at the start of a cell opens anything, so the one
/// in `12" pipe` is a character like any other.
CsvRecord take_record(std::string_view& text, char separator);

}  // namespace gnomon
