// Numbers from a spreadsheet, whose decimal mark may be a point or a comma.
//
// "1.500" is one and a half, or fifteen hundred with its digits grouped. Only the other numbers of
// the file can tell: "2.25" shows that the point is the decimal mark, and "9,5" that it is not.
#pragma once

#include "io/formats/source.hpp"

namespace gnomon {

class DecimalMarks {
 public:
  /// The separator of the cells is a hint: a file with commas between them has decimal points.
  DecimalMarks(Source& source, char separator) : source_(source), separator_(separator) {}

  /// Show it every cell before reading any.
  void learn_from(std::string_view cell);

  /// Fails, naming the ambiguity, if the file does not settle what the cell means.
  Rational value_of(std::string_view cell);

 private:
  void settle(std::string_view cell, char mark);

  Source& source_;
  char separator_;

  /// The first cells in which a point, or a comma, can only be the decimal mark.
  std::string_view with_point_;
  std::string_view with_comma_;
  bool has_warned_ = false;
};

}  // namespace gnomon
