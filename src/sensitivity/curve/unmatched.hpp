// The error for a pattern that matches no name.
#pragma once

#include "gnomon/error.hpp"
#include "model/names.hpp"

namespace gnomon {

/// Offers the nearest names among things that have a `name`.
template <class Things>
InputError nothing_matches(const std::string& noun, const std::string& pattern,
                           const Things& things) {
  constexpr std::size_t names_offered = 3;
  std::vector<std::string_view> known;
  known.reserve(things.size());
  for (const auto& thing : things) known.emplace_back(thing.name);
  std::string nearest;
  for (const std::string_view name : nearest_names(pattern, known, names_offered))
    nearest += (nearest.empty() ? "; nearest: '" : ", '") + std::string(name) + "'";
  return InputError("no " + noun + " matches '" + pattern + "'" + nearest);
}

}  // namespace gnomon
