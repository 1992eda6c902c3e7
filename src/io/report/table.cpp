#include "io/report/table.hpp"

#include <algorithm>
#include <numeric>

#include "base/text/ascii.hpp"

namespace gnomon {
namespace {

constexpr std::size_t gap = 2;

/// East Asian scripts and emoji take two columns. Their first bytes tell them well enough.
bool starts_wide_character(char byte) {
  const auto lead = static_cast<unsigned char>(byte);
  return (0xE3 <= lead && lead <= 0xED) || lead >= 0xF0;
}

std::string spaces_to(std::size_t width, std::string_view text) {
  return std::string(width - std::min(width, display_width(text)), ' ');
}

/// Between dashes, if it stands over several columns.
std::string title_over(const Table::Group& group, std::size_t width) {
  const std::size_t room = width - display_width(group.title);
  if (group.title.empty() || group.columns.size() == 1 || room < 4)
    return std::string(room, ' ') + group.title;
  return std::string(room / 2 - 1, '-') + " " + group.title + " " +
         std::string(room - room / 2 - 1, '-');
}

class Layout {
 public:
  Layout(const Table& table, std::size_t width) : table_(table), width_(width) {
    for (const Table::Group& group : table.groups) {
      const std::size_t first = widths_.size();
      std::size_t span = 0;
      for (const std::string& heading : group.columns) {
        widths_.push_back(std::max(display_width(heading), widest_cell(widths_.size())));
        span += widths_.back() + (span > 0 ? gap : 0);
      }
      spans_.push_back(std::max(span, display_width(group.title)));
      widths_[first] += spans_.back() - span;
    }
  }

  [[nodiscard]] std::size_t total_width() const {
    return std::accumulate(spans_.begin(), spans_.end(), gap * (spans_.size() - 1));
  }

  [[nodiscard]] std::string text() const {
    const bool has_cells =
        std::ranges::any_of(table_.rows, [](const auto& row) { return row.size() > 1; });
    std::string text = has_cells || table_.rows.empty() ? header() : "";
    for (const auto& row : table_.rows) text += row.size() == 1 ? sentence(row[0]) : line(row);
    return text;
  }

 private:
  [[nodiscard]] std::size_t longest_aligned_cell() const {
    return std::max<std::size_t>(width_ / 3, 40);
  }

  [[nodiscard]] std::size_t widest_cell(std::size_t column) const {
    std::size_t widest = 0;
    for (const auto& row : table_.rows) {
      const std::size_t width = row.size() > 1 ? display_width(row[column]) : 0;
      if (width <= (column == 0 ? width_ / 3 : longest_aligned_cell()))
        widest = std::max(widest, width);
    }
    return widest;
  }

  [[nodiscard]] std::string header() const {
    std::string titles;
    std::vector<std::string> headings;
    for (std::size_t g = 0; g < table_.groups.size(); ++g) {
      const Table::Group& group = table_.groups[g];
      titles += title_over(group, spans_[g]) + std::string(gap, ' ');
      headings.insert(headings.end(), group.columns.begin(), group.columns.end());
    }
    titles.erase(titles.find_last_not_of(' ') + 1);
    return (titles.empty() ? "" : titles + "\n") + line(headings);
  }

  [[nodiscard]] std::string sentence(const std::string& words) const {
    if (display_width(words) <= width_) return words + "\n";
    return std::string(words.find_first_not_of(' '), ' ') + wrapped(words, width_, 2 * gap);
  }

  [[nodiscard]] std::string line(const std::vector<std::string>& cells) const {
    const bool fits = display_width(cells[0]) <= widths_[0];
    std::string text =
        cells[0] + (fits ? spaces_to(widths_[0], cells[0]) : "\n" + std::string(widths_[0], ' '));
    for (std::size_t k = 1; k < cells.size(); ++k)
      text += std::string(gap, ' ') + spaces_to(widths_[k], cells[k]) + cells[k];
    text.erase(text.find_last_not_of(' ') + 1);
    return text + "\n";
  }

  const Table& table_;
  std::size_t width_;
  std::vector<std::size_t> widths_;  ///< By column.
  std::vector<std::size_t> spans_;   ///< By group.
};

}  // namespace

std::size_t display_width(std::string_view text) {
  return utf8_length(text) + std::ranges::count_if(text, starts_wide_character);
}

std::string wrapped(std::string_view paragraph, std::size_t width, std::size_t indent) {
  std::vector<std::string_view> words;
  split_words(paragraph, words, SIZE_MAX);
  std::string text;
  std::size_t used = indent;
  for (const std::string_view word : words) {
    if (used > indent && used + 1 + display_width(word) > width) {
      text += "\n" + std::string(indent, ' ');
      used = indent;
    }
    if (used > indent) text += ' ';
    used += display_width(word) + (used > indent ? 1 : 0);
    text += word;
  }
  return text + "\n";
}

std::size_t natural_width(const Table& table, std::size_t width) {
  return Layout(table, width).total_width();
}

std::string lay_out(const Table& table, std::size_t width) {
  return Layout(table, width).text();
}

}  // namespace gnomon
