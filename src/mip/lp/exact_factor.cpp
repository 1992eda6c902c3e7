#include "mip/lp/exact_factor.hpp"

#include <algorithm>
#include <cassert>

#include "base/control/effort.hpp"

namespace gnomon {
namespace {

/// Divides by the pivot as far as that leaves a whole number, and returns the positive rest of it.
Integer divide_partly(Integer& value, const Integer& pivot) {
  if (pivot == 1) return 1;
  if (is_word(value) && is_word(pivot)) {
    // One remainder spares the binary gcd a step for each bit of the longer number.
    const std::int64_t size = std::abs(to_word(pivot));
    const std::int64_t shared = std::gcd(to_word(value) % size, size);
    value = to_word(value) / (pivot < 0 ? -shared : shared);
    return size / shared;
  }
  const Integer shared = pivot == -1 ? 1 : gcd(value, pivot);
  if (shared != 1) value = exact_div(value, shared);
  if (pivot < 0) value = -value;
  return exact_div(abs(pivot), shared);
}

}  // namespace

ExactFactor::ExactFactor(std::span<const SparseVector> columns, Basis& basis, Budget& budget)
    : budget_(budget), position_of_variable_(basis.size()) {
  while (!try_factor(columns, basis)) {
  }
  const int m = count(positions_);
  off_block_columns_.transpose_into(off_block_rows_, m);
  sides_ = std::vector<ProductSum>(m);
  numerators_.resize(m);
  era_of_.resize(m);
  waiting_.reserve(m);
}

/// Returns false if it has had to mend the basis.
bool ExactFactor::try_factor(std::span<const SparseVector> columns, Basis& basis) {
  const int n = count(columns);
  const int m = count(basis) - n;
  std::vector<int> basic;
  basic.reserve(m);
  for (int v = 0; v < n + m; ++v) {
    if (basis[v] == Place::basic) basic.push_back(v);
  }
  const Pattern pattern = load(columns, basic);
  budget_.spend(500 + n + 40 * Ticks{m} + 20 * Ticks{pattern.nonzeros()});
  const std::vector<int> owners = match_rows(pattern, budget_);
  if (std::ranges::count(owners, -1) > 0) {
    for (const int v : basic) basis[v] = Place::at_lower;
    for (int i = 0; i < m; ++i) basis[owners[i] < 0 ? n + i : basic[owners[i]]] = Place::basic;
    return false;
  }

  const BlockOrder order = order_blocks(pattern, owners);
  positions_.assign(m, {});
  position_of_row_.resize(m);
  for (int k = 0; k < m; ++k) {
    positions_[k].variable = basic[order.columns[k]];
    position_of_variable_[positions_[k].variable] = k;
  }
  for (int i = 0; i < m; ++i) {
    position_of_row_[i] = position_of_variable_[basic[owners[i]]];
    positions_[position_of_row_[i]].row = i;
  }
  blocks_.clear();
  off_block_columns_.truncate(0);
  off_block_columns_.reserve(m, pattern.nonzeros() - m);
  bool is_regular = true;
  for (int index = 0; index + 1 < count(order.starts); ++index) {
    for (const auto [column, row] : add_block(pattern, order, index)) {
      basis[positions_[order.starts[index] + column].variable] = Place::at_lower;
      basis[n + positions_[order.starts[index] + row].row] = Place::basic;
      is_regular = false;
    }
  }
  return is_regular;
}

Pattern ExactFactor::load(std::span<const SparseVector> columns, std::span<const int> basic) {
  const int n = count(columns);
  int nonzeros = 0;
  for (const int v : basic) nonzeros += v < n ? count(columns[v]) : 1;
  Pattern pattern;
  pattern.reserve(count(basic), nonzeros);
  entries_.reserve(nonzeros + 1);
  entries_.assign(1, -1);
  for (const int v : basic) {
    if (v >= n) {
      pattern.push(v - n, 0);
    } else {
      for (const auto& [i, value] : columns[v]) {
        pattern.push(i, count(entries_));
        entries_.push_back(value);
      }
    }
    pattern.end_line();
  }
  return pattern;
}

std::vector<Dependency> ExactFactor::add_block(const Pattern& pattern, const BlockOrder& order,
                                               int index) {
  const int begin = order.starts[index];
  const int end = order.starts[index + 1];
  for (int k = begin; k < end; ++k) {
    for (const auto& [i, entry] : pattern[order.columns[k]]) {
      if (position_of_row_[i] < begin) off_block_columns_.push(position_of_row_[i], entry);
      if (position_of_row_[i] == k) positions_[k].diagonal = entry;
    }
    off_block_columns_.end_line();
  }
  if (end == begin + 1) return {};

  PackedMatrix<Integer> inside;
  for (int k = begin; k < end; ++k) {
    for (const auto& [i, entry] : pattern[order.columns[k]]) {
      if (position_of_row_[i] >= begin) inside.push(position_of_row_[i] - begin, -entries_[entry]);
    }
    inside.end_line();
    positions_[k].block = count(blocks_);
  }
  std::vector<Dependency> dependencies;
  std::unique_ptr<ExactBlock> matrix;
  if (inside.size() <= effort::largest_inverted_block)
    matrix = make_inverted_block(inside, budget_);
  if (!matrix) matrix = make_lifted_block(inside, dependencies, budget_);
  blocks_.push_back({begin, end, std::move(matrix)});
  return dependencies;
}

Fractions ExactFactor::solve(const SparseVector& by_row) {
  begin_solve();
  for (const auto& [i, value] : by_row) {
    sides_[position_of_row_[i]].add(value, -1);
    waiting_.insert(position_of_row_[i]);
  }
  return sweep(Orientation::plain);
}

Fractions ExactFactor::solve_transposed(const SparseVector& by_variable) {
  begin_solve();
  for (const auto& [v, value] : by_variable) {
    sides_[position_of_variable_[v]].add(value, -1);
    waiting_.insert(position_of_variable_[v]);
  }
  return sweep(Orientation::transposed);
}

void ExactFactor::begin_solve() {
  if (std::exchange(is_solving_, true)) {  // A limit has stopped the last one.
    for (ProductSum& side : sides_) side.take();
    std::ranges::fill(numerators_, 0);
    std::ranges::fill(era_of_, 0);
  }
  eras_.assign(1, {1});
  solved_.clear();
}

Fractions ExactFactor::sweep(Orientation orientation) {
  const auto visit = [&](int position) { solve_at(position, orientation); };
  if (orientation == Orientation::plain) {
    waiting_.drain_downward(visit);
  } else {
    waiting_.drain_upward(visit);
  }
  return collect(orientation);
}

/// Solves the block of a position, and takes its share out of the equations that are still to come.
void ExactFactor::solve_at(int position, Orientation orientation) {
  if ((numerators_[position] = side_at(position).take()) == 0) {
    era_of_[position] = 0;
    return;
  }
  int begin = position;
  int end = position + 1;
  Integer growth;
  if (const int block = positions_[position].block; block >= 0) {
    begin = blocks_[block].begin;
    end = blocks_[block].end;
    growth = solve_block(blocks_[block], orientation);
  } else {
    growth = divide_partly(numerators_[position], -entries_[positions_[position].diagonal]);
  }
  if (growth != 1) eras_.push_back({eras_.back().denominator * growth, 1, count(eras_)});

  const Pattern& lines = orientation == Orientation::plain ? off_block_columns_ : off_block_rows_;
  for (int k = begin; k < end; ++k) {
    const Integer& solved = numerators_[k];
    era_of_[k] = solved == 0 ? 0 : count(eras_) - 1;
    if (solved == 0) continue;
    solved_.push_back(k);
    for (const auto& [later, entry] : lines[k]) {
      side_at(later).add(entries_[entry], solved);
      waiting_.insert(later);
    }
    budget_.spend((3 + std::ssize(lines[k])) * 2 * product_ticks(solved, 1));
  }
}

/// Returns the least factor by which the denominator must grow.
Integer ExactFactor::solve_block(const Block& block, Orientation orientation) {
  for (int k = block.begin; k < block.end; ++k) {
    if (numerators_[k] == 0) numerators_[k] = side_at(k).take();
    waiting_.erase(k);
  }
  const std::span<Integer> values(numerators_.data() + block.begin, block.end - block.begin);
  const Integer denominator = block.matrix->solve(values, orientation, budget_);

  // One gcd with a sum of the values nearly always finds all that they share.
  Integer shared = denominator;
  if (!is_word(shared)) {
    Integer sum;
    for (int k = 0; k < count(values); ++k) sum += values[k] * (k + 1);
    shared = gcd(shared, sum);
  }
  for (const Integer& value : values) {
    if (shared == 1) break;
    if (value == 0) continue;
    shared = is_word(shared) && is_word(value) ? gcd(shared, to_word(value) % to_word(shared))
                                               : gcd(shared, value);
    budget_.spend(3 * product_ticks(shared, value));
  }
  if (shared == 1) return denominator;
  for (Integer& value : values) {
    budget_.spend(product_ticks(shared, value));
    value = exact_div(value, shared);
  }
  return exact_div(denominator, shared);
}

/// From the denominator of an earlier era to the present one.
const Integer& ExactFactor::growth_since(int earlier) {
  const int now = count(eras_) - 1;
  Era& era = eras_[earlier];
  if (std::exchange(era.known_until, now) != now) {
    era.growth = exact_div(eras_.back().denominator, era.denominator);
    budget_.spend(product_ticks(era.growth, era.denominator));
  }
  return era.growth;
}

/// Puts it over the present denominator first.
ProductSum& ExactFactor::side_at(int position) {
  ProductSum& side = sides_[position];
  const int now = count(eras_) - 1;
  if (const int then = std::exchange(era_of_[position], now); then != now) {
    if (const Integer sum = side.take(); sum != 0) {
      side.add(sum, growth_since(then));
      budget_.spend(product_ticks(sum, growth_since(then)));
    }
  }
  return side;
}

Fractions ExactFactor::collect(Orientation orientation) {
  for (int& position : solved_) {
    if (const int then = era_of_[position]; then != count(eras_) - 1) {
      budget_.spend(product_ticks(numerators_[position], growth_since(then)));
      numerators_[position] *= growth_since(then);
    }
    era_of_[position] = 0;
    const Position& at = positions_[position];
    position = orientation == Orientation::plain ? at.variable : at.row;
  }
  // Marking the indices and reading them back is quicker than a sort.
  waiting_.reserve(count(position_of_variable_));
  for (const int index : solved_) waiting_.insert(index);
  const auto& position_of =
      orientation == Orientation::plain ? position_of_variable_ : position_of_row_;
  Fractions result{{}, std::move(eras_.back().denominator)};
  result.numerators.reserve(solved_.size());
  waiting_.drain_upward([&](int index) {
    result.numerators.push_back({index, std::exchange(numerators_[position_of[index]], 0)});
  });
  is_solving_ = false;
  assert(result.denominator > 0);
  return result;
}

}  // namespace gnomon
