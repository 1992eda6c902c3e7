#include "proof/certificate/spool.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <unistd.h>

#include <cerrno>
#include <cstdlib>

#include "gnomon/error.hpp"

namespace gnomon::proving {

Spool::~Spool() {
  if (descriptor_ >= 0) close(descriptor_);
}

void Spool::open_file() {
  namespace fs = std::filesystem;
  std::error_code unknown;
  const bool is_device = fs::is_other(neighbour_, unknown);
  const fs::path folder = is_device ? fs::temp_directory_path(unknown) : neighbour_.parent_path();
  std::string name = folder / ".gnomon-XXXXXX";
  descriptor_ = mkostemp(name.data(), O_CLOEXEC);
  if (descriptor_ < 0) fail();
  unlink(name.c_str());
}

void Spool::push(std::string_view block) {
  if (descriptor_ < 0) open_file();
  starts_.push_back(starts_.back() + std::ssize(block));
  while (!block.empty()) {
    const ssize_t written = write(descriptor_, block.data(), block.size());
    if (written < 0 && errno != EINTR) fail();
    if (written > 0) block.remove_prefix(written);
  }
}

void Spool::read(std::size_t index, std::string& block) const {
  block.resize(starts_[index + 1] - starts_[index]);
  for (std::int64_t done = 0; done < std::ssize(block);) {
    const ssize_t got =
        pread(descriptor_, &block[done], block.size() - done, starts_[index] + done);
    if (got == 0 || (got < 0 && errno != EINTR)) fail();
    if (got > 0) done += got;
  }
}

void Spool::fail() const {
  throw InputError(fmt::format("cannot write {}: {}", neighbour_.string(),
                               std::generic_category().message(errno)));
}

}  // namespace gnomon::proving
