/// A long certificate is read in two passes. The first keeps all but the lines of steps, and notes where
/// those are. The second is the checker's, which decodes one line at a time.
#include "core/formats/stored_steps.hpp"

#include <filesystem>
#include <fstream>
#include <memory>

#include "core/model/text.hpp"
#include "spflow/io/read.hpp"

namespace spflow::formats {
namespace {

constexpr std::string_view base64_digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
constexpr std::uintmax_t long_bound_bytes = std::uintmax_t{1} << 20U;
constexpr std::string_view bound_opening =
    R"({"format": "spflow-certificate", "version": 1, "kind": "upper-bound",)";
constexpr std::string_view before_steps = "   \"";

/// What stands between the quotes of a line of steps, as `write_upper_bound` lays it out.
std::optional<std::string_view> steps_in(std::string_view line) {
  if (!line.starts_with(before_steps)) return std::nullopt;
  line.remove_prefix(before_steps.size());
  const std::size_t end = line.find('"');
  if (end == std::string_view::npos || end == 0 || end % 4 != 0 || line.find('\\') < end) return std::nullopt;
  return line.substr(0, end);
}

class StepLines {
 public:
  StepLines(const std::filesystem::path& path, std::string name, std::streamoff offset, std::size_t line)
      : file_(path, std::ios::binary), name_(std::move(name)), line_(line) {
    file_.seekg(offset);
  }

  std::string_view next() {
    bytes_.clear();
    if (is_over_) return bytes_;
    ++line_;
    const std::optional<std::string_view> text = std::getline(file_, text_) ? steps_in(text_) : std::nullopt;
    if (!text) raise("{}: the file has changed while it was read", name_);
    if (!append_decoded(bytes_, *text)) raise("{}:{}: these steps are not in padded base64", name_, line_);
    is_over_ = text_[before_steps.size() + text->size() + 1] != ',';
    return bytes_;
  }

 private:
  std::ifstream file_;
  std::string name_;
  std::size_t line_;
  std::string text_, bytes_;
  bool is_over_ = false;
};

}  // namespace

std::string base64(std::string_view bytes) {
  std::string text;
  for (std::size_t at = 0; at < bytes.size(); at += 3) {
    std::uint32_t group = 0;
    for (std::size_t i = at; i < at + 3; ++i)
      group = (group << 8U) | (i < bytes.size() ? static_cast<unsigned char>(bytes[i]) : 0U);
    for (std::size_t i = 0; i < 4; ++i)
      text += at + i <= bytes.size() ? base64_digits[(group >> (18 - (6 * i))) % 64] : '=';
  }
  return text;
}

bool append_decoded(std::string& bytes, std::string_view text) {
  static const std::array<std::uint32_t, 256> values = [] {
    std::array<std::uint32_t, 256> table{};
    table.fill(64);
    for (std::uint32_t i = 0; i < 64; ++i) table.at(static_cast<unsigned char>(base64_digits[i])) = i;
    return table;
  }();
  if (text.size() % 4 != 0) return false;
  for (int padding = 0; padding < 2 && text.ends_with('='); ++padding) text.remove_suffix(1);
  std::uint32_t group = 0;
  unsigned bits = 0;
  for (const char digit : text) {
    const std::uint32_t value = values[static_cast<unsigned char>(digit)];
    if (value == 64) return false;
    group = (group << 6U) | value;
    bits += 6;
    if (bits < 8) continue;
    bits -= 8;
    bytes.push_back(static_cast<char>(group >> bits));
  }
  return true;
}

}  // namespace spflow::formats

std::optional<spflow::CertificateFile> spflow::open_long_bound(const std::string& path) {
  using namespace formats;
  std::error_code failed;
  const std::uintmax_t size = path == "-" ? 0 : std::filesystem::file_size(path, failed);
  if (failed || size < long_bound_bytes) return std::nullopt;
  std::ifstream file(path, std::ios::binary);
  std::string line(bound_opening.size(), ' ');
  if (!file.read(line.data(), std::ssize(line)) || line != bound_opening) return std::nullopt;
  file.seekg(0);
  CertificateFile opened{{path, {}}};
  std::string& rest = opened.source.text;
  bool is_in_steps = false;
  for (std::size_t number = 1; std::getline(file, line); ++number) {
    std::string_view kept = line;
    if (is_in_steps) {
      const std::optional<std::string_view> text = steps_in(line);
      if (!text) return std::nullopt;
      opened.steps.back().bytes += (text->size() / 4 * 3) - (text->ends_with("==")  ? 2
                                                             : text->ends_with('=') ? 1
                                                                                    : 0);
      kept.remove_prefix(before_steps.size() + text->size() + 1);
      is_in_steps = kept == ",";
      if (!is_in_steps && !kept.starts_with(']')) return std::nullopt;
      // Its line stays, for the places in messages.
      rest += is_in_steps ? "" : kept;
    } else {
      rest += kept;
      is_in_steps = kept.ends_with(R"("steps": [)");
      if (is_in_steps) {
        rest += std::to_string(opened.steps.size());
        const auto open = [path, whole = std::filesystem::absolute(path),
                           offset = std::streamoff(file.tellg()), number] {
          return [lines = std::make_shared<StepLines>(whole, path, offset, number)] { return lines->next(); };
        };
        opened.steps.push_back({0, open});
      }
    }
    rest += '\n';
  }
  return file.bad() ? std::nullopt : std::optional(std::move(opened));
}
