#include "io/emit/c_rounded.hpp"

#include <fmt/core.h>

#include <map>

namespace gnomon {
namespace {

constexpr int long_digit_base = 1 << 30;

/// Beyond the growth of the tables: an input, and the corrections to an estimated quotient.
constexpr unsigned spare_long_bits = 64 + 16;

/// A carry has the sign of its digit, so the digits of a sum, taken without their signs, never make
/// more than those of its terms do. That bounds its length.
constexpr std::string_view c_long_arithmetic = R"(
/* A long number: a count, then digits of either sign, lowest first. x[x[0]] has its sign. */
typedef int32_t {name}_long[{length}];
static const int32_t {name}_digits[] = {{{digits}}};

static void {name}_set({name}_long x, int64_t value) {{
  for (x[0] = 0; value != 0; value /= {base}) x[++x[0]] = (int32_t)(value % {base});
}}

/* sum += sign * a * b */
static void {name}_add({name}_long sum, int64_t sign, const int32_t a[], const int32_t b[]) {{
  for (int i = 1; i <= a[0]; ++i) {{
    int64_t carry = 0;
    for (int j = 1, k = i; j <= b[0] || carry != 0; ++j, ++k) {{
      while (sum[0] < k) sum[++sum[0]] = 0;
      carry += sum[k] + (j <= b[0] ? sign * a[i] * b[j] : 0);
      sum[k] = (int32_t)(carry % {base});
      carry /= {base};
    }}
  }}
  while (sum[0] > 0 && sum[sum[0]] == 0) --sum[0];
}}

static inline double {name}_ratio(const int32_t a[], const int32_t b[]) {{
  double top = 0, bottom = 0;
  int i = a[0], j = b[0];
  while (i > 0 && top * top < 1e40) top = top * {base} + a[i--];
  while (j > 0 && bottom * bottom < 1e40) bottom = bottom * {base} + b[j--];
  for (top /= bottom; i > j; --i) top *= {base};
  for (; i < j; ++i) top /= {base};
  return top;
}}
)";

/// v[0] is the scale, and the unknowns follow it, each times the scale.
constexpr std::string_view c_long_walker = R"(
/* Each form: 0, then the places of the digits of its denominator, constant and coefficients. */
static const int32_t {name}_long_forms[] = {{{forms}}};

static const int32_t *{name}_term({name}_word form, int k) {{
  return {name}_digits + {name}_long_forms[form + k];
}}

/* Returns a number with the sign of the sum. */
static int32_t {name}_sum({name}_long sum, {name}_word form, {name}_long v[]) {{
  sum[0] = 0;
  for (int j = 0; j <= {known}; ++j) {name}_add(sum, 1, v[j], {name}_term(form, 2 + j));
  return sum[sum[0]];
}}

/* The form is top / bottom, which is about what this returns. */
static inline double {name}_divide({name}_long top, {name}_long bottom, {name}_word form,
                                   {name}_long v[]) {{
  {name}_sum(top, form, v);
  bottom[0] = 0;
  {name}_add(bottom, 1, v[0], {name}_term(form, 1));
  return {name}_ratio(top, bottom);
}}

/* Sets v[j] to sign times the floor of the form. GNOMON_INFEASIBLE means a remainder. */
static inline int {name}_round(int j, int sign, {name}_word form, {name}_long v[]) {{
  const int32_t one[] = {{1, 1}};
  {name}_long rest, divisor, quotient;
  const double estimate = {name}_divide(rest, divisor, form, v);
  if (estimate * estimate > 1e36) return GNOMON_OVERFLOW;
  int64_t whole = (int64_t)estimate;
  {name}_set(quotient, whole);
  {name}_add(rest, -1, quotient, divisor);
  for (; rest[rest[0]] > 0; ++whole) {name}_add(rest, -1, one, divisor);
  for (; rest[rest[0]] < 0; --whole) {name}_add(rest, 1, one, divisor);
  {name}_set(quotient, whole);
  v[j][0] = 0;
  {name}_add(v[j], sign, quotient, v[0]);
  return rest[0] == 0 ? GNOMON_FEASIBLE : GNOMON_INFEASIBLE;
}}

int {name}_rounded_value(const int64_t input[], int64_t scale, double *optimum, double solution[]) {{
  {name}_long v[{known} + 1], x, y;
  const {name}_word *node = {name}_tree, *results = 0;
  if (scale <= 0) return GNOMON_UNKNOWN;
  {name}_set(v[0], scale);
  for (int j = 0; j < {known}; ++j) {name}_set(v[j + 1], j < {inputs} ? input[j] : 0);
{unknowns}  while (node[0] >= 0) node = {name}_tree + node[{name}_sum(x, node[0], v) < 0 ? 1 : 2];
  while (*++node >= 0) {{
    const {name}_word *step = {name}_steps + *node;
    while (*step >= 0 && {name}_sum(x, *step, v) >= 0) ++step;
    if (*step >= 0) continue;
    step += 2;
{choice}  }}
  if (!results) return {missing};
{results}}}
)";

