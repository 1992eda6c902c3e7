#include "sensitivity/curve/outlook.hpp"

#include <cassert>

namespace gnomon {
namespace {

/// Scans outward over the proven stretches of a half curve.
class Scanner {
 public:
  Scanner(const Half& half, const Position& end)
      : half_(half),
        envelope_(half.envelope),
        axis_(envelope_.axis()),
        known_(std::min(end, half.proven)) {}

  [[nodiscard]] Finding<Change> first_feasible() {
    const bool origin_counts = half_.units.sign < 0 &&
                               half_.units.scale.origin < half_.units.scale.today &&
                               !half_.units.scale.starts_today;
    return find(origin_counts ? axis_.before(0) : axis_.after(0),
                [](const Envelope::Stretch& stretch) {
                  return stretch.segment != nullptr ? stretch.span : Span{};
                });
  }

  /// Where the curve first leaves this line.
  [[nodiscard]] Finding<Change> first_departure(const Line& line) {
    return find(axis_.after(0), [&](const Envelope::Stretch& stretch) {
      if (stretch.segment == nullptr) return stretch.span;
      const Line difference = stretch.segment->cost - line;
      if (difference.at(stretch.span.begin.t).sign() != 0) return stretch.span;
      const Line away = difference.slope.sign() < 0 ? Line{} - difference : difference;
      return axis_.where_positive(stretch.span, away, false);
    });
  }

  [[nodiscard]] Finding<Change> first_jump(Line previous) {
    return find(axis_.after(0), [&](const Envelope::Stretch& stretch) {
      const Rational& t = stretch.span.begin.t;
      if (stretch.segment == nullptr || stretch.segment->cost.at(t) != previous.at(t))
        return stretch.span;
      previous = stretch.segment->cost;
      return Span{};
    });
  }

  /// The stretch just past t = 0, if it is proven.
  [[nodiscard]] std::optional<Envelope::Stretch> next_to_today() const {
    if (known_ <= axis_.after(0) && !half_.is_complete) return std::nullopt;
    return envelope_.stretch_from(axis_.after(0));
  }

  /// The last value of the parameter that is proven, if it is past today's.
  [[nodiscard]] std::optional<Rational> last_known() const {
    if (known_.is_infinite || known_ <= axis_.after(0)) return std::nullopt;
    return half_.units.argument(axis_.last({{}, known_}));
  }

  /// Where the last change was found.
  [[nodiscard]] const Position& found_at() const { return found_at_; }

 private:
  /// The start of the first part of a stretch that `select` picks.
  template <class Select>
  [[nodiscard]] Finding<Change> find(Position position, Select select) {
    while (position < known_) {
      Envelope::Stretch stretch = envelope_.stretch_from(position);
      stretch.span.end = std::min(stretch.span.end, known_);
      if (const Span found = select(stretch); !found.is_empty()) {
        found_at_ = found.begin;
        Change change{half_.units.argument(found.begin.t), std::nullopt};
        if (stretch.segment != nullptr)
          change.objective = half_.units.objective.at(stretch.segment->cost.at(found.begin.t));
        return {true, change};
      }
      position = stretch.span.end;
    }
    if (!half_.is_complete || known_ < half_.proven) return {};
    if (half_.period || select({{position, Position::infinity()}}).is_empty()) return {true};
    return {true, Change{half_.units.argument(position.t), std::nullopt}};
  }

  const Half& half_;
  const Envelope& envelope_;
  Axis axis_;
  Position known_;
  Position found_at_;
};

}  // namespace

Outlook read_outlook(const Half& half, bool is_feasible_today, const Position& end) {
  Scanner scanner(half, end);
  const Envelope& envelope = half.envelope;
  const bool is_discrete = envelope.axis().is_discrete;
  Outlook outlook;
  outlook.next_jump.is_proven = is_discrete || !is_feasible_today;
  if (!is_feasible_today) {
    outlook.marginal.is_proven = true;
    outlook.next_change = scanner.first_feasible();
    return outlook;
  }

  const auto next = scanner.next_to_today();
  if (!next) return outlook;
  const Line today{envelope.stretch_from(envelope.axis().before(0)).segment->cost.intercept};
  outlook.marginal.is_proven = true;
  if (next->segment != nullptr) {
    const Line& cost = next->segment->cost;
    outlook.marginal.value = is_discrete
                                 ? half.units.objective.slope * (cost.at(1) - today.intercept)
                                 : half.units.rate(cost.slope);
  }
  outlook.next_change = scanner.first_departure(
      is_discrete || next->segment == nullptr ? today : next->segment->cost);
  if (!outlook.next_change.is_proven) outlook.holds_to = scanner.last_known();
  if (!is_discrete) outlook.next_jump = scanner.first_jump(today);
  outlook.jumps_at_once =
      outlook.next_jump.value && outlook.next_jump.value->at == half.units.scale.today;
  return outlook;
}

Position last_to_prove(const Half& half) {
  Scanner scanner(half, Position::infinity());
  const Line today{half.envelope.stretch_from(Position{}).segment->cost.intercept};
  const auto place = [&](const Finding<Change>& change) {
    return change.value ? scanner.found_at() : half.proven;
  };
  const Axis axis = half.envelope.axis();
  if (axis.is_discrete) return place(scanner.first_departure(today));
  const Position jump = place(scanner.first_jump(today));
  const Segment* next = half.envelope.stretch_from(axis.after(0)).segment;
  return next == nullptr ? jump : std::max(jump, place(scanner.first_departure(next->cost)));
}

void add_findings(Outlook& outlook, Outlook more, int sign) {
  // A tier only adds to what the others have proven.
  assert(!outlook.marginal.is_proven || !more.marginal.is_proven ||
         outlook.marginal.value == more.marginal.value);
  const auto add = [](auto& known, auto& found) {
    if (found.is_proven) known = std::move(found);
  };
  add(outlook.marginal, more.marginal);
  add(outlook.next_change, more.next_change);
  add(outlook.next_jump, more.next_jump);
  add(outlook.long_run_price, more.long_run_price);
  outlook.jumps_at_once = outlook.jumps_at_once || more.jumps_at_once;
  if (more.holds_to && (!outlook.holds_to || (*more.holds_to - *outlook.holds_to).sign() == sign))
    outlook.holds_to = std::move(more.holds_to);
  if (outlook.next_change.is_proven) outlook.holds_to.reset();
}

bool is_settled(const Outlook& outlook) {
  return outlook.marginal.is_proven && outlook.next_change.is_proven && outlook.next_jump.is_proven;
}

}  // namespace gnomon
