#include "core/formats/json_tape.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>

#include "core/formats/encoding.hpp"
#include "core/formats/name_index.hpp"
#include "core/formats/stray_bytes.hpp"
#include "core/model/counts.hpp"

namespace spflow::formats {
namespace {

/// The parser refuses a bare number that overflows its float type, so it gets the widest one.
using Dialect =
    nlohmann::basic_json<std::map, std::vector, std::string, bool, std::int64_t, std::uint64_t, long double>;

/// An iterator that lets the handler see how far the parser has read.
struct Tracker {
  using iterator_category = std::input_iterator_tag;
  using value_type = char;
  using difference_type = std::ptrdiff_t;
  using pointer = const char*;
  using reference = const char&;

  const char** position;
  reference operator*() const { return **position; }
  Tracker& operator++() {
    ++*position;
    return *this;
  }
  bool operator!=(const Tracker& other) const { return *position != *other.position; }
};

class TapeRecorder {
 public:
  explicit TapeRecorder(const Source& source) : text_(source.text), position_(text_.data()) {
    tape_.source = &source;
  }

  JsonTape run() && {
    const char* end = text_.data() + text_.size();
    Dialect::sax_parse(Tracker{&position_}, Tracker{&end}, this, Dialect::input_format_t::json, true,
                       /*ignore_comments=*/true);
    return std::move(tape_);
  }

  bool null() { return word(JsonKind::null, "null"); }
  bool boolean(bool value) { return word(JsonKind::boolean, value ? "true" : "false"); }
  bool number_integer(std::int64_t) { return number(); }
  bool number_unsigned(std::uint64_t) { return number(); }
  bool number_float(long double, const std::string&) { return number(); }
  static bool binary(Dialect::binary_t&) { return false; }
  bool start_object(std::size_t) { return open(JsonKind::object); }
  bool start_array(std::size_t) { return open(JsonKind::array); }
  bool end_array() { return close(); }

  bool end_object() {
    const std::uint32_t object = open_.back();
    close();
    require_distinct_keys(Json(tape_, object));
    return true;
  }

  bool key(const std::string& text) {
    --tape_.tokens[open_.back()].start;  // a member counts once
    return string(text);
  }

  bool string(const std::string& text) {
    // Escapes only make a string shorter, so one of full length stands in the source as it is.
    const std::size_t start = next_token();
    JsonToken& token = add(JsonKind::string, start, text.size());
    token.start = token.offset + 1;
    if (read() - start != text.size() + 2) {
      token.unescaped = true;
      token.start = static_cast<std::uint32_t>(tape_.unescaped.size());
      tape_.unescaped += text;
    }
    done_ = read();
    return true;
  }

  [[noreturn]] bool parse_error(std::size_t, const std::string& token,
                                const nlohmann::detail::exception& error) {
    const Field here{token, tape_.source, std::min(next_token(), text_.size())};
    constexpr int number_overflow = 406;
    if (error.id == number_overflow) {
      (void)here.number("number");
      here.fail("a bare JSON number ends at about 10^4932; put {} in quotes", quote(token));
    }
    std::string cause = error.what();
    cause = cause.substr(cause.find(" - ") + 3);
    cause = cause.substr(0, cause.find("; last read"));
    const std::string_view rest = text_.substr(here.offset, 24);
    here.fail("not valid JSON: {}, at {}{}", cause, rest.empty() ? "the end of the file" : quote(rest),
              advice(here.offset));
  }

 private:
  [[nodiscard]] std::size_t read() const { return static_cast<std::size_t>(position_ - text_.data()); }

  /// Where the token after the last recorded one starts.
  [[nodiscard]] std::size_t next_token() const {
    std::size_t at = done_;
    for (; at < text_.size(); ++at) {
      if (text_[at] == '/' && (text_.substr(at).starts_with("//") || text_.substr(at).starts_with("/*"))) {
        const std::size_t end =
            text_.substr(at).starts_with("/*") ? text_.find("*/", at + 2) : text_.find_first_of("\r\n", at);
        if (end == std::string_view::npos) break;
        at = text_[end] == '*' ? end + 1 : end;
      } else if (text_[at] != ' ' && text_[at] != ',' && text_[at] != ':' && text_[at] != '\n' &&
                 text_[at] != '\r' && text_[at] != '\t') {
        break;
      }
    }
    return at;
  }

  [[nodiscard]] std::string_view advice(std::size_t offset) const {
    const std::string_view rest = text_.substr(offset);
    if (rest.starts_with("Infinity") || rest.starts_with("NaN"))
      return "; for an unbounded capacity write null or leave it out";
    if (rest.starts_with('\'') || rest.starts_with("\u201C")) return "; JSON needs straight double quotes";
    const bool after_number = offset > 0 && text_[offset - 1] >= '0' && text_[offset - 1] <= '9';
    return after_number ? "; put a fraction, or a number with leading zeros, in quotes" : "";
  }

  JsonToken& add(JsonKind kind, std::size_t offset, std::size_t size) {
    if (!open_.empty()) ++tape_.tokens[open_.back()].start;
    const auto start = static_cast<std::uint32_t>(offset);
    done_ = offset + size;
    return tape_.tokens.emplace_back(JsonToken{start, static_cast<std::uint32_t>(size), start, kind});
  }

