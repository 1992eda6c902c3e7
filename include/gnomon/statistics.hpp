// Where the time of a computation went, and what it bought.
#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <vector>

namespace gnomon {

/// One technique of the search, or one tier of a table. Names are for people, and may change.
struct Statistic {
  std::string name;
  std::uint64_t calls = 0;
  double seconds = 0;  ///< Summed over the threads, and with the techniques that it calls.
  std::uint64_t gains = 0;
  std::string gain_unit;  ///< What the gains count, such as "bounds tightened".
};

/// Sums up any number of computations. See Limits::statistics.
class Statistics {
 public:
  Statistics();
  Statistics(const Statistics&) = delete;
  Statistics& operator=(const Statistics&) = delete;
  ~Statistics();

  /// Those that were called: the techniques, and then the tiers.
  [[nodiscard]] std::vector<Statistic> table() const;

 private:
  friend class Measurement;
  struct Counters;

  std::unique_ptr<Counters> counters_;
};

}  // namespace gnomon
