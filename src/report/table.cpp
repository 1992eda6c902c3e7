#include "report/table.hpp"

#include <algorithm>

#include "formats/text.hpp"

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

class Layout {
 public:
  explicit Layout(const Table& table) : table_(table) {
    for (std::size_t g = 0; g < table.groups.size(); ++g) {
      for (const std::string& heading : table.groups[g].columns) {
        std::size_t width = display_width(heading);
        for (const auto& row : table.rows)
          width = std::max(width, display_width(row[widths_.size()]));
        widths_.push_back(width);
      }
      starts_.push_back(widths_.size());
      const std::size_t title_width = gap + display_width(table.groups[g].title);
      if (title_width > width_of(g)) widths_[starts_[g]] += title_width - width_of(g);
    }
  }

  /// With the gap before it.
  [[nodiscard]] std::size_t width_of(std::size_t group) const {
    std::size_t width = 0;
    for (std::size_t k = starts_[group]; k < starts_[group + 1]; ++k) width += gap + widths_[k];
    return width;
  }

  /// The names and the groups from `first` up to `end`.
  [[nodiscard]] std::string block(std::size_t first, std::size_t end) const {
    std::string titles(widths_[0], ' ');
    std::vector<std::string> headings;
    for (std::size_t g = 0; g < table_.groups.size(); ++g) {
      const Table::Group& group = table_.groups[g];
      if (first <= g && g < end) titles += spaces_to(width_of(g), group.title) + group.title;
      headings.insert(headings.end(), group.columns.begin(), group.columns.end());
    }
    titles.erase(titles.find_last_not_of(' ') + 1);
    std::string text = titles.empty() ? "" : titles + "\n";
    text += line(headings, first, end);
    for (const auto& row : table_.rows) text += line(row, first, end);
    return text;
  }

  void narrow_names_to(std::size_t width) { widths_[0] = std::min(widths_[0], width); }

 private:
  [[nodiscard]] std::string line(const std::vector<std::string>& cells, std::size_t first,
                                 std::size_t end) const {
    // A name that is too long for its column has a line to itself.
    const bool fits = display_width(cells[0]) <= widths_[0];
    std::string text =
        cells[0] + (fits ? spaces_to(widths_[0], cells[0]) : "\n" + std::string(widths_[0], ' '));
    for (std::size_t k = starts_[first]; k < starts_[end]; ++k)
      text += spaces_to(gap + widths_[k], cells[k]) + cells[k];
    text.erase(text.find_last_not_of(' ') + 1);
    return text + "\n";
  }

  const Table& table_;
  std::vector<std::size_t> widths_;        ///< By column.
  std::vector<std::size_t> starts_ = {0};  ///< The first column of each group, and then the end.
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

std::size_t natural_width(const Table& table) {
  const Layout layout(table);
  std::size_t width = 0;
  for (std::size_t g = 0; g < table.groups.size(); ++g) width += layout.width_of(g);
  return width - gap;
}

std::string lay_out(const Table& table, std::size_t width) {
  Layout layout(table);
  if (natural_width(table) > width) layout.narrow_names_to(width / 2);
  std::string text;
  for (std::size_t first = 1, end = 1; first < table.groups.size(); first = end) {
    std::size_t used = layout.width_of(0) - gap;
    do {
      used += layout.width_of(end++);
    } while (end < table.groups.size() && used + layout.width_of(end) <= width);
    text += (first > 1 ? "\n" : "") + layout.block(first, end);
  }
  return text;
}

}  // namespace gnomon
