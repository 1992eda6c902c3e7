#include "mip/parametric_lp/exact_basis.hpp"

#include <stdexcept>

#include "mip/lp/exact_simplex.hpp"

namespace gnomon {

Basis basis_of(const std::vector<BasisStatus>& statuses) {
  Basis basis(statuses.size(), Place::at_lower);
  for (int v = 0; v < count(statuses); ++v) {
    if (statuses[v] == BasisStatus::basic) basis[v] = Place::basic;
    if (statuses[v] == BasisStatus::upper) basis[v] = Place::at_upper;
  }
  return basis;
}

ExactBasis::ExactBasis(ExactLp& lp, std::shared_ptr<const Box> box)
    : lp_(lp), n_(count(lp.columns)), box_(std::move(box)) {
  bounds_.reserve(box_->size() + lp.program.rows.size());
  for (const Interval& range : *box_) bounds_.push_back(&range);
  for (const Row& row : lp.program.rows) bounds_.push_back(&row.sides);
}

ExactBasis::ExactBasis(ExactLp& lp, std::shared_ptr<const Box> box, Basis basis, const Point& hint)
    : ExactBasis(lp, std::move(box)) {
  if (!price_out(basis)) {
    // A basis is dual feasible exactly if it is so on the cone, where it is also primal feasible.
    Program cone = lp.program.recession_cone();
    for (int j = 0; j < n_; ++j) cone.columns[j].bounds = (*box_)[j].recession();
    basis = solve_exactly(cone, basis, lp.budget).basis;
    if (!price_out(basis)) throw std::logic_error("a priced relaxation is unbounded");
  }
  place_nonbasics(basis, hint);
}

std::shared_ptr<const ExactBasis> ExactBasis::if_dual_feasible(ExactLp& lp,
                                                               std::shared_ptr<const Box> box,
                                                               Basis basis) {
  ExactBasis start(lp, std::move(box));
  if (!start.price_out(basis)) return nullptr;
  start.place_nonbasics(basis, {});
  return std::make_shared<const ExactBasis>(std::move(start));
}

/// Returns false if some reduced cost asks for a bound that does not exist.
bool ExactBasis::price_out(Basis& basis) {
  tableau_ = std::make_shared<ExactTableau>(lp_, box_, basis);
  reduced_ = std::make_shared<const FilteredVector>(tableau_->reduced_costs());
  near_reduced_.assign(basis.size(), 0);
  for (const auto& [v, near] : reduced_->near) near_reduced_[v] = near;
  return std::ranges::all_of(reduced_->exact.numerators, [&](const Entry& entry) {
    return bounds(entry.index)[entry.value > 0 ? Side::lower : Side::upper].has_value();
  });
}

void ExactBasis::place_nonbasics(const Basis& basis, const Point& hint) {
  statuses_.assign(basis.size(), BasisStatus::basic);
  for (const auto& [v, reduced] : reduced_->exact.numerators)
    statuses_[v] = reduced > 0 ? BasisStatus::lower : BasisStatus::upper;

  Point nonbasic(basis.size());
  for (int v = 0; v < count(basis); ++v) {
    if (basis[v] == Place::basic) continue;
    const Interval& range = bounds(v);
    if (statuses_[v] == BasisStatus::basic && !hint.empty()) {
      nonbasic[v] = v < n_ ? hint[v] : dot(lp_.program.rows[v - n_].entries, hint);
      if (range.contains(nonbasic[v])) statuses_[v] = BasisStatus::superbasic;
    }
    if (statuses_[v] == BasisStatus::basic) {
      const Side side = basis[v] == Place::at_upper ? Side::upper : Side::lower;
      statuses_[v] = range.is_free() ? BasisStatus::superbasic
                                     : status_at(range[side] ? side : opposite(side));
    }
    if (statuses_[v] != BasisStatus::superbasic) nonbasic[v] = *range[side_of(statuses_[v])];
  }

  values_ = tableau_->completed(Fractions::of(nonbasic));
  cost_ = values_->exact.at(cost_index);
  measure_gaps();
  lp_.budget.spend(std::ssize(basis) * (20 + bit_length(values_->exact.denominator) / 4));
}

void ExactBasis::measure_gaps() {
  const auto& [numerators, denominator] = values_->exact;
  const Integer zero;
  auto next = std::ranges::upper_bound(numerators, cost_index, {}, &Entry::index);
  near_gaps_.resize(statuses_.size());
  for (int v = 0; v < count(statuses_); ++v) {
    const Integer& value = next != numerators.end() && next->index == v ? (next++)->value : zero;
    const Interval& range = bounds(v);
    const bool is_at_bound =
        statuses_[v] == BasisStatus::lower || statuses_[v] == BasisStatus::upper;
    const double near = is_at_bound ? near_quotient(*range[side_of(statuses_[v])], 1)
                                    : near_quotient(value, denominator);
    for (const Side side : {Side::lower, Side::upper}) {
      if (!range[side] || statuses_[v] == status_at(side) || (is_at_bound && range.is_point()))
        continue;
      NearSum sum;
      sum.add(near);
      sum.add(-near_quotient(*range[side], 1));
      double gap = sum.value();
      int sign = sum.sign().value_or(0);
      if (!sum.is_near()) {
        const Integer exact = value - *range[side] * denominator;
        gap = near_quotient(exact, denominator);
        sign = exact.sign();
      }
      near_gaps_[v][static_cast<int>(side)] = gap;
      if (sign == (side == Side::lower ? -1 : 1)) violated_.push_back(v);
    }
    if (v < n_ && !is_at_bound && lp_.program.columns[v].integer && !divides(denominator, value))
      fractional_.push_back(v);
  }
}

std::vector<ExactBasis::IntegerPrice> ExactBasis::integer_prices() const {
  std::vector<IntegerPrice> prices;
  for (const auto& [j, rate] : reduced_->exact.numerators) {
    if (j >= n_ || !lp_.program.columns[j].integer) continue;
    prices.push_back({j,
                      *bounds(j)[side_of(statuses_[j])],
                      {rate, reduced_->exact.denominator},
                      near_reduced_[j]});
  }
  return prices;
}

Line ExactBasis::cost(const SideMove& move) const {
  Line line{cost_};
  for (const RowMove& one : move) {
    const int v = n_ + one.row;
    if (near_reduced_[v] != 0) line.slope += reduced_->exact.at(v) * one[side_of(statuses_[v])];
  }
  return line;
}

}  // namespace gnomon
