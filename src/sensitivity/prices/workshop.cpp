#include "sensitivity/prices/workshop.hpp"

namespace gnomon {
namespace {

/// The variables of all the exact bases that one thread keeps.
constexpr std::size_t most_kept_variables = 500'000;

constexpr int move_reliability = 8;

}  // namespace

Workshop::Workshop(const SharedTree& shared, const Techniques& switches, Budget& paying)
    : tree(shared),
      techniques(switches),
      budget(paying),
      lp(shared.program(), *shared.root_basis(), switches.kernel, paying),
      rough(shared.program(), *shared.root_basis(), switches.kernel, paying),
      brancher(count(shared.program().columns), switches.strong_branching, paying),
      exact_bases_(shared.leaves().size()) {
  brancher.copy_pseudocosts(shared.brancher());
  brancher.set_reliability(move_reliability);
}

std::shared_ptr<const ExactBasis> Workshop::exact_basis_of(int leaf) {
  if (exact_bases_[leaf]) return exact_bases_[leaf];
  const SharedTree::Leaf& data = tree.leaves()[leaf];
  confine_to(data.path, rough);
  std::shared_ptr<const ExactBasis> start = lp.exact_basis(rough.box(), *data.basis);
  kept_variables_ += data.basis->size();
  if (kept_variables_ <= most_kept_variables) exact_bases_[leaf] = start;
  return start;
}

}  // namespace gnomon
