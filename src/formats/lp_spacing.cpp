#include "formats/lp_spacing.hpp"

#include <unordered_set>

#include "formats/text.hpp"

namespace gnomon {
namespace {

/// SCIP too writes names as they were given.
bool has_spacing_header(std::string_view text) {
  while (!text.empty()) {
    const std::string_view line = trimmed(take_line(text));
    if (line.starts_with("\\ LP format - for model browsing") || line == "\\ SCIP STATISTICS")
      return true;
    if (!line.empty() && !line.starts_with('\\')) break;
  }
  return false;
}

/// A quick test that nearly every file fails. Exponents and "Semi-continuous" do not count.
bool may_have_joined_words(std::string_view text) {
  for (std::size_t k = text.find('-', 4); k < text.size() - 1; k = text.find('-', k + 1)) {
    if (is_space(text[k - 1]) || is_space(text[k + 1]) || is_word(text.substr(k - 4, 4), "semi"))
      continue;
    const bool is_exponent = to_lower(text[k - 1]) == 'e' && is_digit(text[k + 1]) &&
                             (is_digit(text[k - 2]) || text[k - 2] == '.');
    if (!is_exponent) return true;
  }
  return false;
}

std::vector<std::string_view> parts_of(std::string_view word) {
  std::vector<std::string_view> parts;
  for (std::size_t start = 0; start <= word.size(); start += parts.back().size() + 1)
    parts.push_back(word.substr(start, word.find('-', start) - start));
  return parts;
}

/// Like "x" or "y2".
bool is_algebraic(std::string_view name) {
  return !is_digit(name.front()) && std::ranges::all_of(name.substr(1), is_digit);
}

class Words {
 public:
  /// Returns false if the word holds an operator other than a hyphen, or a number with a name.
  bool add(std::string_view word) {
    if (word.ends_with(':') || is_any_of(word, {"semi-continuous", "semi-integer"})) return true;
    if (word == "+" || word == "-") return has_spaced_sign_ = true;
    if (word.find_first_not_of("<=>") == std::string_view::npos || word == "->") return true;
    if (Rational::parse(word) || is_any_of(word.substr(1), {"inf", "infinity"})) return true;
    if (!is_plain_lp_name(word)) word = word.substr(0, word.rfind(':'));
    if (word.empty()) return false;
    if (is_plain_lp_name(word)) {
      names_.insert(word);
      return true;
    }
    const std::vector<std::string_view> parts = parts_of(word);
    if (std::ranges::any_of(parts, &std::string_view::empty) || !is_plain_lp_name(parts.front()) ||
        word.find_first_of("+*<=>") != std::string_view::npos) {
      return false;
    }
    joined_.push_back(word);
    return true;
  }

  [[nodiscard]] Spacing spacing() const {
    if (joined_.empty()) return {};
    const auto seems_a_difference = [&](std::string_view word) {
      const std::vector<std::string_view> parts = parts_of(word);
      return std::ranges::all_of(parts, is_algebraic) ||
             std::ranges::any_of(parts, [&](std::string_view one) { return names_.contains(one); });
    };
    const bool has_names = has_spaced_sign_ && std::ranges::none_of(joined_, seems_a_difference);
    return {has_names ? Dialect::gurobi : Dialect::cplex, joined_.front()};
  }

 private:
  std::unordered_set<std::string_view> names_;
  std::vector<std::string_view> joined_;
  bool has_spaced_sign_ = false;
};

}  // namespace

Spacing spacing_of(std::string_view text) {
  if (has_spacing_header(text)) return {Dialect::gurobi};
  Words all;
  std::vector<std::string_view> words;
  bool has_looked = false;
  for (std::string_view rest = text; !rest.empty();) {
    std::string_view line = take_line(rest);
    line = line.substr(0, line.find('\\'));
    split_words(line, words, SIZE_MAX);
    if (words.empty()) continue;
    // Comments at the top of a file often hold a hyphen.
    if (!std::exchange(has_looked, true) && !may_have_joined_words({line.data(), text.end()}))
      return {};
    if (!std::ranges::all_of(words, [&](std::string_view word) { return all.add(word); }))
      return {};
    if (words.size() == 1 && is_word(words.front(), "end")) break;
  }
  return all.spacing();
}

}  // namespace gnomon
