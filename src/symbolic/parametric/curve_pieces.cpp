#include "symbolic/parametric/curve_pieces.hpp"

#include <algorithm>
#include <array>

#include "base/control/effort.hpp"
#include "sensitivity/curve/family.hpp"
#include "symbolic/parametric/lines.hpp"
#include "symbolic/parametric/solved_curve.hpp"
#include "symbolic/region/too_large.hpp"

namespace gnomon {
namespace {

/// How b beyond one end of the listed pieces maps back into the window from `start` to
/// `start + advance`, and what each turn adds.
struct Fold {
  Rational start;
  Rational advance;  ///< Negative below.
  Rational gain;
  std::vector<Rational> ray = {};
  std::size_t turns = 0;  ///< The unknown that counts them.

  [[nodiscard]] Rational end() const { return start + advance; }
  [[nodiscard]] bool reaches(const Piece& piece) const {
    return advance > 0 ? piece.to >= start : piece.from <= start;
  }
};

/// A piece that may go on for ever, downward or upward.
struct Reach {
  Piece piece;
  std::array<bool, 2> is_endless = {};
};

/// Arrays by side have the tail below first.
class CurveWriter {
 public:
  CurveWriter(const Model& model, const Parameter& parameter, std::size_t most_pieces,
              Formula& formula, Budget& budget)
      : model_(with_quotients(model)),
        parameter_(parameter),
        most_pieces_(most_pieces),
        formula_(formula),
        budget_(budget),
        step_(formula.inputs[0].step),
        b_(Affine::unknown(0, step_ == 0 ? 1 : step_)) {}

  void run() {
    const auto [from, to] = formula_.inputs[0].rounded_range();
    SolvedCurve traced = trace(from, to);
    curve_ = std::move(traced.curve);
    formula_.is_complete = traced.is_complete;
    formula_.is_envelope = step_ == 0;
    lines_ = longest_lines(curve_.pieces, step_);
    if (lines_.size() > most_pieces_) {
      keep_lines_near_today();
    } else if (!lines_.empty()) {
      follow_tails();
    }
    for (const Piece& line : lines_) add_piece(line);
  }

 private:
  SolvedCurve trace(const std::optional<Rational>& from, const std::optional<Rational>& to) {
    const std::size_t pieces =
        std::min(most_pieces_, SIZE_MAX / (2 * effort::stretches_for_a_piece));
    return trace_with_solutions(model_, parameter_, from, to,
                                pieces * effort::stretches_for_a_piece + effort::spare_stretches,
                                budget_);
  }

  void keep_lines_near_today() {
    formula_.is_complete = false;
    const Rational& today = datum_of(model_, parameter_.moves.front());
    const auto kept = static_cast<std::ptrdiff_t>(most_pieces_);
    const auto before = std::ranges::count_if(lines_, [&](const Piece& p) { return p.to < today; });
    const auto first = std::clamp<std::ptrdiff_t>(before - kept / 2, 0, std::ssize(lines_) - kept);
    lines_ = {lines_.begin() + first, lines_.begin() + first + kept};
    if (step_ != 0 || lines_.empty()) return;
    // At the very ends, a piece that is now missing may be the better one.
    Piece& low = lines_.front();
    low = *clipped(low, (low.from + low.to) / 2, low.to);
    Piece& high = lines_.back();
    high = *clipped(high, high.from, (high.from + high.to) / 2);
  }

  /// At a limit the listed pieces stand alone.
  void follow_tails() {
    try {
      for (const int side : {0, 1}) study_tail(side);
      list_solutions_of_long_rays();
    } catch (const Stopped&) {
      formula_.is_complete = false;
      value_folds_ = solution_folds_ = {};
      straight_rates_ = {};
    }
    drop_repeated_ends();
    for (const int side : {0, 1}) {
      if (!value_folds_[side]) continue;
      value_folds_[side]->turns = count_turns(*value_folds_[side]);
      solution_folds_[side]->turns = count_turns(*solution_folds_[side]);
    }
  }

  // The window is the outermost period listed, so no b is folded from both sides.
  void study_tail(int side) {
    const int sign = side == 0 ? -1 : 1;
    const Tail& tail = side == 0 ? curve_.below : curve_.above;
    if (tail.kind != Tail::Kind::periodic) return;
    auto [ray, periods, is_straight] = ray_of_tail(model_, parameter_, curve_, sign, budget_);
    const Rational advance = tail.period * sign;
    if (is_straight) {
      for (Rational& rate : ray) rate /= advance * periods;
      straight_rates_[side] = std::move(ray);
      return;
    }
    if (periods > most_pieces_ + effort::spare_stretches) throw TooLarge();
    const Rational start = side == 0 ? std::min(tail.from, curve_.above.from - advance)
                                     : std::max(tail.from, curve_.below.from - advance);
    value_folds_[side] = {start, advance, tail.shift * sign};
    solution_folds_[side] = {start, advance * periods, tail.shift * sign * periods, std::move(ray)};
  }

  /// Solutions may repeat only after several periods of the values.
  void list_solutions_of_long_rays() {
    std::array<Rational, 2> ends{lines_.front().from, lines_.back().to};
    bool is_longer = false;
    for (const int side : {0, 1}) {
      if (!value_folds_[side]) continue;
      ends[side] = solution_folds_[side]->end();
      is_longer = is_longer || ends[side] != value_folds_[side]->end();
    }
    if (!is_longer) return;
    SolvedCurve longer = trace(ends[0], ends[1]);
    if (!longer.is_complete) throw TooLarge();
    longer_curve_ = std::move(longer.curve);
  }

