#include "cli/command.hpp"
#include "cli/console.hpp"

namespace spflow::cli {
namespace {

class ClaimsCommand final : public Command {
 public:
  void declare(Options& options) override { options.json(json_); }

  Exit run() override {
    static constexpr std::array expectations{"holds", "fails", "yours"};
    std::vector<std::vector<std::string>> rows{{"claim", "expected", "statement"}};
    std::vector<std::string> objects;
    for (const ClaimDescription& claim : list_claims()) {
      const char* expected = expectations.at(static_cast<std::size_t>(claim.expectation));
      rows.push_back({claim.name, expected, claim.statement});
      objects.push_back(fmt::format(R"({{"name": "{}", "expected": "{}", "statement": {}}})", claim.name,
                                    expected, json_string(claim.statement)));
    }
    print_result(*output,
                 json_ ? fmt::format("{{\"claims\": [\n {}]}}\n", fmt::join(objects, ",\n ")) : table(rows));
    return Exit::done;
  }

 private:
  bool json_ = false;
};

}  // namespace

Listing claims_command() {
  return {"claims", "List the claims", "spflow claims --json", make<ClaimsCommand>};
}

}  // namespace spflow::cli
