// A table of text cells with a two-level header, and its layout in a terminal.
#pragma once

#include <string>
#include <vector>

namespace gnomon {

struct Table {
  /// Columns under one title.
  struct Group {
    std::string title;
    std::vector<std::string> columns;
  };

  std::vector<Group> groups;

  /// The first cell of each row names it, and is the only column of the first group. A row of
  /// one cell is a sentence that runs across the table.
  std::vector<std::vector<std::string>> rows = {};
};

/// The columns that a text takes in a terminal.
std::size_t display_width(std::string_view text);

/// Breaks a paragraph at spaces. Lines after the first are indented.
std::string wrapped(std::string_view paragraph, std::size_t width, std::size_t indent);

/// The width that lay_out() gives the table, which is more than `width` if it cannot fit.
std::size_t natural_width(const Table& table, std::size_t width);

/// In one block. A name that would take over a third of the width has a line to itself, and a
/// very long number pushes the rest of its own line aside.
std::string lay_out(const Table& table, std::size_t width);

}  // namespace gnomon
