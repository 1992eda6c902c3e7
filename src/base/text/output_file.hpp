// A file that is written piece by piece, and appears whole or not at all.
//
// The pieces go to a draft beside the target, which commit() renames. A path that ends in ".gz" is
// compressed. Every failure throws InputError with the path and the cause.
#pragma once

#include <filesystem>
#include <memory>
#include <string_view>

struct z_stream_s;

namespace gnomon {

enum class Packing { tight, quick };

class OutputFile {
 public:
  explicit OutputFile(std::filesystem::path path, Packing packing = Packing::tight);
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;
  ~OutputFile();

  void write(std::string_view content);
  void commit();

 private:
  void open_draft();
  void pack(std::string_view content, int flush);
  void write_bytes(std::string_view bytes) const;
  [[noreturn]] void fail(std::error_code cause) const;
  void check(long result) const;

  std::filesystem::path path_;
  std::filesystem::path target_;
  std::filesystem::path draft_;  ///< Empty once committed, and for a device or a pipe.
  int descriptor_ = -1;
  bool is_blank_ = true;
  std::shared_ptr<z_stream_s> packer_;
};

}  // namespace gnomon
