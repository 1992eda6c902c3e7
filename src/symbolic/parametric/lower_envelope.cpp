#include "symbolic/parametric/lower_envelope.hpp"

#include <algorithm>
#include <set>

#include "mip/search/optimize.hpp"
#include "model/encoding.hpp"
#include "symbolic/parametric/cell.hpp"
#include "symbolic/parametric/critical_region.hpp"
#include "symbolic/parametric/simplification.hpp"
#include "symbolic/region/queries.hpp"
#include "symbolic/region/too_large.hpp"

namespace gnomon {
namespace {

/// A prime, so that a grid this fine has nothing to do with the model's own numbers.
constexpr int generic_grid = 1'000'003;

/// In an incomplete formula, a strict wall moves in by one part in this many.
constexpr int wall_clearance = 1'000'000'000;

Model with_inputs_first(Model family, std::size_t inputs) {
  const std::size_t size = family.variables.size();
  std::vector<Variable>& all = family.variables;
  std::rotate(all.begin(), all.end() - static_cast<long>(inputs), all.end());
  for (Constraint& row : family.constraints) {
    for (Term& term : row.terms) term.variable = (term.variable + inputs) % size;
  }
  return family;
}

Cell joined_walls(Cell cell, const Cell& more) {
  cell.insert(cell.end(), more.begin(), more.end());
  return cell;
}

class EnvelopeSearch {
 public:
  struct Claim {
    Cell cell;
    std::optional<std::size_t> region = std::nullopt;  ///< The best one known, on all of the cell.
    std::size_t competitors_met = 0;  ///< No region before this one wins inside the cell.
  };

  EnvelopeSearch(const Program& program, std::size_t inputs, Budget& budget)
      : program_(program), inputs_(inputs), budget_(budget) {
    box_.columns.assign(program.columns.begin(),
                        program.columns.begin() + static_cast<long>(inputs));
    for (const auto& [j, cost] : program.costs()) cost_.set(j, cost);
    Claim whole;
    for (std::size_t k = 0; k < inputs; ++k) {
      const auto& [lower, upper] = box_.columns[k].bounds;
      if (lower == upper) continue;
      whole.cell.push_back({Affine::unknown(k) - Affine(*lower)});
      whole.cell.push_back({Affine(*upper) - Affine::unknown(k)});
    }
    open_.push_back(std::move(whole));
  }

  void run(std::size_t most_regions) {
    while (!open_.empty()) {
      Claim claim = std::move(open_.back());
      open_.pop_back();
      ++budget_.progress().nodes;
      std::optional<std::size_t> competitor = known_competitor(claim);
      if (!competitor) competitor = new_competitor(claim);
      if (regions_.size() > most_regions) throw TooLarge();
      if (competitor) {
        split(std::move(claim), *competitor);
      } else if (claim.region) {
        proven_.push_back(std::move(claim));
      }
    }
  }

  [[nodiscard]] const std::vector<Claim>& proven() const { return proven_; }
  [[nodiscard]] const CriticalRegion& region(std::size_t index) const { return regions_[index]; }

  /// Those of the proven cells, less any that lies in another and is nowhere better than it.
  [[nodiscard]] std::set<std::size_t> needed_regions() const {
    std::set<std::size_t> needed;
    for (const Claim& claim : proven_) needed.insert(*claim.region);
    for (const std::size_t own : std::set(needed)) {
      const Cell cell = cell_of(regions_[own].conditions);
      const Point inside = *point_in(cell);
      const auto covers = [&](std::size_t other) {
        Cell walls = cell_of(regions_[other].conditions);
        walls.push_back({regions_[own].cost - regions_[other].cost});
        return other != own && contains(walls, inside) &&
               std::ranges::none_of(walls, [&](const Wall& wall) {
                 return point_in(joined_walls(cell, {wall.opposite()})).has_value();
               });
      };
      if (std::ranges::any_of(needed, covers)) needed.erase(own);
    }
    return needed;
  }

 private:
  [[nodiscard]] std::optional<Point> point_in(const Cell& cell) const {
    return deepest_point(box_, cell, light_techniques(), budget_);
  }

