#include "sensitivity/curve/tracer.hpp"

#include "sensitivity/curve/assembly.hpp"
#include "sensitivity/curve/outlook.hpp"

namespace gnomon {

Tracer::Tracer(const Encoding& encoding, const Parameter& parameter, const Solution& today,
               const PriceOptions& options, HeadStarts head_starts, const Techniques& techniques,
               Budget& budget)
    : model_(encoding.model()),
      options_(options),
      is_feasible_today_(today.status == Status::optimal),
      scale_(scale_of(model_, parameter, options.from, options.to)),
      units_{Units{scale_, -1, objective_line(encoding)},
             Units{scale_, 1, objective_line(encoding)}},
      head_starts_(std::move(head_starts)) {
  for (const int side : {0, 1}) {
    if (head_starts_[side] && is_settled(outlook(side))) continue;
    work_[side].emplace(model_, parameter, units_[side], techniques, budget);
    // Freeing a bound can change the unit of its column, and with it that of the costs.
    units_[side].objective = objective_line(work_[side]->family.encoding());
    start(side, today);
  }
}

void Tracer::start(int side, const Solution& today) {
  if (!scale_.starts_today) return;
  auto& [family, curve] = *work_[side];
  if (!is_feasible_today_) return curve.start_from_infeasible();
  curve.start_from(family.encode(today.values), true);
  if (const auto head_start = std::exchange(head_starts_[side], std::nullopt))
    curve.adopt(*head_start);
}

Half Tracer::half(int side) const {
  if (!work_[side]) return head_starts_[side]->half(units_[side]);
  const HalfCurve& curve = work_[side]->curve;
  return {units_[side], curve.envelope(), curve.proven(), curve.is_complete(), curve.period()};
}

Outlook Tracer::outlook(int side) const {
  return read_outlook(half(side), is_feasible_today_, end_of(side));
}

void Tracer::offer(const std::vector<Rational>& values) {
  for (std::optional<Work>& work : work_) {
    if (work && scale_.starts_today) work->curve.start_from(work->family.encode(values), false);
  }
}

std::vector<std::vector<Rational>> Tracer::shareable_solutions(std::size_t most) const {
  std::vector<std::vector<Rational>> solutions;
  for (const std::optional<Work>& work : work_) {
    if (!work) continue;
    const Envelope& envelope = work->curve.envelope();
    Position position = envelope.stretch_from(envelope.axis().before(0)).span.end;
    for (std::size_t tried = 0; tried < most && position < work->curve.proven(); ++tried) {
      const auto [span, segment] = envelope.stretch_from(position);
      position = span.end;
      if (segment == nullptr) continue;
      std::vector<Rational> values = work->family.decode(segment->witness->at(span.begin.t));
      if (!violations(model_, values).empty()) break;
      solutions.push_back(std::move(values));
    }
  }
  return solutions;
}

/// The range is widened to whole steps.
Position Tracer::end_of(int side) const {
  const std::optional<Rational>& limit = side == 1 ? options_.to : options_.from;
  if (!limit) return Position::infinity();
  const Rational t =
      std::max(Rational(0), (*limit - scale_.origin) / scale_.unit * units_[side].sign);
  return scale_.axis().after(scale_.axis().is_discrete ? t.ceil() : t);
}

/// One half that has too many pieces must not keep the other from its turn.
void Tracer::trace_both(const std::function<bool(int)>& is_enough) {
  bool too_long = false;
  for (const int side : {0, 1}) {
    if (!work_[side]) continue;
    const auto has_enough = [&] { return is_enough(side); };
    if (!work_[side]->curve.trace(end_of(side), options_.most_pieces, has_enough)) too_long = true;
  }
  if (too_long) throw TooManyPieces();
}

void Tracer::trace_marginals() {
  if (has_outlooks()) trace_both([&](int side) { return outlook(side).marginal.is_proven; });
}

void Tracer::trace_outlooks() {
  for (const int side : {0, 1}) {
    if (!work_[side]) continue;
    const std::optional<Rational> price = work_[side]->curve.eventual_price();
    eventual_prices_[side] = {true,
                              price ? std::optional(units_[side].rate(*price)) : std::nullopt};
  }
  trace_marginals();
  if (has_outlooks()) trace_both([&](int side) { return is_settled(outlook(side)); });
}

void Tracer::trace_whole_curve() {
  trace_both([](int /*side*/) { return false; });
  // One tail's pattern may hold a little way into the other's, but not for both of their periods.
  HalfCurve& down = work_[0]->curve;
  HalfCurve& up = work_[1]->curve;
  if (!down.period() || !up.period()) return;
  down.unroll(up.period()->period);
  up.unroll(down.period()->period);
}

/// Not if the range leaves today's value out.
bool Tracer::has_outlooks() const {
  return (!options_.from || *options_.from <= scale_.today) &&
         (!options_.to || scale_.today <= *options_.to);
}

/// A ray sets the price only if there is a solution to start from.
Finding<Rational> Tracer::long_run_price(int side) const {
  const Finding<Rational>& price = eventual_prices_[side];
  if (!price.value || is_feasible_today_ || half(0).envelope.size() + half(1).envelope.size() > 0)
    return price;
  return {half(side).is_complete};
}

void Tracer::report(Price& price) const {
  for (const int side : {0, 1}) {
    Outlook found = has_outlooks() ? outlook(side) : Outlook{};
    found.long_run_price = long_run_price(side);
    add_findings(side == 0 ? price.down : price.up, std::move(found), units_[side].sign);
  }
  const bool with_solutions = options_.solutions && work_[1];
  price.curve = assemble(model_.sense, {half(0), half(1)}, {end_of(0), end_of(1)},
                         with_solutions ? &work_[1]->family : nullptr);
}

}  // namespace gnomon
