#include "mip/presolve/cliques.hpp"

#include <algorithm>

namespace gnomon {
namespace {

/// Adds the heaviest binary columns on one side of a row, for as long as any two overfill it.
void add_clique_of(const Program& program, const Row& row, Side side, PackedMatrix<bool>& members) {
  SparseVector weights;
  for (const auto& [j, value] : row.entries) {
    if (is_binary(program.columns[j]))
      weights.push_back({literal(j, value > 0 ? side : opposite(side)), abs(value)});
  }
  if (weights.size() < 2) return;
  const Integer least = *program.range_of(row.entries)[opposite(side)];
  const Integer room = side == Side::upper ? *row.sides.upper - least : least - *row.sides.lower;
  std::ranges::stable_sort(weights, std::greater(), &Entry::value);
  int size = 1;
  while (size < count(weights) && weights[size - 1].value + weights[size].value > room) ++size;
  if (size < 2) return;
  for (int k = 0; k < size; ++k) members.push(weights[k].index, true);
  members.end_line();
}

}  // namespace

Cliques::Cliques(const Program& program) {
  PackedMatrix<bool> members;
  for (const Row& row : program.rows) {
    for (const Side side : {Side::lower, Side::upper}) {
      if (row.sides[side]) add_clique_of(program, row, side, members);
    }
  }
  members.transpose_into(of_literal_, 2 * count(program.columns));
  is_marked_.resize(members.size());
}

std::int64_t Cliques::keep_conflicting(Literal literal, std::vector<Literal>& candidates) const {
  std::int64_t work = 0;
  const auto is_marked = [&](const Nonzero<bool>& clique) { return is_marked_[clique.index] != 0; };
  for (const auto& clique : of_literal_[literal]) is_marked_[clique.index] = 1;
  std::erase_if(candidates, [&](Literal other) {
    work += 5 + std::ssize(of_literal_[other]);
    return other == literal || std::ranges::none_of(of_literal_[other], is_marked);
  });
  for (const auto& clique : of_literal_[literal]) is_marked_[clique.index] = 0;
  return work;
}

}  // namespace gnomon