  /// A point that is on no wall with a real parameter.
  [[nodiscard]] std::optional<Point> centre_of(Cell cell) const {
    for (Wall& wall : cell) {
      wall.is_strict = wall.is_strict || !is_on_integers(wall.form);
    }
    return point_in(cell);
  }

  [[nodiscard]] bool is_on_integers(const Affine& form) const {
    for (std::size_t k = 0; k < form.size(); ++k) {
      if (form.uses(k) && !box_.columns[k].integer) return false;
    }
    return true;
  }

  /// Where the region holds and is better than the claim, or with `or_equal` no worse.
  [[nodiscard]] Cell winnings(const CriticalRegion& region, const Claim& claim,
                              bool or_equal = false) const {
    Cell walls = cell_of(region.conditions);
    if (claim.region)
      walls.insert(walls.begin(), {regions_[*claim.region].cost - region.cost, !or_equal});
    return walls;
  }

  /// One that wins only on a face is left for later, as a wider one mostly takes that face too.
  [[nodiscard]] std::optional<std::size_t> known_competitor(Claim& claim) const {
    while (claim.competitors_met < regions_.size()) {
      const std::size_t k = claim.competitors_met++;
      if (claim.region && regions_[k].cost == regions_[*claim.region].cost) continue;
      if (centre_of(joined_walls(winnings(regions_[k], claim), claim.cell))) return k;
    }
    return std::nullopt;
  }

  std::optional<std::size_t> new_competitor(const Claim& claim) {
    std::optional<Point> centre = centre_of(claim.cell);
    if (!centre) centre = point_in(claim.cell);
    std::optional<Point> best;
    if (!claim.region) {
      const Point nearby = in_general_position(*centre);
      best = optimum_at(contains(claim.cell, nearby) ? nearby : *centre);
    }
    if (!best) {
      const std::optional<Point> better = better_solution(claim, *centre);
      if (!better) return std::nullopt;
      const Point start = moved_inward(*better, *centre, claim);
      best = optimum_at(start, start);
    }
    regions_.push_back(critical_region(program_, inputs_, *best, budget_).value());
    return regions_.size() - 1;
  }

  // The closure is tried first, as there the cost is the objective and not a long row.
  [[nodiscard]] std::optional<Point> better_solution(const Claim& claim,
                                                     const Point& centre) const {
    if (!claim.region) return deepest_point(program_, claim.cell, {}, budget_);
    const CriticalRegion& region = regions_[*claim.region];
    const Affine saving = region.cost - cost_;
    const Point start = region.solution_at(centre);
    const Program closed = within_closure(
        program_.minimising(entries_of(saving * -denominator_of(saving))), claim.cell);
    Incumbent best(closed);
    best.offer(start);
    optimize(best, {}, budget_);
    if (saving.at(best.point()) <= 0) return std::nullopt;
    if (contains(claim.cell, best.point())) return best.point();

    const Cell beaten = joined_walls(claim.cell, {{saving, true}});
    Program same_integers = program_;
    for (std::size_t j = 0; j < same_integers.columns.size(); ++j) {
      Column& column = same_integers.columns[j];
      if (std::exchange(column.integer, false))
        column.bounds = Interval::point(best.point()[j].numerator());
    }
    if (auto inside = deepest_point(same_integers, beaten, {}, budget_)) return inside;
    return deepest_point(program_, beaten, {}, budget_, start);
  }

  /// The same but for a tiny move of the real parameters, off any face of a region.
  [[nodiscard]] Point in_general_position(Point point) const {
    for (std::size_t k = 0; k < inputs_; ++k) {
      const Column& column = box_.columns[k];
      if (column.integer || column.bounds.is_point()) continue;
      const Rational mesh(column.bounds.width(), generic_grid);
      point[k] = mesh * ((point[k] / mesh).floor() + Rational(1, 2 * k + 3));
    }
    return point;
  }

  /// A solution that beats the claim too, if possible at parameters whose region is not flat.
  [[nodiscard]] Point moved_inward(const Point& better, const Point& centre,
                                   const Claim& claim) const {
    for (const int share : {2, 16, 1024}) {
      Point point = better;
      for (std::size_t k = 0; k < inputs_; ++k) {
        if (!box_.columns[k].integer) point[k] += (centre[k] - better[k]) / share;
      }
      point = in_general_position(std::move(point));
      if (!contains(claim.cell, point)) continue;
      const auto region = critical_region(program_, inputs_, point, budget_);
      if (region && contains(winnings(*region, claim), point)) return region->solution_at(point);
    }
    return better;
  }

