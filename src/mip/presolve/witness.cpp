#include "mip/presolve/witness.hpp"

#include <algorithm>
#include <stdexcept>

namespace gnomon {

Witness::Witness(const Program& program, Point point) : point_(std::move(point)) {
  if (!program.is_solution(point_)) throw std::invalid_argument("a witness must be a solution");
  cost_ = program.cost_at(point_);
}

bool Witness::is_inside(const Domain& domain) const {
  for (int j = 0; j < count(point_); ++j) {
    if (point_[j] < domain.lower(j) || point_[j] > domain.upper(j)) return false;
  }
  return true;
}

bool Witness::meets(const std::vector<BoundChange>& bounds) const {
  return std::ranges::all_of(bounds, [&](const BoundChange& change) {
    return change.side == Side::lower ? point_[change.column] >= change.bound
                                      : point_[change.column] <= change.bound;
  });
}

void Witness::check_rows(const Relaxation& relaxation) {
  for (const Row& row : relaxation.program().rows) {
    require(row.sides.contains(dot(row.entries, point_)), "a cut removes a known solution");
  }
}

void Witness::check_bound(const Relaxation& relaxation, Verdict verdict, const Cutoff& cutoff) {
  require(verdict != Verdict::infeasible, "a node with a known solution was called infeasible");
  require(from_grains(relaxation.bound()) <= cost_, "a bound is above a known solution");
  check_deduction(verdict == Verdict::open, cutoff);
}

void Witness::check_deduction(bool is_kept, const Cutoff& cutoff) {
  require(is_kept || cutoff.excludes(cost_), "a deduction drops a known solution");
}

void Witness::require(bool holds, const char* fault) {
  ++checks_;
  if (!holds) throw std::logic_error(fault);
}

}  // namespace gnomon
