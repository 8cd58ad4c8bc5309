#include "cli/question_options.hpp"

namespace spflow::cli {

void ClaimTexts::declare_conjecture(Options& options, std::string help) {
  options.text("--conjecture", "TEXT", conjecture, std::move(help));
}

void ClaimTexts::declare_where(Options& options, std::string help) {
  options.text("--where", "TEXT", where, std::move(help));
}

Question ClaimTexts::question() const {
  if (conjecture == "") raise("--conjecture is empty");
  if (where == "") raise("--where is empty");
  return {.where = where.value_or(""), .conjecture = conjecture.value_or("")};
}

void QuestionOptions::declare(Options& options, const Help& help) {
  options.operands("FILE", files, help.files);
  if (!help.conjecture.empty()) texts.declare_conjecture(options, help.conjecture);
  value_option_ = help.value_option;
  if (!value_option_.empty()) options.text(value_option_, "VALUE", value, help.value, help.value_names);
  texts.declare_where(options, help.where);
  takes_traits_ = help.listed_family.empty();
  if (takes_traits_) {
    family.declare(options);
  } else {
    options.text("--family", "NAME", family.traits, help.listed_family,
                 {listed_families.begin(), listed_families.end()});
  }
  options.count("--max-arcs", max_arcs_, 1, unlimited, help.max_arcs + ". Only without FILE");
  if (!help.min_commodities.empty())
    options.count("--min-commodities", min_commodities_, 1, unlimited,
                  help.min_commodities + ". Only without FILE");
  options.count("--max-commodities", max_commodities_, 1, unlimited,
                help.max_commodities + ". Only without FILE, or with --terminals (default there: 3)");
  options
      .text("--terminals", "KIND", terminals_,
            fmt::format("Place commodities in every way on graphs that have none: {}",
                        fmt::join(placement_names, ", ")),
            {placement_names.begin(), placement_names.end()})
      .text("--demands", "LIST", demands_, help.demands);
}

bool QuestionOptions::is_list() const {
  std::error_code missing;
  return files.size() > 1 || terminals_ ||
         (files.size() == 1 && std::filesystem::is_directory(files[0], missing));
}

void QuestionOptions::add_graphs(Question& question, const std::string& file,
                                 const ReadOptions& options) const {
  const bool keeps_text = !takes_traits_ && is_list();
  Source source = read_source(file);
  std::optional<std::vector<ListedGraph>> lines = reading.load_list(source);
  if (!lines) {
    Input input = reading.load(std::move(source), options);
    if (keeps_text) return question.list.push_back(listed_graph(input.name, input.instance));
    return question.given.push_back({std::move(input.instance), std::move(input.name),
                                     reading.words_for(file), !input.lacks_demand.empty()});
  }
  if (!terminals_)
    raise("{}: these graphs have no terminals; --terminals any-pairs would place them", source.name);
  for (ListedGraph& line : *lines) {
    if (keeps_text) {
      question.list.push_back(std::move(line));
    } else {
      question.given.push_back({read_listed(line), line.name});
    }
  }
}

Question QuestionOptions::question(ReadOptions options) const {
  Question question = texts.question();
  if (value == "") raise("{} is empty", value_option_);
  question.value = value.value_or("");
  if (!takes_traits_ && family.traits == "") raise("--family is empty");
  question.family = family.family();
  question.max_arcs = max_arcs_;
  question.min_commodities = min_commodities_;
  question.max_commodities = max_commodities_;
  if (terminals_ == "" || demands_ == "") raise("{} is empty", demands_ == "" ? "--demands" : "--terminals");
  question.terminals = terminals_.value_or("");
  question.demands = demands_.value_or("");
  if (terminals_) options.allow_no_commodities = true;
  if (demands_ == "given") options.allow_no_demands = options.only_terminals = false;
  if (std::ranges::count(files, "-") > 1) raise("only one of the files can be standard input");
  for (const std::string& path : files) {
    for (const std::string& file : graph_files_at(path)) add_graphs(question, file, options);
  }
  return question;
}

}  // namespace spflow::cli
