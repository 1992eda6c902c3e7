#include "sensitivity/gap/band.hpp"

#include "sensitivity/curve/family.hpp"
#include "sensitivity/curve/half.hpp"
#include "sensitivity/gap/band_search.hpp"

namespace gnomon {
namespace {

constexpr int default_reach = 10;

/// Over the reals a point gives way to a neighbour that is no worse there.
std::vector<Segment> joined(const std::vector<Segment>& segments, Axis axis) {
  Envelope closed(axis);
  for (const bool takes_points : {false, true}) {
    for (const Segment& segment : segments) {
      const Rational last = axis.last(segment.span);
      if (takes_points == (segment.span.begin.t == last))
        closed.insert({axis.closed(segment.span.begin.t, last), segment.cost, nullptr});
    }
  }
  std::vector<Segment> result;
  if (segments.empty()) return result;
  for (Segment& next :
       closed.segments_in({axis.before(segments[0].span.begin.t), Position::infinity()})) {
    const bool goes_on = !result.empty() && result.back().span.end == next.span.begin &&
                         result.back().cost == next.cost;
    if (goes_on) result.back().span.end = next.span.end;
    if (!goes_on) result.push_back(std::move(next));
  }
  return result;
}

std::vector<Piece> pieces_of(const std::vector<Segment>& segments, const Units& units) {
  const Axis axis = units.scale.axis();
  std::vector<Piece> pieces;
  for (const auto& [span, cost, witness] : joined(segments, axis)) {
    const Rational last = axis.last(span);
    pieces.push_back({units.argument(span.begin.t), units.argument(last),
                      units.objective.at(cost.at(span.begin.t)),
                      span.begin.t == last ? 0 : units.rate(cost.slope)});
  }
  return pieces;
}

/// An equation that is switched off holds between its steps too.
Scale band_scale(const Model& model, const Parameter& parameter) {
  Scale scale = scale_of(model, parameter, {}, {});
  const Parameter::Move& move = parameter.moves.front();
  if (scale.step == 0 ||
      (scale.relation == Relation::equal && model.constraints[move.index].only_if))
    scale = {scale.relation, scale.today, 0, 1, scale.today};
  return scale;
}

/// It is widened to whole steps.
Span band_range(const Scale& scale, const PriceOptions& options) {
  const Rational reach = scale.today == 0 ? default_reach : abs(scale.today) / default_reach;
  const Rational from =
      options.from.value_or(std::min(scale.today, options.to.value_or(scale.today)) - reach);
  const Rational to = options.to.value_or(std::max(scale.today, from) + reach);
  const Rational first = (from - scale.origin) / scale.unit;
  const Rational last = (to - scale.origin) / scale.unit;
  const Axis axis = scale.axis();
  return axis.is_discrete ? axis.closed(first.floor(), last.ceil()) : axis.closed(first, last);
}

}  // namespace

void add_band(const Model& model, const Solution& today, const PriceOptions& options,
              const Pricer& pricer, Budget& budget, Price& price) {
  const int sign = model.sense == Sense::minimize ? 1 : -1;
  const Units units{band_scale(model, price.parameter), 1, {0, sign}};
  const Scale& scale = units.scale;
  price.curve.step = scale.step;
  if (budget.is_exhausted()) return;
  Model family = with_variable_moves(moved(model, price.parameter, scale.origin - scale.today),
                                     {price.parameter}, {scale.unit});
  family.sense = Sense::minimize;
  family.objective_constant *= sign;
  for (Variable& variable : family.variables) variable.cost *= sign;
  family.variables.back().integer = scale.axis().is_discrete;

  const Span range = band_range(scale, options);
  BandEnvelopes known(scale.axis(), options.solve);
  try {
    BandSearch(std::move(family), range, options, known, pricer, budget).run(today.values);
  } catch (const Stopped&) {
    // The band stays as wide as it is.
  }
  if (const std::optional<std::vector<Segment>> bounds = known.bounds_in(range)) {
    price.band = {units.argument(range.begin.t), units.argument(scale.axis().last(range)),
                  pieces_of(known.attained().segments_in(range), units), pieces_of(*bounds, units),
                  known.first_open(range).is_empty()};
  }
}

}  // namespace gnomon
