// Help with mistyped names.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace gnomon {

/// "; did you mean 'labour'?" for the known name nearest to a mistyped one, or "" if none is near.
std::string suggestion(std::string_view mistyped, std::span<const std::string_view> known);

/// The same among things that have a `name`.
template <class Things>
std::string suggestion_among(std::string_view mistyped, const Things& things) {
  std::vector<std::string_view> known;
  known.reserve(things.size());
  for (const auto& thing : things) known.emplace_back(thing.name);
  return suggestion(mistyped, known);
}

}  // namespace gnomon
