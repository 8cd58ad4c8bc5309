#include "spflow/referee/export.hpp"
#include "cli/command.hpp"
#include "cli/console.hpp"
#include "cli/limit_options.hpp"
#include "cli/reading.hpp"
#include "core/model/printable.hpp"
#include "spflow/io/family.hpp"

namespace spflow::cli {
namespace {

class ExportCommand final : public Command {
 public:
  void declare(Options& options) override {
    options
        .operand("INSTANCE", file_,
                 "The instance, or the directory with a family's proofs; - is standard input")
        .add({"CERTIFICATE",
              {},
              "A certificate of any kind; - is standard input",
              Option::Form::operand,
              [this](const std::string& path) { certificate_ = path; },
              {},
              Option::Use::read,
              [this] { return certificate_ ? std::vector{*certificate_} : std::vector<std::string>(); }});
    reading_.declare(options);
    limits_.declare(options);
    options.only(ReadingOptions::names(), options.with({"CERTIFICATE"}));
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
    std::error_code missing;
    if (std::filesystem::is_directory(file_, missing) == certificate_.has_value())
      raise("give an instance and its CERTIFICATE, or only the directory with a family's proofs");
    if (!certificate_) return write(referee_folder(read_family(file_), limits_.limits()));
    Source instance = read_source(file_);
    Source source = read_source(*certificate_);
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
    if (certificate_ && !folder.has_figure()) note("note: there is no figure; README.txt says why");
    print_result("-", fmt::format("accepted, and exported. To check it without spflow: python3 {}\n",
                                  shell_word((std::filesystem::path(directory) / "check.py").string())));
    return Exit::done;
  }

  std::string file_;
  ReadingOptions reading_;
  LimitOptions limits_;
  Text certificate_, directory_;
};

}  // namespace

Listing export_command() {
  return {"export", "Write a folder that a referee can check with Python alone",
          "spflow export instance.json certificate.json -o for-the-referee", make<ExportCommand>};
}

}  // namespace spflow::cli
