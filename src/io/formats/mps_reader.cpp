// Fixed and free MPS. The two differ only in how a line splits into fields, so a file is read as
// free first, and by columns only if that fails.
#include <fmt/core.h>

#include "base/number/long_numbers.hpp"
#include "base/text/ascii.hpp"
#include "gnomon/error.hpp"
#include "io/formats/model_builder.hpp"
#include "io/formats/mps_records.hpp"
#include "io/formats/mps_sets.hpp"
#include "io/formats/readers.hpp"
#include "model/congruence_columns.hpp"
#include "model/names.hpp"

namespace gnomon {
namespace {

using Fields = std::span<const std::string_view>;

struct NamedSet {
  std::string_view first;
  std::string_view current;
};

bool starts_comment(std::string_view field) {
  return field.starts_with('$') || field.starts_with('*');
}

/// PuLP 4 writes 3.000000000000e0 and 1.000000000000e-1, where PuLP 3 has e+00 and e-01.
bool has_numbers_of_pulp_4(std::string_view text) {
  constexpr std::size_t decimals = 12;
  constexpr std::string_view digits = "0123456789";
  for (std::size_t point = 0; (point = text.find('.', point + 1)) != std::string_view::npos;) {
    const std::size_t end = text.find_first_not_of(digits, point + 1);
    if (end != point + 1 + decimals || text[end] != 'e') continue;
    const std::string_view exponent =
        text.substr(end + 1, text.find_first_of(" \t\r\n", end) - end - 1);
    if (exponent.starts_with('+') || exponent.starts_with("-0")) return false;
    if (exponent.size() <= 2) return true;
  }
  return false;
}

/// Under its comment, PuLP 4 writes the negative of an objective that is to be maximised.
void negate_objective(Model& model) {
  for (Variable& variable : model.variables) variable.cost = -variable.cost;
  model.objective_constant = -model.objective_constant;
}

class MpsReader {
 public:
  MpsReader(Source& source, MpsLayout layout)
      : source_(source), records_(source, layout), builder_(source) {}

  Model read() {
    while (records_.next()) read_record(records_.fields());
    if (!objective_name_.empty() && !has_objective_) {
      source_.fail(objective_name_, "no N row is named " + in_quotes(objective_name_));
    }
    finish_columns();
    builder_.model().constraints.reserve(rows_.size());
    for (Row& row : rows_) finish_row(row);
    Model model = builder_.finish();
    read_comments(model);
    return model;
  }

  [[nodiscard]] std::size_t progress() const { return records_.progress(); }

 private:
  enum class Kind : char {
    objective = 'o',
    ignored = 'n',
    at_most = 'l',
    at_least = 'g',
    equal = 'e'
  };

  struct Row {
    std::string_view name;
    Kind kind = Kind::ignored;
    std::vector<Term> terms = {};
    std::optional<Limit> rhs = std::nullopt;
    std::optional<Limit> range = std::nullopt;
    std::optional<Indicator> only_if = std::nullopt;
  };

  void read_record(Fields fields) {
    switch (records_.section()) {
      case MpsSection::sense:
        return read_sense(fields.front());
      case MpsSection::objective_name:
        objective_name_ = fields.front();
        return;
      case MpsSection::rows:
      case MpsSection::cuts:
        return read_row(fields);
      case MpsSection::columns:
        return read_column(fields);
      case MpsSection::rhs:
        return read_sides(fields, &Row::rhs, rhs_set_);
      case MpsSection::ranges:
        return read_sides(fields, &Row::range, range_set_);
      case MpsSection::bounds:
        return read_bound(fields);
      case MpsSection::sets:
        return read_set_record(records_, source_, builder_);
      case MpsSection::indicators:
        return read_indicator(fields);
      default:
        if (std::exchange(has_name_line_, true)) source_.fail(fields.front(), "expected 'ROWS'");
    }
  }

  void read_sense(std::string_view word) {
    const bool maximize = is_any_of(word, {"max", "maximize", "maximise"});
    if (!maximize && !is_any_of(word, {"min", "minimize", "minimise"})) {
      source_.fail(word, "expected MIN or MAX, found " + in_quotes(word));
    }
    builder_.model().sense = maximize ? Sense::maximize : Sense::minimize;
    has_sense_ = true;
  }

