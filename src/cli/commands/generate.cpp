#include "cli/command.hpp"
#include "cli/console.hpp"
#include "cli/family_option.hpp"
#include "study/examples/examples.hpp"
#include "study/generators/family.hpp"

namespace spflow::cli {
namespace {

class GenerateCommand final : public Command {
 public:
  void declare(Options& options) override {
    std::vector<std::string> names;
    for (const examples::Example& example : examples::examples()) names.emplace_back(example.name);
    options.count("--arcs", arcs_, 1, most_items, "Arcs (default: 10)")
        .count("--commodities", commodities_, 1, most_items, "Commodities (default: 3)")
        .count("--seed", seed_, 0, unlimited, "The seed (default: 1)")
        .text("--example", "NAME", example_, fmt::format("One of {}", fmt::join(names, ", ")), names)
        .count("--size", size_, 2, examples::largest_size,
               "Gadgets in morell-skutella, or demands in ring (default: 4)");
    family_.declare(options);
    options.text("--demands", "LIST", demands_, "Each demand is one of a list such as 1,2,3");
    options
        .only({"--arcs", "--commodities", "--seed", "--family", "--demands"}, options.without({"--example"}))
        .only({"--size"}, {"with --example morell-skutella or ring", [this] {
                             return example_ && examples::find_example(*example_).member != nullptr;
                           }});
  }

  Exit run() override {
    if (!example_) {
      const std::uint64_t usual_arcs =
          std::ranges::any_of(generators::parse_family(family_.family()).classes, generators::has_paired_arcs)
              ? (4 * commodities_.value_or(3)) - 1
              : 10;
      GeneratorOptions options{arcs_.value_or(usual_arcs), commodities_.value_or(3), true, family_.family()};
      if (demands_) options.demands = demands_to_draw(*demands_, options.family);
      print_instance(*output, random_instance(options, seed_.value_or(1)));
      return Exit::done;
    }
    const examples::Example& example = examples::find_example(*example_);
    print_instance(*output, size_ ? example.member(*size_) : example.instance(),
                   fmt::format("\"credit\": {},\n ", json_string(example.credit)));
    return Exit::done;
  }

 private:
  Count arcs_, commodities_, seed_, size_;
  FamilyOption family_;
  Text example_, demands_;
};

}  // namespace

Listing generate_command() {
  return {"generate", "Print a random instance or a built-in example",
          "spflow generate --arcs 12 --commodities 4 --family deep,unit --seed 7", make<GenerateCommand>,
          FamilyOption::details()};
}

}  // namespace spflow::cli
