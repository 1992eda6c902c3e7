// A table of text cells with a two-level header, and its layout in a terminal.
#pragma once

#include <string>
#include <vector>

namespace gnomon {

struct Table {
  /// Columns under one title, which a narrow terminal keeps together.
  struct Group {
    std::string title;
    std::vector<std::string> columns;
  };

  std::vector<Group> groups;

  /// The first cell of each row names it, and is the only column of the first group.
  std::vector<std::vector<std::string>> rows = {};
};

/// The columns that a text takes in a terminal.
std::size_t display_width(std::string_view text);

/// Breaks a paragraph at spaces. Lines after the first are indented.
std::string wrapped(std::string_view paragraph, std::size_t width, std::size_t indent);

/// The width of the table in one piece.
std::size_t natural_width(const Table& table);

/// A table that is too wide is cut into several, one under another, each with the names.
std::string lay_out(const Table& table, std::size_t width);

}  // namespace gnomon