  [[nodiscard]] std::optional<Point> optimum_at(const Point& parameters,
                                                std::optional<Point> start = std::nullopt) const {
    Program fixed = program_;
    for (std::size_t k = 0; k < inputs_; ++k) {
      fixed.rows.push_back({{{static_cast<int>(k), parameters[k].denominator()}},
                            Interval::point(parameters[k].numerator())});
    }
    Incumbent best(fixed);
    if (start) best.offer(std::move(*start));
    if (optimize(best, {}, budget_) != Outcome::optimal) return std::nullopt;
    return best.point();
  }

  void split(Claim claim, std::size_t competitor) {
    for (const Wall& wall : winnings(regions_[competitor], claim, true)) {
      Claim beyond{joined_walls(claim.cell, {wall.opposite()}), claim.region,
                   claim.competitors_met};
      if (!point_in(beyond.cell)) continue;
      open_.push_back(std::move(beyond));
      claim.cell.push_back(wall);
    }
    open_.push_back({std::move(claim.cell), competitor, claim.competitors_met});
  }

  const Program& program_;
  std::size_t inputs_;
  Budget& budget_;
  Program box_;  ///< The parameters alone.
  Affine cost_;
  std::vector<CriticalRegion> regions_;
  std::vector<Claim> open_;  ///< None of their cells is empty.
  std::vector<Claim> proven_;
};

/// In the units of the model.
FormulaPiece piece_of(const CriticalRegion& region, std::vector<Condition> conditions,
                      const Encoding& encoding, const Formula& formula) {
  const std::size_t inputs = formula.inputs.size();
  const Program& program = encoding.program();
  FormulaPiece piece{.conditions = std::move(conditions),
                     .objective = region.cost * encoding.objective(program.scale) +
                                  Affine(encoding.objective(program.offset))};
  for (std::size_t j = inputs; j < inputs + formula.variables.size(); ++j)
    piece.solution.push_back(region.columns[j] * encoding.column_unit(static_cast<int>(j)));
  for (std::size_t k = 0; k < inputs; ++k)
    substitute(piece, k, Affine::unknown(k, 1 / encoding.column_unit(static_cast<int>(k))));
  return piece;
}

/// A closed polytope inside the cell, and nearly all of it.
std::vector<Condition> closed_within(const Cell& cell, const Program& program) {
  std::vector<Condition> conditions;
  for (const auto& [form, is_strict] : cell) {
    const Rational spread = spread_of(form, program);
    conditions.push_back({form - Affine(is_strict ? spread / wall_clearance : 0)});
  }
  return conditions;
}

}  // namespace

void add_envelope_pieces(const Model& family, std::size_t most_pieces, Formula& formula,
                         Budget& budget) {
  const Model model = with_inputs_first(family, formula.inputs.size());
  const Encoding encoding(model);
  EnvelopeSearch search(encoding.program(), formula.inputs.size(), budget);
  const auto add = [&](const CriticalRegion& region, std::vector<Condition> conditions) {
    FormulaPiece piece = piece_of(region, std::move(conditions), encoding, formula);
    if (formula.pieces.size() == most_pieces || !tidy_piece(formula, piece)) return;
    drop_ranges(formula, piece);
    formula.pieces.push_back(std::move(piece));
  };
  formula.is_envelope = true;
  try {
    search.run(most_pieces);
    for (const std::size_t index : search.needed_regions())
      add(search.region(index), search.region(index).conditions);
  } catch (const Stopped&) {
    formula.is_complete = false;
    for (const EnvelopeSearch::Claim& claim : search.proven())
      add(search.region(*claim.region), closed_within(claim.cell, encoding.program()));
  }
  // Where the values are constant, this lets an evaluation stop at the first piece that holds.
  const int sign = formula.sense == Sense::minimize ? 1 : -1;
  std::ranges::stable_sort(formula.pieces, {},
                           [&](const FormulaPiece& one) { return one.objective.constant * sign; });
}

}  // namespace gnomon
