// Questions about small regions, answered by a small exact program or else by the engine.
#pragma once

#include "base/control/techniques.hpp"
#include "symbolic/region/region.hpp"
#include "symbolic/region/small_lp.hpp"

namespace gnomon {

/// For the many tiny programs of the symbolic methods, where preparation would outweigh the search.
Techniques light_techniques();

/// True only if the linear relaxation is proven empty.
bool relaxation_is_empty(const Program& program, Budget& budget);

/// Whether the program has a solution, if a short search can tell.
Emptiness try_quickly(const Program& program, Budget& budget);

/// For each condition after the first `kept`, whether some point breaks it alone, if a short search
/// can tell. Those with no such point may all be dropped together.
std::vector<Emptiness> try_breaking_each(const Region& region, std::size_t kept, Budget& budget);

/// Exact.
bool is_empty(const Region& region, Budget& budget);

/// For each condition, whether a linear program proves that the others imply it. Those that are
/// marked may all be dropped together. The first `kept` are never marked.
std::vector<bool> find_redundant(const Region& region, std::size_t kept, Budget& budget);

/// Drops those conditions.
void remove_redundant(Region& region, std::size_t kept, Budget& budget);

}  // namespace gnomon
