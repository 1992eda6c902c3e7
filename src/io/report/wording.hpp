// How numbers, names and findings are put to people, in every kind of report.
#pragma once

#include <string>

#include "gnomon/report.hpp"
#include "io/report/numerals.hpp"

namespace gnomon {

/// Exact, in the shorter of its decimal and its fraction.
std::string full_number(const Rational& value);

/// The name with control characters replaced, so that it cannot drive a terminal.
std::string plain_name(std::string_view name);

std::string_view status_name(Status status);
std::string_view kind_name(Tail::Kind kind);
std::string_view relation_symbol(Relation relation);

/// "Optimal: the minimum is 9", and so on.
std::string headline(const Model& model, const Solution& solution, Numerals& numerals);

/// One sentence about a tail. The sign is 1 above and -1 below.
std::string describe_tail(const Curve& curve, int sign, Numerals& numerals);

/// Whether the optimum is the same all along that tail.
bool is_flat(const Curve& curve, const Tail& tail, int sign);

}  // namespace gnomon
