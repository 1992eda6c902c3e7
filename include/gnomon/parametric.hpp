// Closed forms: the optimum as a formula of several right-hand sides, and exact projections.
// Neither needs a solver once it is computed. See docs/formulas.md.
#pragma once

#include <memory>
#include <variant>

#include "gnomon/prices.hpp"
#include "gnomon/read.hpp"

namespace gnomon {

enum class Language { text, latex, json, python, c, smtlib, isl };

struct Formula;

/// What a value function and a projection have in common. Copies are cheap.
class ClosedForm {
 public:
  /// The names of the rows or of the kept variables, in the order of the arguments.
  [[nodiscard]] std::vector<std::string> inputs() const;
  [[nodiscard]] std::size_t pieces() const;

  /// False if a limit stopped the work. Every piece is still right, but some are missing.
  [[nodiscard]] bool is_complete() const;
  [[nodiscard]] double seconds() const;

  /// Throws InputError if the language cannot express it.
  [[nodiscard]] std::string to(Language language) const;

  /// C with this prefix in place of "gnomon", so that several formulas can share one program.
  [[nodiscard]] std::string to_c(std::string_view name) const;

 protected:
  explicit ClosedForm(std::shared_ptr<const Formula> formula) : formula_(std::move(formula)) {}
  [[nodiscard]] const Formula& formula() const { return *formula_; }

 private:
  std::shared_ptr<const Formula> formula_;
};

class ValueFunction : public ClosedForm {
 public:
  /// For the library's own use: Formula is not public.
  explicit ValueFunction(std::shared_ptr<const Formula> formula) : ClosedForm(std::move(formula)) {}

  /// Reads what to(Language::json) wrote. Throws InputError for anything else.
  static ValueFunction from_json(std::string_view json);

  /// The optimum and an optimal solution. Status::limit means outside the ranges that were asked
  /// for, or outside the pieces of an incomplete function.
  [[nodiscard]] Solution at(std::span<const Rational> right_hand_sides) const;

  /// The names that go with Solution::values.
  [[nodiscard]] const std::vector<std::string>& variables() const;
};

class Projection : public ClosedForm {
 public:
  explicit Projection(std::shared_ptr<const Formula> formula) : ClosedForm(std::move(formula)) {}
  static Projection from_json(std::string_view json);

  /// Nothing if the point is outside the pieces of an incomplete projection.
  [[nodiscard]] std::optional<bool> contains(std::span<const Rational> point) const;
};

struct ValueArgument {
  Parameter parameter;  ///< A right-hand side or a bound, and not a direction.
  std::optional<Rational> from = std::nullopt;
  std::optional<Rational> to = std::nullopt;
};

constexpr std::size_t default_most_pieces = 5000;

/// With two or more arguments of a mixed model, each needs both ends of its range. Without a time
/// limit it gives up, with an incomplete result, after some seconds of work.
ValueFunction value_function(const Model& model, const std::vector<ValueArgument>& arguments,
                             const Limits& limits = {},
                             std::size_t most_pieces = default_most_pieces);

/// The values of the kept variables for which the others have some solution.
Projection project(const Model& model, const std::vector<std::size_t>& kept,
                   const Limits& limits = {}, std::size_t most_pieces = default_most_pieces);

/// Reads a file that holds either kind as JSON, or standard input for "-".
std::variant<ValueFunction, Projection> read_closed_form(const std::filesystem::path& path);

/// Points from a CSV file as spreadsheets save it, with a column for each of these names.
std::vector<std::vector<Rational>> read_points(const std::filesystem::path& path,
                                               const std::vector<std::string>& names,
                                               const ReadOptions& options = {});

std::vector<std::vector<Rational>> parse_points(std::string content,
                                                const std::vector<std::string>& names,
                                                std::string_view name = "<text>",
                                                const ReadOptions& options = {});

/// A CSV file with each point and what the closed form says of it.
std::string to_csv(const ValueFunction& function, const std::vector<std::vector<Rational>>& points);
std::string to_csv(const Projection& projection, const std::vector<std::vector<Rational>>& points);

}  // namespace gnomon
