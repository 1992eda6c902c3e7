// What every long call from Python needs: its limits, its choices, and Ctrl-C.
#pragma once

#include <future>
#include <map>

#include "conversions.hpp"

namespace gnomon::python {

/// Runs the work on another thread, so that this one can let go of the GIL and watch for Ctrl-C.
/// The settings are (seconds, megabytes, threads).
template <class Work>
auto interruptibly(nb::handle settings, Work work) {
  std::atomic<bool> cancel = false;
  const Limits limits{nb::cast<std::optional<double>>(settings[0]),
                      nb::cast<std::optional<std::size_t>>(settings[1]), nb::cast<int>(settings[2]),
                      &cancel};
  auto result = std::async(std::launch::async, [&] { return work(limits); });
  const auto is_ready = [&] {
    const nb::gil_scoped_release released;
    return result.wait_for(std::chrono::milliseconds(50)) == std::future_status::ready;
  };
  while (!is_ready()) {
    if (!cancel && PyErr_CheckSignals() != 0) cancel = true;
  }
  if (cancel) throw nb::python_error();
  return result.get();
}

inline std::vector<Rational> to_rationals(nb::handle numbers) {
  std::vector<Rational> values;
  for (const nb::handle number : numbers) values.push_back(to_rational(number));
  return values;
}

template <class Value>
Value choice(const std::map<std::string, Value>& choices, const std::string& word) {
  std::string allowed;
  for (const auto& [name, value] : choices) {
    if (name == word) return value;
    allowed += (allowed.empty() ? "" : ", ") + name;
  }
  throw InputError("'" + word + "' is not one of " + allowed);
}

}  // namespace gnomon::python
