#include "spflow/referee/export.hpp"
#include "cli/command.hpp"
#include "cli/console.hpp"
#include "cli/limit_options.hpp"
#include "cli/reading.hpp"
#include "model/printable.hpp"

namespace spflow::cli {
namespace {

class ExportCommand final : public Command {
 public:
  void declare(Options& options) override {
    options.operand("INSTANCE", file_, "The instance; - is standard input")
        .operand("CERTIFICATE", certificate_, "A certificate of any kind; - is standard input");
    reading_.declare(options);
    limits_.declare(options);
  }

  void declare_output(Options& options) override {
    options.file("-o,--output", Option::Use::directory, directory_,
                 "The folder to write; it must be new or empty");
  }

  void settle() override {
    if (directory_.value_or("-") == "-") raise("export writes a folder: name it with -o DIR");
    if (file_ == "-" && certificate_ == "-") raise("only one of the two files can be standard input");
  }

  Exit run() override {
    require_room_for_folder(directory_.value());
    if (std::error_code missing;
        std::filesystem::exists(std::filesystem::path(file_) / "family.json", missing))
      raise("{}: export takes one digraph of a family with its proof; family.json there lists the pairs",
            file_);
    Source instance = read_source(file_);
    Source source = read_source(certificate_);
    const bool is_bound = is_upper_bound(source);
    Input input = reading_.load(std::move(instance), is_bound ? terminals_alone() : digraph_suffices(false));
    if (is_bound) {
      const UpperBoundCertificate bound = read_upper_bound(std::move(source), input.instance);
      return write(input.blame([&] { return referee_folder(input.instance, bound, limits_.limits()); }));
    }
    const AnyCertificate certificate = read_any_certificate(std::move(source), input.instance);
    input.require_demands_for(certificate);
    // The folder must not state demands that the file does not.
    if (!input.lacks_demand.empty()) input.instance.commodities = {};
    if (!std::holds_alternative<CriticalCertificate>(certificate)) limits_.note_unused();
    return write(input.blame([&] { return referee_folder(input.instance, certificate, limits_.limits()); }));
  }

 private:
  [[nodiscard]] Exit write(const RefereeFolder& folder) const {
    const std::string& directory = directory_.value();
    if (!folder.verdict.accepted) {
      note("the checker rejects the certificate, so nothing is exported: " + folder.verdict.message);
      return Exit::no;
    }
    write_folder(directory, folder);
    if (!folder.has_figure()) note("note: there is no figure; README.txt says why");
    print_result("-", fmt::format("accepted, and exported. To check it without spflow: python3 {}\n",
                                  shell_word((std::filesystem::path(directory) / "check.py").string())));
    return Exit::done;
  }

  std::string file_, certificate_;
  ReadingOptions reading_;
  LimitOptions limits_;
  Text directory_;
};

}  // namespace

Listing export_command() {
  return {"export", "Write a folder that a referee can check with Python alone",
          "spflow export instance.json certificate.json -o for-the-referee", make<ExportCommand>};
}

}  // namespace spflow::cli
