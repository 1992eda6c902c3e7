// Solution files. Each solver has its own, and they differ in the lines around the values:
//
//   gnomon, Gurobi   "# comment", then "name value"
//   SCIP             "objective value: 9", then "name value (obj:1)"
//   CBC              "Optimal - objective value 9", then "index name value cost"
//   HiGHS            "Model status" ... "# Columns 2", "name value", then "# Rows 3" and more
#include <fmt/core.h>

#include "base/number/arithmetic.hpp"
#include "base/number/decimal.hpp"
#include "base/text/ascii.hpp"
#include "gnomon/check.hpp"
#include "gnomon/write.hpp"
#include "io/formats/name_index.hpp"
#include "io/formats/solution_styles.hpp"
#include "model/names.hpp"

namespace gnomon {
namespace {

std::string_view take_last_word(std::string_view& line) {
  const std::string_view word = line.substr(line.find_last_of(" \t") + 1);
  line = trimmed(line.substr(0, line.size() - word.size()));
  return word;
}

std::string_view take_first_word(std::string_view& line) {
  const std::string_view word = line.substr(0, line.find_first_of(" \t"));
  line = trimmed(line.substr(word.size()));
  return word;
}

/// The number in a line that states the objective, or nothing if it is another line.
std::optional<std::string_view> stated_objective(std::string_view line) {
  for (const std::string_view start :
       {"# objective ", "# Objective value =", "objective value:", "=obj="}) {
    if (!line.starts_with(start)) continue;
    line = trimmed(line.substr(start.size()));
    return line.substr(0, line.find_first_of(", \t"));
  }
  return std::nullopt;
}

/// One unit in the last place of a decimal, and 0 for anything else.
Rational last_place_of(std::string_view text) {
  std::string unit(text.substr(0, text.find_first_of("eE")));
  if (unit.find('.') == std::string::npos || !is_digit(unit.back())) return 0;
  std::ranges::replace_if(unit, is_digit, '0');
  unit.back() = '1';
  return abs(Rational::parse(unit + std::string(text.substr(unit.size()))).value_or(0));
}

struct CbcLine {
  Rational index;
  std::string_view name;
  std::string_view value;
};

class SolutionReader {
 public:
  SolutionReader(const Model& model, Source& source)
      : model_(model), source_(source), values_(model.variables.size()), is_given_(values_.size()) {
    for (std::size_t j = 0; j < values_.size(); ++j) {
      if (index_.insert(model.variables[j].name).second) variable_of_name_.push_back(j);
    }
  }

  Candidate read() {
    const SolutionStyle style = style_of_solution(source_);
    const std::string_view text = source_.text();
    const std::string_view content = text.substr(trimmed(text).data() - text.data());
    if (style == SolutionStyle::highs) {
      read_highs(content);
    } else if (style == SolutionStyle::cbc) {
      omits_zeros_ = true;
      read_cbc(content);
    } else {
      read_pairs(content);
    }
    if (style == SolutionStyle::gnomon) require_every_variable();
    std::optional<Rational> claim = false_objective(style);
    return {std::move(values_), std::move(claim)};
  }

  [[nodiscard]] bool has_value(std::size_t variable) const {
    return omits_zeros_ || is_given_[variable];
  }

  /// Where the file states its objective.
  [[nodiscard]] std::string_view claim() const { return claim_; }

 private:
  void assign(std::string_view name, std::string_view value) {
    if (name.empty()) source_.fail(value, "expected a name and a value");
    const auto found = index_.find(name);
    if (!found) {
      source_.fail(name, "no variable is named " + in_quotes(name) +
                             suggestion_among(name, model_.variables));
    }
    const std::size_t j = variable_of_name_[*found];
    if (is_given_[j]) source_.fail(name, in_quotes(name) + " already has a value");
    is_given_[j] = true;
    values_[j] = source_.number(value);
  }

