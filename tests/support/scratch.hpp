// A folder that lasts as long as a test.
#pragma once

#include <unistd.h>

#include <filesystem>
#include <string>

namespace gnomon::test {

class Scratch {
 public:
  Scratch() { std::filesystem::create_directories(folder_); }
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;
  ~Scratch() { std::filesystem::remove_all(folder_); }

  std::filesystem::path operator/(const std::string& name) const { return folder_ / name; }

 private:
  std::filesystem::path folder_ =
      std::filesystem::temp_directory_path() / ("gnomon-scratch-" + std::to_string(getpid()));
};

}  // namespace gnomon::test
