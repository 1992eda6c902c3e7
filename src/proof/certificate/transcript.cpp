#include "proof/certificate/transcript.hpp"

#include <array>
#include <bit>
#include <charconv>
#include <cstring>

#include "base/control/budget.hpp"
#include "base/number/arithmetic.hpp"

namespace gnomon::proving {
namespace {

constexpr std::size_t block_bytes = 1 << 20;
constexpr char gap = '\0';
constexpr StepIndex unused = 0;
constexpr StepIndex end_of_links = UINT32_MAX;

void append_word(std::string& text, char before, std::int64_t number) {
  std::array<char, 24> digits{before};
  const char* const end = std::to_chars(&digits[1], &digits.back(), number).ptr;
  text.append(digits.data(), end - digits.data());
}

void append_integer(std::string& text, char before, const Integer& number) {
  if (is_word(number)) return append_word(text, before, to_word(number));
  text += before;
  text += number.to_string();
}

void push_link(std::string& links, StepIndex link) {
  links.append(std::bit_cast<std::array<char, sizeof link>>(link).data(), sizeof link);
}

StepIndex link_at(std::string_view links, std::size_t offset) {
  StepIndex link = 0;
  std::memcpy(&link, &links[offset], sizeof link);
  return link;
}

std::string_view block_of(const Spool& spool, const std::string& latest, std::size_t index,
                          std::string& buffer) {
  if (index == spool.size()) return latest;
  spool.read(index, buffer);
  return buffer;
}

}  // namespace

void append(std::string& text, const Integer& number) {
  append_integer(text, ' ', number);
}

void append(std::string& text, const Rational& number) {
  append_integer(text, ' ', number.numerator());
  if (!number.is_integer()) append_integer(text, '/', number.denominator());
}

void Transcript::cite(StepIndex step) {
  text_ += gap;
  push_link(link_, step);
}

StepIndex Transcript::end_step() {
  if (next_ == end_of_links) throw Stopped();
  text_ += '\n';
  push_link(link_, end_of_links);
  if (text_.size() >= block_bytes) {
    texts_.push(text_);
    links_.push(link_);
    text_.clear();
    link_.clear();
  }
  return next_++;
}

std::vector<StepIndex> Transcript::last_uses() const {
  std::vector<StepIndex> last_use(next_, unused);
  last_use.back() = end_of_links;
  StepIndex step = next_;
  std::string buffer;
  for (std::size_t block = links_.size() + 1; block-- > 0;) {
    const std::string_view links = block_of(links_, link_, block, buffer);
    for (std::size_t end = links.size(); end > 0; end -= sizeof step) {
      const StepIndex link = link_at(links, end - sizeof step);
      if (link == end_of_links) {
        --step;
      } else if (last_use[step] != unused && last_use[link] == unused) {
        last_use[link] = step;
      }
    }
  }
  return last_use;
}

void Transcript::write(OutputFile& file) const {
  const std::vector<StepIndex> last_use = last_uses();
  std::vector<StepIndex> renumbered(next_);
  StepIndex kept = 0;
  for (StepIndex step = 0; step < next_; ++step) {
    if (step < constraints_ || last_use[step] != unused) renumbered[step] = kept++;
  }
  std::string out = "DER " + std::to_string(kept - constraints_) + '\n';

  StepIndex step = constraints_;
  std::string text_buffer;
  std::string link_buffer;
  for (std::size_t block = 0; block <= texts_.size(); ++block) {
    const std::string_view links = block_of(links_, link_, block, link_buffer);
    std::size_t offset = 0;
    for (std::string_view text = block_of(texts_, text_, block, text_buffer); !text.empty();
         ++step) {
      const std::string_view line = text.substr(0, text.find('\n'));
      text.remove_prefix(line.size() + 1);
      if (last_use[step] == unused) {
        while (link_at(links, offset) != end_of_links) offset += sizeof step;
      } else {
        append_word(out, 'd', renumbered[step]);
        std::string_view rest = line;
        for (std::size_t end = rest.find(gap); end != rest.npos; end = rest.find(gap)) {
          out.append(rest.data(), end);
          rest.remove_prefix(end + 1);
          append_word(out, ' ', renumbered[link_at(links, offset)]);
          offset += sizeof step;
        }
        out += rest;
        append_word(out, ' ', step + 1 == next_ ? -1 : std::int64_t{renumbered[last_use[step]]});
        out += '\n';
      }
      offset += sizeof step;
    }
    file.write(out);
    out.clear();
  }
}

}  // namespace gnomon::proving
