// Points in a CSV file, as spreadsheets save it: with commas, semicolons or tabs, with quotes, with
// a title above the header, with empty rows, and with columns of other things.
#include "base/text/ascii.hpp"
#include "gnomon/parametric.hpp"
#include "io/formats/csv_records.hpp"
#include "io/formats/decimal_marks.hpp"
#include "model/names.hpp"

namespace gnomon {
namespace {

using Cells = std::vector<std::string_view>;

constexpr std::string_view separators = ",;\t|";
constexpr int most_title_lines = 20;

struct Header {
  char separator = ',';
  Cells cells;
  std::vector<std::size_t> columns;  ///< One for each name that it has.
  std::string_view rest;
  std::string missing = {};        ///< A name that it lacks.
  std::string_view repeated = {};  ///< A second cell with one of the names.

  [[nodiscard]] std::ptrdiff_t filled() const {
    return std::ssize(cells) - std::ranges::count(cells, "");
  }
};

/// In any letter case, unless some cell has the name exactly.
std::vector<std::size_t> columns_named(const Cells& cells, const std::string& name) {
  std::string doubled;
  std::string lower;
  for (const char c : name) {
    doubled.append(c == '"' ? 2 : 1, c);
    lower += to_lower(c);
  }
  std::vector<std::size_t> exact;
  std::vector<std::size_t> alike;
  for (std::size_t k = 0; k < cells.size(); ++k) {
    if (cells[k] == name || cells[k] == doubled || cells[k] == "'" + doubled) exact.push_back(k);
    if (is_word(cells[k], lower)) alike.push_back(k);
  }
  return exact.empty() ? alike : exact;
}

Header take_header(std::string_view& text, char separator, const std::vector<std::string>& names) {
  Header header{separator, take_record(text, separator).cells, {}, text};
  for (const std::string& name : names) {
    const std::vector<std::size_t> found = columns_named(header.cells, name);
    if (found.empty()) header.missing = name;
    if (!found.empty()) header.columns.push_back(found.front());
    if (found.size() > 1) header.repeated = header.cells[found[1]];
  }
  return header;
}

bool is_point_under(const Header& header, const Cells& cells) {
  return std::ranges::all_of(header.columns, [&](std::size_t k) {
    return k < cells.size() && std::ranges::any_of(cells[k], is_digit) &&
           cells[k].find_first_not_of("0123456789+-−.,/eE") == std::string_view::npos;
  });
}

bool is_likelier(const Header& one, const Header& other) {
  return std::pair(one.columns.size(), one.filled()) >
         std::pair(other.columns.size(), other.filled());
}

/// The line that names the most columns. A title may name one too, but then the true header has
/// more cells, or comes before any point.
Header likeliest_header(std::string_view text, char separator,
                        const std::vector<std::string>& names) {
  Header best = take_header(text, separator, names);
  bool has_points = false;
  for (int line = 1; line < most_title_lines && !text.empty(); ++line) {
    Header next = take_header(text, separator, names);
    const bool is_whole = best.columns.size() == names.size();
    if (is_whole && is_point_under(best, next.cells)) {
      if (best.filled() > 1) break;
      has_points = true;
    } else if (is_likelier(next, best) || (next.columns.size() == names.size() && !has_points)) {
      best = std::move(next);
      has_points = false;
    }
  }
  return best;
}

/// A file of numbers alone has its columns in order.
std::optional<Header> implied_header(std::string_view text, std::size_t width) {
  for (const char separator : separators) {
    std::string_view rest = text;
    Header header{separator, take_record(rest, separator).cells, {}, text};
    for (const std::string_view cell : header.cells) {
      if (Rational::parse(cell)) header.columns.push_back(header.columns.size());
    }
    if (header.cells.size() == width && header.columns.size() == width) return header;
  }
  return std::nullopt;
}

Header find_header(const Source& source, const std::vector<std::string>& names) {
  Header best = likeliest_header(source.text(), separators.front(), names);
  for (const char separator : separators.substr(1)) {
    Header next = likeliest_header(source.text(), separator, names);
    if (is_likelier(next, best)) best = std::move(next);
  }
  if (best.columns.size() < names.size()) {
    if (auto implied = implied_header(trimmed(source.text()), names.size())) return *implied;
    source.fail(best.cells.front(), "no column is named " + in_quotes(best.missing) +
                                        suggestion(best.missing, best.cells));
  }
  if (!best.repeated.empty())
    source.fail(best.repeated, "an earlier column is also named " + in_quotes(best.repeated));
  return best;
}

/// The cells of the named columns, one point after another.
Cells point_cells(Source& source, const Header& header, const std::vector<std::string>& names,
                  DecimalMarks& marks) {
  Cells chosen;
  for (std::string_view rest = header.rest; !rest.empty();) {
    const auto [cells, open_quote] = take_record(rest, header.separator);
    if (!open_quote.empty()) source.fail(open_quote, "this quote is not closed within its cell");
    if (std::ranges::all_of(cells, &std::string_view::empty)) continue;
    for (std::size_t k = 0; k < cells.size(); ++k) {
      if (k >= header.cells.size() && !cells[k].empty())
        source.fail(cells[k], "this row has more cells than the header");
      if (cells[k].find('\n') != std::string_view::npos &&
          cells[k].find(header.separator) != std::string_view::npos) {
        source.warn(cells[k], "this quoted cell runs over several lines, and may hide some rows");
      }
      marks.learn_from(cells[k]);
    }
    for (std::size_t n = 0; n < names.size(); ++n) {
      const std::size_t k = header.columns[n];
      if (k >= cells.size() || cells[k].empty()) {
        source.fail(cells[std::min(k, cells.size() - 1)],
                    "this row has no value for " + in_quotes(names[n]));
      }
      chosen.push_back(cells[k]);
    }
  }
  return chosen;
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
  const Header header = find_header(source, names);
  DecimalMarks marks(source, header.separator);
  std::vector<std::vector<Rational>> points;
  for (const std::string_view cell : point_cells(source, header, names, marks)) {
    if (points.empty() || points.back().size() == names.size()) points.emplace_back();
    points.back().push_back(marks.value_of(cell));
  }
  source.deliver_findings(options);
  return points;
}

}  // namespace gnomon