  void read_row(Fields fields) {
    if (fields.size() < 2 || !is_any_of(fields[0], {"n", "l", "g", "e"})) {
      source_.fail(fields[0], "expected a row type (N, L, G or E) and a name");
    }
    Row row{fields[1], static_cast<Kind>(to_lower(fields[0].front()))};
    if (fields.size() > 2 && !starts_comment(fields[2])) {
      if (row.kind == Kind::ignored && fields.size() == 6)
        source_.refuse(fields[2], "several objectives");
      source_.fail(fields[2], "unexpected " + in_quotes(fields[2]) + " after the row's name");
    }
    source_.check_name(row.name);
    if (!row_index_.insert(row.name).second) {
      source_.fail(row.name, "an earlier row is also named " + in_quotes(row.name));
    }
    if (records_.section() == MpsSection::cuts) {
      row.kind = Kind::ignored;
      source_.warn(row.name, "this user cut is left out, since it must not change the solutions");
    } else if (row.kind == Kind::ignored && !has_objective_ &&
               (objective_name_.empty() || objective_name_ == row.name)) {
      row.kind = Kind::objective;
      has_objective_ = true;
    } else if (row.kind == Kind::ignored) {
      source_.warn(row.name,
                   "the N row " + in_quotes(row.name) + " is not the objective, and is left out");
    }
    rows_.push_back(std::move(row));
  }

  Row& row_named(std::string_view name) {
    const auto found = row_index_.find(name);
    if (!found) {
      source_.fail(name, "no row is named " + in_quotes(name) + suggestion_among(name, rows_));
    }
    return rows_[*found];
  }

  /// Splits "[owner] row value [row value] [comment]" into the owner, if any, and the pairs.
  std::pair<std::string_view, Fields> split_pairs(Fields fields) const {
    for (std::size_t k = 2; k < fields.size(); ++k) {
      if (starts_comment(fields[k]) && !row_index_.find(fields[k])) fields = fields.first(k);
    }
    if (fields.size() < 2) source_.fail(fields[0], "expected a row and a number");
    if (fields.size() % 2 == 0) return {{}, fields};
    return {fields[0], fields.subspan(1)};
  }

  void read_column(Fields fields) {
    if (fields.size() > 1 && (fields[1] == "'MARKER'" || fields[0] == "'MARKER'"))
      return read_marker(fields);
    if (fields.size() > 3 && fields[2] == "'MARKER'") return read_marker(fields);
    const auto [name, pairs] = split_pairs(fields);
    if (!name.empty() && name != column_name_) {
      const std::size_t known = builder_.model().variables.size();
      column_ = builder_.variable(name);
      column_name_ = name;
      column_is_resumed_ = column_ < known;
      if (!column_is_resumed_) unbounded_marker_.push_back(in_marker_ ? name : std::string_view());
      if (in_marker_) builder_.model().variables[column_].integer = true;
      if (in_set_marker_ && !column_is_resumed_) builder_.add_member(name, std::nullopt);
    }
    if (column_name_.empty()) source_.fail(fields[0], "expected a column, a row and a number");
    for (std::size_t k = 0; k < pairs.size(); k += 2) {
      std::vector<Term>& terms = row_named(pairs[k]).terms;
      const auto first = column_is_resumed_ || terms.empty() ? terms.begin() : terms.end() - 1;
      if (std::ranges::find(first, terms.end(), column_, &Term::variable) != terms.end()) {
        source_.fail(pairs[k], in_quotes(column_name_) + " already has an entry in this row");
      }
      terms.push_back({column_, source_.number(pairs[k + 1])});
    }
  }

  void read_marker(Fields fields) {
    const auto has = [&](std::string_view word) {
      return std::ranges::find(fields, word) != fields.end();
    };
    if (has("'SOSORG'") || has("'SOSEND'")) {
      in_set_marker_ = has("'SOSORG'");
      if (in_set_marker_) open_marked_set(fields);
      return;
    }
    if (!has("'INTORG'") && !has("'INTEND'"))
      source_.fail(fields.back(), "expected 'INTORG' or 'INTEND'");
    in_marker_ = has("'INTORG'");
  }

  /// "[type] name 'MARKER' 'SOSORG'". The columns up to the next marker are the members, in order.
  void open_marked_set(Fields fields) {
    const bool has_type = fields.size() > 3 && is_set_type(fields[0]);
    builder_.open_set(fields[has_type ? 1 : 0], has_type ? fields[0].substr(1) : "1");
  }

