#include "mip/search/audit.hpp"

#include <stdexcept>

#include "mip/presolve/differences.hpp"
#include "mip/presolve/enclosure.hpp"
#include "mip/presolve/presolve.hpp"
#include "mip/presolve/probing.hpp"
#include "mip/presolve/symmetry.hpp"
#include "mip/search/branch_and_bound.hpp"
#include "mip/search/optimize.hpp"

namespace gnomon {
namespace {

/// Some trees are only small in lattice coordinates, so the watched search has an end.
constexpr Ticks watched_ticks = 2'000'000'000;

}  // namespace

std::int64_t audit(const Program& program, Budget& budget) {
  Incumbent optimum(program);
  if (optimize(optimum, {}, budget) != Outcome::optimal) return 0;

  Reduction reduction{program};
  if (!presolve(reduction, budget)) throw std::logic_error("presolve drops every solution");
  if (!reduction.program.has_integer_column()) return 0;
  if (enclose(reduction, *optimum.value() + 1, budget) != Shape::boxed) {
    throw std::logic_error("the box around a known optimum is empty");
  }
  mark_whole_differences(reduction.program);
  break_symmetry(reduction.program, budget);
  tighten_by_probing(reduction.program, budget, Ties::wanted);

  const Program& boxed = reduction.program;
  Incumbent known(boxed);
  optimize(known, {.kernel = Kernel::sparse}, budget);
  if (known.value() != optimum.value()) throw std::logic_error("presolve changes the optimum");

  Witness witness(boxed, known.point());
  Incumbent found(boxed);
  // Heuristics would soon find the optimum, and after that any deduction may drop the witness.
  const Techniques techniques{.heuristics = false, .restarts = false};
  BranchAndBound tree({boxed}, {.techniques = techniques, .witness = &witness}, found, budget);
  if (tree.run(watched_ticks) == BranchAndBound::State::finished &&
      found.value() != known.value()) {
    throw std::logic_error("a search ends short of a known solution");
  }
  return witness.checks();
}

}  // namespace gnomon
