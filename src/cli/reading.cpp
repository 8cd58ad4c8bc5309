#include "cli/reading.hpp"

#include "cli/console.hpp"
#include "core/model/printable.hpp"
#include "paper/sp/embedding.hpp"

namespace spflow::cli {

std::vector<std::string> json_files_in(const std::string& directory) {
  std::vector<std::string> files;
  std::error_code missing;
  for (const std::filesystem::directory_entry& entry :
       std::filesystem::directory_iterator(directory, missing)) {
    if (entry.path().extension() == ".json") files.push_back(entry.path());
  }
  std::ranges::sort(files);
  return files;
}

std::vector<std::string> files_at(const std::string& path) {
  std::error_code missing;
  std::vector<std::string> files =
      std::filesystem::is_directory(path, missing) ? json_files_in(path) : std::vector{path};
  if (files.empty()) raise("{}: there is no .json file in this directory", path);
  return files;
}

std::vector<std::string> graph_files_at(const std::string& path) {
  std::error_code missing;
  if (!std::filesystem::is_directory(path, missing)) return {path};
  std::vector<std::string> files;
  std::size_t others = 0;
  for (const std::filesystem::directory_entry& entry : std::filesystem::directory_iterator(path, missing)) {
    constexpr std::array endings{".json", ".g6", ".s6", ".d6"};
    if (std::ranges::count(endings, entry.path().extension().string()) > 0) {
      files.push_back(entry.path());
    } else if (entry.is_regular_file(missing)) {
      ++others;
    }
  }
  if (files.empty()) raise("{}: there is no .json file in this directory, and no .g6, .s6 or .d6", path);
  // A file that was not tested must not seem to hold.
  if (others > 0)
    note(fmt::format("note: {}: only its .json, .g6, .s6 and .d6 files are taken, which leaves out {}", path,
                     counted(others, "file")));
  std::ranges::sort(files);
  return files;
}

void Input::require_demands() const {
  if (!lacks_demand.empty()) raise("{}: this commodity has no \"demand\"", lacks_demand);
}

void Input::require_demands_for(const AnyCertificate& certificate) const {
  if (!instance.totals.empty() || (!std::holds_alternative<SeriesParallelCertificate>(certificate) &&
                                   !std::holds_alternative<ObstructionCertificate>(certificate)))
    require_demands();
}

void Input::require_sound() const {
  if (instance.commodities.empty()) return;
  validate(instance);
  sp::require_paths(instance);
}

void Input::complain(const InputError& error) const {
  std::string cause = error.what();
  try {
    require_sound();
  } catch (const InputError& deeper) {
    cause = deeper.what();
  }
  raise("{}: {}", name, cause);
}

void ReadingOptions::declare(Options& options) {
  options
      .file("--commodities", Option::Use::read, commodities_, "The table of commodities, for a table of arcs")
      .number("--snap", "N", snap_,
              "Move flows and demands to the nearest fractions with denominator at most N")
      .text("--encoding", "NAME", encoding_, "The encoding of text that is not Unicode, such as CP1250")
      .choice<DecimalMark>("--decimal", decimal_,
                           {{"point", DecimalMark::point}, {"comma", DecimalMark::comma}},
                           "A table's decimal mark, where the table leaves it open")
      .flag("--undirected", undirected_, "Read the arcs as edges, which a path may use either way");
}

void ReadingOptions::declare(Options& options, std::string& file, Option::Use use) {
  declare(options.operand("FILE", file, "An instance in JSON, CSV, TSV or DIMACS; - is standard input", use));
}

ReadOptions ReadingOptions::added_to(ReadOptions options) const {
  if (encoding_ == "") raise("--encoding is empty");
  options.encoding = encoding_.value_or("");
  options.decimal_mark = decimal_.value_or(DecimalMark::detect);
  options.undirected = undirected_;
  if (commodities_ && !commodity_table_) commodity_table_ = read_source(*commodities_);
  options.commodities = commodity_table_;
  if (snap_) {
    if (!is_integer(*snap_) || *snap_ < 1)
      raise("--snap takes the largest denominator, a whole number from 1");
    options.snap = numerator(*snap_);
  }
  return options;
}

std::optional<std::vector<ListedGraph>> ReadingOptions::load_list(const Source& source) const {
  std::optional<std::vector<ListedGraph>> list = read_graph_list(source, added_to({}));
  if (list && snap_) note(fmt::format("note: {}: --snap changed 0 values", source.name));
  return list;
}

Input ReadingOptions::load(Source source, ReadOptions options) const {
  options = added_to(std::move(options));
  std::string name = source.name;
  std::string lacks_demand;
  options.on_missing_demand = [&](const std::string& place) { lacks_demand = place; };
  ReadResult result = read_instance(std::move(source), std::move(options));
  for (const std::string& text : result.notes) note("note: " + text);
  return {std::move(name), std::move(result.instance), std::move(lacks_demand)};
}

Input ReadingOptions::load(const std::string& file, ReadOptions options) const {
  return load(read_source(file), std::move(options));
}

std::string ReadingOptions::words_for(const std::string& file) const {
  std::string words;
  if (commodities_) words += fmt::format("--commodities {} ", shell_word(*commodities_));
  if (undirected_) words += "--undirected ";
  if (snap_) words += fmt::format("--snap {} ", *snap_);
  if (encoding_) words += fmt::format("--encoding {} ", shell_word(*encoding_));
  if (decimal_) words += decimal_ == DecimalMark::point ? "--decimal point " : "--decimal comma ";
  return words + (file.starts_with('-') && file != "-" ? "-- " : "") + shell_word(file);
}

}  // namespace spflow::cli
