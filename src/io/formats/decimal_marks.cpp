#include "io/formats/decimal_marks.hpp"

#include "base/text/ascii.hpp"

namespace gnomon {
namespace {

struct MarkedNumber {
  char mark = 0;                                 ///< The first point or comma, or 0.
  std::optional<Rational> value = std::nullopt;  ///< With that as the decimal mark.
  bool may_be_grouped = false;
};

MarkedNumber marked_number(std::string_view cell) {
  constexpr std::string_view unicode_minus = "−";
  const std::size_t place = cell.find_first_of(".,");
  if (place == std::string_view::npos) return {};
  std::string plain(cell);
  plain[place] = '.';
  if (plain.starts_with(unicode_minus)) plain.replace(0, unicode_minus.size(), "-");
  const std::string_view digits = std::string_view(plain).substr(plain.find_first_not_of("+-"));
  const std::size_t whole = digits.find('.');
  return {cell[place], Rational::parse(plain),
          1 <= whole && whole <= 3 && digits.front() != '0' && digits.size() == whole + 4 &&
              std::ranges::all_of(digits.substr(whole + 1), is_digit)};
}

}  // namespace

void DecimalMarks::learn_from(std::string_view cell) {
  const std::size_t place = cell.find_first_of(".,");
  if (place == std::string_view::npos) return;
  std::string_view& example = cell[place] == '.' ? with_point_ : with_comma_;
  if (!example.empty()) return;
  const MarkedNumber number = marked_number(cell);
  if (number.value && !number.may_be_grouped) example = cell;
}

Rational DecimalMarks::value_of(std::string_view cell) {
  const MarkedNumber number = marked_number(cell);
  if (number.may_be_grouped && number.value) settle(cell, number.mark);
  if (number.mark != 0 && !number.value && cell.find_first_not_of("+-0123456789.,' ") == cell.npos)
    source_.fail(cell, in_quotes(cell) + " may have digit groups; save the numbers without them");
  return number.mark == ',' && number.value ? source_.number_with_comma(cell)
                                            : source_.number(cell);
}

void DecimalMarks::settle(std::string_view cell, char mark) {
  const std::string_view same = mark == '.' ? with_point_ : with_comma_;
  const std::string_view other = mark == '.' ? with_comma_ : with_point_;
  const std::string doubt = in_quotes(cell) + " may have digit groups";
  const std::string remedy = "; save the numbers without them, or with a fourth decimal";
  if (!other.empty())
    source_.fail(cell, doubt + ", as " + in_quotes(other) + " has another decimal mark" + remedy);
  if (!same.empty()) return;
  if (mark == ',' || separator_ == ';') source_.fail(cell, doubt + remedy);
  if (separator_ != ',' && !std::exchange(has_warned_, true))
    source_.warn(cell, doubt + ", and is read with a decimal point");
}

}  // namespace gnomon
