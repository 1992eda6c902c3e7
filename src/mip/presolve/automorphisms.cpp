#include "mip/presolve/automorphisms.hpp"

#include <algorithm>
#include <bit>
#include <numeric>

#include "base/control/effort.hpp"

namespace gnomon {
namespace {

std::uint64_t scrambled(std::uint64_t bits) {
  bits = (bits ^ (bits >> 32U)) * 0x9E3779B97F4A7C15U + 1;
  bits = (bits ^ (bits >> 29U)) * 0xD6E8FEB86659FD93U;
  return bits ^ (bits >> 32U);
}

std::uint64_t hash_of(const Integer& value) {
  return scrambled(std::bit_cast<std::uint64_t>(value.to_double()));
}

std::ptrdiff_t count_classes(Automorphisms::Colours colours) {
  std::ranges::sort(colours);
  return std::unique(colours.begin(), colours.end()) - colours.begin();
}

}  // namespace

Automorphisms::Automorphisms(const Program& program, Budget& budget)
    : program_(program), budget_(budget) {
  for (const Row& row : program.rows) {
    for (const Side side : {Side::lower, Side::upper}) {
      if (!row.sides[side]) continue;
      const int sign = side == Side::upper ? 1 : -1;
      for (const auto& [j, value] : row.entries)
        edges_.push_back({count(limits_), j, hash_of(sign * value)});
      limits_.push_back(hash_of(sign * *row.sides[side]));
    }
  }
  budget.spend(10 * std::ssize(edges_));
}

Automorphisms::Colours Automorphisms::first_colours() const {
  Colours colours;
  for (const Column& column : program_.columns) {
    std::uint64_t colour = hash_of(column.cost) + (column.integer ? 1 : 0);
    for (const Side side : {Side::lower, Side::upper}) {
      colour = scrambled(colour) + (column.bounds[side] ? hash_of(*column.bounds[side]) : 0);
    }
    colours.push_back(colour);
  }
  return refined(std::move(colours));
}

Automorphisms::Colours Automorphisms::marked(Colours colours, int column) const {
  colours[column] = scrambled(colours[column]);
  return refined(std::move(colours));
}

Automorphisms::Colours Automorphisms::refined(Colours colours) const {
  std::ptrdiff_t classes = count_classes(colours);
  for (int round = 0; round < effort::most_colour_refinements && classes < std::ssize(colours);
       ++round) {
    std::vector<std::uint64_t> rows = limits_;
    for (const auto& [i, j, weight] : edges_) rows[i] += scrambled(weight + colours[j]);
    for (const auto& [i, j, weight] : edges_) colours[j] += scrambled(weight ^ rows[i]);
    budget_.spend(6 * std::ssize(edges_) + 50 * std::ssize(colours));
    const std::ptrdiff_t before = std::exchange(classes, count_classes(colours));
    if (classes <= before) break;
  }
  return colours;
}

std::vector<int> Automorphisms::by_colour(const Colours& colours) {
  std::vector<int> order(colours.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, [&](int j) { return colours[j]; });
  return order;
}

// A class with the same columns in both colourings is first taken to stay in place. While one
// differs, a column that only the first has is marked along with one that only the second has.
std::optional<Automorphisms::Permutation> Automorphisms::find(const Colours& colours, int from,
                                                              int to) {
  Colours source = colours;
  Colours target = colours;
  for (int markings = 0; markings < effort::most_markings; ++markings) {
    source = marked(std::move(source), from);
    target = marked(std::move(target), to);
    const std::vector<int> sources = by_colour(source);
    const std::vector<int> targets = by_colour(target);
    budget_.spend(150 * std::ssize(sources));
    Permutation permutation(sources.size());
    for (int k = 0; k < count(sources); ++k) {
      if (source[sources[k]] != target[targets[k]]) return std::nullopt;
      permutation[sources[k]] = targets[k];
    }
    std::vector<int> undecided;
    for (int k = 0; k < count(sources); ++k) {
      const auto is_like = [&](int other) {
        return other >= 0 && other < count(sources) && source[sources[other]] == source[sources[k]];
      };
      if (is_like(k - 1) || is_like(k + 1)) undecided.push_back(sources[k]);
    }
    const auto moved =
        std::ranges::find_if(undecided, [&](int j) { return source[j] != target[j]; });
    if (moved != undecided.end()) {
      from = *moved;
      to = *std::ranges::find_if(
          targets, [&](int j) { return target[j] == source[from] && source[j] != source[from]; });
      continue;
    }
    if (is_automorphism(permutation)) return permutation;
    if (undecided.empty()) break;
    from = to = undecided.front();
  }
  return std::nullopt;
}

Automorphisms::Key Automorphisms::key_of(const Row& row, Side side,
                                         const Permutation* permutation) {
  const int sign = side == Side::upper ? 1 : -1;
  Key key{sign * *row.sides[side], {}};
  for (const auto& [j, value] : row.entries)
    key.second.emplace_back(permutation != nullptr ? (*permutation)[j] : j, sign * value);
  std::ranges::sort(key.second, {}, &std::pair<int, Integer>::first);
  return key;
}

bool Automorphisms::is_automorphism(const Permutation& permutation) {
  for (int j = 0; j < count(permutation); ++j) {
    const Column& column = program_.columns[j];
    const Column& image = program_.columns[permutation[j]];
    if (column.cost != image.cost || column.bounds != image.bounds ||
        column.integer != image.integer || (column.parameter && permutation[j] != j))
      return false;
  }
  const auto for_each_side = [&](const Row& row, auto visit) {
    budget_.spend(300 + 40 * std::ssize(row.entries));
    return (!row.sides.lower || visit(Side::lower)) && (!row.sides.upper || visit(Side::upper));
  };
  for (std::size_t i = 0, size = half_rows_.empty() ? program_.rows.size() : 0; i < size; ++i) {
    for_each_side(program_.rows[i], [&](Side side) {
      half_rows_.insert(key_of(program_.rows[i], side, nullptr));
      return true;
    });
  }
  return std::ranges::all_of(program_.rows, [&](const Row& row) {
    const auto stays = [&](const Entry& entry) { return permutation[entry.index] == entry.index; };
    return std::ranges::all_of(row.entries, stays) || for_each_side(row, [&](Side side) {
             return half_rows_.contains(key_of(row, side, &permutation));
           });
  });
}

}  // namespace gnomon