  /// A listed period has both its ends, and the outer one is folded onto the inner.
  void drop_repeated_ends() {
    Rational from = lines_.front().from;
    Rational to = lines_.back().to;
    const auto& [below, above] = value_folds_;
    if (below && !(above && above->start == below->end())) from = below->end() + step_;
    if (above && !(below && below->start == above->end())) to = above->end() - step_;
    std::vector<Piece> needed;
    for (const Piece& piece : curve_.pieces) {
      if (auto part = clipped({piece.from, piece.to, piece.value, piece.slope}, from, to))
        needed.push_back(std::move(*part));
    }
    lines_ = longest_lines(needed, step_);
  }

  std::size_t count_turns(const Fold& fold) {
    const Affine turns = (b_ - Affine(fold.start)) * (1 / fold.advance);
    if (formula_.turns.empty() || formula_.turns.back() != turns) formula_.turns.push_back(turns);
    return formula_.first_auxiliary() - 1;
  }

  [[nodiscard]] std::vector<Reach> parts_along(const Piece& line) const {
    std::vector<Reach> parts;
    for (Piece& part : solutions_along(line, longer_curve_ ? *longer_curve_ : curve_, model_))
      parts.push_back({std::move(part)});
    return parts;
  }

  /// The ray takes the solution at the inner end of the line out for ever.
  void go_straight(int side, Reach& whole, std::vector<Reach>& parts) const {
    const Rational price = (side == 0 ? curve_.below : curve_.above).price();
    const std::vector<Rational>& rates = *straight_rates_[side];
    whole.piece.slope = price;
    whole.is_endless[side] = true;
    const Piece& inner = (side == 0 ? parts.back() : parts.front()).piece;
    const Rational b = side == 0 || whole.is_endless[0] ? inner.to : inner.from;
    Reach part{{b, b, value_at(inner, b), price, solution_at(inner, b), rates}};
    part.is_endless[side] = true;
    if (side == 0 || !whole.is_endless[0]) {
      parts = {std::move(part)};
    } else if (inner.solution_slope == rates) {
      parts.front().is_endless[side] = true;
    } else {
      parts.push_back(std::move(part));
    }
  }

  /// The line's images in the later periods that the solutions need.
  void add_repeats(int side, const Piece& line, std::vector<Reach>& parts) const {
    const Fold& fold = *value_folds_[side];
    std::optional<Piece> image = side == 0 ? clipped(line, fold.end() + step_, fold.start)
                                           : clipped(line, fold.start, fold.end() - step_);
    for (Rational end = fold.end(); image && end != solution_folds_[side]->end();
         end += fold.advance) {
      image = {image->from + fold.advance, image->to + fold.advance, image->value + fold.gain,
               image->slope};
      std::ranges::move(parts_along(*image), std::back_inserter(parts));
    }
  }

  void add_piece(const Piece& line) {
    Reach whole{line};
    std::vector<Reach> parts = parts_along(line);
    for (const int side : {0, 1}) {
      if (straight_rates_[side] && &line == (side == 0 ? &lines_.front() : &lines_.back()))
        go_straight(side, whole, parts);
    }
    for (const int side : {0, 1}) {
      if (value_folds_[side]) add_repeats(side, line, parts);
    }
    if (parts.empty()) return;
    if (parts.size() == 1) return formula_.pieces.push_back(folded(parts[0], solution_folds_));
    FormulaPiece piece = folded(whole, value_folds_);
    for (const Reach& part : parts) piece.parts.push_back(folded(part, solution_folds_));
    formula_.pieces.push_back(std::move(piece));
  }

  [[nodiscard]] FormulaPiece folded(const Reach& reach,
                                    const std::array<std::optional<Fold>, 2>& folds) const {
    const auto& [piece, is_endless] = reach;
    Affine past = b_ - Affine(piece.from);
    FormulaPiece result{.objective = Affine(piece.value)};
    for (const Rational& value : piece.solution) result.solution.emplace_back(value);
    if (!result.solution.empty()) result.solution.resize(formula_.variables.size());
    for (const int side : {0, 1}) {
      const std::optional<Fold>& fold = folds[side];
      if (!fold || !(fold->reaches(piece) || is_endless[side])) continue;
      const Affine turns = Affine::unknown(fold->turns);
      past.add(-fold->advance, turns);
      result.objective.add(fold->gain, turns);
      for (std::size_t j = 0; j < result.solution.size(); ++j)
        result.solution[j].add(fold->ray[j], turns);
    }
    result.objective.add(piece.slope, past);
    for (std::size_t j = 0; j < result.solution.size(); ++j)
      result.solution[j].add(piece.solution_slope[j], past);

    const Rational per_step = 1 / b_.coefficient(0);
    const Affine left = Affine(piece.to - piece.from) - past;
    if (piece.from == piece.to && !is_endless[0] && !is_endless[1]) {
      result.conditions.push_back({past * per_step, Kind::zero});
    } else {
      if (!is_endless[0]) result.conditions.push_back({past * per_step});
      if (!is_endless[1]) result.conditions.push_back({left * per_step});
    }
    return result;
  }

  Model model_;
  const Parameter& parameter_;
  std::size_t most_pieces_;
  Formula& formula_;
  Budget& budget_;
  Rational step_;
  Affine b_;  ///< The right-hand side, as a form in the input.
  Curve curve_;
  std::optional<Curve> longer_curve_;
  std::vector<Piece> lines_;
  std::array<std::optional<Fold>, 2> value_folds_;
  std::array<std::optional<Fold>, 2> solution_folds_;
  std::array<std::optional<std::vector<Rational>>, 2> straight_rates_;
};

}  // namespace

void add_curve_pieces(const Model& model, const Parameter& parameter, std::size_t most_pieces,
                      Formula& formula, Budget& budget) {
  CurveWriter(model, parameter, most_pieces, formula, budget).run();
}

}  // namespace gnomon
