#include "cli/bound_options.hpp"
#include "cli/console.hpp"
#include "paper/lemmas/statements.hpp"

namespace spflow::cli {
namespace {

using lemmas::Settled;

struct Ruling {
  lemmas::Statement statement;
  Settled settled;

  [[nodiscard]] std::string verdict() const {
    return std::array{"proved", "refuted", "undecided"}.at(static_cast<std::size_t>(settled.verdict));
  }
};
using Rulings = std::vector<Ruling>;

Rulings settle_all(const std::vector<lemmas::Statement>& statements) {
  Rulings rulings;
  for (const lemmas::Statement& statement : statements)
    rulings.push_back({statement, lemmas::settle(statement)});
  return rulings;
}

std::size_t count_of(const Rulings& rulings, Settled::Verdict verdict) {
  return static_cast<std::size_t>(
      std::ranges::count(rulings, verdict, [](const Ruling& one) { return one.settled.verdict; }));
}

std::string rulings_json(const Rulings& rulings) {
  std::vector<std::string> entries;
  for (const Ruling& ruling : rulings) {
    std::string json =
        fmt::format(R"({{"name": {}, "verdict": "{}", "statement": {}, "cells": {}, "conditions": {})",
                    json_string(ruling.statement.name), ruling.verdict(), json_string(ruling.statement.text),
                    ruling.settled.cells, ruling.settled.conditions);
    if (const auto& found = ruling.settled.refutation) {
      json += fmt::format(
          R"(, "point": {{"z_p": "{}", "z_q": "{}", "z_r": "{}"}}, "condition": {}, "left": "{}", "right": "{}")",
          found->z_p, found->z_q, found->z_r, json_string(found->condition), found->left, found->right);
    }
    entries.push_back(json + "}");
  }
  return fmt::format("[\n  {}]", fmt::join(entries, ",\n  "));
}

std::string rulings_text(const std::string& heading, const Rulings& rulings) {
  std::vector<std::vector<std::string>> rows{{heading, "verdict", "cells", "statement"}};
  for (const Ruling& ruling : rulings) {
    rows.push_back({ruling.statement.name, ruling.verdict(), std::to_string(ruling.settled.cells),
                    ruling.statement.text});
    if (const auto& found = ruling.settled.refutation) {
      rows.push_back({"", "", "",
                      fmt::format("at z_p = {}, z_q = {}, z_r = {}: {} fails, with {} and {}", found->z_p,
                                  found->z_q, found->z_r, found->condition, found->left, found->right)});
    }
  }
  return table(rows, "llr");
}

class ProveCommand final : public Command {
 public:
  void declare(Options& options) override {
    bound_.declare(options, {.conjecture = "An upper bound, such as 'best_deviation <= 6/7'"});
    options.only({"--conjecture"}, options.with({"FILE", "--family"}))
        .only(BoundOptions::names(), options.with({"FILE", "--family"}));
  }

  void settle() override { bound_.settle(*output); }

  Exit run() override {
    return bound_.question.has_graphs() ? bound_.run(prove, {}, *output) : settle_lemmas();
  }

 private:
  [[nodiscard]] Exit settle_lemmas() const {
    const Rulings claims = settle_all(lemmas::paper_statements());
    const Rulings misprints = settle_all(lemmas::misprinted_statements());
    print_result(
        *output,
        bound_.json
            ? fmt::format(
                  "{{\"format\": \"spflow-proof\", \"version\": 1,\n \"claims\": {},\n \"misprints\": {}}}\n",
                  rulings_json(claims), rulings_json(misprints))
            : fmt::format("{}\n{}\n\"proved\" is for all shares z_p, z_q and z_r in [0, 1]. The paper's "
                          "other statements are only tested, by `spflow verify`.\n",
                          rulings_text("claim", claims), rulings_text("misprint", misprints)));
    if (count_of(claims, Settled::Verdict::refuted) + count_of(misprints, Settled::Verdict::proved) > 0)
      return Exit::no;
    return count_of(claims, Settled::Verdict::undecided) + count_of(misprints, Settled::Verdict::undecided) >
                   0
               ? Exit::undecided
               : Exit::done;
  }

  BoundOptions bound_;
};

}  // namespace

Listing prove_command() {
  return {"prove", "Settle an upper bound for all demands and flows, or the paper's lemmas",
          "spflow prove --family two-paths --conjecture 'best_deviation <= 3/4'", make<ProveCommand>,
          "With no FILE and no --family, it proves the paper's lemmas on the weights, for all shares."};
}

}  // namespace spflow::cli
