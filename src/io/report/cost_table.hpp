// The ranges of the costs as a table, with the sentences that go with it.
#pragma once

#include "gnomon/report.hpp"
#include "io/report/numerals.hpp"
#include "io/report/table.hpp"

namespace gnomon {

/// By worth, those that are the least share away from a change come first.
std::vector<const CostPrice*> ordered_costs(const Prices& prices, Order order);

/// Whether today's model has an optimum for the costs to have ranges around.
bool has_cost_table(const Prices& prices);

Table cost_table(const std::vector<const CostPrice*>& costs, Numerals& numerals);

std::vector<std::string> cost_notes(const Prices& prices);

/// As describe_tail(), for the curve of a cost.
std::string describe_cost_tail(const Curve& curve, int sign, Numerals& numerals);

}  // namespace gnomon
