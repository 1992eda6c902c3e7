#include "io/formats/source.hpp"

#include <fmt/core.h>

#include <cerrno>
#include <charconv>
#include <cstdio>
#include <memory>
#include <system_error>

#include "base/number/arithmetic.hpp"
#include "base/number/decimal.hpp"
#include "base/number/long_numbers.hpp"
#include "base/text/ascii.hpp"
#include "gnomon/error.hpp"
#include "io/formats/decoding.hpp"

namespace gnomon {
namespace {

constexpr std::size_t most_warnings = 10;
constexpr std::size_t digits_of_a_double = 16;
constexpr std::size_t context_characters = 40;

/// How much more memory the numbers may take than their text: "1e9999" alone takes 4 kB.
constexpr std::size_t spare_number_bytes = std::size_t{50} << 20U;

[[noreturn]] void fail_to_read(const std::filesystem::path& path, std::string_view cause) {
  throw InputError(fmt::format("{}: {}", display_name(path), cause));
}

}  // namespace

std::string read_bytes(const std::filesystem::path& path) {
  const auto keep_open = [](std::FILE* /*file*/) { return 0; };
  using File = std::unique_ptr<std::FILE, int (*)(std::FILE*)>;
  const File file =
      path == "-" ? File(stdin, keep_open) : File(std::fopen(path.c_str(), "rb"), std::fclose);
  if (!file) fail_to_read(path, std::generic_category().message(errno));

  std::error_code unknown_size;
  const std::size_t expected = std::filesystem::file_size(path, unknown_size);
  std::size_t block = unknown_size ? std::size_t{1} << 16U : expected + 1;
  std::string bytes;
  while (std::feof(file.get()) == 0) {
    const std::size_t size = bytes.size();
    if (size + block - 1 > largest_input) fail_to_read(path, "the file is over the limit of 2 GiB");
    bytes.resize(size + block);
    bytes.resize(size + std::fread(bytes.data() + size, 1, block, file.get()));
    if (std::ferror(file.get()) != 0) fail_to_read(path, std::generic_category().message(errno));
    block = std::size_t{1} << 16U;
  }
  return bytes;
}

Source::Source(std::string bytes, std::string_view name, bool shortest_decimals, bool snap)
    : shortest_decimals_(shortest_decimals), snap_(snap), name_(name) {
  DecodedText decoded;
  try {
    decoded = decode(std::move(bytes));
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}: {}", name, error.what()));
  }
  text_ = std::move(decoded.text);
  if (decoded.encoding_is_guessed) {
    const auto foreign =
        std::ranges::find_if(text_, [](char c) { return static_cast<unsigned char>(c) >= 0x80; });
    warn({foreign, foreign}, "the text is not UTF-8, and is read as Windows-1252");
  }
}

std::string_view Source::end() const {
  const std::string_view content = trimmed(text_);
  return content.substr(content.size());
}

std::string_view Source::line_before(std::string_view place) const {
  const std::string_view before = text().substr(0, place.data() - text_.data());
  return before.substr(before.rfind('\n') + 1);
}

std::string Source::location(std::string_view place) const {
  const auto line = 1 + std::count(text_.data(), place.data(), '\n');
  return fmt::format("{}:{}:{}", name_, line, 1 + utf8_length(line_before(place)));
}

void Source::fail(std::string_view place, std::string_view message) const {
  std::string_view before = line_before(place);
  const std::size_t length = utf8_length(before);
  if (length > context_characters) {
    before.remove_prefix(utf8_prefix(before, length - context_characters).size());
  }
  std::string_view rest = text().substr(place.data() - text_.data());
  const std::string_view after = utf8_prefix(take_line(rest), context_characters);
  const std::size_t marks = std::max<std::size_t>(1, utf8_length(after.substr(0, place.size())));
  throw InputError(fmt::format("{}: {}\n  {}{}\n  {}{}", location(place), printable(message),
                               printable(before), printable(after),
                               std::string(utf8_length(before), ' '), std::string(marks, '^')));
}

void Source::refuse(std::string_view place, std::string_view feature) const {
  fail(place, fmt::format("{} are not supported", feature));
}

bool Source::takes_warnings() const {
  return warning_count_ < most_warnings;
}

void Source::warn(std::string_view place, std::string_view message) {
  if (takes_warnings())
    warnings_.push_back(fmt::format("{}: {}", location(place), printable(message)));
  ++warning_count_;
}

void Source::forget_warnings_after(std::size_t kept) {
  warnings_.resize(kept);
  warning_count_ = kept;
  warned_of_noise_ = false;
  noisy_.clear();
}

