#include "spflow/referee/export.hpp"
#include "cli/command.hpp"
#include "cli/console.hpp"
#include "cli/limit_options.hpp"
#include "cli/reading.hpp"
#include "core/model/printable.hpp"
#include "spflow/io/family.hpp"
#include "spflow/lean/package.hpp"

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
    options.flag("--lean", lean_, "Write a Lake package, in which Lean proves the certificate's lower bounds")
        .count("--max-kernel-steps", max_kernel_steps_, 1, unlimited,
               fmt::format("Stop, undecided, if Lean's kernel would take more steps (default: {})",
                           default_max_kernel_steps));
    reading_.declare(options);
    limits_.declare(options);
    options.only(ReadingOptions::names(), options.with({"CERTIFICATE"}));
    options.only({"--max-kernel-steps"}, options.with({"--lean"}));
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
    if (lean_ && !certificate_) refuse_upper_bound_in_lean();
    if (!certificate_) return write(referee_folder(read_family(file_), limits_.limits()));
    Source instance = read_source(file_);
    Source source = read_source(*certificate_);
    const bool is_bound = is_upper_bound(source);
    if (lean_ && is_bound) refuse_upper_bound_in_lean();
    Input input =
        reading_.load(std::move(instance), is_bound ? options_for_bound(source) : digraph_suffices(false));
    if (is_bound) {
      const UpperBoundCertificate bound = read_upper_bound(std::move(source), input.instance);
      return write(input.blame([&] { return referee_folder(input.instance, bound, limits_.limits()); }));
    }
    const AnyCertificate certificate = read_any_certificate(std::move(source), input.instance);
    input.require_demands_for(certificate);
    if (lean_) return write_for_lean(input, certificate);
    // The folder must not state demands that the file does not.
    if (!input.lacks_demand.empty()) input.instance.commodities = {};
    if (!std::holds_alternative<CriticalCertificate>(certificate)) limits_.note_unused();
    return write(input.blame([&] { return referee_folder(input.instance, certificate, limits_.limits()); }));
  }

 private:
  static Exit reject(const Verdict& verdict) {
    note("the checker rejects the certificate, so nothing is exported: " + verdict.message);
    return Exit::no;
  }

  [[nodiscard]] Exit write_for_lean(const Input& input, const AnyCertificate& certificate) const {
    const LeanPackage package = input.blame([&] {
      return lean_package(input.instance, certificate, limits_.limits(),
                          max_kernel_steps_.value_or(default_max_kernel_steps));
    });
    if (!package.folder.verdict.accepted) return reject(package.folder.verdict);
    write_folder(directory_.value(), package.folder);
    for (const std::string& reason : package.left_out) note("note: " + reason);
    print_result("-", fmt::format("accepted, and exported for Lean: {}\n"
                                  "To have its kernel check that, in about {} steps: (cd {} && lake build)\n",
                                  fmt::join(package.claims, ", "), package.kernel_steps,
                                  shell_word((std::filesystem::path(".") / *directory_).string())));
    return Exit::done;
  }

  [[nodiscard]] Exit write(const RefereeFolder& folder) const {
    const std::string& directory = directory_.value();
    if (!folder.verdict.accepted) return reject(folder.verdict);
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
  bool lean_ = false;
  Count max_kernel_steps_;
};

}  // namespace

Listing export_command() {
  return {"export", "Write a folder that a referee can check with Python alone, or with Lean",
          "spflow export instance.json certificate.json -o for-the-referee", make<ExportCommand>};
}

}  // namespace spflow::cli
