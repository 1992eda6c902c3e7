#include "sensitivity/prices/window_cuts.hpp"

#include "mip/cuts/cut_loop.hpp"

namespace gnomon {
namespace {

/// The last column is the move, in the units of its row.
Program with_move_column(Program program, const Perturbation& delta, const Span& window,
                         const Rational& slope) {
  const RowMove& move = delta.row();
  const Rational rate = delta.rate();
  const int column = count(program.columns);
  program.columns.push_back(
      {.cost = -nearest(slope / rate),
       .bounds = {(window.begin.t * rate).floor(), (delta.axis().last(window) * rate).ceil()},
       .integer = delta.axis().is_discrete});
  Row moving{program.rows[move.row].entries, {}};
  moving.entries.push_back({column, -delta.units.sign});
  for (const Side side : {Side::lower, Side::upper}) {
    if (move[side] != 0) std::swap(moving.sides[side], program.rows[move.row].sides[side]);
  }
  if (program.rows[move.row].sides.is_free()) {
    program.rows[move.row] = std::move(moving);
  } else {
    program.rows.push_back(std::move(moving));
  }
  return program;
}

}  // namespace

SideMove add_window_cuts(Program& program, const Perturbation& delta, const Span& window,
                         const Rational& slope, const Techniques& techniques, Budget& budget) {
  const Program moving = with_move_column(program, delta, window, slope);
  auto relaxation = std::make_unique<Relaxation>(moving, budget, techniques.kernel);
  if (!techniques.cuts || relaxation->solve() != Verdict::open) return {};
  add_cuts(relaxation, count(moving.rows), {}, {techniques.kernel, techniques.cut_families},
           budget);

  SideMove move;
  const std::vector<Row>& rows = relaxation->program().rows;
  for (std::size_t i = moving.rows.size(); i < rows.size(); ++i) {
    Row cut = rows[i];
    if (cut.entries.back().index == count(program.columns)) {
      move.push_back({count(program.rows), 0, -cut.entries.back().value * delta.rate()});
      cut.entries.pop_back();
    }
    program.rows.push_back(std::move(cut));
  }
  return move;
}

}  // namespace gnomon
