// A diagnosis as JSON. What is not proven is left out or marked.
#include "gnomon/diagnose.hpp"
#include "io/report/json.hpp"
#include "io/report/wording.hpp"

namespace gnomon {
namespace {

Json conflict_json(const Model& model, const Conflict& conflict) {
  Json json{{"rows", Json::array()}, {"bounds", Json::array()}, {"minimal", conflict.is_minimal}};
  for (const std::size_t i : conflict.rows) json["rows"].push_back(model.constraints[i].name);
  for (const Parameter& bound : conflict.bounds) json["bounds"].push_back(bound.name);
  if (conflict.needs_integers) json["needs_integers"] = *conflict.needs_integers;
  json["seconds"] = conflict.seconds;
  return json;
}

Json repair_json(const Model& model, const Repair& repair, bool is_least) {
  Json json{{"total", exact(repair.total)},
            {"moves", Json::object()},
            {"least", is_least},
            {"bound", exact(repair.bound)},
            {"status", status_name(repair.solution.status)}};
  for (const auto& [side, change] : repair.moves) json["moves"][side.name] = exact(change);
  if (repair.solution.objective) json["objective"] = exact(repair.solution.objective);
  if (!repair.solution.values.empty())
    json["solution"] = by_variable(model, repair.solution.values);
  return json;
}

}  // namespace

std::string to_json(const Model& model, const Diagnosis& diagnosis, const Remarks& remarks) {
  Json json = solution_json(model, diagnosis.solution, diagnosis.status, diagnosis.seconds);
  json.erase("nodes");
  json["solve_status"] = status_name(diagnosis.solution.status);
  add_remarks(json, remarks);
  if (diagnosis.is_relaxation_feasible)
    json["relaxation"] = *diagnosis.is_relaxation_feasible ? "feasible" : "infeasible";
  if (diagnosis.conflict) json["conflict"] = conflict_json(model, *diagnosis.conflict);
  const auto& [is_proven, repair] = diagnosis.repair;
  if (repair || is_proven)
    json["repair"] = repair ? repair_json(model, *repair, is_proven) : Json();
  return dump(json) + "\n";
}

}  // namespace gnomon