constexpr std::string_view c_long_take_best = R"(    if (results) {{
      y[0] = 0;
      {name}_sum(x, *step, v);
      {name}_add(y, 1, x, {name}_term(*results, 1));
      {name}_sum(x, *results, v);
      {name}_add(y, -1, x, {name}_term(*step, 1));
    }}
    if (!results || y[y[0]] {better} 0) results = step;
)";

constexpr std::string_view c_long_results =
    R"(  for (int k = 0; k <= (solution ? {variables} : 0); ++k) {{
    const double result = {name}_divide(x, y, results[k], v);
    if (result > 1e308 || result < -1e308) return GNOMON_OVERFLOW;
    *(k == 0 ? optimum : solution + k - 1) = result;
  }}
  return GNOMON_FEASIBLE;
)";

std::vector<Integer> long_digits(const Integer& number) {
  std::vector<Integer> digits;
  for (Integer rest = abs(number); rest != 0; rest = floor_div(rest, long_digit_base))
    digits.push_back(mod(rest, long_digit_base) * number.sign());
  return digits;
}

struct LongForms {
  std::vector<Integer> digits;
  std::vector<Integer> places;  ///< In the digits, for each word of the forms.
};

/// Equal numbers share their place, and that of zero is 0.
LongForms long_forms(const std::vector<Integer>& words) {
  LongForms forms{.digits = {0}, .places = {}};
  std::map<Integer, std::size_t> known{{0, 0}};
  for (const Integer& word : words) {
    const auto [place, is_new] = known.try_emplace(word, forms.digits.size());
    forms.places.emplace_back(place->second);
    if (!is_new) continue;
    const std::vector<Integer> digits = long_digits(word);
    forms.digits.emplace_back(digits.size());
    forms.digits.insert(forms.digits.end(), digits.begin(), digits.end());
  }
  return forms;
}

std::string long_unknowns(const Formula& formula, const CTables& tables, std::string_view name) {
  std::string text;
  for (const Integer& range : tables.ranges) {
    text += fmt::format("  if ({}_sum(x, {}, v) < 0) return GNOMON_UNKNOWN;\n", name,
                        range.to_string());
  }
  const auto rounding = [&](std::size_t unknown, int sign, const Integer& form) {
    return fmt::format("{}_round({}, {}, {}, v)", name, unknown + 1, sign, form.to_string());
  };
  constexpr std::string_view unless_it_fits = " == GNOMON_OVERFLOW) return GNOMON_OVERFLOW;\n";
  for (std::size_t j = 0; j < formula.inputs.size(); ++j) {
    if (!tables.roundings[j]) continue;
    const Relation relation = formula.inputs[j].relation;
    const std::string call =
        rounding(j, relation == Relation::at_least ? -1 : 1, *tables.roundings[j]);
    text += relation == Relation::equal
                ? fmt::format("  {{ const int status = {}; if (status) return status; }}\n", call)
                : fmt::format("  if ({}{}", call, unless_it_fits);
  }
  std::size_t unknown = formula.inputs.size();
  for (const Integer& turns : tables.turns) {
    text += fmt::format("  if ({}_sum(x, {}, v) > 0 &&\n      {}{}", name, turns.to_string(),
                        rounding(unknown++, 1, turns), unless_it_fits);
  }
  return text;
}

}  // namespace

bool has_rounded_c(const Formula& formula) {
  const auto is_polyhedron = [](const FormulaPiece* piece) {
    return piece->auxiliaries.empty() &&
           std::ranges::count(piece->conditions, Kind::multiple, &Condition::kind) == 0;
  };
  return formula.is_value_function && has_fractions(formula) && formula.floors.empty() &&
         std::ranges::all_of(formula.solved_pieces(), is_polyhedron);
}

std::string rounded_c(const Formula& formula, const CTables& tables, std::string_view name) {
  using fmt::arg;
  const LongForms forms = long_forms(tables.forms);
  const std::size_t longest = long_digits(tables.growth * power(2, spare_long_bits)).size();
  const std::string choice =
      formula.is_unbounded || formula.first_is_best()
          ? "    results = step;\n    break;\n"
          : fmt::format(c_long_take_best, arg("name", name),
                        arg("better", formula.sense == Sense::minimize ? '<' : '>'));
  const std::string results =
      formula.is_unbounded
          ? "  (void)optimum, (void)solution, (void)y;\n  return GNOMON_UNBOUNDED;\n"
          : fmt::format(c_long_results, arg("name", name),
                        arg("variables", formula.variables.size()));
  return fmt::format(c_long_arithmetic, arg("name", name), arg("base", long_digit_base),
                     arg("length", longest + 2), arg("digits", c_list(forms.digits))) +
         fmt::format(c_long_walker, arg("name", name), arg("forms", c_list(forms.places)),
                     arg("known", formula.first_auxiliary()), arg("inputs", formula.inputs.size()),
                     arg("unknowns", long_unknowns(formula, tables, name)), arg("choice", choice),
                     arg("missing", formula.is_complete ? "GNOMON_INFEASIBLE" : "GNOMON_UNKNOWN"),
                     arg("results", results));
}

}  // namespace gnomon
