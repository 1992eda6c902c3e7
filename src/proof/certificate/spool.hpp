// Blocks of bytes that wait on disk, to be read back in any order.
//
// The file has no name, so nothing is left behind however the process ends.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace gnomon::proving {

class Spool {
 public:
  /// Its file lies beside this one, and is made only when the first block comes.
  explicit Spool(std::filesystem::path neighbour) : neighbour_(std::move(neighbour)) {}
  Spool(const Spool&) = delete;
  Spool& operator=(const Spool&) = delete;
  ~Spool();

  [[nodiscard]] std::size_t size() const { return starts_.size() - 1; }
  void push(std::string_view block);
  void read(std::size_t index, std::string& block) const;

 private:
  void open_file();
  [[noreturn]] void fail() const;

  std::filesystem::path neighbour_;
  int descriptor_ = -1;
  std::vector<std::int64_t> starts_{0};
};

}  // namespace gnomon::proving
