#include "gnomon/read.hpp"

#include "base/text/ascii.hpp"
#include "io/formats/mps_records.hpp"
#include "io/formats/readers.hpp"

namespace gnomon {
namespace {

bool looks_like_mps(std::string_view text) {
  std::vector<std::string_view> words;
  while (!text.empty()) {
    split_words(take_line(text), words, 1);
    if (!words.empty() && !words.front().starts_with('*')) return is_mps_heading(words.front());
  }
  return false;
}

/// lp_solve ends its statements with semicolons, and has no "Subject To" and no "End".
bool looks_like_lp_solve(std::string_view text) {
  if (text.find(';') == std::string_view::npos) return false;
  std::vector<std::string_view> words;
  bool in_comment = false;
  while (!text.empty()) {
    const std::string_view line = take_line(text);
    split_words(line, words, 2);
    if (!in_comment && !words.empty()) {
      const bool alone = words.size() == 1;
      if (words[0].starts_with('\\') || (alone && is_any_of(words[0], {"end", "st", "s.t."})) ||
          (!alone && is_word(words[0], "subject") && is_any_of(words[1], {"to", "to:"}))) {
        return false;
      }
    }
    const std::size_t opened = line.rfind("/*") + 1;
    const std::size_t closed = line.rfind("*/") + 1;
    if (opened != closed) in_comment = opened > closed;
  }
  return true;
}

}  // namespace

Model parse_model(std::string content, std::string_view name, const ReadOptions& options) {
  Source source(std::move(content), name, options.shortest_decimals, options.snap);
  const std::string_view text = source.text();
  if (trimmed(text).empty()) source.fail(source.end(), "the file is empty");
  Model model = looks_like_mps(text)        ? read_mps(source)
                : looks_like_lp_solve(text) ? read_lp_solve(source)
                                            : read_cplex_lp(source);
  source.deliver_findings(options);
  return model;
}

Model read_model(const std::filesystem::path& path, const ReadOptions& options) {
  return parse_model(read_bytes(path), display_name(path), options);
}

}  // namespace gnomon
