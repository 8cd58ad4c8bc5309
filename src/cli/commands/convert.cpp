#include "cli/command.hpp"
#include "cli/console.hpp"
#include "cli/reading.hpp"
#include "formats/field.hpp"

namespace spflow::cli {
namespace {

class ConvertCommand final : public Command {
 public:
  void declare(Options& options) override {
    reading_.declare(options, file_, Option::Use::converted);
    options.flag("--intervals", intervals_,
                 "Write one row for each terminal: as CSV, or as JSON if -o ends in .json");
  }

  Exit run() override {
    const std::string ending = formats::lowercase(std::filesystem::path(*output).extension().string());
    if (ending == ".tsv" || (ending == ".csv" && !intervals_))
      raise("{}: convert writes JSON, not tables; only --intervals writes one, as .csv", *output);
    const Input input = reading_.load(file_);
    if (!intervals_) {
      print_instance(*output, input.instance);
      return Exit::done;
    }
    std::error_code missing;
    if (std::filesystem::equivalent(file_, *output, missing))
      raise("{}: the table keeps no names of nodes and arcs, so it must not replace its input", *output);
    print_result(*output, input.blame([&] {
      return (ending == ".json" ? intervals_json : intervals_csv)(input.instance);
    }));
    return Exit::done;
  }

 private:
  std::string file_;
  ReadingOptions reading_;
  bool intervals_ = false;
};

}  // namespace

Listing convert_command() {
  return {"convert", "Print the instance as plain JSON, or as a table of intervals",
          "spflow convert arcs.csv --commodities commodities.csv", make<ConvertCommand>};
}

}  // namespace spflow::cli
