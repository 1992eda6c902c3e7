// The sentences around a table of prices: what was found, what is missing, and why.
#pragma once

#include "gnomon/prices.hpp"
#include "io/report/numerals.hpp"

namespace gnomon {

/// What was solved, and whether the integers were held.
std::string headline(const Model& model, const Prices& prices, Numerals& numerals);

/// Whether there is a row with anything to say. Without an optimum that takes a dual.
bool has_table(const Prices& prices);

/// Ask once the numerals have written everything else.
std::vector<std::string> price_notes(const Prices& prices, const Numerals& numerals);

}  // namespace gnomon
