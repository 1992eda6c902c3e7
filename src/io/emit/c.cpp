// A formula as C: its tables, and the code that walks them. No operation is checked as it runs.
// Instead the largest sum that any form can reach is worked out here, and the code picks 64 or 128
// bits by the size of its input, or reports overflow.
#include <fmt/core.h>

#include <algorithm>

#include "gnomon/error.hpp"
#include "io/emit/c_rounded.hpp"
#include "io/emit/c_tables.hpp"
#include "io/emit/emitters.hpp"
#include "io/formats/source.hpp"

namespace gnomon {
namespace {

/// Written once for each width of number. The cases are those of CTables::Operation. `scaled`
/// multiplies by the denominator of the inputs, if they have one.
constexpr std::string_view c_walker = R"(
{typedef}

static inline {own}_number {own}_shared({name}_word place, const {own}_number v[]) {{
  const {name}_word *form = {name}_forms + place;
  return {shared_sum};
}}

static inline {own}_number {own}_sum({name}_word place, const {own}_number v[]) {{
  const {name}_word *form = {name}_forms + place;
  {own}_number sum = {own}_shared(place, v);
  for (int j = 0; j < form[0]; ++j) sum += form[{known} + 3 + j] * v[{known} + j];
  return sum;
}}

static inline {own}_number {own}_floor({name}_word place, const {own}_number v[]) {{
  const {own}_number sum = {own}_sum(place, v), denominator = {name}_forms[place + 1]{scaled};
  if (denominator == 1) return sum;
  return GNOMON_IS_SHORT(sum | denominator) ? (uint32_t)sum / (uint32_t)denominator
                                            : GNOMON_FLOOR(sum, denominator);
}}

static inline {own}_number {own}_mod({own}_number a, {own}_number m) {{
  return GNOMON_IS_SHORT(a | m) ? (uint32_t)a % (uint32_t)m : GNOMON_MOD(a, m);
}}

/* The results of the piece if it holds, with its auxiliary variables from v[known] on. */
static const {name}_word *{own}_try(const {name}_word *step, {own}_number v[], int known) {{
  for (;;) {{
    if (step[0] == 0) {{
      if ({own}_sum(step[1], v) < 0) return 0;
      step += 2;
    }} else if (step[0] == 1) {{
      if ({own}_sum(step[1], v) != 0) return 0;
      step += 2;
    }} else if (step[0] == 2) {{
      if ({own}_mod({own}_sum(step[1], v), step[2]{scaled}) != 0) return 0;
      step += 3;
    }} else if (step[0] == 3) {{
      {own}_number u = step[2] == 1 ? 0 : {own}_mod({own}_floor(step[1], v), step[2]);
      for (u += step[3]; u <= step[4]; u += step[2]) {{
        v[known] = u{scaled};
        const {name}_word *results = {own}_try(step + 5, v, known + 1);
        if (results) return results == {name}_steps ? 0 : results;
      }}
      return 0;
    }} else if (step[0] == 4) {{
      if ({own}_sum(step[1], v) < 0) return {name}_steps; /* No later value can pass. */
      step += 2;
    }} else if (step[0] == 5) {{
      const unsigned rest = (unsigned){own}_mod({own}_floor(step[1], v), step[2]);
      if (!(step[3 + rest / 16] >> rest % 16 & 1)) return 0;
      step += 3 + (step[2] + 15) / 16;
    }} else {{
      return step + 1;
    }}
  }}
}}

static int {own}({parameters}) {{
  {own}_number v[{unknowns}] = {{0}};
  const {name}_word *node = {name}_tree, *results = 0;
{inputs}  while (node[0] >= 0) node = {name}_tree + node[{own}_shared(node[0], v) < 0 ? 1 : 2];
  while (*++node >= 0) {{
    const {name}_word *step = {name}_steps + *node;
    while (*step >= 0 && {own}_shared(*step, v) >= 0) ++step;
    if (*step >= 0 || !(step = {own}_try(step + 1, v, {known}))) continue;
{choice}  }}
  if (!results) return {missing};
{results}}}
)";

constexpr std::string_view c_take_first = R"(    results = step;
    break;
)";

constexpr std::string_view c_take_best =
    R"(    if (!results || {own}_shared(*step, v) * {name}_forms[*results + 1] {better}
                        {own}_shared(*results, v) * {name}_forms[*step + 1]) results = step;
)";

