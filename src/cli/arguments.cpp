#include "cli/arguments.hpp"

#include <CLI/CLI.hpp>
#include <filesystem>

#include "campaign/shard.hpp"
#include "cli/commands.hpp"
#include "model/printable.hpp"
#include "model/text.hpp"
#include "spflow/generators/random.hpp"

namespace spflow::cli {
namespace {

constexpr std::uint64_t unlimited = std::numeric_limits<std::uint64_t>::max();
constexpr std::uint64_t most_items = 10'000'000;

/// One subcommand, with shorthands for declaring its options.
class Command {
 public:
  Command(CLI::App& program, Arguments& arguments, const std::string& name, const std::string& job,
          Exit (*run)(const Arguments&), const std::string& example)
      : app_(program.add_subcommand(name, job)), arguments_(arguments) {
    app_->callback([&arguments, run] { arguments.command = run; });
    app_->footer("Example:\n  " + example);
    app_->add_option("-o,--output", arguments.output, "Write the result here, whole or not at all")
        ->type_name("FILE");
  }

  Command& files(const std::string& name, int least, int most, const std::string& help) {
    app_->add_option(name, arguments_.files, help)
        ->expected(std::max(least, 1), most)
        ->required(least > 0)
        ->type_name("");
    return *this;
  }

  Command& text(const std::string& name, const std::string& type, Text& value, const std::string& help) {
    app_->add_option_function<std::string>(
            name, [&value](const std::string& given) { value = given; }, help)
        ->type_name(type);
    return *this;
  }

  /// CLI11 would read 010 as eight and -1 as a huge number.
  Command& count(const std::string& name, Count& value, std::uint64_t least, std::uint64_t most,
                 const std::string& help) {
    const auto parse = [=, &value](const std::string& given) {
      const std::uint64_t number = campaign::parse_count(given, name);
      if (number < least) raise("{} must be at least {}", name, least);
      if (number > most) raise("{} must be at most {}", name, most);
      value = number;
    };
    app_->add_option_function<std::string>(name, parse, help)->type_name("N");
    return *this;
  }

  Command& repeated(const std::string& name, const std::string& type, std::vector<std::string>& values,
                    const std::string& help) {
    app_->add_option(name, values, help)->type_name(type)->allow_extra_args(false)->delimiter(',');
    return *this;
  }

  Command& flag(const std::string& name, bool& value, const std::string& help) {
    app_->add_flag(name, value, help);
    return *this;
  }

  Command& json() { return flag("--json", arguments_.json, "Print the summary as JSON"); }
  Command& engine() {
    return text("--engine", "wrap|paper", arguments_.engine, "The construction to use (default: wrap)");
  }
  Command& one_instance() {
    return files("FILE", 1, 1, "An instance in JSON, CSV, TSV or DIMACS; - is standard input").reading();
  }

  Command& max_routings() {
    return count("--max-routings", arguments_.max_routings, 1, unlimited,
                 "Stop, undecided, past this many routings (default: 2000000)");
  }

  Command& reading() {
    return text("--commodities", "FILE", arguments_.commodities_file,
                "The table of commodities, for a table of arcs")
        .text("--snap", "N", arguments_.snap,
              "Move flows and demands to the nearest fractions with denominator at most N")
        .text("--encoding", "NAME", arguments_.encoding,
              "The encoding of text that is not Unicode, such as CP1250")
        .text("--decimal", "point|comma", arguments_.decimal,
              "A table's decimal mark, where the table leaves it open");
  }

  Command& judging() {
    return repeated("--claim", "NAME", arguments_.claims, "A claim from `spflow claims`")
        .text("--engine", "wrap|paper|both", arguments_.engine, "The engines to test (default: both)")
        .text("--bound", "C", arguments_.bound, "Claim that every term is within C d_max of x")
        .text("--command", "CMD", arguments_.user_command,
              "Your claim: CMD reads an instance, and exits 0 if it holds, 1 if it fails")
        .text("--solver", "CMD", arguments_.solver,
              "Your solver: CMD reads an instance and prints a certificate")
        .flag("--integer", arguments_.integer, "Your solver is for Theorem 1(a), not Theorem 2")
        .timeout();
  }

  Command& timeout() {
    return text("--timeout", "SECONDS", arguments_.timeout,
                "How long one run of your command may take (default: 10)");
  }

