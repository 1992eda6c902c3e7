// Points in a CSV file, as spreadsheets save it: with commas, semicolons or tabs, with quotes, with
// a title above the header, with empty rows, and with columns of other things.
#include <fmt/core.h>

#include "formats/source.hpp"
#include "formats/text.hpp"
#include "gnomon/parametric.hpp"
#include "model/names.hpp"

namespace gnomon {
namespace {

using Cells = std::vector<std::string_view>;

/// Removes one record from the text. Quotes come off the cells, but doubled ones stay doubled.
Cells take_record(std::string_view& text, char separator) {
  Cells cells;
  bool is_quoted = false;
  std::size_t start = 0;
  for (std::size_t k = 0;; ++k) {
    const bool at_end = k == text.size() || (!is_quoted && text[k] == '\n');
    if (!at_end && text[k] == '"') is_quoted = !is_quoted;
    if (!at_end && (is_quoted || text[k] != separator)) continue;
    std::string_view cell = trimmed(text.substr(start, k - start));
    if (cell.size() >= 2 && cell.starts_with('"') && cell.ends_with('"'))
      cell = trimmed(cell.substr(1, cell.size() - 2));
    cells.push_back(cell);
    start = k + 1;
    if (!at_end) continue;
    text.remove_prefix(std::min(start, text.size()));
    return cells;
  }
}

struct Header {
  char separator = ',';
  std::size_t width = 0;
  std::vector<std::size_t> columns;  ///< One for each name.
  std::string_view rest;
};

std::optional<std::size_t> column_named(const Cells& cells, const std::string& name) {
  std::string doubled;
  std::string lower;
  for (const char c : name) {
    doubled.append(c == '"' ? 2 : 1, c);
    lower += to_lower(c);
  }
  auto found = std::ranges::find_if(
      cells, [&](std::string_view cell) { return cell == doubled || cell == "'" + doubled; });
  if (found == cells.end())
    found =
        std::ranges::find_if(cells, [&](std::string_view cell) { return is_word(cell, lower); });
  return found == cells.end() ? std::nullopt : std::optional(found - cells.begin());
}

/// The first line that names every column. A file of numbers alone has them in order.
Header find_header(const Source& source, const std::vector<std::string>& names) {
  constexpr int most_title_lines = 20;
  std::size_t most_found = 0;
  Cells likeliest{source.text().substr(0, 0)};
  std::string missing = names.empty() ? "" : names.front();
  for (const bool has_names : {true, false}) {
    for (const char separator : {',', ';', '\t', '|'}) {
      std::string_view rest = has_names ? source.text() : trimmed(source.text());
      for (int line = 0; line < (has_names ? most_title_lines : 1) && !rest.empty(); ++line) {
        const std::string_view from_here = rest;
        const Cells cells = take_record(rest, separator);
        Header header{separator, cells.size(), {}, has_names ? rest : from_here};
        std::string absent;
        for (const std::string& name : names) {
          const std::size_t next = header.columns.size();
          const bool is_number =
              !has_names && cells.size() == names.size() && Rational::parse(cells[next]);
          const auto column = has_names ? column_named(cells, name)
                                        : (is_number ? std::optional(next) : std::nullopt);
          if (column) header.columns.push_back(*column);
          if (!column) absent = name;
        }
        if (header.columns.size() == names.size()) return header;
        if (!has_names || (header.columns.size() <= most_found && likeliest.size() > 1)) continue;
        most_found = header.columns.size();
        likeliest = cells;
        missing = absent;
      }
    }
  }
  source.fail(likeliest.front(),
              "no column is named " + in_quotes(missing) + suggestion(missing, likeliest));
}

/// "1.234" and "1,234" each have two readings where a comma may be the decimal mark.
Rational cell_value(Source& source, std::string_view cell, char separator) {
  const std::size_t mark = cell.find_first_of(separator == ';' ? ".," : ",");
  if (mark == std::string_view::npos) return source.number(cell);
  const std::size_t leading = cell.find_first_not_of("+-");
  const bool may_be_grouped =
      cell.size() - mark == 4 && cell[leading] != '0' && mark - leading <= 3;
  std::string with_point(cell);
  with_point[mark] = '.';
  const std::optional<Rational> value = Rational::parse(with_point);
  if (may_be_grouped || !value) {
    source.fail(
        cell,
        in_quotes(cell) +
            " may have digit groups; save the numbers without them, or with a fourth decimal");
  }
  return *value;
}

}  // namespace

std::vector<std::vector<Rational>> read_points(const std::filesystem::path& path,
                                               const std::vector<std::string>& names,
                                               const ReadOptions& options) {
  return parse_points(read_bytes(path), names, display_name(path), options);
}

std::vector<std::vector<Rational>> parse_points(std::string content,
                                                const std::vector<std::string>& names,
                                                std::string_view name, const ReadOptions& options) {
  Source source(std::move(content), name, options.shortest_decimals, options.snap);
  auto [separator, width, columns, rest] = find_header(source, names);
  std::vector<std::vector<Rational>> points;
  while (!rest.empty()) {
    const Cells cells = take_record(rest, separator);
    if (std::ranges::all_of(cells, &std::string_view::empty)) continue;
    for (std::size_t k = width; k < cells.size(); ++k) {
      if (!cells[k].empty()) source.fail(cells[k], "this row has more cells than the header");
    }
    std::vector<Rational>& point = points.emplace_back();
    for (const std::size_t column : columns) {
      if (column >= cells.size() || cells[column].empty()) {
        source.fail(cells[std::min(column, cells.size() - 1)],
                    "this row has no value for " + in_quotes(names[point.size()]));
      }
      point.push_back(cell_value(source, cells[column], separator));
    }
  }
  source.deliver_findings(options);
  return points;
}

}  // namespace gnomon
