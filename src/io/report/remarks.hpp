// What a report says of tolerances.
#pragma once

#include "gnomon/report.hpp"

namespace gnomon {

std::vector<std::string> sentences_of(const Remarks& remarks);

}  // namespace gnomon
