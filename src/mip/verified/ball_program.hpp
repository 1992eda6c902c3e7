// A linear program with each of its numbers in a Ball, beside the exact ones.
//
// The variables are those of lp/basis.hpp, and satisfy [A | -I]·z = 0. Integrality is ignored.
#pragma once

#include <array>
#include <exception>
#include <memory>

#include "base/number/ball.hpp"
#include "mip/lp/basis.hpp"
#include "mip/lp/packed_matrix.hpp"

// Picks the processor's fused multiply-add when the program loads. Without it the C library gives
// the same results, more slowly. ThreadSanitizer does not survive the choice, and with GCC nor does
// an exception, so such a function must not spend from a budget.
#if defined(__x86_64__) && !defined(__SANITIZE_THREAD__)
#define GNOMON_FUSED __attribute__((target_clones("fma", "default")))
#else
#define GNOMON_FUSED
#endif

namespace gnomon {

/// The balls are too wide to prove what was asked. Exact arithmetic must take over.
struct Undecided : std::exception {
  [[nodiscard]] const char* what() const noexcept override { return "the balls are too wide"; }
};

/// base + speed · t.
struct BallLine {
  Ball base = {};
  Ball speed = {};

  [[nodiscard]] Ball at(const Ball& t) const { return base + speed * t; }
  BallLine operator-() const { return {-base, -speed}; }
};

/// Indices increase. What is not listed is exactly zero, and what is listed may be zero too.
using BallVector = std::vector<Nonzero<Ball>>;
using SharedBalls = std::shared_ptr<const BallVector>;

/// The entry at an index.
Ball entry_at(const BallVector& vector, int index);

/// a - factor · b.
BallVector minus_multiple(const BallVector& a, const Ball& factor, const BallVector& b);

/// What one operation on balls costs.
constexpr int ball_ticks = 6;

struct BallProgram {
  /// The program must outlive this. The units, by variable, are powers of two that make its
  /// entries of like size.
  BallProgram(const Program& of, std::vector<double> scaling);

  [[nodiscard]] int variables() const { return columns.size(); }
  [[nodiscard]] const Interval& bounds(int variable) const { return bounds_of(program, variable); }
  [[nodiscard]] Ball cost(int variable) const {
    return variable < n ? Ball::of(program.columns[variable].cost) : Ball{};
  }

  /// Of [A | -I].
  [[nodiscard]] SparseVector exact_column(int variable) const {
    return variable < n ? exact_columns[variable] : SparseVector{{variable - n, -1}};
  }

  const Program& program;
  int n;
  std::vector<double> units;
  std::vector<SparseVector> exact_columns;  ///< Of A.
  PackedMatrix<Ball> rows;                  ///< Of [A | -I], as are the columns.
  PackedMatrix<Ball> columns;
  std::vector<std::array<Ball, 2>> ends;  ///< By variable and Side. Zero for a missing one.
};

}  // namespace gnomon