constexpr std::string_view c_whole_results =
    R"(  for (int k = 0; k <= (solution ? {variables} : 0); ++k) {{
    const {own}_number result = {own}_floor(results[k], v);
    if (result != (int64_t)result) return GNOMON_OVERFLOW;
    *(k == 0 ? numerator : solution + k - 1) = (int64_t)result;
  }}
  *denominator = {denominator};
  return GNOMON_FEASIBLE;
)";

constexpr std::string_view c_fractional_results =
    R"(  for (int k = 0; k <= (solution ? {variables} : 0); ++k) {{
    {own}_number top = {own}_sum(results[k], v), bottom = {name}_forms[results[k] + 1]{scaled};
    if (top != (int64_t)top || bottom != (int64_t)bottom) {{
      {own}_number common = bottom, rest = {own}_mod(top, bottom);
      while (rest != 0) {{
        const {own}_number next = common % rest;
        common = rest, rest = next;
      }}
      top /= common, bottom /= common;
      if (top != (int64_t)top || bottom != (int64_t)bottom) return GNOMON_OVERFLOW;
    }}
    *(k == 0 ? numerator : solution[k - 1]) = (int64_t)top;
    *(k == 0 ? denominator : solution[k - 1] + 1) = (int64_t)bottom;
  }}
  return GNOMON_FEASIBLE;
)";

constexpr std::string_view c_file = R"({heading}
#include <stdint.h>

#ifndef GNOMON_FLOOR
enum {{ GNOMON_FEASIBLE, GNOMON_INFEASIBLE, GNOMON_UNBOUNDED, GNOMON_UNKNOWN, GNOMON_OVERFLOW }};
#define GNOMON_MOD(a, m) ((a) % (m) + ((a) % (m) < 0 ? (m) : 0))
#define GNOMON_FLOOR(a, m) ((a) / (m) - ((a) % (m) < 0))
#define GNOMON_IS_SHORT(a) ((a) == (uint32_t)(a)) /* Short divisions are quicker. */
#endif
{scale}
typedef int{bits}_t {name}_word;

/* Each piece: forms that must be >= 0, -1, further tests and loops, and the forms of its results. */
static const {name}_word {name}_steps[] = {{{steps}}};

/* A decision tree. Each node: a form and two nodes, or between two -1 the pieces to try. */
static const {name}_word {name}_tree[] = {{{tree}}};
{exact}{rounded})";

constexpr std::string_view c_exact_function = R"(
/* Each form: how many auxiliary variables, its denominator, its constant, its coefficients. */
static const {name}_word {name}_forms[] = {{{forms}}};
{narrow}
#ifdef __SIZEOF_INT128__{wide}#endif

int {name}_{verb}({parameters}) {{
{first_size}  for (int k = 0; k < {inputs}; ++k) {{
    const uint64_t magnitude = input[k] < 0 ? 0 - (uint64_t)input[k] : (uint64_t)input[k];
    if (magnitude > size) size = magnitude;
  }}
  if (size <= UINT64_C({narrow_size})) return {name}_narrow({passed});
#ifdef __SIZEOF_INT128__
  if (size <= UINT64_C({wide_size})) return {name}_wide({passed});
#endif
  return GNOMON_OVERFLOW;
}}
)";

class CWriter {
 public:
  CWriter(const Formula& formula, std::string_view name)
      : formula_(formula),
        name_(name),
        tables_(c_tables(formula)),
        has_fractions_(has_fractions(formula)),
        gives_rounded_(has_rounded_c(formula)),
        gives_exact_(!gives_rounded_ || std::ranges::all_of(tables_.forms, [](const Integer& word) {
          return is_word(word);
        })) {
    for (const Formula::Input& input : formula.inputs)
      input_scale_ = lcm(input_scale_, input.step.denominator());
    for (const char c : name_ + "_input_scale")
      scale_name_ += 'a' <= c && c <= 'z' ? static_cast<char>(c - 'a' + 'A') : c;
    if (has_fractions_) scaled_ = fmt::format(" * v[{}]", tables_.most_unknowns);
  }

  [[nodiscard]] std::string write() const {
    using fmt::arg;
    const std::string scale =
        has_fractions_ ? "" : fmt::format("#define {} {}\n", scale_name_, c_literal(input_scale_));
    return fmt::format(c_file, arg("heading", heading()), arg("name", name_), arg("scale", scale),
                       arg("bits", fits_32_bits() ? 32 : 64), arg("steps", c_list(tables_.steps)),
                       arg("tree", c_list(tables_.tree)),
                       arg("exact", gives_exact_ ? exact_function() : ""),
                       arg("rounded", gives_rounded_ ? rounded_c(formula_, tables_, name_) : ""));
  }

