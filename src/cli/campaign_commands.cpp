#include <algorithm>
#include <filesystem>

#include "campaign/run.hpp"
#include "campaign/worker.hpp"
#include "cli/commands.hpp"
#include "cli/console.hpp"
#include "cli/inputs.hpp"
#include "cli/summary_text.hpp"
#include "io/signals.hpp"

namespace spflow::cli {
namespace {

void reject_unused_options(const Arguments& a) {
  if (a.out && a.out->ends_with(".json"))
    raise("--out is the directory for counterexamples; -o names the file for the summary");
  if (!a.files.empty() && (a.exhaustive || a.cases || a.first || a.family || a.arcs || a.commodities)) {
    raise(
        "with files, the files are the cases: leave out --exhaustive, --cases, --first, --family, --max-arcs "
        "and --max-commodities");
  }
  if (a.exhaustive && (a.cases || a.first || a.family))
    raise("--exhaustive tests the whole box: leave out --cases, --first and --family");
  if (!a.exhaustive && (a.grid || a.max_demand)) raise("--grid and --max-demand go with --exhaustive");
  if (a.files.empty() && (a.commodities_file || a.snap || a.encoding || a.decimal)) {
    raise(
        "--commodities, --snap, --encoding and --decimal go with a file; --max-commodities sets the size of "
        "random cases");
  }
}

std::string default_family(const std::vector<std::string>& names) {
  const claims::Claim& first = claims::find_claim(names.front());
  if (names.size() == 1 && !first.family.empty()) return first.family;
  // A user's program gets only what the paper speaks of, unless it asks for more.
  const bool external = std::ranges::any_of(names, [](const std::string& name) {
    return claims::find_claim(name).reads == claims::Reads::anything;
  });
  return external ? "two-terminal" : "any";
}

campaign::Box box_of(const Arguments& a, const std::vector<std::string>& names) {
  const auto reading_capacities =
      std::ranges::count(names, claims::Reads::capacities,
                         [](const std::string& name) { return claims::find_claim(name).reads; });
  const campaign::Box usual;
  return {a.arcs.value_or(usual.max_arcs),         a.commodities.value_or(usual.max_commodities),
          a.max_demand.value_or(usual.max_demand), a.grid.value_or(usual.grid),
          reading_capacities < std::ssize(names),  reading_capacities > 0};
}

campaign::Plan plan_of(const Arguments& a) {
  reject_unused_options(a);
  campaign::Plan plan{.claims = named_claims(a), .settings = settings_of(a)};
  plan.claims_named = !plan.claims.empty();
  if (!plan.claims_named) plan.claims = claims::default_claims(plan.settings.engines);
  for (const std::string& file : a.files) {
    Input input = load(a, read_source(file));
    plan.files.push_back({reading_words(a, file), std::move(input.name), std::move(input.instance)});
  }
  if (a.exhaustive) plan.box = box_of(a, plan.claims);
  plan.seed = a.seed.value_or(plan.seed);
  plan.first = a.first.value_or(0);
  if (a.cases || a.time) plan.cases = a.cases;
  if (a.shard) plan.shard = campaign::parse_shard(*a.shard);
  GeneratorOptions& generator = plan.generator;
  generator.max_arcs = a.arcs.value_or(generator.max_arcs);
  generator.max_commodities = a.commodities.value_or(generator.max_commodities);
  generator.family = a.family.value_or(a.integer ? "unit,integer,huge" : default_family(plan.claims));
  (void)random_instance({.max_arcs = 1, .max_commodities = 1, .family = generator.family},
                        0);  // refuses an unknown trait
  if (plan.settings.bound < 1) {
    // Only a share below 1 − C refutes the bound C.
    const std::size_t digits = to_string(round_up(1 / (1 - plan.settings.bound))).size();
    generator.edge_digits = std::max(generator.edge_digits, static_cast<unsigned>(digits));
  }
  return plan;
}

std::string for_shard(std::string path, const campaign::Shard& shard) {
  constexpr std::string_view placeholder = "{shard}";
  for (std::size_t at = path.find(placeholder); at != std::string::npos; at = path.find(placeholder)) {
    path.replace(at, placeholder.size(), std::to_string(shard.index));
  }
  return path;
}

Exit print_summary(const Arguments& arguments, const std::string& path, const campaign::Summary& summary) {
  print_result(path, arguments.json ? to_json(summary) : to_text(summary));
  return exit_code(summary);
}

}  // namespace

Exit run_verify(const Arguments& arguments) {
  const campaign::Plan plan = plan_of(arguments);
  const std::string output = for_shard(arguments.output, plan.shard);
  // Better to learn this now than after the campaign.
  if (const std::filesystem::path directory = std::filesystem::path(output).parent_path();
      !directory.empty() && !is_directory(directory)) {
    raise("{}: cannot write: there is no such directory", output);
  }
  Progress progress;
  campaign::RunOptions options{.jobs = arguments.jobs.value_or(1),
                               .checkpoint = for_shard(arguments.checkpoint.value_or(""), plan.shard),
                               .progress = [&](const std::string& line) { progress.show(line); },
                               .note =
                                   [&](const std::string& text) {
                                     progress.clear();
                                     note(text);
                                   }};
  if (arguments.time) options.seconds = seconds_of(*arguments.time, "--time");
  if (arguments.out) options.out = for_shard(*arguments.out, plan.shard);
  io::catch_interrupts();
  const campaign::Summary summary = campaign::run(plan, options);
  progress.clear();
  return print_summary(arguments, output, summary);
}

Exit run_merge(const Arguments& arguments) {
  std::vector<std::pair<std::string, campaign::Summary>> shards;
  shards.reserve(arguments.files.size());
  for (const std::string& file : arguments.files)
    shards.emplace_back(file, campaign::read_summary(read_source(file)));
  return print_summary(arguments, arguments.output, campaign::merge(shards));
}

}  // namespace spflow::cli