  [[nodiscard]] std::optional<std::string> missing_value() const {
    const std::size_t j = std::ranges::find(is_given_, false) - is_given_.begin();
    if (j == is_given_.size()) return std::nullopt;
    return in_quotes(model_.variables[j].name) +
           " has no value; is the file truncated, or of another model?";
  }

  void require_every_variable() const {
    if (const auto complaint = missing_value()) source_.fail(source_.end(), *complaint);
  }

  void read_pairs(std::string_view rest) {
    bool lists_all = false;
    while (!rest.empty()) {
      std::string_view line = trimmed(take_line(rest));
      if (line.empty() || line.starts_with("solution status:")) continue;
      if (line == "no solution available") source_.fail(line, "this SCIP file holds no solution");
      if (const auto objective = stated_objective(line)) {
        claim_ = *objective;
        lists_all = line.starts_with("# Objective");
        omits_zeros_ = !line.starts_with('#');
        continue;
      }
      const bool may_be_comment = line.starts_with('#');
      std::string_view value = take_last_word(line);
      const bool is_scips = value.starts_with("(obj:");
      if (is_scips) value = take_last_word(line);
      omits_zeros_ = omits_zeros_ || is_scips;
      // SCIP lists the slack that it gives each row with an indicator.
      const bool may_be_foreign = may_be_comment || (is_scips && line.starts_with("indslack_"));
      if (!may_be_foreign || index_.find(line)) assign(line, value);
    }
    // Gurobi lists every variable, though people who copy its heading may not.
    if (const auto complaint = missing_value(); complaint && lists_all)
      source_.warn(source_.end(), *complaint);
  }

  void read_cbc(std::string_view rest) {
    std::string_view status = take_line(rest);
    status = trimmed(status.substr(status.find(cbc_objective_words) + cbc_objective_words.size()));
    claim_ = take_first_word(status);
    std::vector<CbcLine> lines;
    while (!rest.empty()) {
      std::string_view line = trimmed(take_line(rest));
      if (line.empty()) continue;
      if (line.starts_with("**")) line = trimmed(line.substr(2));
      const std::string_view index = take_first_word(line);
      take_last_word(line);
      const std::string_view value = take_last_word(line);
      if (line.empty())
        source_.fail(index, "expected an index, a name and two numbers; is the file truncated?");
      lines.push_back({source_.number(index), line, value});
    }
    for (std::size_t k = rows_among(lines); k < lines.size(); ++k)
      assign(lines[k].name, lines[k].value);
  }

  /// CBC may list every row before the columns, in the same form. The indices then start anew,
  /// unless the first columns are 0 and left out.
  [[nodiscard]] std::size_t rows_among(const std::vector<CbcLine>& lines) const {
    const auto restart = std::ranges::adjacent_find(lines, std::greater_equal(), &CbcLine::index);
    if (restart != lines.end() && lines.front().index == 0) return restart - lines.begin() + 1;
    const std::size_t rows = model_.constraints.size();
    bool fits_columns = true;
    for (std::size_t i = 0; i < rows; ++i) {
      if (i == lines.size() || lines[i].index != i || lines[i].name != model_.constraints[i].name)
        return 0;
      fits_columns =
          fits_columns && i < values_.size() && model_.variables[i].name == lines[i].name;
    }
    return fits_columns ? 0 : rows;
  }

  void read_highs(std::string_view rest) {
    std::string_view line;
    while (!line.starts_with("# Columns ")) {
      if (rest.empty()) source_.fail(source_.end(), "the file ends early; is it truncated?");
      line = trimmed(take_line(rest));
      if (line == "None") source_.fail(line, "this HiGHS file holds no solution");
      if (line.starts_with("Objective ")) claim_ = take_last_word(line);
    }
    line = trimmed(line.substr(line.find('s') + 1));
    const Rational count = source_.number(take_first_word(line));
    // A negative count marks the sparse style, where each line ends with the column's index.
    const bool is_sparse = count <= 0;
    omits_zeros_ = is_sparse;
    for (Rational left = abs(count); left > 0; left -= 1) {
      const bool is_whole = rest.find('\n') != std::string_view::npos;
      line = trimmed(take_line(rest));
      if (line.empty() || line.starts_with("# ") || (!is_whole && !is_sparse)) {
        source_.fail(line, fmt::format("{} of the {} columns are missing; is the file truncated?",
                                       left.to_string(), abs(count).to_string()));
      }
      if (is_sparse) take_last_word(line);
      const std::string_view value = take_last_word(line);
      assign(line, value);
    }
    if (!is_sparse) require_every_variable();
  }

