// Solution files. Each solver has its own, and they differ in the lines around the values:
//
//   gnomon, Gurobi   "# comment", then "name value"
//   SCIP             "objective value: 9", then "name value (obj:1)"
//   CBC              "Optimal - objective value 9", then "index name value cost"
//   HiGHS            "Model status" ... "# Columns 2", "name value", then "# Rows 3" and more
#include <fmt/core.h>

#include <unordered_map>

#include "formats/source.hpp"
#include "formats/text.hpp"
#include "gnomon/write.hpp"
#include "model/names.hpp"
#include "number/decimal.hpp"

namespace gnomon {
namespace {

constexpr std::string_view own_heading = "# gnomon solution, format 1";

std::string_view take_last_word(std::string_view& line) {
  const std::string_view word = line.substr(line.find_last_of(" \t") + 1);
  line = trimmed(line.substr(0, line.size() - word.size()));
  return word;
}

void drop_first_word(std::string_view& line) {
  line = trimmed(line.substr(std::min(line.size(), line.find_first_of(" \t"))));
}

class SolutionReader {
 public:
  SolutionReader(const Model& model, Source& source)
      : model_(model), source_(source), values_(model.variables.size()), is_given_(values_.size()) {
    for (std::size_t j = 0; j < values_.size(); ++j) index_.try_emplace(model.variables[j].name, j);
  }

  std::vector<Rational> read() {
    std::string_view rest = trimmed(source_.text());
    if (rest.empty()) source_.fail(source_.end(), "the file is empty");
    std::string_view after_first = rest;
    const std::string_view first = take_line(after_first);
    if (first.starts_with("Model status")) {
      read_highs(rest);
    } else if (first.find(" - objective value") != std::string_view::npos) {
      read_cbc(after_first);
    } else {
      read_pairs(rest);
      const bool lists_all = first == own_heading;
      if (lists_all && std::ranges::count(is_given_, false) > 0) {
        source_.fail(source_.end(),
                     "some variables have no value; is the file truncated, or of another model?");
      }
    }
    return std::move(values_);
  }

 private:
  void assign(std::string_view name, std::string_view value) {
    if (name.empty()) source_.fail(value, "expected a name and a value");
    const auto found = index_.find(name);
    if (found == index_.end()) {
      source_.fail(name, "no variable is named " + in_quotes(name) +
                             suggestion_among(name, model_.variables));
    }
    if (is_given_[found->second]) source_.fail(name, in_quotes(name) + " already has a value");
    is_given_[found->second] = true;
    values_[found->second] = source_.number(value);
  }

  void read_pairs(std::string_view rest) {
    while (!rest.empty()) {
      std::string_view line = trimmed(take_line(rest));
      if (line.empty() || line.starts_with("solution status:") ||
          line.starts_with("objective value:") || line.starts_with("=obj="))
        continue;
      const bool may_be_comment = line.starts_with('#');
      std::string_view value = take_last_word(line);
      if (value.starts_with("(obj:")) value = take_last_word(line);
      if (!may_be_comment || index_.contains(line)) assign(line, value);
    }
  }

  void read_cbc(std::string_view rest) {
    while (!rest.empty()) {
      std::string_view line = trimmed(take_line(rest));
      if (line.empty()) continue;
      if (line.starts_with("**")) drop_first_word(line);
      drop_first_word(line);
      take_last_word(line);
      const std::string_view value = take_last_word(line);
      // With "printingOptions all" the rows come first, in the same form.
      if (index_.contains(line) || std::ranges::find(model_.constraints, line, &Constraint::name) ==
                                       model_.constraints.end()) {
        assign(line, value);
      }
    }
  }

  void read_highs(std::string_view rest) {
    const std::size_t start = rest.find("\n# Columns ");
    if (start == std::string_view::npos)
      source_.fail(source_.end(), "this HiGHS file holds no solution");
    rest.remove_prefix(start + 1);
    // A negative count marks the sparse style, where each line ends with the column's index.
    const bool is_sparse = take_line(rest).find('-') != std::string_view::npos;
    while (!rest.empty() && !rest.starts_with("# ") && !rest.starts_with('\n')) {
      std::string_view line = trimmed(take_line(rest));
      if (is_sparse) take_last_word(line);
      const std::string_view value = take_last_word(line);
      assign(line, value);
    }
  }

  const Model& model_;
  Source& source_;
  std::unordered_map<std::string_view, std::size_t> index_;
  std::vector<Rational> values_;
  std::vector<bool> is_given_;
};

}  // namespace

std::vector<Rational> read_solution(const Model& model, const std::filesystem::path& path,
                                    const ReadOptions& options) {
  return parse_solution(model, read_bytes(path), display_name(path), options);
}

std::vector<Rational> parse_solution(const Model& model, std::string content, std::string_view name,
                                     const ReadOptions& options) {
  Source source(std::move(content), name, options.shortest_decimals, options.snap);
  std::vector<Rational> values = SolutionReader(model, source).read();
  source.deliver_findings(options);
  return values;
}

std::string to_solution_file(const Model& model, const Solution& solution) {
  std::string text = fmt::format(
      "{}\n# objective {}{}\n", own_heading, exact_text(objective_value(model, solution.values)),
      solution.status == Status::optimal ? ", optimal" : ", not proven optimal");
  for (std::size_t j = 0; j < solution.values.size(); ++j) {
    text += fmt::format("{} {}\n", model.variables[j].name, exact_text(solution.values[j]));
  }
  return text;
}

}  // namespace gnomon
