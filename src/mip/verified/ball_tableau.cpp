#include "mip/verified/ball_tableau.hpp"

#include <algorithm>
#include <map>

#include "base/control/effort.hpp"

namespace gnomon {
namespace {

void erase_entry(BallVector& vector, int index) {
  const auto found = std::ranges::lower_bound(vector, index, {}, &Nonzero<Ball>::index);
  if (found != vector.end() && found->index == index) vector.erase(found);
}

/// sums -= multipliers · [A | -I], for the nonbasic variables. Returns the number of entries read.
GNOMON_FUSED Ticks subtract_rows(const PackedMatrix<Ball>& rows, const BallVector& multipliers,
                                 const Place* basis, Ball* sums, IndexSet& touched) {
  Ticks entries = 0;
  for (const auto& [i, multiplier] : multipliers) {
    for (const auto& [v, value] : rows[i]) {
      if (basis[v] == Place::basic) continue;
      sums[v] = minus_product(sums[v], multiplier, value);
      touched.insert(v);
    }
    entries += std::ssize(rows[i]);
  }
  return entries;
}

}  // namespace

BallTableau::BallTableau(const BallProgram& lp, Basis basis, const BallTableau* earlier,
                         Budget& budget)
    : lp_(&lp),
      budget_(&budget),
      basis_(std::move(basis)),
      first_{
          BallFactor(lp, basis_, earlier == nullptr ? nullptr : &earlier->first_.factor, budget)},
      factored_basis_(basis_),
      sums_(lp.variables()) {
  touched_.reserve(lp.variables());
}

BallTableau::BallTableau(BallTableau other, Budget& budget) : BallTableau(std::move(other)) {
  budget_ = &budget;
}

BallVector BallTableau::cancelling(BallVector load) {
  for (auto& [i, value] : load) value = -value;
  return factored().factor.solve(load, Orientation::plain, *budget_);
}

BallVector BallTableau::times(const BallVector& amounts) {
  BallVector load;
  for (const auto& [v, amount] : amounts) {
    for (const auto& [i, value] : lp_->columns[v]) load.push_back({i, value * amount});
  }
  return with_sharp_entries(cancelling(std::move(load)), amounts);
}

BallVector BallTableau::combined_rows(const BallVector& weights) {
  const BallVector multipliers =
      factored().factor.solve(weights, Orientation::transposed, *budget_);
  const Ticks entries =
      subtract_rows(lp_->rows, multipliers, factored_basis_.data(), sums_.data(), touched_);
  BallVector result;
  touched_.drain_upward([&](int v) { push_inline(result, {v, std::exchange(sums_[v], {})}); });
  budget_->spend(ball_ticks * entries);
  return with_sharp_entries(std::move(result), weights);
}

SharedBalls BallTableau::keep(int variable, BallVector line) {
  Factored& at = factored();
  if (at.entries > effort::most_kept_ball_entries) {
    std::erase_if(at.lines,
                  [](const auto& one) { return one.second->size() > effort::short_line_entries; });
    at.entries = 0;
  }
  at.entries += line.capacity();
  return at.lines[variable] = std::make_shared<const BallVector>(std::move(line));
}

SharedBalls BallTableau::factored_line(int variable) {
  Factored& at = factored();
  if (const auto kept = at.lines.find(variable); kept != at.lines.end()) return kept->second;
  const BallVector unit{{variable, {1}}};
  return keep(variable,
              factored_basis_[variable] == Place::basic ? combined_rows(unit) : times(unit));
}

/// Of a sum of lines with these weights.
BallVector BallTableau::with_sharp_entries(BallVector sum, const BallVector& weights) {
  const Factored& at = factored();
  if (at.is_sharp.empty()) return sum;
  std::map<int, Ball> entries;
  for (const auto& [variable, weight] : weights) {
    const auto crossing = at.crossings.find(variable);
    if (crossing == at.crossings.end()) continue;
    for (const auto& [sharp, entry] : crossing->second)
      entries[sharp] = entries[sharp] + weight * entry;
  }
  auto next = entries.begin();
  auto kept = sum.begin();
  for (Nonzero<Ball>& entry : sum) {
    if (at.is_sharp[entry.index] != 0) {
      while (next != entries.end() && next->first < entry.index) ++next;
      if (next == entries.end() || next->first != entry.index) continue;
      entry.value = next->second;
    }
    *kept++ = entry;
  }
  sum.erase(kept, sum.end());
  return sum;
}

void BallTableau::sharpen_line(int variable, BallVector line) {
  if (!pivots_.empty()) return;
  Factored& at = factored();
  at.is_sharp.resize(basis_.size());
  if (line.size() <= effort::short_line_entries && std::exchange(at.is_sharp[variable], 1) == 0) {
    for (const auto& [other, entry] : line) {
      BallVector& crossing = at.crossings[other];
      crossing.insert(std::ranges::lower_bound(crossing, variable, {}, &Nonzero<Ball>::index),
                      {variable, entry});
    }
  }
  keep(variable, std::move(line));
}

// A pivot holds the leaving variable still, by moving the entering one.
SharedBalls BallTableau::column(int nonbasic) {
  const auto after = [&](const BallVector& line, const Pivot& pivot, const Ball& rate) {
    BallVector changed = minus_multiple(line, -rate, *pivot.column);
    erase_entry(changed, pivot.leaving);
    changed.insert(std::ranges::lower_bound(changed, pivot.entering, {}, &Nonzero<Ball>::index),
                   {pivot.entering, rate});
    budget_->spend(std::ssize(changed) + ball_ticks * std::ssize(*pivot.column));
    return std::make_shared<const BallVector>(std::move(changed));
  };
  auto next = pivots_.end();
  while (next != pivots_.begin() && std::prev(next)->leaving != nonbasic) --next;
  SharedBalls line = next == pivots_.begin()
                         ? factored_line(nonbasic)
                         : after({}, *std::prev(next), std::prev(next)->inverse);
  for (; next != pivots_.end(); ++next) {
    const Ball share = entry_at(*line, next->leaving);
    if (!share.is_zero()) line = after(*line, *next, -share * next->inverse);
  }
  return line;
}

// As an equation, a row is T[k]·z - z_k = 0. Each pivot, from the last, turns a sum of such
// equations into a sum of those before it.
SharedBalls BallTableau::row(int basic) {
  BallVector weights{{basic, {1}}};
  for (auto pivot = pivots_.rbegin(); pivot != pivots_.rend(); ++pivot) {
    Ball share = entry_at(weights, pivot->entering);
    erase_entry(weights, pivot->entering);
    for (const auto& [v, weight] : weights) share = share + weight * entry_at(*pivot->column, v);
    weights = minus_multiple(weights, share, {{pivot->leaving, pivot->inverse}});
  }
  if (weights.size() == 1 && weights[0].index == basic && weights[0].value == Ball{1})
    return factored_line(basic);
  BallVector sum = minus_multiple({}, {1}, weights);
  if (weights.size() > effort::most_merged_rows)
    return std::make_shared<const BallVector>(minus_multiple(combined_rows(weights), {-1}, sum));
  for (const auto& [v, weight] : weights) {
    sum = minus_multiple(sum, -weight, *factored_line(v));
    budget_->spend(ball_ticks * std::ssize(sum));
  }
  return std::make_shared<const BallVector>(std::move(sum));
}

void BallTableau::set_place(int nonbasic, Place place) {
  undo_log_.emplace_back(nonbasic, std::exchange(basis_[nonbasic], place));
}

void BallTableau::pivot(int entering, int leaving, Place place, SharedBalls column) {
  const Ball factor = inverse(entry_at(*column, leaving));
  pivots_.push_back({entering, leaving, std::move(column), factor});
  set_place(entering, Place::basic);
  set_place(leaving, place);
}

void BallTableau::refactor() {
  later_ = Factored{BallFactor(*lp_, basis_, &factored().factor, *budget_)};
  factored_basis_ = basis_;
  pivots_.clear();
}

void BallTableau::rewind() {
  for (; !undo_log_.empty(); undo_log_.pop_back())
    basis_[undo_log_.back().first] = undo_log_.back().second;
  if (later_) factored_basis_ = basis_;
  later_.reset();
  pivots_.clear();
}

}  // namespace gnomon
