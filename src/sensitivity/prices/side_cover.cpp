#include "sensitivity/prices/side_cover.hpp"

#include <cassert>

#include "base/control/effort.hpp"
#include "mip/presolve/enclosure.hpp"
#include "sensitivity/curve/moving_rows.hpp"

namespace gnomon {
namespace {

/// Proofs in doubles are of no use with longer numbers.
constexpr int longest_shared_bits = 250;

/// A continuous column that is small today may well grow as large as any other.
std::vector<Integer> column_sizes(const PriceWork& work) {
  const std::vector<Variable>& variables = work.encoding.model().variables;
  Rational largest;
  for (std::size_t j = 0; j < variables.size(); ++j) {
    if (!variables[j].integer) largest = std::max(largest, abs(work.result.solution.values[j]));
  }
  std::vector<Integer> sizes;
  for (int j = 0; j < count(work.point); ++j) {
    const bool is_integer = work.program().columns[j].integer;
    sizes.push_back(
        (is_integer ? abs(work.point[j]) : largest / work.encoding.column_unit(j)).floor() + 1);
  }
  return sizes;
}

Integer size_at(const SparseVector& form, const std::vector<Integer>& sizes) {
  Integer size = 1;
  for (const auto& [j, value] : form) size += abs(value) * sizes[j];
  return size;
}

bool fits_doubles(const Program& program) {
  const auto is_short = [](const Integer& value) {
    return bit_length(value) <= longest_shared_bits;
  };
  const auto has_short_terms = [&](const SparseVector& form) {
    return std::ranges::all_of(form, is_short, &Entry::value) &&
           is_short(program.range_of(form).width());
  };
  return has_short_terms(program.costs()) &&
         std::ranges::all_of(program.rows, has_short_terms, &Row::entries);
}

/// The last column is the move, in the units of its row. A side that stays keeps a row of its own.
Program with_move_column(Program program, const Perturbation& delta, const Span& window,
                         const Rational& slope) {
  const RowMove& move = delta.row();
  const Rational rate = delta.rate();
  Row& row = program.rows[move.row];
  Row staying = row;
  for (const Side side : {Side::lower, Side::upper})
    (move[side] != 0 ? staying : row).sides[side].reset();
  row.entries.push_back({count(program.columns), -delta.units.sign});
  if (!staying.sides.is_free()) program.rows.push_back(std::move(staying));
  program.columns.push_back(
      {.cost = -nearest(slope / rate),
       .bounds = {(window.begin.t * rate).floor(), (delta.axis().last(window) * rate).ceil()},
       .integer = delta.axis().is_discrete});
  return program;
}

}  // namespace

std::unique_ptr<SideCover> SideCover::grow(PriceWork& work, std::size_t jobs,
                                           const std::vector<Rational>& needs) {
  auto cover = std::make_unique<SideCover>();
  work.budget.progress() = {"growing a tree for all rows"};
  const bool has_ended = work.budget.attempt(work.worth_sharing(jobs), [&](Budget& budget) {
    if (const std::optional<Program> boxed = cover->enclose(work, needs, budget))
      cover->grow_leaves(work, *boxed, jobs, budget);
  });
  work.budget.check();
  if (!has_ended || !cover->leaves_) return nullptr;
  cover->leaves_->restart(jobs, {work.cost}, work.techniques, work.budget);
  return cover;
}

/// Bounds the columns where every row is relaxed to its horizon at once.
std::optional<Program> SideCover::enclose(const PriceWork& work, const std::vector<Rational>& needs,
                                          Budget& budget) {
  Program program = work.program();
  const std::vector<Integer> sizes = column_sizes(work);
  for (const Row& row : program.rows) {
    const Integer sides = abs(row.sides.lower.value_or(0)) + abs(row.sides.upper.value_or(0));
    horizons_.push_back((size_at(row.entries, sizes) + sides) * effort::horizon_factor);
  }
  for (std::size_t k = 0; k < needs.size(); ++k) {
    Integer& horizon = horizons_[work.deltas[k].row().row];
    horizon = std::max(horizon, (needs[k] * work.deltas[k].rate()).ceil());
  }
  Program wide = program;
  for (int i = 0; i < count(wide.rows); ++i) {
    auto& [lower, upper] = wide.rows[i].sides;
    if (lower) *lower -= horizons_[i];
    if (upper) *upper += horizons_[i];
  }
  if (bound_columns(wide, {}, budget) != Shape::boxed) {
    ceiling_ = work.cost + size_at(program.costs(), sizes) * effort::horizon_factor;
    const Rational ceiling = wide.value_of(*ceiling_);
    is_projected_ = bound_columns(wide, ceiling, budget) != Shape::boxed;
    if (is_projected_ && enclose_continuous(wide, ceiling, budget) != Shape::boxed)
      return std::nullopt;
  }
  for (int i = 0; i < count(wide.rows); ++i) {
    if (wide.rows[i].sides.is_free()) program.rows[i] = {};
  }
  program.columns = std::move(wide.columns);
  return fits_doubles(program) ? std::optional(std::move(program)) : std::nullopt;
}

void SideCover::grow_leaves(const PriceWork& work, const Program& boxed, std::size_t jobs,
                            Budget& budget) {
  const int model_rows = count(boxed.rows);
  const Ticks repaid_solves = static_cast<Ticks>(jobs) / effort::jobs_for_each_solve;
  const auto grows_plainly = [&](Ticks solves) {
    leaves_.emplace(boxed, model_rows, work.relaxed_basis, work.budget);
    return budget.attempt(work.solve_ticks * std::min(solves, repaid_solves), [&](Budget& trial) {
      leaves_->grow({work.cost}, work.techniques, trial);
    });
  };
  if (grows_plainly(effort::plain_tree_solves)) return;

  const Kernel kernel = work.techniques.kernel;
  auto relaxation = std::make_unique<Relaxation>(boxed, work.relaxed_basis, budget, kernel);
  relaxation->solve();
  const double optimum = work.cost.to_double();
  const double plain_gap = optimum - relaxation->cost();
  std::vector<RhsRates> rates;
  if (work.techniques.cuts) add_movable_cuts(relaxation, rates, kernel, budget);
  const bool are_weak = optimum - relaxation->cost() > effort::weak_cuts_gap * plain_gap;
  if (are_weak && repaid_solves > effort::plain_tree_solves &&
      grows_plainly(effort::plain_tree_solves_for_weak_cuts))
    return;

  PackedMatrix<double> by_cut;
  for (const RhsRates& of_cut : rates) {
    for (const auto& [side, rate] : of_cut) by_cut.push(side, rate);
    by_cut.end_line();
  }
  by_cut.transpose_into(cut_rates_, side_index(model_rows, Side::lower));
  leaves_.emplace(relaxation->program(), model_rows, *relaxation->basis(), work.budget);
  leaves_->grow({work.cost}, work.techniques, budget);
}

SideCover SideCover::for_window(const Perturbation& delta, const Span& window,
                                const Rational& slope, const Techniques& techniques,
                                Budget& budget) const {
  Program program = leaves_->without_cuts();
  const int n = count(program.columns);
  if (NodeLp lp({program.columns, {}}, techniques, budget);
      propagate_over(window, delta.axis(), *delta.move, program, lp)) {
    for (const auto& [j, side, bound] : lp.domain().changes_since(0))
      program.columns[j].bounds[side] = bound;
  }
  program = with_move_column(std::move(program), delta, window, slope);
  const int model_rows = count(program.rows);
  auto relaxation = std::make_unique<Relaxation>(program, budget, techniques.kernel);
  if (techniques.cuts && relaxation->solve() == Verdict::open)
    add_cuts(relaxation, model_rows, {}, {techniques.kernel, techniques.cut_families}, budget);
  program = relaxation->program();

  SideCover cover;
  cover.window_move_ = std::make_shared<SideMove>(take_out_column(program, n, delta.rate()));
  cover.leaves_.emplace(program, model_rows, slack_basis(program), budget);
  return cover;
}

ParametricProblem SideCover::problem(Candidates& candidates, const Span& range) const {
  assert(range.within(candidates.range()) == range);
  return {candidates,
          window_move_ ? window_move_ : std::make_shared<SideMove>(with_cuts(candidates.delta())),
          range, leaves_->program().has_integral_cost()};
}

/// A row that tightens keeps every cut valid.
SideMove SideCover::with_cuts(const Perturbation& delta) const {
  SideMove move = *delta.move;
  if (!leaves_->has_cuts() || delta.tightens) return move;
  const Side exceeded = delta.row().upper > 0 ? Side::upper : Side::lower;
  const double scale = delta.rate().to_double();
  for (const auto& [cut, rate] : cut_rates_[side_index(delta.row().row, exceeded)]) {
    // Rounded up to a short number, which keeps exact solves quick.
    constexpr int kept_bits = 12;
    int exponent = 0;
    const double digits =
        std::floor(std::ldexp(std::frexp(rate * scale, &exponent), kept_bits)) + 2;
    move.push_back({count(horizons_) + cut, 0, exactly(std::ldexp(digits, exponent - kept_bits))});
  }
  return move;
}

}  // namespace gnomon
