// A formula as C. No operation is checked as it runs. Instead the largest sum that any line can
// reach is worked out here, and the code picks 64 or 128 bits by the size of its input, or reports
// overflow.
#include <fmt/core.h>

#include "emit/emitters.hpp"
#include "gnomon/error.hpp"

namespace gnomon {
namespace {

class CWriter {
 public:
  explicit CWriter(const Formula& formula) : formula_(formula), inputs_(formula.inputs.size()) {
    for (const Formula::Input& input : formula.inputs)
      input_scale_ = lcm(input_scale_, input.step.denominator());
  }

  std::string write() {
    std::string body = read_inputs();
    for (const FormulaPiece& piece : formula_.pieces) body += piece_code(piece);
    body += fmt::format("  return {};\n",
                        formula_.is_complete ? "GNOMON_INFEASIBLE" : "GNOMON_UNKNOWN");
    const std::string_view parameters =
        formula_.is_value_function
            ? "const int64_t input[], int64_t *numerator, int64_t *denominator, int64_t solution[]"
            : "const int64_t input[]";
    const std::string_view passed =
        formula_.is_value_function ? "input, numerator, denominator, solution" : "input";
    return fmt::format(R"({0}
#include <stdint.h>

enum {{ GNOMON_FEASIBLE, GNOMON_INFEASIBLE, GNOMON_UNBOUNDED, GNOMON_UNKNOWN, GNOMON_OVERFLOW }};
#define GNOMON_INPUT_SCALE {1}

#define GNOMON_MOD(a, m) ((a) % (m) + ((a) % (m) < 0 ? (m) : 0))
#define GNOMON_FLOOR(a, m) ((a) / (m) - ((a) % (m) < 0))
#define GNOMON_STORE(target, a) \
  do {{ const Number stored = (a); if (stored != (int64_t)stored) return GNOMON_OVERFLOW; (target) = (int64_t)stored; }} while (0)

static int gnomon_narrow({2}) {{
  typedef int64_t Number;
{3}}}

#ifdef __SIZEOF_INT128__
static int gnomon_wide({2}) {{
  __extension__ typedef __int128 Number;
{3}}}
#endif

int {4}({2}) {{
  uint64_t size = 1;
  for (int k = 0; k < {5}; ++k) {{
    const uint64_t magnitude = input[k] < 0 ? 0 - (uint64_t)input[k] : (uint64_t)input[k];
    if (magnitude > size) size = magnitude;
  }}
  if (size <= UINT64_C({6})) return gnomon_narrow({8});
#ifdef __SIZEOF_INT128__
  if (size <= UINT64_C({7})) return gnomon_wide({8});
#endif
  return GNOMON_OVERFLOW;
}}
)",
                       heading(), literal(input_scale_), parameters, body,
                       formula_.is_value_function ? "gnomon_value" : "gnomon_contains", inputs_,
                       safe_size(62), safe_size(126), passed);
  }

 private:
  [[nodiscard]] std::string heading() const {
    std::string text = formula_.is_value_function ? "/* A value function" : "/* A projection";
    text += ", written by gnomon. Each input is given times GNOMON_INPUT_SCALE:\n";
    for (std::size_t j = 0; j < inputs_; ++j)
      text += fmt::format(" *   input[{}]: {}\n", j, comment_name(formula_.inputs[j].name));
    if (!formula_.is_value_function)
      return text + " * The result is GNOMON_FEASIBLE if the point is inside. */";
    text +=
        " * With GNOMON_FEASIBLE the optimum is numerator / denominator, and solution, unless "
        "null, holds:\n";
    for (std::size_t j = 0; j < formula_.variables.size(); ++j)
      text += fmt::format(" *   solution[{}]: {}\n", j, comment_name(formula_.variables[j]));
    return text + " */";
  }

  static std::string literal(const Integer& value) {
    if (!is_word(value))
      throw InputError(
          "C output is not supported for numbers of more than 62 bits; Python has no such limit");
    return value.to_string();
  }

  /// The largest input for which no sum needs more bits than this.
  [[nodiscard]] std::string safe_size(unsigned bits) const {
    return std::min(floor_div(power(2, bits), growth_ * 2), power(2, 63)).to_string();
  }

  /// With inputs of at most some size, each unknown is at most that size times its own reach.
  std::string sum(const Affine& form) {
    Integer reach = abs(form.constant.numerator());
    for (const auto& [j, value] : entries_of(form)) reach += abs(value) * reaches_[j];
    growth_ = std::max(growth_, reach);
    return "(" + code_sum(form, literal) + ")";
  }

  std::string quotient(const Affine& form) {
    const Integer denominator = denominator_of(form);
    return denominator == 1 ? sum(form) : sum(form * denominator) + " / " + literal(denominator);
  }

