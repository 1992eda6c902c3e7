// The text of an input file, and messages that point into it.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "base/text/quoting.hpp"
#include "gnomon/read.hpp"

namespace gnomon {

constexpr std::size_t longest_name = 4096;

/// A place in the text is a string_view into it, so a source cannot be copied or moved.
class Source {
 public:
  /// Unpacks and decodes the bytes to UTF-8 with "\n" as the only line end.
  Source(std::string bytes, std::string_view name, bool shortest_decimals, bool snap = false);
  Source(const Source&) = delete;
  Source& operator=(const Source&) = delete;
  ~Source() = default;

  [[nodiscard]] std::string_view text() const { return text_; }
  [[nodiscard]] std::string_view end() const;

  /// Throws InputError with the file, line and column, and the line with the place marked.
  [[noreturn]] void fail(std::string_view place, std::string_view message) const;

  /// Fails with "<feature> are not supported".
  [[noreturn]] void refuse(std::string_view place, std::string_view feature) const;

  /// Keeps the first few warnings, and counts the rest.
  void warn(std::string_view place, std::string_view message);
  [[nodiscard]] bool takes_warnings() const;

  /// Hands over the warnings, and the numbers that were snapped.
  void deliver_findings(const ReadOptions& options);
  [[nodiscard]] std::size_t warning_count() const { return warning_count_; }

  /// For a second reading, which meets the numbers anew.
  void forget_warnings_after(std::size_t kept);

  /// Fails unless the text is a number within the limits.
  Rational number(std::string_view text);

  /// The same for a number whose one comma is its decimal mark. The text gets a point in its place.
  Rational number_with_comma(std::string_view text);

  /// For the sum of a long number, written at this place, and another. A difference of two doubles
  /// keeps the noise of the larger, so it may snap only once it is added back.
  Rational snapped_sum(std::string_view place, Rational sum);

  /// Fails if the name is too long.
  void check_name(std::string_view name) const;

 private:
  [[nodiscard]] std::string location(std::string_view place) const;
  [[nodiscard]] std::string_view line_before(std::string_view place) const;

  /// Records what snapping makes of the value, and says whether it has changed it.
  bool try_snap(std::string_view place, Rational& value);
  Rational without_noise(std::string_view text, Rational value);
  [[nodiscard]] std::vector<Snap> located_snaps();

  struct NoisyNumber {
    std::string_view place;
    Rational written;
    Rational simple;
  };

  bool shortest_decimals_;
  bool snap_;
  std::vector<NoisyNumber> noisy_;  ///< Without `snap_`, only the first.
  bool warned_of_noise_ = false;
  std::string name_;
  std::string text_;
  std::vector<std::string> warnings_;
  std::size_t warning_count_ = 0;
  std::size_t long_number_bytes_ = 0;
};

/// The bytes of a file, or of standard input for "-".
std::string read_bytes(const std::filesystem::path& path);

}  // namespace gnomon
