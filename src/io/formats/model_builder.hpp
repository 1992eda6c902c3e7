// A model while it is being read: names, and the conventions that all the formats share.
#pragma once

#include <unordered_set>

#include "io/formats/name_index.hpp"
#include "io/formats/source.hpp"
#include "model/interval.hpp"

namespace gnomon {

/// A bound or a right-hand side as it was written.
struct Limit {
  Rational value;
  int infinite = 0;      ///< 1 or -1 for "inf" and "-inf".
  bool is_huge = false;  ///< Written like 1e30, and so perhaps a stand-in for infinity.
  std::string_view place = {};
};

/// What a format makes of a second bound on the same side of a variable.
enum class Restated { last_holds, both_hold };

class ModelBuilder {
 public:
  /// From 10 to this power, a number with an exponent may stand for infinity.
  explicit ModelBuilder(Source& source, int huge_exponent = 20)
      : source_(source), huge_(power(10, huge_exponent)) {}

  Model& model() { return model_; }

  /// Narrows the binary variables, checks the indicators and the sets, and hands over the model.
  Model finish();

  /// Reads "inf" or "infinity" with any sign, or a number.
  Limit read_limit(std::string_view text);

  /// Names must be views into the source.
  [[nodiscard]] std::optional<std::size_t> find_variable(std::string_view name) const;
  std::size_t variable(std::string_view name);

  /// For a bound or a declaration. Warns if the variable is new, and so perhaps mistyped.
  std::size_t declared_variable(std::string_view name);

  /// Warns if the side already has another bound.
  void set_bound(std::size_t variable, Side side, const Limit& limit, Restated rule);
  void make_free(std::size_t variable, std::string_view place, Restated rule);

  /// Sets the relation from two sides, either of which may be missing. Returns false if both are
  /// missing or infinite, so that the row says nothing.
  bool set_sides(Constraint& constraint, const std::optional<Limit>& lower,
                 const std::optional<Limit>& upper);

  /// Keeps the bounds that are tighter than 0 and 1, whether they come before this or after it.
  void make_binary(std::size_t variable, std::string_view place);

  /// The variable must turn out to be binary.
  Indicator indicator(std::size_t variable, bool value, std::string_view place);

  /// The order is a place in the source, and the name may be empty.
  void open_set(std::string_view name, std::string_view order);

  /// To the last set. With no weight, its position is its weight.
  void add_member(std::string_view name, const std::optional<Rational>& weight);

  void warn_of_repeated_row(std::string_view name);

  /// Gives unnamed rows the prefix and their number, and repeated names a suffix.
  void name_constraints(std::string_view prefix);

  /// Warns of a negative upper bound on a variable whose lower bound was left at zero.
  void check_negative_upper_bounds(bool frees_lower_bound);

 private:
  /// A variable or a set, and where the file speaks of it.
  using Mentions = std::vector<std::pair<std::size_t, std::string_view>>;

  struct Stated {
    bool lower = false;
    bool upper = false;
  };

  std::optional<Rational> finite_part(const Limit& limit, Side side);
  void narrow_binaries();
  void check_sets();

  Source& source_;
  Rational huge_;
  bool warned_of_huge_ = false;
  Model model_;
  NameIndex variables_;
  std::vector<Stated> stated_bounds_;
  Mentions negative_upper_bounds_;
  Mentions binaries_;
  Mentions indicators_;
  Mentions sets_;
  std::unordered_set<std::size_t> members_;  ///< Of the last set.
};

}  // namespace gnomon
