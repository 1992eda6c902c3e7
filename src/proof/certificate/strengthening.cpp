#include "proof/certificate/strengthening.hpp"

#include <algorithm>

#include "base/control/effort.hpp"
#include "mip/cuts/cut_loop.hpp"

namespace gnomon::proving {
namespace {

/// The root rests on the case at depth 0 at most, which is the cut-off.
constexpr int lemma_depth = 1;

/// One case of a split: its multiple, and a sum that lacks only that.
struct Argument {
  Integer multiplier;
  Sum rest;
};

/// Proves the best bound on a form that follows from form <= floor and from form >= floor + 1, in
/// this order. The sum of each argument has had this multiple of the target taken off.
std::optional<Lemma> prove_by_split(const SparseVector& target, const Integer& weight,
                                    const SparseVector& form, const Integer& floor,
                                    std::array<Argument, 2> arguments, const System& system,
                                    ProvenBounds& bounds) {
  constexpr std::array sides{Side::upper, Side::lower};
  std::array<Integer, 2> proven;
  for (const int k : {0, 1}) {
    const Inequality assumed = side_of(form, sides[k], floor + k);
    Inequality& rest = arguments[k].rest.inequality;
    rest.form = combination(1, rest.form, arguments[k].multiplier, assumed.form);
    const std::optional<Integer> most = bounds.most(rest.form);
    if (!most) return std::nullopt;
    proven[k] = rest.least + arguments[k].multiplier * assumed.least - *most;
  }
  const bool rounds = system.program.is_integral(target);
  const Integer rounding_gain = rounds ? weight - 1 : 0;
  const Inequality lemma{target, floor_div(std::min(proven[0], proven[1]) + rounding_gain, weight)};

  // The cases prove a multiple of the lemma, so that their multipliers are whole.
  const Frame& frame = system.frame;
  const Inequality multiple{scaled(target, weight), lemma.least * weight - rounding_gain};
  std::array<Branch, 2> branches;
  for (const int k : {0, 1}) {
    auto& [rest, premises] = arguments[k].rest;
    auto& [assumption, conclusion] = branches[k];
    bounds.cancel(rest.form, proven[k] - multiple.least, premises);
    assumption = frame.assume(form, sides[k], floor + k, lemma_depth).fact;
    premises.push_back({assumption, arguments[k].multiplier});
    conclusion = frame.derive(multiple, Rule::sum, premises);
  }
  const Fact joined = frame.ledger().join(frame.in_variables(multiple), branches, lemma_depth);
  if (weight == 1) return Lemma{lemma, joined};
  return Lemma{lemma,
               frame.derive(lemma, rounds ? Rule::rounding : Rule::sum, {{joined, 1}}, weight)};
}

/// The row falls short by so much at its worst, and one step of this column more than mends that.
/// Then either the column stays at its worst, or the bounds alone meet the row.
Lemma shrink_coefficient(const Lemma& row, const Entry& entry, const Integer& shortfall,
                         const System& system, ProvenBounds& bounds) {
  const auto& [j, value] = entry;
  const int sign = value.sign();
  const Integer excess = abs(value) - shortfall;
  const SparseVector column{{j, sign}};
  const SparseVector target = combination(1, row.inequality.form, -excess, column);
  const Integer worst = *bounds.end(j, sign > 0 ? Side::lower : Side::upper) * sign;
  const Argument stays{excess, {{scaled(column, excess), row.inequality.least}, {{row.fact, 1}}}};
  const Argument moves{shortfall, {{scaled(target, -1), 0}, {}}};
  return *prove_by_split(target, 1, column, worst, {stays, moves}, system, bounds);
}

/// Nothing if the bounds imply the row.
std::optional<Lemma> tightened(Lemma row, const System& system, ProvenBounds& bounds) {
  const SparseVector form = row.inequality.form;
  const std::optional<Integer> most_missed = bounds.most(scaled(form, -1));
  if (!most_missed) return row;
  const Integer shortfall = row.inequality.least + *most_missed;
  if (shortfall <= 0) return std::nullopt;
  int terms = 0;
  for (const Entry& entry : form) {
    if (!system.program.columns[entry.index].integer || abs(entry.value) <= shortfall ||
        bounds.interval(entry.index).is_point() ||
        (terms += count(form)) > effort::most_terms_to_tighten)
      continue;
    row = shrink_coefficient(row, entry, shortfall, system, bounds);
  }
  return row;
}

}  // namespace

void tighten_rows(System& system, ProvenBounds& bounds) {
  std::vector<Row> rows = std::exchange(system.program.rows, {});
  const std::vector<BySide<Fact>> facts = std::exchange(system.row_facts, {});
  for (int i = 0; i < count(rows); ++i) {
    const auto& [entries, sides] = rows[i];
    const Side side = sides.lower ? Side::lower : Side::upper;
    if (sides.is_finite()) {
      system.add({std::move(rows[i]), facts[i]});
    } else if (std::optional<Lemma> row = tightened(
                   {side_of(entries, side, *sides[side]), facts[i][side]}, system, bounds)) {
      system.add(ProvenRow::of(std::move(*row)));
    }
  }
}

std::vector<Lemma> prove_cuts(ProvenLp& lp, int model_rows, ProvenBounds& bounds, Budget& budget) {
  const auto [cuts, splits] = separate_split_cuts(lp.relaxation(), model_rows, budget);
  std::vector<Lemma> lemmas;
  for (int k = 0; k < count(cuts); ++k) {
    const SparseVector target = scaled(cuts[k].entries, -1);
    const Integer& weight = cuts[k].unit.numerator();
    const Integer& factor = cuts[k].unit.denominator();
    const auto argument = [&](const CutSplit::Case& one) {
      return Argument{one.weight * factor, lp.sum(scaled(one.rows, factor), target, weight)};
    };
    const auto& [form, floor, cases] = splits[k];
    if (std::optional<Lemma> lemma =
            prove_by_split(target, weight, form, floor, {argument(cases[0]), argument(cases[1])},
                           lp.system(), bounds))
      lemmas.push_back(std::move(*lemma));
  }
  return lemmas;
}

}  // namespace gnomon::proving
