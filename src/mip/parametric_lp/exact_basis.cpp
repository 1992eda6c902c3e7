#include "mip/parametric_lp/exact_basis.hpp"

#include <stdexcept>

#include "mip/lp/exact_simplex.hpp"
#include "mip/lp/scaling.hpp"

namespace gnomon {
namespace {

/// An exact basis forgets its columns and rows once they take about 100 MB.
constexpr std::int64_t most_kept_bits = 800'000'000;
constexpr int entry_overhead_bits = 400;

}  // namespace

Box box_of(const Program& program) {
  Box box;
  box.reserve(program.columns.size());
  for (const Column& column : program.columns) box.push_back(column.bounds);
  return box;
}

Basis basis_of(const std::vector<BasisStatus>& statuses) {
  Basis basis(statuses.size(), Place::at_lower);
  for (int v = 0; v < count(statuses); ++v) {
    if (statuses[v] == BasisStatus::basic) basis[v] = Place::basic;
    if (statuses[v] == BasisStatus::upper) basis[v] = Place::at_upper;
  }
  return basis;
}

ExactLp::ExactLp(const Program& of, Budget& paying)
    : program(of),
      columns(of.by_column()),
      scales(scale_matrix(of).units),
      budget(paying),
      near_sums(count(scales)),
      sums_(columns.size()) {}

Fractions ExactLp::combination(const Fractions& by_row, const std::function<bool(int)>& is_wanted) {
  const int n = count(columns);
  std::vector<int> touched;
  Ticks terms = 0;
  for (const auto& [i, multiplier] : by_row.numerators) {
    for (const auto& [j, value] : program.rows[i].entries) {
      if (sums_[j] == 0) {
        if (!is_wanted(j)) continue;
        touched.push_back(j);
      }
      sums_[j] += multiplier * value;
    }
    terms += count(program.rows[i].entries);
  }
  std::ranges::sort(touched);
  Fractions result{{}, by_row.denominator};
  for (const int j : touched) {
    if (sums_[j] != 0) result.numerators.push_back({j, std::exchange(sums_[j], 0)});
  }
  for (const auto& [i, multiplier] : by_row.numerators) {
    if (is_wanted(n + i)) result.numerators.push_back({n + i, -multiplier});
  }
  budget.spend(terms * (5 + bit_length(by_row.denominator) / 16));
  return result;
}

SparseVector ExactLp::column(int variable) const {
  const int n = count(columns);
  return variable < n ? columns[variable] : SparseVector{{variable - n, -1}};
}

ExactBasis::ExactBasis(ExactLp& lp, std::shared_ptr<const Box> box, Basis basis, const Point& hint)
    : lp_(lp), n_(count(lp.columns)), box_(std::move(box)) {
  if (!price_out(basis)) {
    // A basis is dual feasible exactly if it is so on the cone, where it is also primal feasible.
    Program cone = lp.program.recession_cone();
    for (int j = 0; j < n_; ++j) cone.columns[j].bounds = (*box_)[j].recession();
    basis = solve_exactly(cone, basis, lp.budget).basis;
    if (!price_out(basis)) throw std::logic_error("a priced relaxation is unbounded");
  }
  place_nonbasics(basis, hint);
  measure_gaps();
  lp.budget.spend(std::ssize(basis) * (20 + bit_length(values_.denominator) / 4));
}

const Interval& ExactBasis::bounds(int variable) const {
  return variable < n_ ? (*box_)[variable] : lp_.program.rows[variable - n_].sides;
}

/// Returns false if some reduced cost asks for a bound that does not exist.
bool ExactBasis::price_out(Basis& basis) {
  factor_ = std::make_shared<ExactFactor>(lp_.columns, basis, lp_.budget);
  SparseVector basic_costs;
  SparseVector other_costs;
  for (int j = 0; j < n_; ++j) {
    const Integer& cost = lp_.program.columns[j].cost;
    if (cost != 0) (basis[j] == Place::basic ? basic_costs : other_costs).push_back({j, cost});
  }
  Fractions reduced = lp_.combination(factor_->solve_transposed(basic_costs),
                                      [&](int v) { return basis[v] != Place::basic; });
  reduced.numerators = combination(-1, reduced.numerators, reduced.denominator, other_costs);
  reduced_ = std::move(reduced);
  near_reduced_.assign(basis.size(), 0);
  for (const auto& [v, value] : reduced_.numerators)
    near_reduced_[v] = near_quotient(value, reduced_.denominator);
  return std::ranges::all_of(reduced_.numerators, [&](const Entry& entry) {
    return bounds(entry.index)[entry.value > 0 ? Side::lower : Side::upper].has_value();
  });
}

void ExactBasis::place_nonbasics(const Basis& basis, const Point& hint) {
  statuses_.assign(basis.size(), BasisStatus::basic);
  for (const auto& [v, reduced] : reduced_.numerators)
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

  const Fractions placed = Fractions::of(nonbasic);
  std::vector<Integer> load(lp_.program.rows.size());
  for (const auto& [v, value] : placed.numerators) {
    if (v >= n_) {
      load[v - n_] += value;
      continue;
    }
    for (const auto& [i, weight] : lp_.columns[v]) load[i] -= weight * value;
  }
  Fractions values = factor_->solve(sparse(load));
  values.numerators = combination(1, values.numerators, values.denominator, placed.numerators);
  values.denominator *= placed.denominator;
  Integer cost;
  for (const auto& [v, value] : values.numerators) {
    if (v < n_) cost += lp_.program.columns[v].cost * value;
  }
  cost_ = Rational(cost, values.denominator);
  values_ = std::move(values);
}

void ExactBasis::measure_gaps() {
  const auto& [numerators, denominator] = values_;
  const Integer zero;
  auto next = numerators.begin();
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
      std::optional<Estimate> gap = sum.estimate(NearSum::Care::for_further_sums);
      if (!gap) {
        const Integer exact = value - *range[side] * denominator;
        gap = {exact.sign(), near_quotient(exact, denominator)};
      }
      near_gaps_[v][static_cast<int>(side)] = gap->value;
      if (gap->sign == (side == Side::lower ? -1 : 1)) violated_.push_back(v);
    }
    if (v < n_ && !is_at_bound && lp_.program.columns[v].integer && !divides(denominator, value))
      fractional_.push_back(v);
  }
}

