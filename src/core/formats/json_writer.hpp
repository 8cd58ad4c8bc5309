/// Streams JSON without building a tree.
#pragma once

#include <ostream>
#include <span>
#include <sstream>
#include <string>
#include <string_view>

#include "spflow/model/instance.hpp"

namespace spflow::formats {

/// The text as a JSON string. Bytes that are not UTF-8 become U+FFFD.
void append_json_string(std::string& json, std::string_view text);

/// Takes raw JSON, or a value that it writes as a string. Call `flush` at the end.
class JsonWriter {
 public:
  JsonWriter(std::ostream& stream, const Instance& instance) : stream_(stream), instance_(instance) {}

  JsonWriter& operator<<(std::string_view json) {
    buffer_ += json;
    if (buffer_.size() > (1U << 16U)) flush();
    return *this;
  }
  JsonWriter& operator<<(const char* json) { return *this << std::string_view(json); }
  JsonWriter& operator<<(const Rational& number);
  JsonWriter& operator<<(NodeId node) { return string(instance_.graph.nodes[node]); }
  JsonWriter& operator<<(ArcId arc) { return string(instance_.graph.arcs[arc].id); }
  JsonWriter& operator<<(CommodityId commodity) { return string(instance_.commodities[commodity].id); }
  JsonWriter& operator<<(const Path& arcs);
  JsonWriter& operator<<(const std::vector<ArcFlow>& flow);
  JsonWriter& operator<<(const Routing& routing);
  /// Only the non-zero values.
  JsonWriter& operator<<(const ArcValues& values);

  /// Calls `write` for each item, with `separator` between them.
  template <class Items, class Write>
  JsonWriter& join(const Items& items, std::string_view separator, Write write) {
    std::string_view before;
    for (const auto& item : items) {
      *this << std::exchange(before, separator);
      write(item);
    }
    return *this;
  }

  [[nodiscard]] const Instance& instance() const { return instance_; }
  void flush();

 private:
  JsonWriter& string(std::string_view text);

  std::ostream& stream_;
  const Instance& instance_;
  std::string buffer_;
};

/// What the function writes to its stream.
template <class Write>
[[nodiscard]] std::string written(const Write& write) {
  std::ostringstream stream;
  write(stream);
  return std::move(stream).str();
}

/// `extra` is raw JSON: further top-level members, each followed by ",\n ".
void write_instance_with(std::ostream& stream, const Instance& instance, std::string_view extra);

}  // namespace spflow::formats
