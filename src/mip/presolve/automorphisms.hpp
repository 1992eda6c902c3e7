// Permutations of the columns that map a program onto itself.
//
// Columns are coloured by their data and by the colours that they meet in rows, until no class
// splits. Marking one column in one colouring and another in a second suggests a permutation.
// Colours are hashes and only propose: a permutation is returned once it is seen to map every row
// to a row.
#pragma once

#include <set>

#include "base/control/budget.hpp"
#include "model/program.hpp"

namespace gnomon {

class Automorphisms {
 public:
  using Colours = std::vector<std::uint64_t>;  ///< By column.
  using Permutation = std::vector<int>;

  /// The program must outlive this.
  Automorphisms(const Program& program, Budget& budget);

  /// No automorphism maps a column to one of another colour.
  [[nodiscard]] Colours first_colours() const;

  /// The same for those that also keep this column in place.
  [[nodiscard]] Colours marked(Colours colours, int column) const;

  /// One that keeps the colours and maps one column to the other. It may miss some.
  std::optional<Permutation> find(const Colours& colours, int from, int to);

  /// The columns in order of colour, and then of index.
  static std::vector<int> by_colour(const Colours& colours);

 private:
  struct Edge {
    int half_row = 0;
    int column = 0;
    std::uint64_t weight = 0;
  };

  /// Σ entries · x <= limit, as the limit and then each column with its value.
  using Key = std::pair<Integer, std::vector<std::pair<int, Integer>>>;

  static Key key_of(const Row& row, Side side, const Permutation* permutation);
  [[nodiscard]] Colours refined(Colours colours) const;
  bool is_automorphism(const Permutation& permutation);

  const Program& program_;
  Budget& budget_;
  std::vector<Edge> edges_;
  std::vector<std::uint64_t> limits_;  ///< By half row.
  std::set<Key> half_rows_;            ///< Empty until a permutation is checked.
};

}  // namespace gnomon