 private:
  CLI::App* app_;
  Arguments& arguments_;
};

/// Only `convert` writes what it read, so any other result would destroy the file.
void protect_inputs(const Arguments& a) {
  std::vector<std::string> inputs = a.command == run_convert ? std::vector<std::string>() : a.files;
  if (a.commodities_file) inputs.push_back(*a.commodities_file);
  std::vector<std::string> outputs{a.output};
  if (a.certificate) (a.command == run_report ? inputs : outputs).push_back(*a.certificate);
  for (const std::string& input : inputs) {
    for (const std::string& output : outputs) {
      std::error_code missing;
      if (std::filesystem::is_regular_file(input, missing) &&
          std::filesystem::equivalent(input, output, missing)) {
        raise("{} is an input, and would be overwritten; choose another name for the result", output);
      }
    }
  }
}

void add_testing_commands(CLI::App& program, Arguments& a) {
  Command(program, a, "verify", "Test claims on random instances, on all small ones, or on files", run_verify,
          "spflow verify --claim theorem-2 --cases 10000 --family deep,fractional\n\nTraits for --family:\n" +
              describe_families())
      .files("FILE", 0, -1, "Instances to test in place of random ones")
      .judging()
      .count("--cases", a.cases, 1, unlimited / 4, "Random cases, over all shards (default: 1000)")
      .count("--seed", a.seed, 0, unlimited, "The seed (default: 1)")
      .count("--first", a.first, 0, unlimited / 4, "The index of the first random case (default: 0)")
      .count("--max-arcs", a.arcs, 1, most_items, "Arcs in a case (default: 16; exhaustive: 4)")
      .count("--max-commodities", a.commodities, 1, most_items,
             "Commodities in a case (default: 6; exhaustive: 2)")
      .text("--family", "TRAITS", a.family, "Traits of the random cases, separated by commas")
      .flag("--exhaustive", a.exhaustive, "Every series-parallel instance in a box, in place of random ones")
      .count("--max-demand", a.max_demand, 1, 1'000, "Exhaustive: demands from 1 to N (default: 2)")
      .count("--grid", a.grid, 1, 1'000,
             "Exhaustive: shares in multiples of 1/g for each g up to N (default: 3)")
      .count("--jobs", a.jobs, 1, 1'000, "Worker processes (default: 1)")
      .text("--time", "SECONDS", a.time, "Stop after this long; without --cases, run until then")
      .text("--shard", "I/N|auto", a.shard,
            "Test every Nth case, from the Ith; {shard} in -o and --checkpoint becomes I")
      .text("--checkpoint", "FILE", a.checkpoint, "Keep the state here, and resume from it")
      .text("--out", "DIR", a.out, "Where to save counterexamples (default: counterexamples/found)")
      .json()
      .reading();
  Command(program, a, "claims", "List the claims", run_claims, "spflow claims --json").json();
  Command(program, a, "shrink", "Print a minimal instance on which a claim still fails", run_shrink,
          "spflow generate --arcs 20 | spflow shrink - --claim half-bound")
      .one_instance()
      .judging();
  Command(program, a, "replay", "Test that saved counterexamples still fail as recorded", run_replay,
          "spflow replay counterexamples")
      .files("PATH", 0, -1, "Files, or directories of them (default: counterexamples)")
      .flag("--allow-commands", a.allow_commands, "Run the shell commands that the files name")
      .timeout()
      .json();
  Command(program, a, "merge", "Join the JSON summaries of a campaign's shards", run_merge,
          "spflow merge shard-0.json shard-1.json")
      .files("SUMMARY", 1, -1, "One from each shard")
      .json();
  Command(program, a, "paper", "Recompute the paper's examples beside the printed values", run_paper,
          "spflow paper")
      .json();
}

void add_instance_commands(CLI::App& program, Arguments& a) {
  Command(program, a, "generate", "Print a random instance or a built-in example", run_generate,
          "spflow generate --arcs 12 --commodities 4 --family deep,unit --seed 7\n\nTraits for --family:\n" +
              describe_families())
      .count("--arcs", a.arcs, 1, most_items, "Arcs (default: 10)")
      .count("--commodities", a.commodities, 1, most_items, "Commodities (default: 3)")
      .count("--seed", a.seed, 0, unlimited, "The seed (default: 1)")
      .text("--family", "TRAITS", a.family, "Traits, separated by commas")
      .text("--example", "NAME", a.example,
            "example-1, figure-1, figure-2, cancelling-supply, pendant-sink, spider, goemans-16-15 or "
            "four-intervals");
  Command(program, a, "decompose", "Write the totals as a convex combination of routings (Theorem 2)",
          run_decompose, "spflow decompose instance.json -o certificate.json")
      .one_instance()
      .engine()
      .flag("--integer", a.integer, "Integer multiflows in place of routings (Theorem 1a)")
      .flag("--expand", a.expand, "List every path in every term");
  Command(program, a, "check", "Judge a certificate", run_check,
          "spflow check instance.json certificate.json")
      .files("FILES", 2, 2, "INSTANCE CERTIFICATE; - is standard input")
      .reading()
      .max_routings()
      .json();
  Command(program, a, "round", "Print one routing: the cheapest term, or one drawn by weight", run_round,
          "spflow round instance.json --seed 5")
      .one_instance()
      .engine()
      .count("--seed", a.seed, 0, unlimited, "Draw a term with exactly its weight")
      .json();
  Command(program, a, "solve", "Find a cheapest multiflow within the capacities, or a cut (Theorem 1b)",
          run_solve, "spflow solve network.json -o instance.json --certificate tolls.json")
      .one_instance()
      .text("--certificate", "FILE", a.certificate,
            "Also write the tolls that prove the flow cheapest, or the cut");
  Command(program, a, "critical", "Compute the exact best constants of a small instance on any digraph",
          run_critical, "spflow generate --example goemans-16-15 | spflow critical -")
      .one_instance()
      .repeated("--only", "VALUE", a.only,
                "routings, best_deviation, cost_overload, hull_overload or hull_deviation")
      .max_routings()
      .text("--certificate", "FILE", a.certificate,
            "Also write the values with their witnesses, as --json prints them")
      .json();
  Command(program, a, "draw", "Draw the digraph with its flows, or its sp-tree", run_draw,
          "spflow draw instance.json -o instance.svg")
      .one_instance()
      .text("--format", "svg|tikz|dot", a.format, "Default: by the extension of -o, else svg")
      .flag("--tree", a.tree, "Draw the sp-tree")
      .count("--max-arcs", a.arcs, 1, unlimited, "Past this, draw a summary (default: 200)");
  Command(program, a, "report", "Write an HTML page for stepping through the terms", run_report,
          "spflow report instance.json -o report.html")
      .one_instance()
      .engine()
      .text("--certificate", "FILE", a.certificate, "Show and judge this certificate in place of a new one");
  Command(program, a, "convert", "Print the instance as plain JSON", run_convert,
          "spflow convert arcs.csv --commodities commodities.csv")
      .one_instance();
}

}  // namespace

std::variant<Arguments, Exit> parse_arguments(int count, char** words) {
  CLI::App program(
      "An exact verifier for \"Integer and Unsplittable Multiflows in Series-Parallel Digraphs\" "
      "(arXiv:2412.05182)",
      "spflow");
  program.set_version_flag("--version", "spflow " SPFLOW_VERSION);
  program.require_subcommand(0, 1);
  Arguments arguments;
  add_testing_commands(program, arguments);
  add_instance_commands(program, arguments);
  program.footer(
      "Exit codes: 0 holds or done, 1 a mathematical no, 2 bad input or usage, 3 undecided.\n"
      "`spflow COMMAND --help` has each command's options and an example.");
  program.failure_message([](const CLI::App* app, const CLI::Error& error) {
    const std::string command =
        app->get_subcommands().empty() ? "" : app->get_subcommands().front()->get_name() + " ";
    return fmt::format("spflow: error: {}; see `spflow {}--help`\n", printable(error.what()), command);
  });
  try {
    program.parse(count, words);
  } catch (const CLI::ParseError& error) {
    return program.exit(error) == 0 ? Exit::done : Exit::bad_input;
  }
  protect_inputs(arguments);
  if (arguments.command != nullptr) return arguments;
  std::cerr << program.help();
  return Exit::bad_input;
}

}  // namespace spflow::cli
