/// A parsed JSON text as one flat array of tokens. Unlike nlohmann's own tree, which it is built beside by
/// that library's SAX parser, it keeps each number's digits and each value's place, and refuses repeated
/// keys.
#pragma once

#include <deque>
#include <map>

#include "core/formats/field.hpp"

namespace spflow::formats {

inline constexpr std::size_t max_json_depth = 100;

enum class JsonKind : std::uint8_t { null, boolean, number, string, array, object };

struct JsonToken {
  std::uint32_t offset = 0;  ///< in the source
  std::uint32_t size = 0;    ///< of the text; for an array or object, the index just past it
  std::uint32_t start = 0;   ///< of the text; for an array or object, its number of entries
  JsonKind kind = JsonKind::null;
  bool unescaped = false;  ///< the text is in `JsonTape::unescaped`, not in the source
};

struct JsonTape {
  const Source* source = nullptr;
  std::deque<JsonToken> tokens;
  std::string unescaped;
};

/// Requires decoded text, which must outlive the tape.
[[nodiscard]] JsonTape parse_json(const Source& source);

/// A value on a tape. A default-constructed one is absent. `role` names the value in an error.
class Json {
 public:
  Json() = default;
  explicit Json(const JsonTape& tape, std::uint32_t index = 0)
      : tape_(&tape), token_(&tape.tokens[index]), index_(index) {}

  struct Member;
  template <class Entry>
  struct Range;

  explicit operator bool() const { return tape_ != nullptr; }
  [[nodiscard]] bool is(JsonKind kind) const { return tape_ != nullptr && token_->kind == kind; }
  /// The place, and the text unless it is an array or object.
  [[nodiscard]] Field field() const;
  /// A string or a number; absent for an absent value or null.
  [[nodiscard]] Field scalar(std::string_view role) const;
  /// Empty, or 0, for an absent value.
  [[nodiscard]] std::string text() const { return std::string(scalar("this value").text); }
  [[nodiscard]] std::uint64_t count() const;
  /// Fails for null.
  [[nodiscard]] Rational number(std::string_view role) const;
  /// An object whose values are texts.
  [[nodiscard]] std::map<std::string, std::string> texts(std::string_view role) const;
  [[nodiscard]] Range<Json> items(std::string_view role) const;
  [[nodiscard]] Range<Member> members(std::string_view role) const;
  /// Absent if this is not an object with that key.
  [[nodiscard]] Json operator[](std::string_view key) const;
  /// Fails if the key is missing or null.
  [[nodiscard]] Json at(std::string_view key) const;

 private:
  [[nodiscard]] std::uint32_t end() const {
    return token_->kind >= JsonKind::array ? token_->size : index_ + 1;
  }

  const JsonTape* tape_ = nullptr;
  const JsonToken* token_ = nullptr;
  std::uint32_t index_ = 0;
};

struct Json::Member {
  Field key;
  Json value;
};

template <class Entry>
struct Json::Range {
  static constexpr bool keyed = std::is_same_v<Entry, Member>;
  struct Iterator {
    const JsonTape* tape;
    std::uint32_t index;
    Entry operator*() const {
      if constexpr (keyed) {
        return {Json(*tape, index).field(), Json(*tape, index + 1)};
      } else {
        return Json(*tape, index);
      }
    }
    void operator++() { index = Json(*tape, index + (keyed ? 1 : 0)).end(); }
    bool operator!=(const Iterator& other) const { return index != other.index; }
  };

  Json owner;
  [[nodiscard]] Iterator begin() const { return {owner.tape_, owner.index_ + 1}; }
  [[nodiscard]] Iterator end() const { return {owner.tape_, owner.end()}; }
  [[nodiscard]] std::size_t size() const { return owner.token_->start; }
};

/// One of our own files, in any encoding. It owns the text that its values point into.
class JsonFile {
 public:
  /// With `may_be_other`, a text that does not begin as an object has an absent root.
  explicit JsonFile(Source source, bool may_be_other = false);
  JsonFile(const JsonFile&) = delete;
  JsonFile& operator=(const JsonFile&) = delete;

  [[nodiscard]] Json root() const { return tape_.tokens.empty() ? Json() : Json(tape_); }

 private:
  Source source_;
  JsonTape tape_;
};

/// Fails unless `format` and `version`, where given, are the expected format and a version that we can read.
void require_format(const Json& root, std::string_view format);

}  // namespace spflow::formats
