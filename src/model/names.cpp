#include "model/names.hpp"

#include <algorithm>
#include <cctype>
#include <numeric>

namespace gnomon {
namespace {

constexpr std::size_t compared_length = 64;

int folded(char letter) {
  return std::tolower(static_cast<unsigned char>(letter));
}

/// The fewest letters to insert, delete or replace to turn a into b, whatever their case.
std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::size_t> distance(b.size() + 1);
  std::iota(distance.begin(), distance.end(), 0);
  for (const char letter : a) {
    std::size_t diagonal = distance[0]++;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      const std::size_t replace = diagonal + (folded(letter) == folded(b[j - 1]) ? 0 : 1);
      diagonal = distance[j];
      distance[j] = std::min({replace, distance[j] + 1, distance[j - 1] + 1});
    }
  }
  return distance.back();
}

}  // namespace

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