  bool word(JsonKind kind, std::string_view text) {
    add(kind, next_token(), text.size());
    return true;
  }

  bool number() {
    // The parser has looked one character ahead, unless the text ended.
    const std::size_t start = next_token();
    const bool at_end = open_.empty() && text_[read() - 1] >= '0' && text_[read() - 1] <= '9';
    add(JsonKind::number, start, read() - start - (at_end ? 0 : 1));
    return true;
  }

  bool open(JsonKind kind) {
    JsonToken& token = add(kind, next_token(), 1);
    token.start = 0;
    if (open_.size() == max_json_depth)
      Field{{}, tape_.source, token.offset}.fail("the nesting is past the limit of {} levels",
                                                 max_json_depth);
    open_.push_back(static_cast<std::uint32_t>(tape_.tokens.size() - 1));
    return true;
  }

  bool close() {
    tape_.tokens[open_.back()].size = static_cast<std::uint32_t>(tape_.tokens.size());
    open_.pop_back();
    done_ = read();
    return true;
  }

  void require_distinct_keys(const Json& object) {
    using KeyId = Index<struct KeyTag>;
    constexpr std::size_t few = 12;
    const auto members = object.members("object");
    if (members.size() < 2) return;
    keys_.clear();
    std::optional<NameIndex<KeyId>> index;
    if (members.size() > few)
      index.emplace([&](KeyId id) { return keys_[id.value]; }).reserve(members.size());
    for (const auto& [key, value] : members) {
      const KeyId fresh(keys_.size());
      if (index ? index->find_or_add(key.text, fresh) != fresh
                : std::ranges::find(keys_, key.text) != keys_.end()) {
        key.fail("the key {} is repeated", quote(key.text));
      }
      keys_.push_back(key.text);
    }
  }

  std::string_view text_;
  const char* position_;
  std::size_t done_ = 0;
  JsonTape tape_;
  std::vector<std::uint32_t> open_;
  std::vector<std::string_view> keys_;
};

}  // namespace

JsonTape parse_json(const Source& source) { return TapeRecorder(source).run(); }

JsonFile::JsonFile(Source source, bool may_be_other) : source_(std::move(source)) {
  // A wrong guess at the encoding can only make a name unknown, which is an error of its own.
  Notes unused;
  decode(source_, {}, unused);
  if (may_be_other && !trim(source_.text).starts_with('{')) return;
  const bool has_stray_bytes = source_.text.find("\\udc") != std::string::npos;
  if (has_stray_bytes) source_.text = surrogates_to_marks(source_.text);
  tape_ = parse_json(source_);
  if (!has_stray_bytes) return;
  for (JsonToken& token : tape_.tokens) {
    if (token.unescaped)
      token.size =
          static_cast<std::uint32_t>(restore_stray_bytes({&tape_.unescaped[token.start], token.size}));
  }
}

std::uint64_t Json::count() const {
  try {
    return *this ? parse_count(field().text, "this value") : 0;
  } catch (const InputError& error) {
    field().fail("{}", error.what());
  }
}

Rational Json::number(std::string_view role) const {
  if (is(JsonKind::null)) field().fail("{} cannot be null", role);
  return scalar(role).number(role);
}

std::map<std::string, std::string> Json::texts(std::string_view role) const {
  std::map<std::string, std::string> all;
  for (const auto& [key, value] : members(role)) all.emplace(key.text, value.text());
  return all;
}

Field Json::field() const {
  if (tape_ == nullptr) return {};
  if (token_->kind >= JsonKind::array) return {{}, tape_->source, token_->offset};
  const std::string& text = token_->unescaped ? tape_->unescaped : tape_->source->text;
  return {{text.data() + token_->start, token_->size}, tape_->source, token_->offset};
}

Field Json::scalar(std::string_view role) const {
  if (tape_ == nullptr || is(JsonKind::null)) return {};
  if (!is(JsonKind::string) && !is(JsonKind::number)) field().fail("{} must be a string or a number", role);
  return field();
}

Json::Range<Json> Json::items(std::string_view role) const {
  if (!is(JsonKind::array)) field().fail("{} must be a list in [ ]", role);
  return {*this};
}

Json::Range<Json::Member> Json::members(std::string_view role) const {
  if (!is(JsonKind::object)) field().fail("{} must be an object in {{ }}", role);
  return {*this};
}

Json Json::operator[](std::string_view key) const {
  if (!is(JsonKind::object)) return {};
  for (const Member& member : members(key)) {
    if (member.key.text == key) return member.value;
  }
  return {};
}

Json Json::at(std::string_view key) const {
  const Json value = (*this)[key];
  if (!value || value.is(JsonKind::null)) field().fail("expected an object with the key \"{}\"", key);
  return value;
}

void require_format(const Json& root, std::string_view format) {
  if (const Field given = root["format"].scalar("the format"); given && given.text != format) {
    given.fail("the format is {}, but a {} is needed here", quote(given.text), format);
  }
  if (const Field version = root["version"].scalar("the version");
      version && version.number("version") != 1) {
    version.fail("this spflow reads version 1 of {}, not {}", format, quote(version.text));
  }
}

}  // namespace spflow::formats
