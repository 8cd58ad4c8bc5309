#include "cli/command.hpp"
#include "cli/console.hpp"
#include "cli/reading.hpp"

namespace spflow::cli {
namespace {

class ConvertCommand final : public Command {
 public:
  void declare(Options& options) override { reading_.declare(options, file_, Option::Use::converted); }

  Exit run() override {
    if (output->ends_with(".csv") || output->ends_with(".tsv"))
      raise("{}: convert writes JSON, not tables", *output);
    print_instance(*output, reading_.load(file_).instance);
    return Exit::done;
  }

 private:
  std::string file_;
  ReadingOptions reading_;
};

}  // namespace

Listing convert_command() {
  return {"convert", "Print the instance as plain JSON",
          "spflow convert arcs.csv --commodities commodities.csv", make<ConvertCommand>};
}

}  // namespace spflow::cli