 private:
  [[nodiscard]] std::string heading() const {
    std::string text = formula_.is_value_function ? "/* A value function" : "/* A projection";
    text += fmt::format(", written by gnomon. Each input is given times {}:\n",
                        has_fractions_ ? "scale, a positive integer of your choice" : scale_name_);
    for (std::size_t j = 0; j < formula_.inputs.size(); ++j)
      text += fmt::format(" *   input[{}]: {}\n", j, comment_name(formula_.inputs[j].name));
    if (!formula_.is_value_function)
      return text + " * The result is GNOMON_FEASIBLE if the point is inside. */";
    if (gives_rounded_) {
      text +=
          fmt::format(" * {}_rounded_value decides exactly, and rounds only its results.\n", name_);
    }
    if (has_fractions_ && gives_exact_) {
      text +=
          fmt::format(" * {}_value gives each result as a numerator and a denominator.\n", name_);
    }
    text += fmt::format(
        " * With GNOMON_FEASIBLE the optimum is {}, and solution, unless null, holds:\n",
        has_fractions_ ? "set" : "numerator / denominator");
    for (std::size_t j = 0; j < formula_.variables.size(); ++j)
      text += fmt::format(" *   solution[{}]: {}\n", j, comment_name(formula_.variables[j]));
    return text + " */";
  }

  [[nodiscard]] std::string exact_function() const {
    using fmt::arg;
    const bool is_value = formula_.is_value_function;
    const std::string passed = std::string(has_fractions_ ? "input, scale" : "input") +
                               (is_value ? ", numerator, denominator, solution" : "");
    const std::string_view first_size =
        has_fractions_
            ? "  if (scale <= 0) return GNOMON_UNKNOWN;\n  uint64_t size = (uint64_t)scale;\n"
            : "  uint64_t size = 1;\n";
    return fmt::format(c_exact_function, arg("name", name_), arg("forms", c_list(tables_.forms)),
                       arg("narrow", walker("narrow", "typedef int64_t")),
                       arg("wide", walker("wide", "__extension__ typedef __int128")),
                       arg("verb", is_value ? "value" : "contains"),
                       arg("parameters", parameters()), arg("first_size", first_size),
                       arg("inputs", formula_.inputs.size()), arg("narrow_size", safe_size(62)),
                       arg("wide_size", safe_size(126)), arg("passed", passed));
  }

  [[nodiscard]] std::string parameters() const {
    std::string text = "const int64_t input[]";
    if (has_fractions_) text += ", int64_t scale";
    if (!formula_.is_value_function) return text;
    text += ", int64_t *numerator, int64_t *denominator, int64_t solution[]";
    return has_fractions_ ? text + "[2]" : text;
  }

  [[nodiscard]] bool fits_32_bits() const {
    const auto fits = [](const Integer& word) { return abs(word) < INT32_MAX; };
    return (!gives_exact_ || std::ranges::all_of(tables_.forms, fits)) &&
           std::ranges::all_of(tables_.steps, fits);
  }

  /// The largest input for which no sum needs more bits than this.
  [[nodiscard]] std::string safe_size(unsigned bits) const {
    return std::min(floor_div(power(2, bits), tables_.growth * 2), power(2, 63)).to_string();
  }

  [[nodiscard]] std::string walker(std::string_view width, std::string_view type) const {
    using fmt::arg;
    const std::string own = fmt::format("{}_{}", name_, width);
    return fmt::format(
        c_walker, arg("typedef", fmt::format("{} {}_number;", type, own)), arg("own", own),
        arg("name", name_), arg("parameters", parameters()), arg("scaled", scaled_),
        arg("shared_sum", shared_sum()), arg("choice", choose(own)),
        arg("unknowns", tables_.most_unknowns + 1),
        arg("inputs", (has_fractions_ ? read_fractions(own) : read_inputs(own)) + round_forms(own)),
        arg("known", formula_.first_auxiliary()),
        arg("missing", formula_.is_complete ? "GNOMON_INFEASIBLE" : "GNOMON_UNKNOWN"),
        arg("results", give_results(own)));
  }

  /// Written out, as a loop of so few terms costs more than they do.
  [[nodiscard]] std::string shared_sum() const {
    std::string text = formula_.first_auxiliary() == 0 ? "(void)v, form[2]" : "form[2]";
    text += scaled_;
    for (std::size_t j = 0; j < formula_.first_auxiliary(); ++j)
      text += fmt::format("{}+ form[{}] * v[{}]", j % 4 == 3 ? "\n         " : " ", j + 3, j);
    return text;
  }

