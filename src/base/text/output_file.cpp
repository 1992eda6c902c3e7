#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>
#define ZLIB_CONST
#include <zlib.h>

#include <array>
#include <bit>
#include <cerrno>
#include <system_error>

#include "base/text/ascii.hpp"
#include "base/text/output_file.hpp"
#include "gnomon/error.hpp"
#include "gnomon/write.hpp"

namespace gnomon {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t packed_piece_bytes = 1 << 16;

std::shared_ptr<z_stream> make_packer(Packing packing) {
  constexpr int gzip_window = 16 + MAX_WBITS;
  const int level = packing == Packing::quick ? Z_BEST_SPEED : Z_DEFAULT_COMPRESSION;
  const std::shared_ptr<z_stream> stream(new z_stream{}, [](z_stream* ended) {
    deflateEnd(ended);
    delete ended;
  });
  if (deflateInit2(stream.get(), level, Z_DEFLATED, gzip_window, 8, Z_DEFAULT_STRATEGY) != Z_OK)
    throw std::bad_alloc();
  return stream;
}

}  // namespace

OutputFile::OutputFile(fs::path path, Packing packing) : path_(std::move(path)) {
  if (is_word(path_.extension().string(), ".gz")) packer_ = make_packer(packing);
  try {
    if (fs::exists(path_) && !fs::is_regular_file(path_)) {
      // A device or a pipe cannot be replaced, and has no old content to lose.
      check(descriptor_ = open(path_.c_str(), O_WRONLY | O_CLOEXEC));
    } else {
      open_draft();
    }
  } catch (const std::system_error& error) {
    fail(error.code());
  }
}

void OutputFile::open_draft() {
  target_ = fs::weakly_canonical(fs::absolute(path_));
  for (int attempt = 0; descriptor_ < 0 && (attempt == 0 || errno == EEXIST); ++attempt) {
    draft_ = target_.parent_path() / fmt::format(".gnomon-{}-{}.tmp", getpid(), attempt);
    descriptor_ = open(draft_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
  }
  check(descriptor_);
}

OutputFile::~OutputFile() {
  close(descriptor_);
  if (!draft_.empty()) unlink(draft_.c_str());
}

void OutputFile::write(std::string_view content) {
  if (struct stat old{}; is_blank_ && !draft_.empty() && stat(target_.c_str(), &old) == 0)
    check(fchmod(descriptor_, old.st_mode & ALLPERMS));
  is_blank_ = false;
  if (!packer_) return write_bytes(content);
  for (std::size_t start = 0; start < content.size(); start += packed_piece_bytes)
    pack(content.substr(start, packed_piece_bytes), Z_NO_FLUSH);
}

void OutputFile::commit() {
  if (packer_) pack({}, Z_FINISH);
  if (draft_.empty()) return;
  check(fsync(descriptor_));
  check(rename(draft_.c_str(), target_.c_str()));
  draft_.clear();
}

void OutputFile::pack(std::string_view content, int flush) {
  std::array<char, packed_piece_bytes> packed{};
  packer_->next_in = std::bit_cast<const Bytef*>(content.data());
  packer_->avail_in = static_cast<uInt>(content.size());
  do {
    packer_->next_out = std::bit_cast<Bytef*>(packed.data());
    packer_->avail_out = packed.size();
    deflate(packer_.get(), flush);
    write_bytes({packed.data(), packed.size() - packer_->avail_out});
  } while (packer_->avail_out == 0);
}

void OutputFile::write_bytes(std::string_view bytes) const {
  while (!bytes.empty()) {
    const ssize_t written = ::write(descriptor_, bytes.data(), bytes.size());
    if (written < 0 && errno == EINTR) continue;
    check(written);
    bytes.remove_prefix(written);
  }
}

void OutputFile::check(long result) const {
  if (result < 0) fail({errno, std::generic_category()});
}

void OutputFile::fail(std::error_code cause) const {
  throw InputError(fmt::format("cannot write {}: {}", path_.string(), cause.message()));
}

void write_file(const fs::path& path, std::string_view content) {
  OutputFile file(path);
  file.write(content);
  file.commit();
}

}  // namespace gnomon
