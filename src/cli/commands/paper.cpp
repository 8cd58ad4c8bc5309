#include "cli/command.hpp"
#include "cli/console.hpp"
#include "study/examples/paper_values.hpp"

namespace spflow::cli {
namespace {

class PaperCommand final : public Command {
 public:
  void declare(Options& options) override { options.json(json_); }

  Exit run() override {
    constexpr std::size_t widest_beside = 30;
    std::vector<std::string> objects;
    std::size_t mismatches = 0;
    std::string text = fmt::format("{:<44}{:<31}printed\n", "", "computed");
    for (const examples::PaperSection& section : examples::recompute_paper()) {
      text += section.title + (section.reconstructed ? " (digraph reconstructed from the text)\n" : "\n");
      for (const auto& [what, computed, printed, misprint] : section.values) {
        const bool matches = computed == printed;
        mismatches += matches ? 0 : 1;
        text += fmt::format("  {:<5}{:<37}", matches ? "ok" : "FAIL", what);
        text += computed.size() <= widest_beside
                    ? fmt::format("{:<31}{}\n", computed, printed)
                    : fmt::format("{}\n{:>42}  {}\n", computed, "printed:", printed);
        if (!misprint.empty()) text += fmt::format("{:>42}  {} (*)\n", "misprint:", misprint);
        objects.push_back(fmt::format(
            R"({{"where": {}, "reconstructed": {}, "what": {}, "computed": {}, "printed": {}, "matches": {}}})",
            json_string(section.title), section.reconstructed, json_string(what), json_string(computed),
            json_string(printed), matches));
      }
    }
    text += fmt::format(
        "\n{} values, {} mismatches. w is the paper's omega; [i,j] joins term i of the first child to term j "
        "of the second.\n"
        "(*) In text extracted from the December 2024 version: the extraction may be at fault, and later "
        "versions may differ.\n",
        objects.size(), mismatches);
    print_result(*output, json_ ? fmt::format("{{\"mismatches\": {}, \"values\": [\n {}]}}\n", mismatches,
                                              fmt::join(objects, ",\n "))
                                : text);
    return mismatches == 0 ? Exit::done : Exit::no;
  }

 private:
  bool json_ = false;
};

}  // namespace

Listing paper_command() {
  return {"paper", "Recompute the paper's examples beside the printed values", "spflow paper",
          make<PaperCommand>};
}

}  // namespace spflow::cli