  /// Other solvers round both their claim and their values, some to as few as six digits.
  [[nodiscard]] std::optional<Rational> false_objective(SolutionStyle style) const {
    std::optional<Rational> claimed = Rational::parse(claim_);
    if (!claimed) return std::nullopt;
    Rational allowed_error;
    if (style != SolutionStyle::gnomon) {
      Rational bulk = 1;
      for (std::size_t j = 0; j < values_.size(); ++j)
        bulk += abs(model_.variables[j].cost * values_[j]);
      allowed_error = bulk / 1'000'000 + last_place_of(claim_) / 2;
    }
    const Rational objective = objective_value(model_, values_);
    // Some versions of CBC state the minimum of the negated objective.
    const bool may_be_negated = style == SolutionStyle::cbc && model_.sense == Sense::maximize;
    if (abs(objective - *claimed) <= allowed_error ||
        (may_be_negated && abs(objective + *claimed) <= allowed_error))
      return std::nullopt;
    return claimed;
  }

  const Model& model_;
  Source& source_;
  NameIndex index_;
  std::vector<std::size_t> variable_of_name_;
  std::vector<Rational> values_;
  std::vector<bool> is_given_;
  bool omits_zeros_ = false;
  std::string_view claim_;
};

}  // namespace

std::vector<Rational> read_solution(const Model& model, const std::filesystem::path& path,
                                    const ReadOptions& options) {
  return parse_solution(model, read_bytes(path), display_name(path), options);
}

std::vector<Rational> parse_solution(const Model& model, std::string content, std::string_view name,
                                     const ReadOptions& options) {
  Source source(std::move(content), name, options.shortest_decimals, options.snap);
  SolutionReader reader(model, source);
  Candidate candidate = reader.read();
  if (candidate.false_objective) {
    source.warn(reader.claim(), "the values give an objective of " +
                                    rounded_decimal(objective_value(model, candidate.values), 17) +
                                    "; is the file truncated, or of another model?");
  }
  source.deliver_findings(options);
  return std::move(candidate.values);
}

std::vector<std::optional<Rational>> read_plan(const Model& model,
                                               const std::filesystem::path& path,
                                               const ReadOptions& options) {
  Source source(read_bytes(path), display_name(path), options.shortest_decimals, options.snap);
  SolutionReader reader(model, source);
  std::vector<Rational> values = reader.read().values;
  source.deliver_findings(options);
  std::vector<std::optional<Rational>> plan(values.size());
  for (std::size_t j = 0; j < plan.size(); ++j) {
    if (reader.has_value(j)) plan[j] = std::move(values[j]);
  }
  return plan;
}

Candidate read_candidate(const Model& model, const std::filesystem::path& path,
                         const ReadOptions& options) {
  Source source(read_bytes(path), display_name(path), options.shortest_decimals, options.snap);
  Candidate candidate = SolutionReader(model, source).read();
  source.deliver_findings(options);
  return candidate;
}

std::string to_solution_file(const Model& model, const Solution& solution) {
  std::string text =
      fmt::format("{}\n# objective {}{}\n", own_solution_heading,
                  exact_text(objective_value(model, solution.values)),
                  solution.status == Status::optimal ? ", optimal" : ", not proven optimal");
  for (std::size_t j = 0; j < solution.values.size(); ++j) {
    text += fmt::format("{} {}\n", model.variables[j].name, exact_text(solution.values[j]));
  }
  return text;
}

}  // namespace gnomon
