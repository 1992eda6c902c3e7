#include "proof/certificate/lattice_frame.hpp"

#include <algorithm>
#include <cmath>

#include "base/lattice/matrix.hpp"
#include "mip/lp/dual_simplex.hpp"
#include "mip/lp/exact_simplex.hpp"
#include "mip/search/reformulation.hpp"
#include "proof/certificate/proven_lp.hpp"

namespace gnomon::proving {
namespace {

/// The weights are only a guide, and short ones keep the exact algebra quick.
constexpr int weight_bits = 4;

/// A form that takes one value counts as this many bits thinner than a unit.
constexpr int equation_bits = 20;

/// Every form with a finite range outweighs the plain length of a vector by this many bits, so
/// that the directions in which the region has no end come first.
constexpr int endless_bits = 64;

/// The ranges of forms over the points that might beat the goal. They are only hints.
class Ruler {
 public:
  Ruler(const Program& region, const Basis& basis, Budget& budget)
      : region_(region), basis_(basis), budget_(budget) {
    if (suits_doubles(region)) simplex_.emplace(region, basis, budget);
  }

  /// Rounded inward for an integer form, and never empty.
  Interval range(const SparseVector& form) {
    Interval range;
    if (const auto lower = least(form)) range.lower = lower;
    if (const auto upper = least(scaled(form, -1))) range.upper = -*upper;
    if (range.is_empty()) range.upper = range.lower;
    return range;
  }

 private:
  std::optional<Integer> least(const SparseVector& form) {
    region_.set_costs(form);
    if (simplex_) {
      simplex_->set_costs(region_);
      simplex_->solve();
      return nearest(std::ceil(simplex_->cost() - 1e-6));
    }
    const LpSolution solution = solve_exactly(region_, basis_, budget_, Rates::unwanted);
    if (solution.status != LpStatus::optimal) return std::nullopt;
    basis_ = solution.basis;
    return solution.cost.ceil();
  }

  Program region_;
  Basis basis_;
  Budget& budget_;
  std::optional<DualSimplex> simplex_;
};

class LatticeFrame {
 public:
  LatticeFrame(const System& system, Budget& budget)
      : system_(system), budget_(budget), place_(system.program.columns.size(), -1) {
    const Program& program = system.program;
    for (int i = 0; i < count(program.rows); ++i)
      rows_.push_back({program.rows[i], system.row_facts[i]});
    for (int j = 0; j < count(program.columns); ++j) {
      const Column& column = program.columns[j];
      (column.integer ? integers_ : continuous_).push_back(j);
      place_[j] = count(column.integer ? integers_ : continuous_) - 1;
      if (column.integer && !column.bounds.is_free())
        rows_.push_back({{{{j, 1}}, column.bounds}, system.column_facts[j]});
    }
  }

  std::optional<System> build() {
    Program region = system_.program;
    if (system_.goal) {
      const Integer limit = system_.goal->ceil() - (region.has_integral_cost() ? 1 : 0);
      region.rows.push_back({region.costs(), {.upper = limit}});
    }
    const LpSolution vertex = solve_lp(region, budget_, Rates::unwanted);
    if (vertex.status != LpStatus::optimal) return std::nullopt;
    const std::size_t rows_before = rows_.size();
    survey(region, vertex.basis);
    reduce();
    const auto is_unit = [](const Vector& vector) { return sparse(vector).size() == 1; };
    if (rows_.size() == rows_before && std::ranges::all_of(basis_, is_unit)) return std::nullopt;
    return transformed(vertex.point);
  }

 private:
  [[nodiscard]] bool is_integer(int column) const {
    return system_.program.columns[column].integer;
  }

  [[nodiscard]] SparseVector integer_part(SparseVector form) const {
    std::erase_if(form, [&](const Entry& entry) { return !is_integer(entry.index); });
    return form;
  }

  /// Finds the integer forms of finite width, and drops the rows of endless width.
  void survey(const Program& region, const Basis& basis) {
    Ruler ruler(region, basis, budget_);
    const bool is_boxed = region.is_boxed();
    Program bands{region.columns, {}};
    const auto measure = [&](const SparseVector& form) {
      const Interval range = ruler.range(form);
      if (range.is_finite() && !form.empty()) widths_.push_back({form, range.width()});
      return range;
    };
    // Says whether the row has a finite width.
    const auto measure_row = [&](const Row& row) {
      const Interval range = measure(integer_part(row.entries));
      if (region.is_integral(row.entries)) return range.is_finite();
      bands.rows.push_back({row.entries, is_boxed ? row.sides : ruler.range(row.entries)});
      return is_boxed || bands.rows.back().sides.is_finite();
    };
    std::erase_if(rows_, [&](const ProvenRow& row) { return !measure_row(row.row); });
    if (system_.goal) measure_row(region.rows.back());
    for (const int j : continuous_) {
      if (!is_boxed && !region.columns[j].bounds.is_free() && !measure_row({{{j, 1}}, {}}))
        endless_columns_.push_back(j);
    }
    for (const SparseVector& form : forms_free_of_continuous_columns(bands)) measure(form);
    needs_length_ = !is_boxed;
  }

