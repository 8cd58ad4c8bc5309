#include "core/formats/json_writer.hpp"

#include <algorithm>

#include "core/formats/encoding.hpp"

namespace spflow::formats {

void append_json_string(std::string& json, std::string_view text) {
  json += '"';
  if (std::ranges::all_of(text, [](char letter) {
        return letter >= ' ' && letter <= '~' && letter != '"' && letter != '\\';
      })) {
    json += std::exchange(text, {});
  }
  while (!text.empty()) {
    const std::size_t valid = valid_utf8_length(text);
    for (const char letter : text.substr(0, valid)) {
      if (letter == '"' || letter == '\\') json += '\\';
      if (static_cast<unsigned char>(letter) < 0x20) {
        json += fmt::format("\\u{:04x}", static_cast<int>(letter));
      } else {
        json += letter;
      }
    }
    if (valid < text.size()) json += "\uFFFD";
    text.remove_prefix(std::min(valid + 1, text.size()));
  }
  json += '"';
}

JsonWriter& JsonWriter::string(std::string_view text) {
  append_json_string(buffer_, text);
  return *this;
}

JsonWriter& JsonWriter::operator<<(const Rational& number) {
  buffer_ += '"';
  append_number(buffer_, number);
  buffer_ += '"';
  return *this;
}

JsonWriter& JsonWriter::operator<<(const Path& arcs) {
  return (*this << "[").join(arcs, ", ", [&](ArcId arc) { *this << arc; }) << "]";
}

JsonWriter& JsonWriter::operator<<(const std::vector<ArcFlow>& flow) {
  return (*this << "{").join(flow, ", ", [&](const ArcFlow& entry) {
    *this << entry.arc << ": " << entry.amount;
  }) << "}";
}

JsonWriter& JsonWriter::operator<<(const Routing& routing) {
  return (*this << "{").join(routing.ids(), ", ", [&](CommodityId id) { *this << id << ": " << routing[id]; })
         << "}";
}

JsonWriter& JsonWriter::operator<<(const ArcValues& values) {
  *this << "{";
  std::string_view before;
  for (const ArcId arc : values.ids()) {
    if (!values[arc].is_zero()) *this << std::exchange(before, ", ") << arc << ": " << values[arc];
  }
  return *this << "}";
}

void JsonWriter::flush() {
  stream_.write(buffer_.data(), static_cast<std::streamsize>(buffer_.size()));
  buffer_.clear();
}

}  // namespace spflow::formats
