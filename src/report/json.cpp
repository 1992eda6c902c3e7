#include "report/json.hpp"

#include "report/side.hpp"
#include "report/wording.hpp"

namespace gnomon {
namespace {

Json tail_json(const Tail& tail) {
  if (tail.kind != Tail::Kind::periodic) {
    return {{"kind", kind_name(tail.kind)}, {"from", exact(tail.from)}};
  }
  return {{"kind", "periodic"},
          {"from", exact(tail.from)},
          {"period", exact(tail.period)},
          {"shift", exact(tail.shift)},
          {"price", exact(tail.price())}};
}

Json what_if_json(const WhatIf& by, const Bracket& bracket) {
  Json json{{"at", exact(by.at)}};
  if (by.status == Status::limit) {
    json["between"] = Json::array({exact(bracket.low), exact(bracket.high)});
  } else if (by.status == Status::unbounded) {
    json["unbounded"] = true;
  } else {
    json["objective"] = by.status == Status::optimal ? exact(by.objective) : Json();
  }
  return json;
}

/// What is not proven is left out, and what is proven not to exist is null.
Json outlook_json(const PriceSide& side) {
  const Outlook& outlook = side.outlook();
  const bool is_discrete = side.is_discrete();
  Json json = Json::object();
  const auto add_change = [&](const char* key, const Finding<Change>& finding) {
    if (!finding.is_proven) return;
    json[key] = finding.value ? Json{{"at", exact(finding.value->at)},
                                     {"objective", exact(finding.value->objective)}}
                              : Json();
  };
  if (outlook.marginal.is_proven)
    json[is_discrete ? "step_change" : "slope"] = exact(outlook.marginal.value);
  add_change("next_change", outlook.next_change);
  if (!is_discrete) add_change("next_jump", outlook.next_jump);
  if (side.jumps_at_once() && !outlook.next_jump.is_proven)
    json["next_jump"] = {{"at", exact(side.price.today)}};
  if (outlook.long_run_price.is_proven)
    json["long_run_price"] = exact(outlook.long_run_price.value);
  if (outlook.by) json["by"] = what_if_json(*outlook.by, side.bracket());
  return json;
}

Json price_json(const Model& model, const Price& price) {
  Json json{
      {"name", price.parameter.name}, {"rhs", exact(price.today)}, {"complete", price.is_complete}};
  if (price.slack) json["slack"] = exact(price.slack);
  if (price.lp_dual) json["lp_dual"] = exact(price.lp_dual);
  if (price.fixed_dual) json["fixed_dual"] = exact(price.fixed_dual);
  json["down"] = outlook_json({price, -1});
  json["up"] = outlook_json({price, 1});
  add_curve(json, model, price.curve);
  if (price.lp_curve) add_curve(json["lp_curve"], model, *price.lp_curve);
  return json;
}

Json cost_json(const Model& model, const CostPrice& price) {
  Json json{{"name", price.parameter.name},
            {"cost", exact(price.today)},
            {"complete", price.is_complete}};
  if (price.value) json["value"] = exact(price.value);
  for (const auto& [key, end] : {std::pair{"down", &price.down}, {"up", &price.up}}) {
    if (end->is_proven) json[key] = Json();
    if (!end->value) continue;
    json[key] = {{"at", exact(end->value->at)},
                 {"objective", exact(end->value->objective)},
                 {"value", exact(end->value->value)}};
  }
  add_curve(json, model, price.curve);
  return json;
}

}  // namespace

Json exact(const std::optional<Rational>& value) {
  return value ? Json(value->to_string()) : Json();
}

Json by_variable(const Model& model, const std::vector<Rational>& values) {
  Json object = Json::object();
  // Straight into the list: insertion by key would search it each time.
  auto& fields = object.get_ref<Json::object_t&>();
  fields.reserve(values.size());
  for (std::size_t j = 0; j < values.size(); ++j)
    fields.emplace_back(model.variables[j].name, values[j].to_string());
  return object;
}

Json solution_json(const Model& model, const Solution& solution, Status status, double seconds) {
  Json json{{"format", json_format},
            {"status", status_name(status)},
            {"sense", model.sense == Sense::minimize ? "minimize" : "maximize"}};
  if (solution.objective) json["objective"] = exact(solution.objective);
  if (solution.bound) json["bound"] = exact(solution.bound);
  if (solution.is_within_gap) json["within_gap"] = true;
  if (solution.objective || !solution.values.empty())
    json["solution"] = by_variable(model, solution.values);
  if (!solution.ray.empty()) json["ray"] = by_variable(model, solution.ray);
  json["nodes"] = solution.nodes;
  json["seconds"] = seconds;
  return json;
}

void add_remarks(Json& json, const Remarks& remarks) {
  if (remarks.tolerance.sign() != 0) json["tolerance"] = exact(remarks.tolerance);
  if (!remarks.near_miss.empty()) json["near_miss"] = remarks.near_miss;
}

void add_curve(Json& object, const Model& model, const Curve& curve) {
  object["sense"] = relation_symbol(curve.relation);
  object["step"] = exact(curve.step);
  object["below"] = tail_json(curve.below);
  Json pieces = Json::array();
  for (const Piece& piece : curve.pieces) {
    pieces.push_back({{"from", exact(piece.from)},
                      {"to", exact(piece.to)},
                      {"value", exact(piece.value)},
                      {"slope", exact(piece.slope)}});
    if (piece.solution.empty()) continue;
    pieces.back()["solution"] = by_variable(model, piece.solution);
    pieces.back()["solution_slope"] = by_variable(model, piece.solution_slope);
  }
  object["pieces"] = std::move(pieces);
  object["above"] = tail_json(curve.above);
}

std::string dump(const Json& json) {
  return json.dump(-1, ' ', false, Json::error_handler_t::replace);
}

std::string to_json(const Model& model, const Solution& solution) {
  return to_json(model, solution, {});
}

std::string to_json(const Model& model, const Solution& solution, const Remarks& remarks) {
  Json json = solution_json(model, solution, solution.status, solution.seconds);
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
  Json json = solution_json(model, prices.solution, prices.status, prices.seconds);
  json["solve_status"] = status_name(prices.solution.status);
  if (prices.is_unbounded_where_feasible) json["unbounded_where_feasible"] = true;
  if (prices.is_quick) json["quick"] = true;
  if (prices.solution.status == Status::limit) json["unproven_prices"] = true;
  add_remarks(json, remarks);
  std::string part = dump(std::exchange(json, {}));
  part.back() = ',';
  const auto add_list = [&](std::string_view opening, const auto& items, auto json_of) {
    part += opening;
    for (const auto& item : items) {
      if (part.size() >= part_size) write(std::exchange(part, {}));
      if (&item != items.data()) part += ',';
      part += dump(json_of(model, item));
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
