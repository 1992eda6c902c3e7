#include "model/side_move.hpp"

namespace gnomon {

double stride_of(const Program& program, const SideMove& move) {
  constexpr double longest = 1e100;
  if (move.empty()) return 1;
  const auto& [row, lower, upper] = move.front();
  const Rational rate = std::max(abs(lower), abs(upper));
  if (rate == 0) return 1;
  Integer weight = 0;
  for (const Entry& entry : program.rows[row].entries) weight = std::max(weight, abs(entry.value));
  return std::clamp((weight / rate).ceil().to_double(), 1.0, longest);
}

}  // namespace gnomon
