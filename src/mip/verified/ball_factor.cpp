#include "mip/verified/ball_factor.hpp"

#include <algorithm>

namespace gnomon {
namespace {

constexpr int no_step = -1;

/// Exact, as the factor is a power of two.
Ball rescaled(const Ball& ball, double factor) {
  return {ball.high * factor, ball.low * factor, ball.radius * factor};
}

}  // namespace

BallFactor::BallFactor(const BallProgram& lp, const Basis& basis, const BallFactor* earlier,
                       Budget& budget) {
  const int m = lp.rows.size();
  std::vector<int> basic;
  Pattern pattern;
  for (int v = 0; v < lp.variables(); ++v) {
    if (basis[v] != Place::basic) continue;
    basic.push_back(v);
    for (const auto& entry : lp.columns[v]) pattern.push(entry.index, 0);
    pattern.end_line();
  }
  budget.spend(lp.variables() + 40 * Ticks{m} + 20 * Ticks{pattern.nonzeros()});
  const std::vector<int> owners = match_rows(pattern, budget);
  if (std::ranges::count(owners, -1) > 0) throw Undecided();
  std::vector<int> own_row(m);
  for (int i = 0; i < m; ++i) own_row[owners[i]] = i;

  plain_.steps.assign(lp.variables(), no_step);
  transposed_.steps.assign(m, no_step);
  const BlockOrder order = order_blocks(pattern, owners);
  for (int block = 0; block + 1 < count(order.starts); ++block) {
    for (int k = order.starts[block]; k < order.starts[block + 1]; ++k) {
      plain_.unknowns.push_back(basic[order.columns[k]]);
      transposed_.unknowns.push_back(own_row[order.columns[k]]);
    }
    add_block(lp, order.starts[block], earlier, budget);
  }
  plain_.off_block.transpose_into(transposed_.off_block, m);
  by_step_.resize(m);
  waiting_blocks_.reserve(count(blocks_));
  solved_.reserve(lp.variables());
}

/// The block is the steps from this one on. In order of their names, they are easy to recognise.
void BallFactor::add_block(const BallProgram& lp, int begin, const BallFactor* earlier,
                           Budget& budget) {
  const std::span variables = std::span(plain_.unknowns).subspan(begin);
  const std::span rows = std::span(transposed_.unknowns).subspan(begin);
  std::ranges::sort(variables);
  std::ranges::sort(rows);
  Block block{begin, begin + count(rows)};
  for (int k = 0; k < count(rows); ++k) {
    plain_.steps[variables[k]] = transposed_.steps[rows[k]] = begin + k;
    plain_.units.push_back(lp.units[variables[k]]);
    transposed_.units.push_back(1 / lp.units[lp.n + rows[k]]);
    block_of_step_.push_back(count(blocks_));
  }
  PackedMatrix<Ball> inside;
  for (const int v : variables) {
    for (const auto& [i, value] : lp.columns[v]) {
      const int step = transposed_.steps[i];
      if (step < begin) {
        plain_.off_block.push(step, value);
      } else if (rows.size() == 1) {
        block.inverse = inverse(value);
      } else {
        inside.push(step - begin, rescaled(value, lp.units[v] * transposed_.units[step]));
      }
    }
    plain_.off_block.end_line();
    if (rows.size() > 1) inside.end_line();
  }
  if (rows.size() > 1 && earlier != nullptr) block.matrix = earlier->matrix_of(variables, rows);
  if (rows.size() > 1 && !block.matrix)
    block.matrix = std::make_shared<const BallBlock>(std::move(inside), budget);
  blocks_.push_back(std::move(block));
}

/// Null unless some block has just these.
std::shared_ptr<const BallBlock> BallFactor::matrix_of(std::span<const int> variables,
                                                       std::span<const int> rows) const {
  const auto& [begin, end, inverse, matrix] = blocks_[block_of_step_[transposed_.steps[rows[0]]]];
  const bool is_same =
      std::ranges::equal(variables, std::span(plain_.unknowns).subspan(begin, end - begin)) &&
      std::ranges::equal(rows, std::span(transposed_.unknowns).subspan(begin, end - begin));
  return is_same ? matrix : nullptr;
}

/// For a block that is solved, or is a single entry.
GNOMON_FUSED void BallFactor::substitute(const Block& block, const System& own) noexcept {
  if (!block.matrix)
    by_step_[block.begin] = minus_product({}, -block.inverse, by_step_[block.begin]);
  for (int k = block.begin; k < block.end; ++k) {
    solved_.insert(own.unknowns[k]);
    for (const auto& [outside, value] : own.off_block[k]) {
      by_step_[outside] = minus_product(by_step_[outside], value, by_step_[k]);
      waiting_blocks_.insert(block_of_step_[outside]);
    }
  }
}

Ticks BallFactor::solve_block(const Block& block, Orientation orientation) {
  const System& own = orientation == Orientation::plain ? plain_ : transposed_;
  const System& other = orientation == Orientation::plain ? transposed_ : plain_;
  const auto& [begin, end, inverse, matrix] = block;
  Ticks work = Ticks{3} * ball_ticks * (end - begin);
  if (matrix) {
    for (int k = begin; k < end; ++k) by_step_[k] = rescaled(by_step_[k], other.units[k]);
    work += matrix->solve(std::span(by_step_).subspan(begin, end - begin), orientation);
    for (int k = begin; k < end; ++k) by_step_[k] = rescaled(by_step_[k], own.units[k]);
  }
  substitute(block, own);
  return work;
}

BallVector BallFactor::solve(std::span<const Nonzero<Ball>> v, Orientation orientation,
                             Budget& budget) {
  const bool is_plain = orientation == Orientation::plain;
  const System& own = is_plain ? plain_ : transposed_;
  for (const auto& [index, value] : v) {
    const int step = (is_plain ? transposed_ : plain_).steps[index];
    by_step_[step] = by_step_[step] + value;
    if (!value.is_zero()) waiting_blocks_.insert(block_of_step_[step]);
  }
  int size = 0;
  Ticks work = 100;
  const auto visit = [&](int block) {
    work += solve_block(blocks_[block], orientation);
    size += blocks_[block].end - blocks_[block].begin;
  };
  is_plain ? waiting_blocks_.drain_downward(visit) : waiting_blocks_.drain_upward(visit);
  BallVector result;
  result.reserve(size);
  solved_.drain_upward([&](int index) {
    push_inline(result, {index, std::exchange(by_step_[own.steps[index]], {})});
  });
  budget.spend(work);
  return result;
}

}  // namespace gnomon
