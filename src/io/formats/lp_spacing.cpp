#include "io/formats/lp_spacing.hpp"

#include <unordered_set>

#include "base/text/ascii.hpp"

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

bool is_label_or_heading(std::string_view word) {
  return word.ends_with(':') || is_any_of(word, {"semi-continuous", "semi-integer"});
}

/// A quick test that nearly every file fails: is there a hyphen within a word, other than in a
/// number, a label, a heading, a comment or brackets?
bool may_have_joined_words(std::string_view text) {
  constexpr std::string_view blanks = " \t\n";
  for (std::size_t k = text.find('-', 1); k < text.size() - 1; k = text.find('-', k + 1)) {
    if (is_space(text[k - 1]) || is_space(text[k + 1])) continue;
    if (k > 1 && to_lower(text[k - 1]) == 'e' && is_digit(text[k - 2]) && is_digit(text[k + 1]))
      continue;
    const std::size_t start = text.find_last_of(blanks, k) + 1;
    k = std::min(text.find_first_of(blanks, k), text.size());
    const std::string_view word = text.substr(start, k - start);
    if (is_label_or_heading(word) || is_plain_lp_name(word)) continue;
    const std::size_t opener = text.find_last_of("\\\n", start);
    if (opener == std::string_view::npos || text[opener] == '\n') return true;
    k = std::min(text.find('\n', k), text.size());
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
    if (is_label_or_heading(word)) return true;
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
    Spacing result;
    bool has_only_names = has_spaced_sign_;
    for (const std::string_view word : joined_) {
      const std::vector<std::string_view> parts = parts_of(word);
      const auto variables =
          std::ranges::count_if(parts, [&](std::string_view one) { return names_.contains(one); });
      if (variables > 0) result.has_known_parts = true;
      if (variables > 0 || std::ranges::all_of(parts, is_algebraic)) has_only_names = false;
      if (variables < std::ssize(parts) && result.doubtful.empty()) result.doubtful = word;
    }
    if (has_only_names && !joined_.empty()) result.likeliest = Dialect::gurobi;
    return result;
  }

 private:
  std::unordered_set<std::string_view> names_;
  std::vector<std::string_view> joined_;
  bool has_spaced_sign_ = false;
};

}  // namespace

Spacing spacing_of(std::string_view text) {
  if (has_spacing_header(text)) return {Dialect::gurobi};
  if (!may_have_joined_words(text)) return {};
  Words all;
  std::vector<std::string_view> words;
  for (std::string_view rest = text; !rest.empty();) {
    std::string_view line = take_line(rest);
    line = line.substr(0, line.find('\\'));
    split_words(line, words, SIZE_MAX);
    if (!std::ranges::all_of(words, [&](std::string_view word) { return all.add(word); }))
      return {};
    if (words.size() == 1 && is_word(words.front(), "end")) break;
  }
  return all.spacing();
}

}  // namespace gnomon
