// Patterns of names, and help with mistyped ones.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace gnomon {

/// Whether the whole name fits the pattern, where "*" is any text and "?" is one character.
bool matches(std::string_view pattern, std::string_view name);

/// The known names that come nearest to fitting the pattern, nearest first.
std::vector<std::string_view> nearest_names(std::string_view pattern,
                                            std::span<const std::string_view> known,
                                            std::size_t most);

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