  /// LLL in the metric in which every form has about the same width.
  void reduce() {
    const int dimension = count(integers_);
    Integer widest = 1;
    for (const auto& [form, width] : widths_) widest = std::max(widest, width);
    const Integer common = shifted(widest, weight_bits + (needs_length_ ? endless_bits : 0));
    Matrix images = needs_length_ ? identity(dimension) : Matrix(dimension);
    for (const auto& [form, width] : widths_) {
      const Integer weight = width == 0 ? shifted(common, equation_bits) : floor_div(common, width);
      for (Vector& image : images) image.emplace_back();
      for (const auto& [j, value] : form) images[place_[j]].back() = value * weight;
    }
    basis_ = lll_transform(images, budget_);
    budget_.spend(30 * Ticks{dimension} * dimension * dimension);
  }

  /// The new columns are the continuous ones, and then the coordinates, from near this point.
  System transformed(const Point& centre) {
    const int dimension = count(integers_);
    const auto [inverse, denominator] =
        solve_linear(transposed(basis_, dimension), identity(dimension));
    Program program{{}, {}, system_.program.offset, system_.program.scale};
    std::vector<SparseVector> forms;
    std::vector<Integer> shifts(continuous_.size());
    std::vector<BySide<Fact>> facts;
    for (const int j : continuous_) {
      forms.push_back({{j, 1}});
      program.columns.push_back(system_.program.columns[j]);
      if (std::ranges::binary_search(endless_columns_, j)) program.columns.back().bounds = {};
      facts.push_back(system_.column_facts[j]);
    }
    ProvenBounds bounds(system_, budget_);
    origin_.assign(dimension, 0);
    for (int k = 0; k < dimension; ++k) {
      SparseVector& form = forms.emplace_back(sparse(inverse[k]));
      for (Entry& entry : form)
        entry = {integers_[entry.index], exact_div(entry.value, denominator)};
      const Integer& shift = shifts.emplace_back(nearest(dot(form, centre)));
      for (int j = 0; j < dimension; ++j) origin_[j] += shift * basis_[k][j];
      const ProvenRow range = implied_range(form, bounds);
      program.columns.push_back({.bounds = range.row.sides.plus(-shift)});
      facts.push_back(range.facts);
    }

    System result{system_.frame.nested(std::move(forms), std::move(shifts)), std::move(program)};
    result.column_facts = std::move(facts);
    result.fixed_costs = system_.fixed_costs;
    for (const auto& [row, row_facts] : rows_) {
      auto [entries, at_origin] = substituted(row.entries);
      result.add({{std::move(entries), row.sides.plus(-at_origin)}, row_facts});
    }
    const auto [costs, cost_at_origin] = substituted(system_.program.costs());
    result.program.set_costs(costs);
    if (system_.goal) result.goal = *system_.goal - cost_at_origin;
    if (const auto& cutoff = system_.cutoff)
      result.cutoff = {{scaled(costs, -1), cutoff->inequality.least + cost_at_origin},
                       cutoff->fact};
    return result;
  }

  /// The range of a form over the old bounds.
  ProvenRow implied_range(const SparseVector& form, ProvenBounds& bounds) const {
    ProvenRow range;
    for (const Side side : both_sides) {
      const SparseVector negated = scaled(form, side == Side::lower ? -1 : 1);
      const std::optional<Integer> most = bounds.most(negated);
      if (!most) continue;
      Premises premises;
      bounds.cancel(negated, 0, premises);
      range.row.sides[side] = side == Side::lower ? -*most : *most;
      range.facts[side] = system_.frame.derive({scaled(negated, -1), -*most}, Rule::sum, premises);
    }
    return range;
  }

  /// A form in the new columns, and its value where they are all zero.
  [[nodiscard]] std::pair<SparseVector, Integer> substituted(const SparseVector& form) const {
    SparseVector result;
    SparseVector whole;
    for (const auto& [j, value] : form)
      (is_integer(j) ? whole : result).push_back({place_[j], value});
    for (int k = 0; k < count(basis_); ++k) {
      if (Integer rate = dot(whole, basis_[k]); rate != 0)
        result.push_back({count(continuous_) + k, std::move(rate)});
    }
    return {std::move(result), dot(whole, origin_)};
  }

  const System& system_;
  Budget& budget_;
  std::vector<int> integers_;
  std::vector<int> continuous_;
  std::vector<int> place_;  ///< By column: its place among those of its kind.

  std::vector<ProvenRow> rows_;  ///< With the bounds of the integer columns.
  std::vector<int> endless_columns_;
  std::vector<std::pair<SparseVector, Integer>> widths_;
  bool needs_length_ = false;

  Matrix basis_;
  Vector origin_;
};

}  // namespace

std::optional<System> in_lattice_frame(const System& system, Budget& budget) {
  return LatticeFrame(system, budget).build();
}

}  // namespace gnomon::proving
