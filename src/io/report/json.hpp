// What the JSON reports share.
#pragma once

#include <nlohmann/json.hpp>

#include "io/report/digits.hpp"

namespace gnomon {

using Json = nlohmann::ordered_json;

/// The version of the JSON format. Fields may be added within a version.
constexpr int json_format = 1;

/// A string, or null.
Json exact(const std::optional<Rational>& value);

/// An object from each variable's name to its value.
Json by_variable(const Model& model, const std::vector<Rational>& values, Digits digits = {});

/// What every result of a solve begins with.
Json solution_json(const Model& model, const Solution& solution, Status status, double seconds,
                   Digits digits = {});
void add_remarks(Json& json, const Remarks& remarks);

/// Adds the fields of a curve to an object.
void add_curve(Json& object, const Model& model, const Curve& curve, Digits digits = {});

/// One line, with bytes that are not UTF-8 replaced.
std::string dump(const Json& json);

}  // namespace gnomon
