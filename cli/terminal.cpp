#include "terminal.hpp"

#include <fmt/core.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cmath>
#include <csignal>
#include <cstdio>
#include <system_error>

#include "gnomon/error.hpp"

namespace gnomon::cli {
namespace {

constexpr double quiet_seconds = 0.5;
constexpr int default_width = 100;
constexpr std::string_view erase_line = "\r\x1B[K";

// A signal handler can reach nothing but globals.
std::atomic<bool> interrupted = false;     // NOLINT(*-avoid-non-const-global-variables)
std::atomic<bool> progress_shown = false;  // NOLINT(*-avoid-non-const-global-variables)

int width_of(int descriptor) {
  winsize size{};
  return ioctl(descriptor, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : default_width;
}

void write_to_standard_error(std::string_view text) {
  std::fwrite(text.data(), 1, text.size(), stderr);
}

}  // namespace

const std::atomic<bool>& catch_interrupts() {
  struct sigaction action {};
  action.sa_handler = [](int /*signal*/) { interrupted = true; };
  sigaction(SIGINT, &action, nullptr);
  sigaction(SIGTERM, &action, nullptr);
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  return interrupted;
}

void print_result(std::string_view text) {
  clear_progress();
  while (!text.empty()) {
    const ssize_t written = write(STDOUT_FILENO, text.data(), text.size());
    if (written >= 0) {
      text.remove_prefix(written);
    } else if (errno != EINTR) {
      throw InputError("cannot write to standard output: " +
                       std::generic_category().message(errno));
    }
  }
}

void print_message(std::string_view text) {
  clear_progress();
  write_to_standard_error(fmt::format("{}\n", text));
}

void print_warning(const std::string& text) {
  print_message("gnomon: warning: " + text);
}

bool shows_progress() {
  return isatty(STDERR_FILENO) != 0;
}

std::optional<double> gap_percent(const Progress& progress) {
  if (!progress.bound || progress.objective.value_or(0) == 0) return std::nullopt;
  return std::abs((*progress.bound / *progress.objective - 1).to_double()) * 100;
}

void show_progress(const Progress& progress) {
  if (progress.seconds < quiet_seconds) return;
  std::string line =
      fmt::format("{:.0f} s  {}  {} nodes", progress.seconds, progress.task, progress.nodes);
  if (progress.objective) line += fmt::format("  best {:.8g}", progress.objective->to_double());
  if (progress.bound) line += fmt::format("  bound {:.8g}", progress.bound->to_double());
  if (const auto gap = gap_percent(progress)) line += fmt::format("  gap {:.3g}%", *gap);
  std::ranges::replace_if(
      line, [](char c) { return c < ' ' || c > '~'; }, '?');
  write_to_standard_error(std::string(erase_line) + line.substr(0, width_of(STDERR_FILENO) - 1));
  progress_shown = true;
}

void clear_progress() {
  if (progress_shown.exchange(false)) write_to_standard_error(erase_line);
}

int terminal_width() {
  return width_of(STDOUT_FILENO);
}

int message_width() {
  return width_of(STDERR_FILENO);
}

}  // namespace gnomon::cli
