#include "io/report/wording.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/number/arithmetic.hpp"
#include "base/number/decimal.hpp"

namespace gnomon {

bool is_flat(const Curve& curve, const Tail& tail, int sign) {
  if (tail.kind != Tail::Kind::periodic || tail.shift.sign() != 0) return false;
  const Rational far = tail.from + tail.period * sign;
  return std::ranges::any_of(curve.pieces,
                             [&](const Piece& piece) {
                               return piece.slope.sign() == 0 &&
                                      piece.from <= std::min(tail.from, far) &&
                                      std::max(tail.from, far) <= piece.to;
                             }) ||
         tail.period == curve.step;
}

std::string full_number(const Rational& value) {
  const std::optional<std::string> decimal = exact_decimal(value);
  const std::string fraction = value.to_string();
  return decimal && decimal->size() <= fraction.size() + 2 ? *decimal : fraction;
}

std::string plain_name(std::string_view name) {
  std::string result;
  for (std::size_t k = 0; k < name.size(); ++k) {
    const auto byte = static_cast<unsigned char>(name[k]);
    const bool is_c1 =
        byte == 0xC2 && k + 1 < name.size() && static_cast<unsigned char>(name[k + 1]) < 0xA0;
    if (is_c1) ++k;
    result += is_c1 || byte < ' ' || byte == 0x7F ? '?' : name[k];
  }
  return result;
}

std::string_view status_name(Status status) {
  if (status == Status::optimal) return "optimal";
  if (status == Status::infeasible) return "infeasible";
  return status == Status::unbounded ? "unbounded" : "limit";
}

std::string_view kind_name(Tail::Kind kind) {
  if (kind == Tail::Kind::periodic) return "periodic";
  if (kind == Tail::Kind::infeasible) return "infeasible";
  return kind == Tail::Kind::unbounded ? "unbounded" : "unknown";
}

std::string_view relation_symbol(Relation relation) {
  if (relation == Relation::at_most) return "<=";
  return relation == Relation::at_least ? ">=" : "=";
}

std::string headline(const Model& model, const Solution& solution, Numerals& numerals) {
  const bool minimize = model.sense == Sense::minimize;
  const auto in_full = [&](const Rational& value) {
    const std::string text = numerals.precise(value);
    return text.find('/') == std::string::npos
               ? text
               : fmt::format("{} (about {})", text, rounded_decimal(value, 8));
  };
  if (solution.status == Status::optimal) {
    return fmt::format("Optimal: the {} is {}.", minimize ? "minimum" : "maximum",
                       in_full(*solution.objective));
  }
  if (solution.status == Status::infeasible) return "Infeasible: the model has no solution.";
  if (solution.status == Status::unbounded) {
    return fmt::format("Unbounded: the objective can {} without end.", minimize ? "fall" : "rise");
  }
  return fmt::format(
      "Stopped {}, before the optimum was proven.\n{}\n{}",
      solution.is_within_gap ? "within the gap" : "at a limit",
      solution.objective
          ? "The best solution found has the objective " + in_full(*solution.objective) + "."
          : "No solution was found.",
      solution.bound ? fmt::format("Proven: no solution is {} {}.", minimize ? "below" : "above",
                                   in_full(*solution.bound))
                     : "No bound was proven.");
}

std::string describe_tail(const Curve& curve, int sign, Numerals& numerals) {
  const Tail& tail = sign > 0 ? curve.above : curve.below;
  const bool is_straight = is_flat(curve, tail, sign);
  const std::string from = numerals.precise(tail.from);
  const std::string_view beyond = sign > 0 ? "Above" : "Below";
  if (tail.kind == Tail::Kind::unknown) return fmt::format("{} {}: not computed.", beyond, from);
  if (tail.kind != Tail::Kind::periodic)
    return fmt::format("{} {}: {}.", beyond, from, kind_name(tail.kind));
  const std::string_view onward = sign > 0 ? "up" : "down";
  if (tail.shift.sign() == 0) {
    return is_straight ? fmt::format("From {} {}: the optimum stays the same.", from, onward)
                       : fmt::format("From {} {}: the pattern repeats every {}.", from, onward,
                                     numerals.precise(tail.period));
  }
  return fmt::format("From {} {}: the optimum {} by {} for every {} (long-run price {}).", from,
                     onward, tail.shift.sign() == sign ? "rises" : "falls",
                     numerals.precise(abs(tail.shift)), numerals.precise(tail.period),
                     numerals.brief(tail.price()));
}

}  // namespace gnomon
