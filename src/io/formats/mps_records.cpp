#include "io/formats/mps_records.hpp"

#include <array>

#include "base/text/ascii.hpp"

namespace gnomon {
namespace {

struct MpsHeading {
  std::string_view word;
  MpsSection section;
  std::string_view feature = {};
};

constexpr std::array mps_headings = std::to_array<MpsHeading>({
    {"name", MpsSection::name},
    {"objsense", MpsSection::sense},
    {"objsence", MpsSection::sense},
    {"objsen", MpsSection::sense},
    {"objname", MpsSection::objective_name},
    {"rows", MpsSection::rows},
    {"lazycons", MpsSection::rows},
    {"usercuts", MpsSection::cuts},
    {"columns", MpsSection::columns},
    {"rhs", MpsSection::rhs},
    {"ranges", MpsSection::ranges},
    {"bounds", MpsSection::bounds},
    {"endata", MpsSection::end},
    {"quadobj", MpsSection::refused, "quadratic objectives"},
    {"qmatrix", MpsSection::refused, "quadratic objectives"},
    {"qsection", MpsSection::refused, "quadratic terms"},
    {"qcmatrix", MpsSection::refused, "quadratic constraints"},
    {"csection", MpsSection::refused, "conic (quadratic) constraints"},
    {"sos", MpsSection::sets},
    {"sets", MpsSection::sets},
    {"indicators", MpsSection::indicators},
    {"gencons", MpsSection::refused, "general constraints"},
    {"pwlobj", MpsSection::refused, "piecewise-linear objectives"},
    {"scenarios", MpsSection::refused, "several scenarios"},
});

const MpsHeading* find_mps_heading(std::string_view word) {
  const auto* found = std::ranges::find_if(
      mps_headings, [&](const MpsHeading& heading) { return is_word(word, heading.word); });
  return found == mps_headings.end() ? nullptr : found;
}

}  // namespace

bool is_mps_heading(std::string_view word) {
  return find_mps_heading(word) != nullptr;
}

bool MpsRecords::next() {
  while (section_ != MpsSection::end) {
    if (rest_.empty()) source_.fail(source_.end(), "the file ends before ENDATA; is it truncated?");
    const std::string_view line = line_ = take_line(rest_);
    if (line.starts_with('*')) {
      if (section_ < MpsSection::columns) comments_.push_back(line);
      continue;
    }
    split_words(line, fields_);
    if (fields_.empty()) continue;
    if (take_heading(line)) {
      if (fields_.empty()) continue;
    } else if (layout_ == MpsLayout::fixed && section_ >= MpsSection::rows) {
      split_by_columns(line);
      if (fields_.empty()) source_.fail(trimmed(line), "this lies past the columns of fixed MPS");
    }
    if (section_ == MpsSection::refused) source_.refuse(heading_, refused_feature_);
    return true;
  }
  check_after_end();
  return false;
}

/// Leaves the rest of the line in the fields, if it is data.
bool MpsRecords::take_heading(std::string_view line) {
  const bool indented = is_space(line.front());
  if (indented && fields_.size() > 1 && section_ >= MpsSection::rows) return false;
  const MpsHeading* heading = find_mps_heading(fields_.front());
  if (heading == nullptr) {
    if (!indented && fields_.size() == 1 && section_ >= MpsSection::rows) {
      source_.fail(fields_.front(), "unknown section " + in_quotes(fields_.front()));
    }
    return false;
  }
  const bool has_data =
      fields_.size() > 1 && !fields_[1].starts_with('$') && !fields_[1].starts_with('*');
  // A column or a set may share its name with a section, as in "RHS demand 5".
  if (section_ >= MpsSection::columns && has_data && fields_.size() > 2 &&
      heading->word != "csection") {
    return false;
  }
  section_ = heading->section;
  heading_ = fields_.front();
  refused_feature_ = heading->feature;
  const bool keeps_data = section_ == MpsSection::sense || section_ == MpsSection::objective_name;
  fields_.erase(fields_.begin(), has_data && keeps_data ? fields_.begin() + 1 : fields_.end());
  return true;
}

void MpsRecords::split_by_columns(std::string_view line) {
  constexpr std::array<std::size_t, 6> widths = {4, 10, 10, 15, 10, 15};
  fields_.clear();
  for (const std::size_t width : widths) {
    const std::string_view field = utf8_prefix(line, width);
    line.remove_prefix(field.size());
    if (!line.empty() && !is_space(field.back())) {
      source_.fail(field.substr(field.size() - 1), "this does not fit the columns of fixed MPS");
    }
    if (!trimmed(field).empty()) fields_.push_back(trimmed(field));
  }
}

/// Old versions of CPLEX put a quadratic objective after ENDATA.
void MpsRecords::check_after_end() {
  std::string_view first;
  while (!rest_.empty()) {
    split_words(take_line(rest_), fields_, 1);
    if (fields_.empty() || fields_.front().starts_with('*')) continue;
    const MpsHeading* heading = find_mps_heading(fields_.front());
    if (heading != nullptr && heading->section == MpsSection::refused) {
      source_.refuse(fields_.front(), heading->feature);
    }
    if (heading != nullptr &&
        (heading->section == MpsSection::sets || heading->section == MpsSection::indicators)) {
      source_.fail(fields_.front(), "this section must come before ENDATA");
    }
    if (first.empty()) first = fields_.front();
  }
  if (!first.empty()) source_.warn(first, "the text after ENDATA is not read");
}

}  // namespace gnomon
