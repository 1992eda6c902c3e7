// A formula as JSON, and back. An affine form is a list: the constant, then the coefficients.
#include <algorithm>

#include "gnomon/error.hpp"
#include "io/emit/emitters.hpp"
#include "io/formats/source.hpp"
#include "io/report/json.hpp"
#include "io/report/wording.hpp"
#include "symbolic/parametric/first_format.hpp"

namespace gnomon {
namespace {

/// Format 2 adds turns, parts and unordered envelopes. It is written only where format 1 cannot be.
constexpr int newest_format = 2;
constexpr std::array<std::string_view, 3> kind_names = {"nonnegative", "zero", "multiple"};

Json form_json(const Affine& form) {
  Json list{form.constant.to_string()};
  for (const Rational& coefficient : form.coefficients()) list.push_back(coefficient.to_string());
  return list;
}

template <class Items, class Convert>
Json list_json(const Items& items, Convert convert) {
  Json list = Json::array();
  for (const auto& item : items) list.push_back(convert(item));
  return list;
}

Json piece_json(const FormulaPiece& piece, bool with_solution) {
  Json json;
  json["auxiliaries"] = list_json(piece.auxiliaries, [](const Auxiliary& u) {
    return Json{{"lower", u.lower.to_string()},
                {"upper", u.upper.to_string()},
                {"residue", form_json(u.residue)},
                {"modulus", u.modulus.to_string()}};
  });
  json["conditions"] = list_json(piece.conditions, [](const Condition& condition) {
    Json object{{"form", form_json(condition.form)},
                {"is", kind_names[static_cast<std::size_t>(condition.kind)]}};
    if (condition.kind == Kind::multiple) object["of"] = condition.modulus.to_string();
    return object;
  });
  if (!with_solution) return json;
  json["objective"] = form_json(piece.objective);
  if (piece.parts.empty()) {
    json["solution"] = list_json(piece.solution, form_json);
  } else {
    json["parts"] =
        list_json(piece.parts, [](const FormulaPiece& part) { return piece_json(part, true); });
  }
  return json;
}

void require(bool is_sound, const std::string& fault) {
  if (!is_sound) throw InputError("this is not a saved formula: " + fault);
}

Rational number_in(const Json& json) {
  const std::optional<Rational> value = Rational::parse(json.get<std::string>());
  require(value.has_value(), "expected a number, found " + dump(json));
  return *value;
}

Integer integer_in(const Json& json, bool is_modulus = false) {
  const Rational value = number_in(json);
  require(value.is_integer() && (!is_modulus || value > 0),
          "a range or a modulus is not a whole number");
  return value.numerator();
}

Affine form_in(const Json& json, std::size_t unknowns) {
  require(json.is_array() && json.size() <= unknowns + 1,
          "a form uses an unknown that is not there");
  Affine form(number_in(json.at(0)));
  for (std::size_t j = json.size(); j-- > 1;) form.set(j - 1, number_in(json[j]));
  return form;
}

FormulaPiece piece_in(const Json& json, const Formula& formula) {
  FormulaPiece piece;
  std::size_t unknowns = formula.first_auxiliary();
  for (const Json& u : json.at("auxiliaries")) {
    piece.auxiliaries.push_back({integer_in(u.at("lower")), integer_in(u.at("upper")),
                                 form_in(u.at("residue"), unknowns++),
                                 integer_in(u.at("modulus"), true)});
  }
  for (const Json& condition : json.at("conditions")) {
    const auto* name = std::ranges::find(kind_names, condition.at("is").get<std::string>());
    require(name != kind_names.end(), "unknown kind of condition");
    const auto kind = static_cast<Kind>(name - kind_names.begin());
    piece.conditions.push_back({form_in(condition.at("form"), unknowns), kind,
                                kind == Kind::multiple ? integer_in(condition.at("of"), true) : 1});
  }
  sort_conditions(piece);
  if (!formula.is_value_function) return piece;
  require(!formula.is_envelope || piece.auxiliaries.empty(),
          "a piece of an envelope has auxiliary variables");
  piece.objective = form_in(json.at("objective"), unknowns);
  if (json.contains("parts")) {
    for (const Json& part : json["parts"]) {
      require(!part.contains("parts"), "a part has parts");
      piece.parts.push_back(piece_in(part, formula));
    }
    require(!piece.parts.empty(), "a piece has an empty list of parts");
    return piece;
  }
  for (const Json& value : json.at("solution")) piece.solution.push_back(form_in(value, unknowns));
  require(piece.solution.size() == formula.variables.size(), "a solution has the wrong length");
  return piece;
}

Formula::Input input_in(const Json& json) {
  const std::string sense = json.at("sense");
  Formula::Input input{
      json.at("name"), number_in(json.at("step")),
      sense == ">=" ? Relation::at_least : (sense == "<=" ? Relation::at_most : Relation::equal)};
  require(input.step >= 0 && relation_symbol(input.relation) == sense,
          "an input has a bad step or sense");
  if (json.contains("from")) input.from = number_in(json["from"]);
  if (json.contains("to")) input.to = number_in(json["to"]);
  return input;
}

std::shared_ptr<const Formula> formula_in(std::string_view text,
                                          std::string_view wanted_kind = {}) {
  try {
    // The limit on depth keeps a hostile file from overflowing the stack.
    const Json json =
        Json::parse(text, [](int depth, Json::parse_event_t /*event*/, Json& /*parsed*/) {
          require(depth < 20, "it is nested too deeply");
          return true;
        });
    if (const int format = json.at("format"); format < 1 || format > newest_format)
      throw InputError("this formula has format " + dump(json["format"]) +
                       ", and needs a newer gnomon");
    const std::string kind = json.at("kind");
    const bool is_value_function = kind == "value_function";
    require(wanted_kind.empty() ? is_value_function || kind == "projection" : kind == wanted_kind,
            "its kind is " + in_quotes(kind));
    auto formula = std::make_shared<Formula>();
    formula->is_value_function = is_value_function;
    formula->is_complete = json.at("status") != "limit";
    formula->seconds = json.value("seconds", 0.0);
    if (is_value_function) {
      formula->is_unbounded = json.at("unbounded_where_feasible");
      formula->sense = json.at("sense") == "maximize" ? Sense::maximize : Sense::minimize;
      formula->objective_denominator = integer_in(json.at("objective_denominator"), true);
      formula->variables = json.at("variables").get<std::vector<std::string>>();
      formula->is_mixed = json.value("mixed", false);
      formula->is_envelope = json.value("best_piece_counts", false);
    }
    for (const Json& input : json.at("inputs")) formula->inputs.push_back(input_in(input));
    for (const Json& floor : json.at("floors"))
      formula->floors.push_back(form_in(floor, formula->first_auxiliary()));
    for (const Json& turns : json.value("turns", Json::array())) {
      require(is_value_function, "a projection has turns");
      formula->turns.push_back(form_in(turns, formula->inputs.size()));
    }
    for (const Json& piece : json.at("pieces"))
      formula->pieces.push_back(piece_in(piece, *formula));
    return formula;
  } catch (const Json::exception& error) {
    throw InputError("this is not a saved formula: " + plain_name(error.what()));
  }
}

}  // namespace

std::string formula_json(const Formula& given) {
  const std::optional<Formula> plain = in_first_format(given);
  const Formula& formula = plain ? *plain : given;
  const bool is_feasible = !formula.pieces.empty();
  const Status status = is_feasible ? (formula.is_unbounded ? Status::unbounded : Status::optimal)
                                    : Status::infeasible;
  Json json{{"format", plain ? 1 : newest_format},
            {"kind", formula.is_value_function ? "value_function" : "projection"},
            {"status", status_name(formula.is_complete ? status : Status::limit)},
            {"seconds", formula.seconds}};
  if (formula.is_value_function) {
    json["sense"] = formula.sense == Sense::minimize ? "minimize" : "maximize";
    json["unbounded_where_feasible"] = formula.is_unbounded;
    json["objective_denominator"] = formula.objective_denominator.to_string();
    json["variables"] = formula.variables;
  }
  json["inputs"] = list_json(formula.inputs, [](const Formula::Input& input) {
    Json object{{"name", input.name},
                {"step", input.step.to_string()},
                {"sense", relation_symbol(input.relation)}};
    if (input.from) object["from"] = input.from->to_string();
    if (input.to) object["to"] = input.to->to_string();
    return object;
  });
  json["floors"] = list_json(formula.floors, form_json);
  if (!plain) {
    json["turns"] = list_json(formula.turns, form_json);
    json["mixed"] = formula.is_mixed;
  }
  if (formula.is_envelope) json["best_piece_counts"] = true;
  json["pieces"] = list_json(formula.pieces, [&](const FormulaPiece& piece) {
    return piece_json(piece, formula.is_value_function);
  });
  return dump(json) + "\n";
}

ValueFunction ValueFunction::from_json(std::string_view json) {
  return ValueFunction(formula_in(json, "value_function"));
}

Projection Projection::from_json(std::string_view json) {
  return Projection(formula_in(json, "projection"));
}

std::variant<ValueFunction, Projection> read_closed_form(const std::filesystem::path& path) {
  const Source source(read_bytes(path), display_name(path), false);
  try {
    std::shared_ptr<const Formula> formula = formula_in(source.text());
    if (formula->is_value_function) return ValueFunction(std::move(formula));
    return Projection(std::move(formula));
  } catch (const InputError& error) {
    throw InputError(display_name(path) + ": " + error.what());
  }
}

}  // namespace gnomon