  void read_indicator(Fields fields) {
    if (fields.size() < 4 || !is_word(fields[0], "if"))
      source_.fail(fields[0], "expected IF, a row, a column, and 0 or 1");
    Row& row = row_named(fields[1]);
    if (row.kind == Kind::objective) source_.fail(fields[1], "the objective can have no indicator");
    if (row.only_if) source_.fail(fields[1], "this row already has an indicator");
    const Rational value = source_.number(fields[3]);
    if (value != 0 && value != 1) source_.fail(fields[3], "expected 0 or 1");
    row.only_if = builder_.indicator(builder_.declared_variable(fields[2]), value == 1, fields[2]);
  }

  /// A file may hold several named sets in a section. The first is the model's.
  bool is_first_set(std::string_view name, NamedSet& set) {
    if (name.empty() || name == set.current) return set.current == set.first;
    if (set.first.empty()) set.first = name;
    set.current = name;
    if (name != set.first) {
      source_.warn(name,
                   "only the first set of this section, " + in_quotes(set.first) + ", is read");
    }
    return name == set.first;
  }

  void read_sides(Fields fields, std::optional<Limit> Row::*side, NamedSet& set) {
    const auto [name, pairs] = split_pairs(fields);
    const bool is_read = is_first_set(name, set);
    for (std::size_t k = 0; k < pairs.size(); k += 2) {
      std::optional<Limit>& target = row_named(pairs[k]).*side;
      Limit limit = builder_.read_limit(pairs[k + 1]);
      if (!is_read) continue;
      if (target && target->value != limit.value)
        source_.fail(pairs[k], "this row already has another value");
      target = std::move(limit);
    }
  }

  void read_bound(Fields fields) {
    const std::string_view type = fields[0];
    const bool is_semi = is_any_of(type, {"sc", "si"});
    const bool needs_value = is_any_of(type, {"up", "lo", "fx", "ui", "li"});
    if (!needs_value && !is_semi && !is_any_of(type, {"fr", "mi", "pl", "bv"})) {
      source_.fail(type, "unknown type of bound " + in_quotes(type));
    }
    for (std::size_t k = 3; k < fields.size(); ++k) {
      if (starts_comment(fields[k])) fields = fields.first(k);
    }
    if (fields.size() < (needs_value ? 3U : 2U) || fields.size() > 4) {
      source_.fail(type, needs_value ? "expected a column and a number" : "expected a column");
    }
    const bool has_set =
        fields.size() == 4 ||
        (!needs_value && fields.size() == 3 &&
         (builder_.find_variable(fields[2]) || !builder_.find_variable(fields[1])));
    const std::string_view name = fields[has_set ? 2 : 1];
    const bool has_value = needs_value || (is_semi && fields.size() > (has_set ? 3U : 2U));
    const Limit limit = has_value ? builder_.read_limit(fields.back()) : Limit{0, 1, false, name};
    if (!is_first_set(has_set ? fields[1] : "", bound_set_)) return;
    const std::size_t column = builder_.declared_variable(name);
    if (column < unbounded_marker_.size()) unbounded_marker_[column] = {};
    apply_bound(type, column, limit);
  }

  /// Every record holds, so their order does not matter. With no value the limit is +infinity.
  void apply_bound(std::string_view type, std::size_t column, Limit limit) {
    Variable& variable = builder_.model().variables[column];
    if (is_any_of(type, {"sc", "si"})) {
      variable.semicontinuous = true;
      // The record cannot do without a number in most readers, so a huge one needs no warning.
      if (limit.is_huge && limit.value.sign() > 0) limit.infinite = 1;
      if (limit.infinite == 0 && limit.value == 0)
        source_.warn(limit.place,
                     "this is read as an upper bound of 0; lp_solve and CBC take none");
    }
    if (is_word(type, "fx")) limit.is_huge = false;
    const auto narrow = [&](Side side, const Limit& end) {
      builder_.set_bound(column, side, end, Restated::both_hold);
    };
    if (is_any_of(type, {"lo", "li", "fx"})) narrow(Side::lower, limit);
    if (is_any_of(type, {"up", "ui", "fx", "pl", "fr", "sc", "si"})) narrow(Side::upper, limit);
    if (is_any_of(type, {"mi", "fr"})) narrow(Side::lower, {0, -1, false, limit.place});
    if (is_any_of(type, {"li", "ui", "si"})) variable.integer = true;
    if (is_word(type, "bv")) builder_.make_binary(column, limit.place);
  }

