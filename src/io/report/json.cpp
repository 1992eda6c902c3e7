#include "io/report/json.hpp"

#include "io/report/side.hpp"
#include "io/report/wording.hpp"

namespace gnomon {
namespace {

Json number(const std::optional<Rational>& value, Digits digits,
            Rounding rounding = Rounding::nearest) {
  return value && digits.count ? Json(to_digits(*value, *digits.count, rounding)) : exact(value);
}

Json pieces_json(const Model& model, const std::vector<Piece>& pieces, Digits digits) {
  Json list = Json::array();
  for (const Piece& piece : pieces) {
    list.push_back({{"from", number(piece.from, digits)},
                    {"to", number(piece.to, digits)},
                    {"value", number(piece.value, digits)},
                    {"slope", number(piece.slope, digits)}});
    if (piece.solution.empty()) continue;
    list.back()["solution"] = by_variable(model, piece.solution, digits);
    list.back()["solution_slope"] = by_variable(model, piece.solution_slope, digits);
  }
  return list;
}

Json tail_json(const Tail& tail, Digits digits) {
  if (tail.kind != Tail::Kind::periodic) {
    return {{"kind", kind_name(tail.kind)}, {"from", number(tail.from, digits)}};
  }
  return {{"kind", "periodic"},
          {"from", number(tail.from, digits)},
          {"period", number(tail.period, digits)},
          {"shift", number(tail.shift, digits)},
          {"price", number(tail.price(), digits)}};
}

Json what_if_json(const WhatIf& by, const Bracket& bracket, Digits digits) {
  Json json{{"at", number(by.at, digits)}};
  if (by.status == Status::limit || by.is_within_gap) {
    json["between"] = Json::array(
        {number(bracket.low, digits, Rounding::down), number(bracket.high, digits, Rounding::up)});
  }
  if (by.status == Status::unbounded) json["unbounded"] = true;
  if (by.status == Status::optimal) json["objective"] = number(by.objective, digits);
  if (by.status == Status::infeasible) json["objective"] = Json();
  return json;
}

/// What is not proven is left out, and what is proven not to exist is null.
Json outlook_json(const PriceSide& side, Digits digits) {
  const Outlook& outlook = side.outlook();
  const bool is_discrete = side.is_discrete();
  Json json = Json::object();
  const auto add_change = [&](const char* key, const Finding<Change>& finding) {
    if (!finding.is_proven) return;
    json[key] = finding.value ? Json{{"at", number(finding.value->at, digits)},
                                     {"objective", number(finding.value->objective, digits)}}
                              : Json();
  };
  if (outlook.marginal.is_proven)
    json[is_discrete ? "step_change" : "slope"] = number(outlook.marginal.value, digits);
  add_change("next_change", outlook.next_change);
  if (!is_discrete) add_change("next_jump", outlook.next_jump);
  if (side.jumps_at_once() && !outlook.next_jump.is_proven)
    json["next_jump"] = {{"at", number(side.price.today, digits)}};
  if (outlook.long_run_price.is_proven)
    json["long_run_price"] = number(outlook.long_run_price.value, digits);
  if (outlook.holds_to && !outlook.next_change.is_proven)
    json["holds_to"] =
        number(outlook.holds_to, digits, side.sign > 0 ? Rounding::down : Rounding::up);
  if (outlook.by) json["by"] = what_if_json(*outlook.by, side.bracket(), digits);
  return json;
}

Json price_json(const Model& model, const Price& price, Digits digits) {
  Json json{{"name", price.parameter.name},
            {"rhs", number(price.today, digits)},
            {"complete", price.is_complete}};
  if (price.slack) json["slack"] = number(price.slack, digits);
  if (price.lp_dual) json["lp_dual"] = number(price.lp_dual, digits);
  if (price.fixed_dual) json["fixed_dual"] = number(price.fixed_dual, digits);
  json["down"] = outlook_json({price, -1}, digits);
  json["up"] = outlook_json({price, 1}, digits);
  add_curve(json, model, price.band ? price.edge(&Band::attained) : price.curve, digits);
  if (price.band) json["bound_pieces"] = pieces_json(model, price.band->bound, digits);
  if (price.lp_curve) add_curve(json["lp_curve"], model, *price.lp_curve, digits);
  return json;
}

Json cost_json(const Model& model, const CostPrice& price, Digits digits) {
  Json json{{"name", price.parameter.name},
            {"cost", number(price.today, digits)},
            {"complete", price.is_complete}};
  if (price.value) json["value"] = number(price.value, digits);
  for (const auto& [key, end] : {std::pair{"down", &price.down}, {"up", &price.up}}) {
    if (end->is_proven) json[key] = Json();
    if (!end->value) continue;
    json[key] = {{"at", number(end->value->at, digits)},
                 {"objective", number(end->value->objective, digits)},
                 {"value", number(end->value->value, digits)}};
  }
  add_curve(json, model, price.curve, digits);
  return json;
}

}  // namespace

Json exact(const std::optional<Rational>& value) {
  return value ? Json(value->to_string()) : Json();
}

Json by_variable(const Model& model, const std::vector<Rational>& values, Digits digits) {
  Json object = Json::object();
  // Straight into the list: insertion by key would search it each time.
  auto& fields = object.get_ref<Json::object_t&>();
  fields.reserve(values.size());
  for (std::size_t j = 0; j < values.size(); ++j)
    fields.emplace_back(model.variables[j].name,
                        digits.count ? to_digits(values[j], *digits.count) : values[j].to_string());
  return object;
}

Json solution_json(const Model& model, const Solution& solution, Status status, double seconds,
                   Digits digits) {
  Json json{{"format", json_format},
            {"status", status_name(status)},
            {"sense", model.sense == Sense::minimize ? "minimize" : "maximize"}};
  if (digits.count) json["digits"] = *digits.count;
  if (solution.objective) json["objective"] = number(solution.objective, digits);
  if (solution.bound) {
    const bool is_met = solution.bound == solution.objective;
    json["bound"] =
        number(solution.bound, digits, is_met ? Rounding::nearest : outward(model.sense));
  }
  if (solution.is_within_gap) json["within_gap"] = true;
  if (solution.objective || !solution.values.empty())
    json["solution"] = by_variable(model, solution.values, digits);
  if (!solution.ray.empty()) json["ray"] = by_variable(model, solution.ray, digits);
  json["nodes"] = solution.nodes;
  json["seconds"] = seconds;
  return json;
}

void add_remarks(Json& json, const Remarks& remarks) {
  if (remarks.tolerance.sign() != 0) json["tolerance"] = exact(remarks.tolerance);
  if (!remarks.near_miss.empty()) json["near_miss"] = remarks.near_miss;
}

void add_curve(Json& object, const Model& model, const Curve& curve, Digits digits) {
  object["sense"] = relation_symbol(curve.relation);
  object["step"] = number(curve.step, digits);
  object["below"] = tail_json(curve.below, digits);
  object["pieces"] = pieces_json(model, curve.pieces, digits);
  object["above"] = tail_json(curve.above, digits);
}

std::string dump(const Json& json) {
  return json.dump(-1, ' ', false, Json::error_handler_t::replace);
}

std::string to_json(const Model& model, const Solution& solution) {
  return to_json(model, solution, {});
}

std::string to_json(const Model& model, const Solution& solution, const Remarks& remarks) {
  Json json = solution_json(model, solution, solution.status, solution.seconds,
                            Digits::of(solution, remarks));
  add_remarks(json, remarks);
  return dump(json) + "\n";
}

std::string to_json(const Verification& verification) {
  return dump({{"format", json_format},
               {"feasible", verification.violations.empty()},
               {"objective", exact(verification.objective)},
               {"violations", verification.violations}}) +
         "\n";
}

void write_json(const Model& model, const Prices& prices,
                const std::function<void(std::string_view)>& write) {
  write_json(model, prices, write, {});
}

void write_json(const Model& model, const Prices& prices,
                const std::function<void(std::string_view)>& write, const Remarks& remarks) {
  constexpr std::size_t part_size = 1 << 16;
  const Digits digits = Digits::of(prices.solution, remarks);
  Json json = solution_json(model, prices.solution, prices.status, prices.seconds, digits);
  json["solve_status"] = status_name(prices.solution.status);
  if (prices.is_unbounded_where_feasible) json["unbounded_where_feasible"] = true;
  if (prices.is_quick) json["quick"] = true;
  if (prices.is_fixed) json["fixed"] = true;
  if (has_only_duals(prices)) json["unproven_prices"] = true;
  add_remarks(json, remarks);
  std::string part = dump(std::exchange(json, {}));
  part.back() = ',';
  const auto add_list = [&](std::string_view opening, const auto& items, auto json_of) {
    part += opening;
    for (const auto& item : items) {
      if (part.size() >= part_size) write(std::exchange(part, {}));
      if (&item != items.data()) part += ',';
      part += dump(json_of(model, item, digits));
    }
    part += ']';
  };
  add_list(R"("rows":[)", prices.prices, price_json);
  if (!prices.costs.empty()) add_list(R"(,"costs":[)", prices.costs, cost_json);
  write(part + "}\n");
}

std::string to_json(const Model& model, const Prices& prices) {
  std::string text;
  write_json(model, prices, [&](std::string_view part) { text += part; });
  return text;
}

}  // namespace gnomon
