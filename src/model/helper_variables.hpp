// Taking helper variables out of results. They always come after the model's own.
#pragma once

#include "gnomon/prices.hpp"

namespace gnomon {

void keep_first(std::size_t variables, Solution& solution);
void keep_first(std::size_t variables, Price& price);
void keep_first(std::size_t variables, Prices& result);

}  // namespace gnomon
