#include "io/formats/decoding.hpp"

#include <iconv.h>
#define ZLIB_CONST
#include <zlib.h>

#include <array>
#include <bit>
#include <cstdint>
#include <memory>
#include <optional>

#include "base/text/ascii.hpp"
#include "gnomon/error.hpp"

namespace gnomon {
namespace {

using namespace std::string_view_literals;

/// Models pack up to about 40 to 1. Far more than that is a file made to exhaust memory.
constexpr std::size_t most_expansion = 200;
constexpr std::size_t expansion_checked_from = std::size_t{48} << 20U;

std::string gunzip(std::string_view packed) {
  z_stream stream{};
  constexpr int gzip_window = 16 + MAX_WBITS;
  if (inflateInit2(&stream, gzip_window) != Z_OK) throw std::bad_alloc();
  const std::unique_ptr<z_stream, int (*)(z_stream*)> guard(&stream, inflateEnd);
  stream.next_in = std::bit_cast<const Bytef*>(packed.data());
  stream.avail_in = static_cast<uInt>(packed.size());

  std::string text;
  std::string block(std::size_t{1} << 16U, '\0');
  while (true) {
    stream.next_out = std::bit_cast<Bytef*>(block.data());
    stream.avail_out = static_cast<uInt>(block.size());
    const int status = inflate(&stream, Z_NO_FLUSH);
    if (status == Z_BUF_ERROR) throw InputError("the gzip data is truncated");
    if (status != Z_OK && status != Z_STREAM_END) throw InputError("the gzip data is damaged");
    text.append(block, 0, block.size() - stream.avail_out);
    const std::size_t consumed = packed.size() - stream.avail_in;
    if (text.size() > std::max(expansion_checked_from, most_expansion * consumed)) {
      throw InputError("the gzip data expands more than 200 times, which is over the limit");
    }
    if (text.size() > largest_input)
      throw InputError("the gzip data expands over the limit of 2 GiB");
    if (status != Z_STREAM_END) continue;
    if (packed.find_first_not_of('\0', consumed) == std::string_view::npos) return text;
    inflateReset(&stream);
  }
}

void refuse_other_archives(std::string_view bytes) {
  constexpr std::array archives = {std::pair{"BZh"sv, "bzip2"}, std::pair{"\xFD\x37zXZ"sv, "xz"},
                                   std::pair{"PK\3\4"sv, "zip"},
                                   std::pair{"\x28\xB5\x2F\xFD"sv, "zstd"}};
  for (const auto& [magic, name] : archives) {
    if (bytes.starts_with(magic)) {
      throw InputError(std::string(name) + " archives are not supported; unpack it, or use gzip");
    }
  }
}

std::optional<std::string> convert(std::string bytes, const std::string& encoding) {
  iconv_t converter = iconv_open("UTF-8", encoding.c_str());
  if (std::bit_cast<std::intptr_t>(converter) == -1) return std::nullopt;
  const std::unique_ptr<void, int (*)(iconv_t)> guard(converter, iconv_close);
  std::string text(3 * bytes.size() + 4, '\0');
  char* in = bytes.data();
  char* out = text.data();
  std::size_t in_left = bytes.size();
  std::size_t out_left = text.size();
  if (iconv(converter, &in, &in_left, &out, &out_left) == SIZE_MAX) return std::nullopt;
  text.resize(text.size() - out_left);
  return text;
}

/// From a byte-order mark, or from the zero bytes around a first character in ASCII.
std::optional<std::string> wide_encoding(std::string_view bytes) {
  if (bytes.size() < 4) return std::nullopt;
  if (bytes.substr(2, 2) == "\0\0"sv) return "UTF-32LE";
  if (bytes.starts_with("\0\0"sv)) return "UTF-32BE";
  if (bytes.starts_with("\xFF\xFE") || bytes[1] == '\0') return "UTF-16LE";
  if (bytes.starts_with("\xFE\xFF") || bytes[0] == '\0') return "UTF-16BE";
  return std::nullopt;
}

/// CPLEX begins its files with a comment such as "\ENCODING=ISO-8859-1".
std::optional<std::string> declared_encoding(std::string_view bytes) {
  constexpr std::string_view key = "ENCODING=";
  const std::string_view line = take_line(bytes).substr(0, 80);
  const std::size_t at = line.find(key);
  if (at > 2) return std::nullopt;
  const std::string_view name = trimmed(line.substr(at + key.size()));
  if (name.empty() || name.find('/') != std::string_view::npos) return std::nullopt;
  return std::string(name);
}

bool is_ascii(std::string_view bytes) {
  unsigned char seen = 0;
  for (const char byte : bytes) seen |= static_cast<unsigned char>(byte);
  return seen < 0x80;
}

DecodedText to_utf8(std::string bytes) {
  if (const auto encoding = wide_encoding(bytes)) {
    auto text = convert(std::move(bytes), *encoding);
    if (!text) throw InputError("this is not a text file, or it is damaged " + *encoding);
    return {std::move(*text)};
  }
  if (is_ascii(bytes) || convert(bytes, "UTF-8")) return {std::move(bytes)};
  if (const auto encoding = declared_encoding(bytes)) {
    if (auto text = convert(bytes, *encoding)) return {std::move(*text)};
  }
  auto text = convert(bytes, "WINDOWS-1252");
  if (!text) text = convert(std::move(bytes), "ISO-8859-1");
  if (!text) throw InputError("the text is not UTF-8, and this system cannot convert it");
  return {std::move(*text), true};
}

void normalise(std::string& text) {
  constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";
  constexpr std::string_view no_break_space = "\xC2\xA0";
  constexpr char dos_end_of_file = '\x1A';
  if (text.ends_with(dos_end_of_file)) text.pop_back();
  if (is_ascii(text) && text.find('\r') == std::string::npos) return;
  std::size_t kept = 0;
  for (std::size_t k = 0; k < text.size(); ++k) {
    const std::string_view rest = std::string_view(text).substr(k);
    if (rest.starts_with(byte_order_mark)) {
      k += byte_order_mark.size() - 1;
    } else if (rest.starts_with(no_break_space)) {
      text[kept++] = ' ';
      ++k;
    } else if (!rest.starts_with("\r\n")) {
      text[kept++] = text[k] == '\r' ? '\n' : text[k];
    }
  }
  text.resize(kept);
}

}  // namespace

DecodedText decode(std::string bytes) {
  if (bytes.size() > largest_input) throw InputError("the file is over the limit of 2 GiB");
  if (bytes.starts_with("\x1F\x8B")) bytes = gunzip(bytes);
  refuse_other_archives(bytes);
  DecodedText decoded = to_utf8(std::move(bytes));
  if (decoded.text.find('\0') != std::string::npos) throw InputError("this is not a text file");
  normalise(decoded.text);
  return decoded;
}

}  // namespace gnomon
