#include "curve/tracer.hpp"

#include "curve/assembly.hpp"
#include "curve/outlook.hpp"

namespace gnomon {
namespace {

bool has_solution(const Half& half) {
  return half.curve.envelope().size() > 0;
}

}  // namespace

Tracer::Tracer(const Model& model, const Parameter& parameter, const Solution& today,
               const PriceOptions& options, const Techniques& techniques, Budget& budget)
    : model_(model),
      options_(options),
      is_feasible_today_(today.status == Status::optimal),
      scale_(scale_of(model, parameter, options.from, options.to)),
      halves_{Half(model, parameter, scale_, -1, techniques, budget),
              Half(model, parameter, scale_, 1, techniques, budget)} {
  if (!scale_.starts_today) return;
  for (Half& half : halves_) {
    if (is_feasible_today_) {
      half.curve.start_from(half.family.encode(today.values), true);
    } else {
      half.curve.start_from_infeasible();
    }
  }
}

void Tracer::offer(const std::vector<Rational>& values) {
  if (!scale_.starts_today) return;
  for (Half& half : halves_) half.curve.start_from(half.family.encode(values), false);
}

std::vector<std::vector<Rational>> Tracer::shareable_solutions(std::size_t most) const {
  std::vector<std::vector<Rational>> solutions;
  for (const Half& half : halves_) {
    const Envelope& envelope = half.curve.envelope();
    Position position = envelope.stretch_from(envelope.axis().before(0)).span.end;
    for (std::size_t tried = 0; tried < most && position < half.curve.proven(); ++tried) {
      const auto [span, segment] = envelope.stretch_from(position);
      position = span.end;
      if (segment == nullptr) continue;
      std::vector<Rational> values = half.family.decode(segment->witness->at(span.begin.t));
      if (!violations(model_, values).empty()) break;
      solutions.push_back(std::move(values));
    }
  }
  return solutions;
}

/// The range is widened to whole steps.
Position Tracer::end_of(const Half& half) const {
  const std::optional<Rational>& limit = half.sign > 0 ? options_.to : options_.from;
  if (!limit) return Position::infinity();
  const Rational t = std::max(Rational(0), (*limit - scale_.origin) / scale_.unit * half.sign);
  return scale_.axis().after(scale_.axis().is_discrete ? t.ceil() : t);
}

/// One half that has too many pieces must not keep the other from its turn.
void Tracer::trace_both(const std::function<bool(const Half&)>& is_enough) {
  bool too_long = false;
  for (Half& half : halves_) {
    too_long =
        !half.curve.trace(end_of(half), options_.most_pieces, [&] { return is_enough(half); }) ||
        too_long;
  }
  if (too_long) throw TooManyPieces();
}

void Tracer::trace_outlooks() {
  for (const int side : {0, 1}) {
    const std::optional<Rational> price = halves_[side].curve.eventual_price();
    eventual_prices_[side] = {true,
                              price ? std::optional(halves_[side].rate(*price)) : std::nullopt};
  }
  if (!has_outlooks()) return;
  trace_both([&](const Half& half) {
    return read_outlook(half, is_feasible_today_, end_of(half)).marginal.is_proven;
  });
  trace_both([&](const Half& half) {
    return is_settled(read_outlook(half, is_feasible_today_, end_of(half)));
  });
}

void Tracer::trace_whole_curve() {
  trace_both([](const Half& /*half*/) { return false; });
  // One tail's pattern may hold a little way into the other's, but not for both of their periods.
  auto& [down, up] = halves_;
  if (!down.curve.period() || !up.curve.period()) return;
  down.curve.unroll(up.curve.period()->period);
  up.curve.unroll(down.curve.period()->period);
}

/// Not if the range leaves today's value out.
bool Tracer::has_outlooks() const {
  return (!options_.from || *options_.from <= scale_.today) &&
         (!options_.to || scale_.today <= *options_.to);
}

/// A ray sets the price only if there is a solution to start from.
Finding<Rational> Tracer::long_run_price(int side) const {
  const Finding<Rational>& price = eventual_prices_[side];
  if (!price.value || is_feasible_today_ || std::ranges::any_of(halves_, has_solution))
    return price;
  return {halves_[side].curve.is_complete()};
}

void Tracer::report(Price& price) const {
  for (const int side : {0, 1}) {
    Outlook& outlook = side == 0 ? price.down : price.up;
    if (has_outlooks())
      outlook = read_outlook(halves_[side], is_feasible_today_, end_of(halves_[side]));
    outlook.long_run_price = long_run_price(side);
  }
  price.curve =
      assemble(model_.sense, halves_, {end_of(halves_[0]), end_of(halves_[1])}, options_.solutions);
}

}  // namespace gnomon
