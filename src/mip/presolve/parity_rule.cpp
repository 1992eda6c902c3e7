// The equations over integers, read as congruences modulo 2.
//
// In x + y - 2u = 1 the even term drops out, and leaves x + y ≡ 1. Gaussian elimination on such
// lines may show that a column is odd or even, that two binary columns are equal or opposite, or
// that there is no solution.
#include <algorithm>
#include <bit>

#include "base/control/effort.hpp"
#include "mip/presolve/literal.hpp"
#include "mip/presolve/workspace.hpp"

namespace gnomon {
namespace {

bool is_even(const Integer& value) {
  return mod(value, 2) == 0;
}

/// Σ (the columns whose bits are set) ≡ is_odd.
struct BitLine {
  std::vector<std::uint64_t> words;
  bool is_odd = false;

  [[nodiscard]] bool has(int bit) const { return (words[bit / 64] >> (bit % 64) & 1U) != 0; }
  void set(int bit) { words[bit / 64] |= std::uint64_t{1} << (bit % 64); }

  void add(const BitLine& other) {
    for (int k = 0; k < count(words); ++k) words[k] ^= other.words[k];
    is_odd ^= other.is_odd;
  }

  [[nodiscard]] std::vector<int> first_bits(int most) const {
    std::vector<int> bits;
    for (int k = 0; k < count(words); ++k) {
      for (std::uint64_t rest = words[k]; rest != 0 && count(bits) < most; rest &= rest - 1)
        bits.push_back(64 * k + std::countr_zero(rest));
    }
    return bits;
  }
};

/// Only an equation with an even coefficient says anything shorter modulo 2.
std::vector<BitLine> congruences_of(const Program& program) {
  std::vector<const Row*> equations;
  for (const Row& row : program.rows) {
    const auto is_even_entry = [](const Entry& entry) { return is_even(entry.value); };
    if (row.sides.is_point() && program.is_integral(row.entries) &&
        std::ranges::any_of(row.entries, is_even_entry))
      equations.push_back(&row);
  }
  const std::size_t words = program.columns.size() / 64 + 1;
  if (equations.size() * equations.size() > effort::most_parity_ticks / words) return {};
  std::vector<BitLine> lines;
  for (const Row* row : equations) {
    lines.push_back({std::vector<std::uint64_t>(words), !is_even(*row->sides.lower)});
    for (const auto& [j, value] : row->entries) {
      if (!is_even(value)) lines.back().set(j);
    }
  }
  return lines;
}

void reduce(std::vector<BitLine>& lines, Budget& budget) {
  for (const BitLine& pivot : lines) {
    const std::vector<int> first = pivot.first_bits(1);
    if (first.empty()) continue;
    for (BitLine& line : lines) {
      if (&line == &pivot || !line.has(first[0])) continue;
      line.add(pivot);
      budget.spend(count(line.words));
    }
    budget.spend(count(lines));
  }
}

void impose_parity(Workspace& work, int column, bool is_odd) {
  for (const Side side : {Side::lower, Side::upper}) {
    std::optional<Integer>& bound = work.program.columns[column].bounds[side];
    if (!bound || is_even(*bound) != is_odd) continue;
    *bound += side == Side::lower ? 1 : -1;
    work.changed = true;
  }
}

void tie_binaries(Workspace& work, int one, int other, bool is_odd) {
  const Integer& a = *work.program.columns[one].bounds.lower;
  const Integer& b = *work.program.columns[other].bounds.lower;
  const bool are_opposite = is_even(a + b) == is_odd;
  work.program.rows.push_back({{{one, 1}, {other, are_opposite ? 1 : -1}},
                               Interval::point(are_opposite ? a + b + 1 : a - b)});
  work.changed = true;
}

}  // namespace

void deduce_parities(Workspace& work) {
  std::vector<BitLine> lines = congruences_of(work.program);
  reduce(lines, work.budget);
  const auto is_choice = [&](int j) { return is_binary(work.program.columns[j]); };
  for (const BitLine& line : lines) {
    const std::vector<int> columns = line.first_bits(3);
    if (columns.empty() && line.is_odd) work.infeasible = true;
    if (columns.size() == 1) impose_parity(work, columns[0], line.is_odd);
    if (columns.size() == 2 && std::ranges::all_of(columns, is_choice))
      tie_binaries(work, columns[0], columns[1], line.is_odd);
  }
}

}  // namespace gnomon
