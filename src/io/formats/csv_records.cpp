#include "io/formats/csv_records.hpp"

#include <optional>

#include "base/text/ascii.hpp"

namespace gnomon {
namespace {

bool ends_cell(std::string_view text, std::size_t k, char separator) {
  return k == text.size() || text[k] == separator || text[k] == '\n';
}

std::size_t past_blanks(std::string_view text, std::size_t k, char separator) {
  while (!ends_cell(text, k, separator) && is_space(text[k])) ++k;
  return k;
}

/// The first quote that is not doubled, if the cell ends there.
std::optional<std::size_t> closing_quote(std::string_view text, std::size_t opening,
                                         char separator) {
  std::size_t k = text.find('"', opening + 1);
  while (k != std::string_view::npos && text.substr(k).starts_with("\"\""))
    k = text.find('"', k + 2);
  if (k == std::string_view::npos ||
      !ends_cell(text, past_blanks(text, k + 1, separator), separator))
    return std::nullopt;
  return k;
}

}  // namespace

CsvRecord take_record(std::string_view& text, char separator) {
  CsvRecord record;
  for (bool is_last = false; !is_last;) {
    const std::size_t start = past_blanks(text, 0, separator);
    const bool opens = text.substr(start).starts_with('"');
    const auto closing = opens ? closing_quote(text, start, separator) : std::nullopt;
    std::size_t end = closing.value_or(start);
    while (!ends_cell(text, end, separator)) ++end;
    const std::string_view cell =
        closing ? text.substr(start + 1, *closing - start - 1) : text.substr(start, end - start);
    record.cells.push_back(trimmed(cell));
    if (opens && !closing && std::ranges::count(cell, '"') % 2 == 1)
      record.open_quote = cell.substr(0, 1);
    is_last = end == text.size() || text[end] == '\n';
    text.remove_prefix(std::min(end + 1, text.size()));
  }
  return record;
}

}  // namespace gnomon
