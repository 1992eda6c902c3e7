// MPS has no congruences, so a·x = b (mod m) is written as a·x - m·k = b, which any solver reads.
// A comment tells gnomon's reader to turn such rows back.
#pragma once

#include <string_view>

#include "gnomon/model.hpp"

namespace gnomon {

constexpr std::string_view congruence_comment =
    "* The last columns, named mod.*, count the moduli of congruences.";

/// Gives each congruence a free integer column. Says whether there was one.
bool expand_congruences(Model& model);

/// Undoes that for as many of the last columns as still have exactly that form.
void restore_congruences(Model& model);

}  // namespace gnomon
