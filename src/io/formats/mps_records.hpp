// The lines of an MPS file, split into fields.
#pragma once

#include "io/formats/source.hpp"

namespace gnomon {

enum class MpsSection {
  name,
  sense,
  objective_name,
  rows,
  cuts,
  columns,
  rhs,
  ranges,
  bounds,
  sets,
  indicators,
  refused,
  end
};

enum class MpsLayout {
  free,   ///< Spaces separate the fields.
  fixed,  ///< Fields start in columns 2, 5, 15, 25, 40 and 50, and may hold spaces.
};

/// Whether this word, alone on a line, opens a section.
bool is_mps_heading(std::string_view word);

class MpsRecords {
 public:
  MpsRecords(Source& source, MpsLayout layout)
      : source_(source), layout_(layout), rest_(source.text()) {}

  /// Moves to the next record with data. Returns false at ENDATA, and fails without one.
  bool next();

  [[nodiscard]] MpsSection section() const { return section_; }

  /// The fields that are not blank.
  [[nodiscard]] const std::vector<std::string_view>& fields() const { return fields_; }

  /// The number of characters before the first field.
  [[nodiscard]] std::size_t indent() const { return fields_.front().data() - line_.data(); }

  /// The comment lines so far.
  [[nodiscard]] const std::vector<std::string_view>& comments() const { return comments_; }

  /// How much of the text has been read.
  [[nodiscard]] std::size_t progress() const { return source_.text().size() - rest_.size(); }

 private:
  bool take_heading(std::string_view line);
  void split_by_columns(std::string_view line);
  void check_after_end();

  Source& source_;
  MpsLayout layout_;
  std::string_view rest_;
  std::string_view line_;
  MpsSection section_ = MpsSection::name;
  std::string_view heading_;
  std::string_view refused_feature_;
  std::vector<std::string_view> fields_;
  std::vector<std::string_view> comments_;
};

}  // namespace gnomon
