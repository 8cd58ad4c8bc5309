#include "cli/command.hpp"
#include "cli/console.hpp"
#include "cli/reading.hpp"
#include "core/formats/field.hpp"
#include "core/model/traversal.hpp"
#include "spflow/critical/split.hpp"
#include "spflow/io/ring_pairs.hpp"
#include "spflow/pipeline/fill.hpp"

namespace spflow::cli {
namespace {

void fill_in_flows(Input& input) {
  Instance& instance = input.instance;
  if (!instance.multiflow.empty()) return note_idle("--commodity-flows", "where a file gives only totals");
  try {
    instance = input.blame([&] { return with_commodity_flows(instance, path_splitter()); });
  } catch (const LimitError&) {  // its text names an option that convert does not have
    raise<LimitError>("{}: the linear program that would split these totals is too large", input.name);
  }
  note("note: the totals were split among the commodities; other splits may have the same totals");
  const CommodityId first(0);
  const Commodity& commodity = instance.commodities[first];
  ArcValues rest(instance.graph.arcs.size());
  for (const auto& [arc, amount] : instance.multiflow[first]) rest[arc] = amount;
  std::ignore = peel_paths(instance.graph, out_arcs(instance.graph), rest, commodity.source, commodity.sink,
                           commodity.demand);
  if (std::ranges::any_of(rest, [](const Rational& amount) { return amount > 0; }))
    note(fmt::format("note: some flow is not needed for any demand; it is given to {}",
                     name(instance, first)));
}

class ConvertCommand final : public Command {
 public:
  void declare(Options& options) override {
    reading_.declare(options, file_, Option::Use::converted);
    options.flag("--intervals", intervals_,
                 "Write one row for each terminal: as CSV, or as JSON if -o ends in .json");
    options.flag("--pairs", pairs_, "Write a ring as one pair of amounts for each two opposite nodes");
    options.flag("--commodity-flows", commodity_flows_,
                 "Fill in each commodity's flow, where the file gives only totals");
    options.only({"--commodity-flows"}, options.without({"--intervals", "--pairs"}));
    options.only({"--pairs"}, options.without({"--intervals"}));
  }

  Exit run() override {
    const std::string ending = formats::lowercase(std::filesystem::path(*output).extension().string());
    if (ending == ".tsv" || (ending == ".csv" && !intervals_))
      raise("{}: convert writes JSON, not tables; only --intervals writes one, as .csv", *output);
    Input input = reading_.load(file_);
    if (commodity_flows_) fill_in_flows(input);
    if (!intervals_ && !pairs_) {
      print_instance(*output, input.instance);
      return Exit::done;
    }
    std::error_code missing;
    if (std::filesystem::equivalent(file_, *output, missing))
      raise("{}: {} no names of nodes and arcs, so it must not replace its input", *output,
            pairs_ ? "a file of pairs keeps" : "the table keeps");
    print_result(*output, input.blame([&] {
      if (pairs_) return ring_pairs_json(input.instance);
      return (ending == ".json" ? intervals_json : intervals_csv)(input.instance);
    }));
    return Exit::done;
  }

 private:
  std::string file_;
  ReadingOptions reading_;
  bool intervals_ = false;
  bool pairs_ = false;
  bool commodity_flows_ = false;
};

}  // namespace

Listing convert_command() {
  return {"convert", "Print the instance as plain JSON, as a table of intervals, or as pairs",
          "spflow convert arcs.csv --commodities commodities.csv", make<ConvertCommand>};
}

}  // namespace spflow::cli