SharedVector ExactBasis::keep(int variable, Fractions vector) const {
  if (kept_bits_ > most_kept_bits) {
    kept_.clear();
    kept_bits_ = 0;
  }
  kept_bits_ +=
      std::ssize(vector.numerators) * (entry_overhead_bits + bit_length(vector.denominator));
  return kept_[variable] = std::make_shared<const FilteredVector>(std::move(vector));
}

SharedVector ExactBasis::column_of(int nonbasic, ExactFactor& factor) const {
  const bool is_own = &factor == factor_.get();
  if (is_own && kept_.contains(nonbasic)) return kept_[nonbasic];
  Fractions column = factor.solve(scaled(lp_.column(nonbasic), -1));
  SparseVector& entries = column.numerators;
  entries.insert(std::ranges::lower_bound(entries, nonbasic, {}, &Entry::index),
                 {nonbasic, column.denominator});
  return is_own ? keep(nonbasic, std::move(column))
                : std::make_shared<const FilteredVector>(std::move(column));
}

SharedVector ExactBasis::row_of(int basic) const {
  if (kept_.contains(basic)) return kept_[basic];
  return keep(basic, lp_.combination(factor_->solve_transposed({{basic, 1}}), [&](int v) {
    return v == basic || (statuses_[v] != BasisStatus::basic && (v >= n_ || !bounds(v).is_point()));
  }));
}

std::vector<ExactBasis::IntegerPrice> ExactBasis::integer_prices() const {
  std::vector<IntegerPrice> prices;
  for (const auto& [j, rate] : reduced_.numerators) {
    if (j >= n_ || !lp_.program.columns[j].integer) continue;
    prices.push_back(
        {j, *bounds(j)[side_of(statuses_[j])], {rate, reduced_.denominator}, near_reduced_[j]});
  }
  return prices;
}

Line ExactBasis::cost(const SideMove& move) const {
  Line line{cost_};
  for (const RowMove& one : move) {
    const int v = n_ + one.row;
    if (near_reduced_[v] != 0) line.slope += reduced_.at(v) * one[side_of(statuses_[v])];
  }
  return line;
}

}  // namespace gnomon
