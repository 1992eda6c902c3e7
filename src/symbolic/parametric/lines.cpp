#include "symbolic/parametric/lines.hpp"

#include <algorithm>

namespace gnomon {
namespace {

bool is_point(const Piece& piece) {
  return piece.from == piece.to;
}

/// Lets the line take over what it can of the next piece, and says whether that is all of it. The
/// first point of a longer piece is not worth taking, as the rest of it could join nothing else.
bool take_over(Piece& line, Piece& next, const Rational& step) {
  if (next.from != line.to + step) return false;
  Rational slope = line.slope;
  if (is_point(line)) slope = step == 0 ? next.slope : (next.value - line.value) / step;
  if (next.value != line.value + slope * (next.from - line.from)) return false;
  const bool takes_all = is_point(next) || next.slope == slope;
  if (!takes_all && next.to != next.from + step) return false;
  line.slope = slope;
  line.to = takes_all ? next.to : next.from;
  if (!takes_all) next = *clipped(next, next.to, next.to);
  return takes_all;
}

/// Extends the part over the next one, which lies on the same line, if one line of solutions does
/// for both.
bool join_solutions(Piece& part, const Piece& next, const Curve& curve, const Model& model) {
  std::vector<Rational> last = solution_at(next, next.to);
  std::vector<Rational> rates(last.size());
  const bool is_inequality =
      curve.relation == Relation::at_least || curve.relation == Relation::at_most;
  const Rational rise = value_at(next, next.to) - part.value;
  if (rise == 0 && is_inequality) {  // The solution at the tighter end serves throughout.
    if (curve.relation == Relation::at_least) part.solution = std::move(last);
  } else {
    for (std::size_t j = 0; j < rates.size(); ++j) {
      rates[j] = (last[j] - part.solution[j]) / (next.to - part.from);
      const bool is_whole = curve.step == 0 ? rates[j] == 0 : (rates[j] * curve.step).is_integer();
      if (model.variables[j].integer && !is_whole) return false;
    }
  }
  part.slope = rise / (next.to - part.from);
  part.solution_slope = std::move(rates);
  part.to = next.to;
  return true;
}

}  // namespace

Rational value_at(const Piece& piece, const Rational& b) {
  return piece.value + piece.slope * (b - piece.from);
}

std::vector<Rational> solution_at(const Piece& piece, const Rational& b) {
  std::vector<Rational> solution = piece.solution;
  const Rational distance = b - piece.from;
  for (std::size_t j = 0; j < solution.size(); ++j)
    solution[j] += piece.solution_slope[j] * distance;
  return solution;
}

std::optional<Piece> clipped(const Piece& piece, const Rational& from, const Rational& to) {
  const Rational first = std::max(piece.from, from);
  const Rational last = std::min(piece.to, to);
  if (first > last) return std::nullopt;
  if (first == last) {
    return Piece{first,
                 last,
                 value_at(piece, first),
                 0,
                 solution_at(piece, first),
                 std::vector<Rational>(piece.solution.size())};
  }
  return Piece{first,
               last,
               value_at(piece, first),
               piece.slope,
               solution_at(piece, first),
               piece.solution_slope};
}

std::vector<Piece> longest_lines(const std::vector<Piece>& pieces, const Rational& step) {
  std::vector<Piece> lines;
  for (const Piece& piece : pieces) {
    Piece next{piece.from, piece.to, piece.value, piece.slope};
    if (lines.empty() || !take_over(lines.back(), next, step)) lines.push_back(std::move(next));
  }
  return lines;
}

std::vector<Piece> solutions_along(const Piece& line, const Curve& curve, const Model& model) {
  std::vector<Piece> parts;
  auto piece = std::partition_point(curve.pieces.begin(), curve.pieces.end(),
                                    [&](const Piece& one) { return one.to < line.from; });
  for (; piece != curve.pieces.end() && piece->from <= line.to; ++piece) {
    Piece part = *clipped(*piece, line.from, line.to);
    const bool only_touches =
        curve.step == 0 && is_point(part) && !(is_point(line) && parts.empty());
    if (only_touches || part.value != value_at(line, part.from)) continue;
    if (parts.empty() || !join_solutions(parts.back(), part, curve, model))
      parts.push_back(std::move(part));
  }
  return parts;
}

}  // namespace gnomon
