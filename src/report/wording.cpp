#include "report/wording.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "number/arithmetic.hpp"
#include "number/decimal.hpp"

namespace gnomon {
namespace {

constexpr std::size_t longest_exact_number = 10;
constexpr int largest_plain_denominator = 12;
constexpr std::size_t rows_on_a_screen = 25;

/// What one step, or failing that the nearest change, does to the optimum.
std::pair<Rational, Rational> worth(const Price& price, const Solution& today) {
  Rational marginal;
  Rational nearby;
  for (const Outlook* outlook : {&price.down, &price.up}) {
    marginal = std::max(marginal, abs(outlook->marginal.value.value_or(0)));
    const std::optional<Change>& change = outlook->next_change.value;
    if (!change || change->at == price.today) continue;
    const Rational size =
        today.objective && change->objective ? *change->objective - *today.objective : 1;
    nearby = std::max(nearby, abs(size / (change->at - price.today)));
  }
  return {marginal, nearby};
}

}  // namespace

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

std::string short_number(const Rational& value) {
  std::string exact = full_number(value);
  const bool is_awkward =
      exact.find('/') != std::string::npos && value.denominator() > largest_plain_denominator;
  if (exact.size() <= longest_exact_number && !is_awkward) return exact;
  const std::string rounded = rounded_decimal(value, abs(value) < 100 ? 4 : 6);
  return Rational::parse(rounded) == value ? rounded : "~" + rounded;
}

std::string signed_number(const Rational& value) {
  std::string text = short_number(value);
  if (value.sign() > 0) text.insert(text.starts_with('~') ? 1 : 0, "+");
  return text;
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

std::string_view relation_symbol(Relation relation) {
  if (relation == Relation::at_most) return "<=";
  return relation == Relation::at_least ? ">=" : "=";
}

std::string headline(const Model& model, const Solution& solution) {
  const bool minimize = model.sense == Sense::minimize;
  const auto in_full = [](const Rational& value) {
    const std::string text = full_number(value);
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
      "Stopped at a limit, before the optimum was proven.\n{}\n{}",
      solution.objective
          ? "The best solution found has the objective " + in_full(*solution.objective) + "."
          : "No solution was found.",
      solution.bound ? fmt::format("Proven: no solution is {} {}.", minimize ? "below" : "above",
                                   in_full(*solution.bound))
                     : "No bound was proven.");
}

std::string describe_tail(const Curve& curve, int sign) {
  const Tail& tail = sign > 0 ? curve.above : curve.below;
  const bool is_straight = is_flat(curve, tail, sign);
  const std::string from = full_number(tail.from);
  const std::string_view beyond = sign > 0 ? "Above" : "Below";
  if (tail.kind == Tail::Kind::unknown) return fmt::format("{} {}: not computed.", beyond, from);
  if (tail.kind == Tail::Kind::infeasible) return fmt::format("{} {}: infeasible.", beyond, from);
  const std::string_view onward = sign > 0 ? "up" : "down";
  if (tail.shift.sign() == 0) {
    return is_straight ? fmt::format("From {} {}: the optimum stays the same.", from, onward)
                       : fmt::format("From {} {}: the pattern repeats every {}.", from, onward,
                                     full_number(tail.period));
  }
  return fmt::format("From {} {}: the optimum {} by {} for every {} (long-run price {}).", from,
                     onward, tail.shift.sign() == sign ? "rises" : "falls",
                     full_number(abs(tail.shift)), full_number(tail.period),
                     full_number(tail.price()));
}

std::vector<const Price*> ordered(const Prices& prices, Order order) {
  std::vector<std::pair<std::pair<Rational, Rational>, const Price*>> ranked;
  for (const Price& price : prices.prices)
    ranked.emplace_back(worth(price, prices.solution), &price);
  if (order == Order::worth || (order == Order::automatic && ranked.size() > rows_on_a_screen)) {
    std::ranges::stable_sort(ranked,
                             [](const auto& a, const auto& b) { return a.first > b.first; });
  }
  std::vector<const Price*> result;
  for (const auto& entry : ranked) result.push_back(entry.second);
  return result;
}

}  // namespace gnomon
