#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>
#define ZLIB_CONST
#include <zlib.h>

#include <bit>
#include <cerrno>
#include <memory>
#include <system_error>

#include "formats/text.hpp"
#include "gnomon/error.hpp"
#include "gnomon/write.hpp"

namespace gnomon {
namespace {

namespace fs = std::filesystem;

std::string gzip(std::string_view content) {
  z_stream stream{};
  constexpr int gzip_window = 16 + MAX_WBITS;
  if (deflateInit2(&stream, Z_DEFAULT_COMPRESSION, Z_DEFLATED, gzip_window, 8,
                   Z_DEFAULT_STRATEGY) != Z_OK)
    throw std::bad_alloc();
  const std::unique_ptr<z_stream, int (*)(z_stream*)> guard(&stream, deflateEnd);
  std::string packed(deflateBound(&stream, content.size()), '\0');
  if (packed.size() > UINT_MAX) throw std::system_error(EFBIG, std::generic_category());
  stream.next_in = std::bit_cast<const Bytef*>(content.data());
  stream.avail_in = static_cast<uInt>(content.size());
  stream.next_out = std::bit_cast<Bytef*>(packed.data());
  stream.avail_out = static_cast<uInt>(packed.size());
  deflate(&stream, Z_FINISH);
  packed.resize(stream.total_out);
  return packed;
}

/// Turns a failed system call into an exception.
template <class Result>
Result checked(Result result) {
  if (result < 0) throw std::system_error(errno, std::generic_category());
  return result;
}

class OpenFile {
 public:
  explicit OpenFile(int descriptor) : descriptor_(checked(descriptor)) {}
  OpenFile(const OpenFile&) = delete;
  OpenFile& operator=(const OpenFile&) = delete;
  ~OpenFile() { close(descriptor_); }

  void write_all(std::string_view content) const {
    while (!content.empty()) {
      const ssize_t written = write(descriptor_, content.data(), content.size());
      if (written >= 0 || errno != EINTR) content.remove_prefix(checked(written));
    }
  }
  void flush_to_disk() const { checked(fsync(descriptor_)); }

 private:
  int descriptor_;
};

/// Writes a new file beside the target, and renames it only once it is whole.
void replace_file(const fs::path& target, std::string_view content) {
  fs::path draft;
  int descriptor = -1;
  for (int attempt = 0; descriptor < 0 && (attempt == 0 || errno == EEXIST); ++attempt) {
    draft = target.parent_path() / fmt::format(".gnomon-{}-{}.tmp", getpid(), attempt);
    descriptor = open(draft.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
  }
  const OpenFile file(descriptor);
  try {
    if (fs::exists(target)) fs::permissions(draft, fs::status(target).permissions());
    file.write_all(content);
    file.flush_to_disk();
    fs::rename(draft, target);
  } catch (...) {
    unlink(draft.c_str());
    throw;
  }
}

}  // namespace

void write_file(const fs::path& path, std::string_view content) {
  try {
    const std::string packed = is_word(path.extension().string(), ".gz") ? gzip(content) : "";
    if (!packed.empty()) content = packed;
    if (fs::exists(path) && !fs::is_regular_file(path)) {
      // A device or a pipe cannot be replaced, and has no old content to lose.
      OpenFile(open(path.c_str(), O_WRONLY | O_CLOEXEC)).write_all(content);
    } else {
      replace_file(fs::weakly_canonical(fs::absolute(path)), content);
    }
  } catch (const std::system_error& error) {
    throw InputError(fmt::format("cannot write {}: {}", path.string(), error.code().message()));
  }
}

}  // namespace gnomon