/// In one pass over the text, since a file may hold millions.
std::vector<Snap> Source::located_snaps() {
  std::ranges::stable_sort(noisy_, {}, [](const NoisyNumber& one) { return one.place.data(); });
  std::vector<Snap> snaps;
  std::size_t line = 1;
  std::size_t column = 1;
  const char* reached = text_.data();
  for (const auto& [place, written, simple] : noisy_) {
    std::string_view passed(std::exchange(reached, place.data()), place.data());
    if (const std::size_t last_end = passed.rfind('\n'); last_end != std::string_view::npos) {
      line += std::ranges::count(passed, '\n');
      column = 1;
      passed.remove_prefix(last_end + 1);
    }
    column += utf8_length(passed);
    snaps.push_back({line, column, exact_text(written), simple});
  }
  return snaps;
}

void Source::deliver_findings(const ReadOptions& options) {
  if (snap_ && options.on_snaps) options.on_snaps(located_snaps());
  const WarningHandler& handler = options.on_warning;
  if (!handler) return;
  if (!snap_ && !noisy_.empty()) {
    const auto& [place, written, simple] = noisy_.front();
    handler(fmt::format("{}: {} is read exactly; --snap reads it as {}", location(place),
                        in_quotes(exact_text(written)), plain_text(simple)));
  }
  for (const std::string& warning : warnings_) handler(warning);
  if (warning_count_ > warnings_.size()) {
    handler(fmt::format("{}: {} more warnings", name_, warning_count_ - warnings_.size()));
  }
}

Rational Source::number(std::string_view text) {
  constexpr std::string_view unicode_minus = "−";
  const bool negated = text.starts_with(unicode_minus);
  std::optional<Rational> value = Rational::parse(text.substr(negated ? unicode_minus.size() : 0));
  if (!value) {
    const bool looks_numeric =
        text.find_first_not_of("0123456789+-.eEdD") == std::string_view::npos;
    fail(text, looks_numeric && text.size() > 6
                   ? in_quotes(text) +
                         " is not a number within the limits of 100,000 digits and "
                         "exponents of ±10,000"
                   : "expected a number, found " + in_quotes(text));
  }
  if (!is_word(value->numerator()) || !is_word(value->denominator())) {
    long_number_bytes_ += (bit_length(value->numerator()) + bit_length(value->denominator())) / 8;
    if (long_number_bytes_ > text_.size() + spare_number_bytes) {
      fail(text, "the numbers expand to 50 MiB more than the file, which is over the limit");
    }
  }
  if (negated) value = -*value;
  if (text.size() <= digits_of_a_long_number || value->is_integer() ||
      text.find('/') != std::string_view::npos) {
    return std::move(*value);
  }
  const bool has_shorter_form = text.size() > digits_of_a_double;
  // A number that --shortest-decimals has mended needs no advice.
  if (has_shorter_form && shortest_decimals_ && !snap_) value = without_noise(text, *value);
  if (try_snap(text, *value) || !has_shorter_form || (shortest_decimals_ && !snap_))
    return std::move(*value);
  return without_noise(text, std::move(*value));
}

Rational Source::number_with_comma(std::string_view text) {
  text_[text.data() - text_.data() + text.find(',')] = '.';
  return number(text);
}

Rational Source::snapped_sum(std::string_view place, Rational sum) {
  if (place.find('/') == std::string_view::npos) try_snap(place, sum);
  return sum;
}

bool Source::try_snap(std::string_view place, Rational& value) {
  if (!snap_ && !noisy_.empty()) return false;
  Rational simple = snapped(value);
  if (simple == value) return false;
  noisy_.push_back({place, value, simple});
  warned_of_noise_ = true;
  if (snap_) value = std::move(simple);
  return snap_;
}

/// Some writers print 17 digits of a double, of which the last are noise.
Rational Source::without_noise(std::string_view text, Rational value) {
  if (warned_of_noise_ && !shortest_decimals_) return value;
  text.remove_prefix(text.find_first_of("0123456789."));
  double near = 0;
  const auto [end, failure] = std::from_chars(text.data(), text.data() + text.size(), near);
  if (failure != std::errc() || end != text.data() + text.size()) return value;
  const std::string shortest = fmt::format("{}", near);
  if (!shortest_decimals_ && shortest.size() + 4 > text.size()) return value;
  const Rational plain = *Rational::parse(shortest) * value.sign();
  if (shortest_decimals_) return plain;
  if (plain != value) {
    warned_of_noise_ = true;
    warn(text, in_quotes(text) + " is read exactly; if " + shortest +
                   " was meant, use --shortest-decimals");
  }
  return value;
}

void Source::check_name(std::string_view name) const {
  if (name.size() > longest_name) {
    fail(name, fmt::format("this name is over the limit of {} bytes", longest_name));
  }
}

}  // namespace gnomon
