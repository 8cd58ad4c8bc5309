#include "core/formats/encoding.hpp"

#include <iconv.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstring>
#include <memory>

#include "core/model/source_limit.hpp"

namespace spflow::formats {
namespace {

using namespace std::string_view_literals;

/// The length of the character at the start of `text`, or 0 if it is malformed (RFC 3629).
std::size_t character_length(std::string_view text) {
  const auto byte = [&](std::size_t i) { return i < text.size() ? static_cast<unsigned char>(text[i]) : 0U; };
  const unsigned lead = byte(0);
  if (lead < 0x80) return 1;
  if (lead < 0xC2 || lead > 0xF4) return 0;
  const std::size_t length = 2U + (lead >= 0xE0 ? 1U : 0U) + (lead >= 0xF0 ? 1U : 0U);
  for (std::size_t i = 1; i < length; ++i) {
    if ((byte(i) & 0xC0U) != 0x80U) return 0;
  }
  const bool overlong = (lead == 0xE0 && byte(1) < 0xA0) || (lead == 0xF0 && byte(1) < 0x90);
  const bool unassignable = (lead == 0xED && byte(1) > 0x9F) || (lead == 0xF4 && byte(1) > 0x8F);
  return overlong || unassignable ? 0 : length;
}

void convert(Source& source, const std::string& encoding) {
  iconv_t opened = iconv_open("UTF-8", encoding.c_str());
  if (reinterpret_cast<std::intptr_t>(opened) == -1)
    raise("{} is not a known encoding; `iconv -l` lists them", quote(encoding));
  const std::unique_ptr<std::remove_pointer_t<iconv_t>, int (*)(iconv_t)> converter(opened, iconv_close);
  std::string converted;
  std::array<char, 1U << 14U> block{};
  char* in = source.text.data();
  std::size_t unread = source.text.size();
  for (bool flushed = false; !flushed;) {
    // A code page with combining marks holds a letter back until it sees the next. No input releases it.
    flushed = unread == 0;
    char* out = block.data();
    std::size_t room = block.size();
    if (iconv(opened, flushed ? nullptr : &in, &unread, &out, &room) == static_cast<std::size_t>(-1) &&
        errno != E2BIG) {
      raise("{}: byte {}: the text is not valid {}; name its encoding with --encoding", source.name,
            source.text.size() - unread + 1, encoding);
    }
    converted.append(block.data(), out);
  }
  source.text = std::move(converted);
}

std::string marked_encoding(std::string_view text) {
  if (text.starts_with("\xFF\xFE\0\0"sv)) return "UTF-32LE";
  if (text.starts_with("\0\0\xFE\xFF"sv)) return "UTF-32BE";
  if (text.starts_with("\xFF\xFE")) return "UTF-16LE";
  if (text.starts_with("\xFE\xFF")) return "UTF-16BE";
  if (text.starts_with("\xEF\xBB\xBF")) return "UTF-8";
  if (text.size() >= 4 && text[0] != 0 && text[1] == 0 && text[3] == 0) return "UTF-16LE";
  if (text.size() >= 4 && text[0] == 0 && text[1] != 0 && text[2] == 0) return "UTF-16BE";
  return {};
}

}  // namespace

std::size_t valid_utf8_length(std::string_view text) {
  std::size_t position = 0;
  while (position < text.size()) {
    if (std::uint64_t word = 0; position + sizeof word <= text.size()) {
      std::memcpy(&word, &text[position], sizeof word);
      if ((word & 0x8080808080808080U) == 0) {
        position += sizeof word;
        continue;
      }
    }
    const std::size_t length = character_length(text.substr(position));
    if (length == 0) break;
    position += length;
  }
  return position;
}

void decode(Source& source, const std::string& encoding, Notes& notes) {
  std::string& text = source.text;
  if (text.starts_with("PK\x03\x04") || text.starts_with("\xD0\xCF\x11\xE0") ||
      text.starts_with("\x1F\x8B")) {
    raise("{}: this is a workbook or an archive, not text; unpack it, or save the sheet as CSV", source.name);
  }
  if (const std::string marked = marked_encoding(text); !marked.empty() || !encoding.empty()) {
    if (!marked.empty() && !encoding.empty())
      notes.push_back(fmt::format("{}: its first bytes mark it as {}, so --encoding does not apply",
                                  source.name, marked));
    convert(source, marked.empty() ? encoding : marked);
  } else if (const std::size_t valid = valid_utf8_length(text); valid < text.size()) {
    notes.push_back(
        Field{{}, &source, valid}.place() +
        ": not UTF-8, so read as Windows-1252; if names look wrong, give the encoding with --encoding");
    convert(source, "WINDOWS-1252");
  }
  std::size_t marks = 0;
  while (std::string_view(text).substr(marks).starts_with("\uFEFF")) marks += 3;
  text.erase(0, marks);
  if (text.ends_with('\x1A')) text.pop_back();  // the end-of-file mark of old Windows tools
  if (text.size() > max_file_size)
    raise("{}: as UTF-8 the file is past the size limit of {} GiB", source.name, max_file_size >> 30U);
  if (const std::size_t zero = text.find('\0'); zero != std::string::npos)
    Field{{}, &source, zero}.fail("a zero byte: this is not a text file");
  if (trim(text).empty()) raise("{}: the file is empty", source.name);
}

}  // namespace spflow::formats
