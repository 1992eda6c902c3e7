// What the JSON reports share.
#pragma once

#include <nlohmann/json.hpp>

#include "gnomon/curve.hpp"

namespace gnomon {

using Json = nlohmann::ordered_json;

/// The version of the JSON format. Fields may be added within a version.
constexpr int json_format = 1;

/// Adds the fields of a curve to an object.
void add_curve(Json& object, const Model& model, const Curve& curve);

/// One line, with bytes that are not UTF-8 replaced.
std::string dump(const Json& json);

}  // namespace gnomon
