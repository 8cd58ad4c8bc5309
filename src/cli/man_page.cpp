#include "cli/manual.hpp"
#include "cli/program.hpp"
#include "spflow/model/version.hpp"

namespace spflow::cli {
namespace {

/// Text in which roff sees no request and no escape.
std::string roff(std::string_view text) {
  std::string safe;
  for (const char letter : text) {
    if ((safe.empty() || safe.back() == '\n') && (letter == '.' || letter == '\'')) safe += "\\&";
    const std::size_t special = std::string_view("\\-'`^~").find(letter);
    static constexpr std::array escapes{"\\e", "\\-", "\\(aq", "\\(ga", "\\(ha", "\\(ti"};
    special == std::string_view::npos ? safe += letter : safe += escapes.at(special);
  }
  return safe;
}

std::string man_section(const Declared& declared) {
  const Listing& listing = declared.listing;
  std::string items;
  for (const Option& option : declared.options.all()) {
    items += fmt::format(".TP\n\\fB{}\\fR \\fI{}\\fR\n{}\n", roff(option.name), roff(option.value_name),
                         roff(option.help));
  }
  return fmt::format(".SS {}\n{}.\n{}.PP\nExample:\n.EX\n{}\n{}.EE\n", synopsis(declared), roff(listing.job),
                     items, roff(listing.example),
                     listing.details.empty() ? "" : "\n" + roff(listing.details) + "\n");
}

}  // namespace

std::string man_page(const std::vector<Declared>& commands) {
  std::string page = fmt::format(
      ".TH SPFLOW 1 \"\" \"spflow {}\"\n.SH NAME\nspflow \\- exact verifier for unsplittable multiflows\n"
      ".SH SYNOPSIS\n.B spflow\n.I COMMAND\n[\\fIOPTIONS\\fR]\n.SH DESCRIPTION\n{}.\n.SH COMMANDS\n",
      version(), roff(program_job));
  for (const Declared& declared : commands) page += man_section(declared);
  return page +
         fmt::format(".SH EXIT STATUS\n{}\n.SH SEE ALSO\nThe manual in share/doc/spflow.\n", exit_codes);
}

}  // namespace spflow::cli
