// An off switch for each separator. See separators.hpp.
#pragma once

namespace gnomon {

struct CutFamilies {
  bool model_rows = true;
  bool implications = true;
  bool paths = true;
  bool parities = true;
  bool tableau_rows = true;
};

}  // namespace gnomon