  void finish_columns() {
    builder_.check_negative_upper_bounds(true);
    std::vector<std::string_view> binaries;
    for (std::size_t j = 0; j < unbounded_marker_.size(); ++j) {
      if (unbounded_marker_[j].empty()) continue;
      builder_.make_binary(j, unbounded_marker_[j]);
      binaries.push_back(unbounded_marker_[j]);
    }
    if (binaries.empty()) return;
    source_.warn(
        binaries.front(),
        fmt::format("integer columns with no entry in BOUNDS are read as binary ({} of them, "
                    "from {}); a PL bound lifts the upper bound of 1",
                    binaries.size(), in_quotes(binaries.front())));
  }

  void finish_row(Row& row) {
    Model& model = builder_.model();
    Limit rhs = row.rhs.value_or(Limit{});
    if (row.kind == Kind::ignored) return;
    if (row.kind == Kind::objective) {
      if (rhs.infinite != 0) source_.fail(rhs.place, "the objective must be finite");
      model.objective_constant = -rhs.value;
      if (rhs.value.sign() != 0) {
        source_.warn(
            rhs.place,
            "the objective's constant is read as minus this number; GLPK takes it as it is");
      }
      for (Term& term : row.terms)
        model.variables[term.variable].cost = std::move(term.coefficient);
      return;
    }
    if (row.kind == Kind::equal) rhs.is_huge = false;
    std::optional<Limit> lower = row.kind == Kind::at_most ? std::nullopt : std::optional(rhs);
    std::optional<Limit> upper = row.kind == Kind::at_least ? std::nullopt : std::optional(rhs);
    if (row.range) {
      Limit far = *row.range;
      const bool downward = row.kind == Kind::at_most ||
                            (row.kind == Kind::equal && (far.value.sign() < 0 || far.infinite < 0));
      const int sign = downward ? -1 : 1;
      far.value = rhs.value + abs(far.value) * sign;
      if (is_long(row.range->value)) far.value = source_.snapped_sum(far.place, far.value);
      far.infinite = std::abs(far.infinite) * sign;
      (downward ? lower : upper) = far;
    }
    Constraint constraint{std::string(row.name), std::move(row.terms)};
    constraint.only_if = row.only_if;
    if (builder_.set_sides(constraint, lower, upper))
      model.constraints.push_back(std::move(constraint));
  }

  void read_comments(Model& model) {
    for (const std::string_view comment : records_.comments()) {
      if (is_word(trimmed(comment), "*sense:maximize") && !has_sense_) {
        model.sense = Sense::maximize;
        source_.warn(comment,
                     "the model is maximised, as PuLP's comment says; most solvers ignore it");
        if (has_numbers_of_pulp_4(source_.text())) negate_objective(model);
      }
      if (trimmed(comment) == congruence_comment) restore_congruences(model);
    }
  }

  Source& source_;
  MpsRecords records_;
  ModelBuilder builder_;
  std::vector<Row> rows_;
  NameIndex row_index_;
  std::string_view objective_name_;
  bool has_objective_ = false;
  bool has_sense_ = false;
  bool has_name_line_ = false;
  NamedSet rhs_set_;
  NamedSet range_set_;
  NamedSet bound_set_;

  std::string_view column_name_;
  std::size_t column_ = 0;
  bool column_is_resumed_ = false;
  bool in_marker_ = false;
  bool in_set_marker_ = false;

  /// By column: its name if it came between integer markers and has had no bound.
  std::vector<std::string_view> unbounded_marker_;
};

}  // namespace

Model read_mps(Source& source) {
  const std::size_t earlier_warnings = source.warning_count();
  std::optional<MpsReader> reader(std::in_place, source, MpsLayout::free);
  try {
    return reader->read();
  } catch (const InputError&) {
    const std::size_t free_progress = reader->progress();
    source.forget_warnings_after(earlier_warnings);
    reader.emplace(source, MpsLayout::fixed);
    try {
      return reader->read();
    } catch (const InputError&) {
      // The reading that got further is the one that the author meant.
      if (reader->progress() > free_progress) throw;
    }
    throw;
  }
}

}  // namespace gnomon
