#include "mip/presolve/differences.hpp"

#include <algorithm>

namespace gnomon {
namespace {

/// Propagation among wider integer columns would creep.
constexpr int widest_difference_bits = 20;

/// Two continuous columns of one row. The product of their signs must be this.
struct Link {
  int column = 0;
  int sign = 1;
};

bool is_whole_but_for(const Program& program, const Row& row, const SparseVector& continuous) {
  const Integer unit = abs(continuous.front().value);
  const auto is_multiple = [&](const Entry& entry) {
    return !program.columns[entry.index].integer || divides(unit, entry.value);
  };
  return continuous.size() <= 2 && abs(continuous.back().value) == unit &&
         divides(unit, row.sides.lower.value_or(0)) && divides(unit, row.sides.upper.value_or(0)) &&
         std::ranges::all_of(row.entries, is_multiple);
}

}  // namespace

void mark_whole_differences(Program& program) {
  std::vector<Column>& columns = program.columns;
  std::vector<std::vector<Link>> links(columns.size());
  std::vector<bool> is_spoilt(columns.size());
  SparseVector continuous;
  for (const Row& row : program.rows) {
    continuous.clear();
    std::ranges::copy_if(row.entries, std::back_inserter(continuous),
                         [&](const Entry& entry) { return !columns[entry.index].integer; });
    if (continuous.empty()) continue;
    if (!is_whole_but_for(program, row, continuous)) {
      for (const Entry& entry : continuous) is_spoilt[entry.index] = true;
    } else if (continuous.size() == 2) {
      const int sign = continuous[0].value == continuous[1].value ? -1 : 1;
      links[continuous[0].index].push_back({continuous[1].index, sign});
      links[continuous[1].index].push_back({continuous[0].index, sign});
    }
  }

  std::vector<int> signs(columns.size());
  for (int first = 0; first < count(columns); ++first) {
    if (columns[first].integer || signs[first] != 0) continue;
    signs[first] = 1;
    std::vector<int> set{first};
    bool is_whole = true;
    for (std::size_t k = 0; k < set.size(); ++k) {
      const int j = set[k];
      is_whole = is_whole && !is_spoilt[j] && !columns[j].parameter &&
                 bit_length(columns[j].bounds.width()) <= widest_difference_bits;
      for (const auto& [other, sign] : links[j]) {
        if (signs[other] == 0) {
          signs[other] = signs[j] * sign;
          set.push_back(other);
        }
        is_whole = is_whole && signs[other] == signs[j] * sign;
      }
    }
    for (const int j : set) columns[j].integer = columns[j].is_implied = is_whole;
  }
}

}  // namespace gnomon
