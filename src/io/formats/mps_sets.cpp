#include "io/formats/mps_sets.hpp"

#include <span>

#include "base/text/ascii.hpp"
#include "model/names.hpp"

namespace gnomon {
namespace {

/// A column or a set may be named "S1" too, but then it stands where names do.
bool opens_set(const MpsRecords& records, ModelBuilder& builder) {
  constexpr std::size_t indent_of_names = 4;
  const std::string_view first = records.fields().front();
  if (!is_set_type(first)) return false;
  const std::vector<SpecialSet>& sets = builder.model().special_sets;
  return sets.empty() || records.indent() < indent_of_names ||
         (!builder.find_variable(first) && first != sets.back().name);
}

std::string_view name_of_set(std::span<const std::string_view> fields) {
  if (fields.size() == 1) return {};
  const bool ends_with_name = fields.size() == 3 && !Rational::parse(fields[2]);
  return fields[fields.size() > 3 || ends_with_name ? 2 : 1];
}

}  // namespace

bool is_set_type(std::string_view field) {
  return field.size() == 2 && to_lower(field[0]) == 's' && is_digit(field[1]);
}

void read_set_record(const MpsRecords& records, Source& source, ModelBuilder& builder) {
  std::span<const std::string_view> fields = records.fields();
  if (opens_set(records, builder))
    return builder.open_set(name_of_set(fields), fields[0].substr(1));

  const auto add = [&](std::string_view name, std::string_view weight) {
    if (!builder.find_variable(name)) {
      source.fail(name, "no column is named " + in_quotes(name) +
                            suggestion_among(name, builder.model().variables));
    }
    builder.add_member(name, weight.empty() ? std::nullopt : std::optional(source.number(weight)));
  };
  const bool is_pair = fields.size() == 2 && Rational::parse(fields[1]) &&
                       (builder.find_variable(fields[0]) || !builder.find_variable(fields[1]));
  if (fields.size() <= 2 && !is_pair) {
    const std::string_view member = fields.back();
    const std::size_t colon = member.rfind(':');
    if (builder.find_variable(member) || colon == std::string_view::npos) return add(member, {});
    return add(member.substr(0, colon), member.substr(colon + 1));
  }
  for (std::size_t k = fields.size() % 2; k < fields.size(); k += 2) add(fields[k], fields[k + 1]);
}

}  // namespace gnomon
