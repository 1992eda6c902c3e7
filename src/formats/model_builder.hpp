// A model while it is being read: names, and the conventions that all the formats share.
#pragma once

#include "formats/name_index.hpp"
#include "formats/source.hpp"
#include "model/interval.hpp"

namespace gnomon {

/// A bound or a right-hand side as it was written.
struct Limit {
  Rational value;
  int infinite = 0;           ///< 1 or -1 for "inf" and "-inf".
  bool has_exponent = false;  ///< Written like 1e30, and so perhaps a stand-in for infinity.
  std::string_view place = {};
};

/// Reads "inf" or "infinity" with any sign, or a number.
Limit read_limit(Source& source, std::string_view text);

class ModelBuilder {
 public:
  explicit ModelBuilder(Source& source) : source_(source) {}

  Model& model() { return model_; }

  /// Names must be views into the source.
  [[nodiscard]] std::optional<std::size_t> find_variable(std::string_view name) const;
  std::size_t variable(std::string_view name);

  /// For a bound or a declaration. Warns if the variable is new, and so perhaps mistyped.
  std::size_t declared_variable(std::string_view name);

  void set_bound(std::size_t variable, Side side, const Limit& limit);

  /// Sets the relation from two sides, either of which may be missing. Returns false if both are
  /// missing or infinite, so that the row says nothing.
  bool set_sides(Constraint& constraint, const std::optional<Limit>& lower,
                 const std::optional<Limit>& upper);

  /// Keeps the bounds that are tighter than 0 and 1.
  void make_binary(std::size_t variable);

  /// Gives unnamed rows the prefix and their number, and repeated names a suffix.
  void name_constraints(std::string_view prefix);

  /// Warns of a negative upper bound on a variable whose lower bound was left at zero.
  void check_negative_upper_bounds(bool frees_lower_bound);

 private:
  std::optional<Rational> finite_part(const Limit& limit, Side side, const Rational& huge);

  Source& source_;
  Model model_;
  NameIndex variables_;
  std::vector<bool> has_lower_bound_;
  std::vector<std::pair<std::size_t, std::string_view>> negative_upper_bounds_;
  Rational huge_bound_ = power(10, 20);
  Rational huge_side_ = power(10, 30);
  bool warned_of_huge_ = false;
};

}  // namespace gnomon
