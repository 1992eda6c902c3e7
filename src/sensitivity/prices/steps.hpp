// What one step of a row over integer variables is worth, where that needs no search.
#pragma once

#include "sensitivity/prices/price_work.hpp"

namespace gnomon {

void find_evident_steps(PriceWork& work);

}  // namespace gnomon