  [[nodiscard]] std::string choose(const std::string& own) const {
    using fmt::arg;
    if (formula_.is_unbounded || formula_.first_is_best()) return std::string(c_take_first);
    return fmt::format(c_take_best, arg("own", own), arg("name", name_),
                       arg("better", formula_.sense == Sense::minimize ? '<' : '>'));
  }

  [[nodiscard]] std::string read_inputs(const std::string& own) const {
    std::string ranges;
    std::string steps;
    for (std::size_t j = 0; j < formula_.inputs.size(); ++j) {
      const auto& [name, step, relation, from, to] = formula_.inputs[j];
      const std::string unit = c_literal((step * input_scale_).numerator());
      if (from)
        ranges += fmt::format("  if (input[{}] < {}) return GNOMON_UNKNOWN;\n", j,
                              c_literal((*from * input_scale_).ceil()));
      if (to)
        ranges += fmt::format("  if (input[{}] > {}) return GNOMON_UNKNOWN;\n", j,
                              c_literal((*to * input_scale_).floor()));
      if (relation == Relation::equal && unit != "1")
        steps += fmt::format("  if (input[{}] % {}) return GNOMON_INFEASIBLE;\n", j, unit);
      steps += fmt::format("  v[{0}] = {1}GNOMON_FLOOR({1}({2}_number)input[{0}], {3});\n", j,
                           relation == Relation::at_least ? "-" : "", own, unit);
    }
    return ranges + steps;
  }

  [[nodiscard]] std::string read_fractions(const std::string& own) const {
    std::string text =
        fmt::format("  for (int k = 0; k < {}; ++k) v[k] = input[k];\n  v[{}] = scale;\n",
                    formula_.inputs.size(), tables_.most_unknowns);
    for (const Integer& range : tables_.ranges)
      text +=
          fmt::format("  if ({}_sum({}, v) < 0) return GNOMON_UNKNOWN;\n", own, range.to_string());
    for (std::size_t j = 0; j < formula_.inputs.size(); ++j) {
      if (!tables_.roundings[j]) continue;
      const std::string form = tables_.roundings[j]->to_string();
      const Relation relation = formula_.inputs[j].relation;
      if (relation == Relation::equal) {
        text += fmt::format(
            "  if ({0}_sum({1}, v) % ({2}_forms[{1} + 1]{3})) return GNOMON_INFEASIBLE;\n", own,
            form, name_, scaled_);
      }
      text += fmt::format("  v[{}] = {}{}_floor({}, v){};\n", j,
                          relation == Relation::at_least ? "-" : "", own, form, scaled_);
    }
    return text;
  }

  [[nodiscard]] std::string round_forms(const std::string& own) const {
    std::string text;
    std::size_t unknown = formula_.inputs.size();
    for (const Integer& floor : tables_.floors)
      text +=
          fmt::format("  v[{}] = {}_floor({}, v){};\n", unknown++, own, floor.to_string(), scaled_);
    for (const Integer& turns : tables_.turns) {
      text += fmt::format("  if ({0}_sum({1}, v) > 0) v[{2}] = {0}_floor({1}, v){3};\n", own,
                          turns.to_string(), unknown++, scaled_);
    }
    return text;
  }

  [[nodiscard]] std::string give_results(const std::string& own) const {
    if (!formula_.is_value_function) return "  return GNOMON_FEASIBLE;\n";
    if (formula_.is_unbounded)
      return "  (void)numerator, (void)denominator, (void)solution;\n  return GNOMON_UNBOUNDED;\n";
    using fmt::arg;
    if (has_fractions_) {
      return fmt::format(c_fractional_results, arg("own", own), arg("name", name_),
                         arg("variables", formula_.variables.size()), arg("scaled", scaled_));
    }
    return fmt::format(c_whole_results, arg("own", own),
                       arg("variables", formula_.variables.size()),
                       arg("denominator", c_literal(formula_.objective_denominator)));
  }

  const Formula& formula_;
  std::string name_;
  CTables tables_;
  bool has_fractions_;
  bool gives_rounded_;
  bool gives_exact_;
  std::string scaled_;  ///< Multiplies by the inputs' denominator, which follows the unknowns.
  Integer input_scale_ = 1;
  std::string scale_name_;
};

}  // namespace

std::string formula_c(const Formula& formula, std::string_view name) {
  if (!is_identifier(name)) {
    throw InputError("a name for C takes letters, digits and '_', and no digit first; found " +
                     in_quotes(name));
  }
  return CWriter(formula, name).write();
}

}  // namespace gnomon
