#include "model/names.hpp"

#include <algorithm>
#include <array>
#include <cctype>
#include <numeric>
#include <optional>

#include "base/text/ascii.hpp"

namespace gnomon {
namespace {

constexpr std::size_t compared_length = 64;

int folded(char letter) {
  return std::tolower(static_cast<unsigned char>(letter));
}

/// The fewest letters to insert, delete or replace to turn a into b, whatever their case. In a
/// pattern, the wild cards of a stand for letters of b at no cost.
std::size_t edit_distance(std::string_view a, std::string_view b, bool is_pattern = false) {
  std::vector<std::size_t> distance(b.size() + 1);
  std::iota(distance.begin(), distance.end(), 0);
  for (const char letter : a) {
    if (is_pattern && letter == '*') {
      for (std::size_t j = 1; j <= b.size(); ++j)
        distance[j] = std::min(distance[j], distance[j - 1]);
      continue;
    }
    std::size_t diagonal = distance[0]++;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      const bool fits = folded(letter) == folded(b[j - 1]) || (is_pattern && letter == '?');
      const std::size_t replace = diagonal + (fits ? 0 : 1);
      diagonal = distance[j];
      distance[j] = std::min({replace, distance[j] + 1, distance[j - 1] + 1});
    }
  }
  return distance.back();
}

std::string_view without_first_character(std::string_view text) {
  return text.substr(utf8_prefix(text, 1).size());
}

}  // namespace

bool matches(std::string_view pattern, std::string_view name) {
  // Only the last star ever needs to take more, so a failure never goes back past it.
  std::optional<std::string_view> after_star;
  std::string_view untaken;
  while (!name.empty()) {
    if (pattern.starts_with('*')) {
      pattern.remove_prefix(1);
      after_star = pattern;
      untaken = name;
    } else if (pattern.starts_with('?')) {
      pattern.remove_prefix(1);
      name = without_first_character(name);
    } else if (pattern.starts_with(name.front())) {
      pattern.remove_prefix(1);
      name.remove_prefix(1);
    } else if (after_star) {
      pattern = *after_star;
      name = untaken = without_first_character(untaken);
    } else {
      return false;
    }
  }
  return pattern.find_first_not_of('*') == std::string_view::npos;
}

std::vector<std::string_view> nearest_names(std::string_view pattern,
                                            std::span<const std::string_view> known,
                                            std::size_t most) {
  pattern = pattern.substr(0, compared_length);
  // Whoever types "demand" may well mean "demand_3", so a name's ending counts last.
  const std::string open_ended = std::string(pattern) + "*";
  std::vector<std::array<std::size_t, 3>> ranked;
  for (std::size_t k = 0; k < known.size(); ++k) {
    const std::string_view name = known[k].substr(0, compared_length);
    ranked.push_back(
        {edit_distance(open_ended, name, true), edit_distance(pattern, name, true), k});
  }
  std::vector<std::array<std::size_t, 3>> best(std::min(most, ranked.size()));
  std::ranges::partial_sort_copy(ranked, best);
  std::vector<std::string_view> names;
  names.reserve(best.size());
  for (const auto& entry : best) names.push_back(known[entry.back()]);
  return names;
}

std::string suggestion(std::string_view mistyped, std::span<const std::string_view> known) {
  mistyped = mistyped.substr(0, compared_length);
  std::string_view best;
  std::size_t least = mistyped.size() / 2 + 1;
  for (const std::string_view name : known) {
    const std::size_t distance = edit_distance(mistyped, name.substr(0, compared_length));
    if (distance < least) {
      least = distance;
      best = name;
    }
  }
  return best.empty() ? "" : "; did you mean '" + std::string(best) + "'?";
}

}  // namespace gnomon
