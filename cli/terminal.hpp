// The command's dealings with its terminal: output, warnings, progress and Ctrl-C.
#pragma once

#include <atomic>
#include <string_view>

#include "gnomon/limits.hpp"

namespace gnomon::cli {

/// Makes Ctrl-C and SIGTERM set the flag that this returns, and a closed pipe a plain error.
const std::atomic<bool>& catch_interrupts();

/// Throws InputError if standard output cannot take it all.
void print_result(std::string_view text);

/// One line on standard error.
void print_message(std::string_view text);
void print_warning(const std::string& text);

bool shows_progress();

/// As a share of the best objective, if that is not 0 and there is a bound.
std::optional<double> gap_percent(const Progress& progress);

/// Rewrites one line on standard error, once the work has taken long enough to need it.
void show_progress(const Progress& progress);
void clear_progress();

/// Of standard output.
int terminal_width();

/// Of standard error.
int message_width();

}  // namespace gnomon::cli