  std::string read_inputs() {
    std::string ranges;
    std::string steps;
    for (std::size_t j = 0; j < inputs_; ++j) {
      const auto& [name, step, relation, from, to] = formula_.inputs[j];
      const std::string unit = literal((step * input_scale_).numerator());
      if (from)
        ranges += fmt::format("  if (input[{}] < {}) return GNOMON_UNKNOWN;\n", j,
                              literal((*from * input_scale_).ceil()));
      if (to)
        ranges += fmt::format("  if (input[{}] > {}) return GNOMON_UNKNOWN;\n", j,
                              literal((*to * input_scale_).floor()));
      if (relation == Relation::equal && unit != "1")
        steps += fmt::format("  if (input[{}] % {}) return GNOMON_INFEASIBLE;\n", j, unit);
      const std::string_view sign = relation == Relation::at_least ? "-" : "";
      steps += fmt::format(
          "  const Number v{0} = {1}GNOMON_FLOOR({1}(Number)input[{0}], {2});\n  (void)v{0};\n", j,
          sign, unit);
    }
    return (formula_.is_value_function ? "  (void)numerator, (void)denominator, (void)solution;\n"
                                       : "") +
           ranges + steps;
  }

  std::string test(const Condition& condition) {
    const auto [form, kind, modulus] = in_whole_numbers(condition);
    return sum(form) + (kind == Kind::multiple ? " % " + literal(modulus) : "") +
           (kind == Kind::nonnegative ? " >= 0" : " == 0");
  }

  /// The piece's inequalities at the kindest values of its auxiliary variables: a quick way to say
  /// no.
  [[nodiscard]] std::vector<Condition> screens(const FormulaPiece& piece) const {
    std::vector<Condition> found;
    for (const Condition& condition : piece.conditions) {
      if (condition.kind == Kind::multiple || condition.form.size() <= inputs_) continue;
      for (const int sign : {1, -1}) {
        Affine form = condition.form * sign;
        for (std::size_t j = inputs_; j < condition.form.size(); ++j) {
          const Auxiliary& u = piece.auxiliaries[j - inputs_];
          form = form.substituted(j, Affine(form.coefficient(j) > 0 ? u.upper : u.lower));
        }
        if (form.size() > 0 && (sign > 0 || condition.kind == Kind::zero)) found.push_back({form});
      }
    }
    return found;
  }

  std::string piece_code(const FormulaPiece& piece) {
    reaches_.assign(inputs_, 1);
    std::string text;
    std::string indent = "  ";
    std::vector<Condition> conditions = screens(piece);
    for (std::size_t level = 0;; ++level) {
      for (Condition& condition : formula_.conditions_at(piece, level))
        conditions.push_back(std::move(condition));
      std::string tests;
      for (const Condition& condition : std::exchange(conditions, {}))
        tests += (tests.empty() ? "" : " && ") + test(condition);
      if (!tests.empty())
        text += fmt::format("{}if ({})\n", std::exchange(indent, indent + " "), tests);
      if (level == piece.auxiliaries.size())
        return text + indent + "{ " + result_code(piece) + " }\n";
      const auto& [lower, upper, residue, modulus] = piece.auxiliaries[level];
      const std::string start =
          modulus == 1 ? ""
                       : fmt::format(" + GNOMON_MOD({}, {})", quotient(residue - Affine(lower)),
                                     literal(modulus));
      text += fmt::format("{0}for (Number v{1} = {2}{3}; v{1} <= {4}; v{1} += {5})\n",
                          std::exchange(indent, indent + " "), inputs_ + level, literal(lower),
                          start, literal(upper), literal(modulus));
      reaches_.push_back(abs(lower) + abs(upper) + modulus);
      growth_ = std::max(growth_, reaches_.back());
    }
  }

  std::string result_code(const FormulaPiece& piece) {
    if (formula_.is_unbounded) return "return GNOMON_UNBOUNDED;";
    if (!formula_.is_value_function) return "return GNOMON_FEASIBLE;";
    std::string text =
        fmt::format("GNOMON_STORE(*numerator, {}); *denominator = {}; if (solution) {{",
                    quotient(piece.objective * formula_.objective_denominator),
                    literal(formula_.objective_denominator));
    for (std::size_t j = 0; j < piece.solution.size(); ++j)
      text += fmt::format(" GNOMON_STORE(solution[{}], {});", j, quotient(piece.solution[j]));
    return text + " } return GNOMON_FEASIBLE;";
  }

  const Formula& formula_;
  std::size_t inputs_;
  Integer input_scale_ = 1;
  std::vector<Integer> reaches_;
  Integer growth_ = 1;
};

}  // namespace

std::string formula_c(const Formula& formula) {
  return CWriter(formula).write();
}

}  // namespace gnomon
