#include "spflow/draw/draw.hpp"
#include "cli/command.hpp"
#include "cli/console.hpp"
#include "cli/engine_options.hpp"
#include "cli/subject.hpp"
#include "spflow/check/check.hpp"
#include "spflow/model/terms.hpp"

namespace spflow::cli {
namespace {

/// "12cm", "4in", "345pt" or "345", in points.
double points_in(std::string text) {
  double factor = 1;
  for (const auto& [unit, points] :
       {std::pair("pt", 1.0), std::pair("cm", 28.4528), std::pair("mm", 2.84528), std::pair("in", 72.27)}) {
    if (!text.ends_with(unit)) continue;
    text.resize(text.size() - 2);
    factor = points;
    break;
  }
  try {
    return factor * parse_rational(text).convert_to<double>();
  } catch (const InputError&) {
    raise("--width takes a length such as 345pt, 12cm or 4.5in");
  }
}

class DrawCommand final : public Command {
 public:
  void declare(Options& options) override {
    reading_.declare(options, file_);
    options
        .choice<PictureFormat>(
            "--format", format_,
            {{"svg", PictureFormat::svg}, {"tikz", PictureFormat::tikz}, {"dot", PictureFormat::dot}},
            "Default: by the extension of -o, else svg")
        .flag("--tree", tree_, "Draw the sp-tree")
        .flag("--binary", binary_, "Draw the binary sp-tree, with the paper's names for its nodes")
        .flag("--digraph", digraph_, "Draw an interval instance as a digraph, not as its spine and intervals")
        .list("--labels", "PARTS", labels_, "What an arc's label has: id, flow, capacity, cost, or none",
              label_parts())
        .flag("--no-legend", no_legend_, "Leave out the lines below the picture")
        .text("--width", "LENGTH", width_, "The most width, such as 12cm (TikZ's default: 345pt)")
        .text("--commodity", "ID", commodity_, "Pick out this commodity's flow")
        .flag("--by-commodity", by_commodity_, "Show each commodity's flow, in its own colour")
        .count("--term", term_, 1, unlimited, "Pick out this term of the convex combination")
        .file("--certificate", Option::Use::read, certificate_,
              "Take the term, or the routing, from this certificate")
        .flag("--raw-latex", raw_latex_, "TikZ: the names are LaTeX, and are not escaped")
        .count("--max-arcs", max_arcs_, 1, unlimited, "Past this, draw a summary (default: 200)");
    declare_engine(options, engine_);
    options
        .only({"--digraph", "--labels", "--commodity", "--by-commodity", "--term", "--certificate"},
              options.without({"--tree", "--binary"}))
        .only({"--engine"}, options.with({"--term"}))
        .only({"--engine"}, options.without({"--certificate"}))
        .only({"--raw-latex"}, {"for TikZ", [this] { return format() == PictureFormat::tikz; }});
  }

  Exit run() override {
    DrawOptions options{.format = format(),
                        .labels = labels(),
                        .legend = !no_legend_,
                        .by_commodity = by_commodity_,
                        .raw_latex = raw_latex_};
    if (digraph_) options.subject = PictureOf::digraph;
    if (tree_ || binary_) options.subject = binary_ ? PictureOf::binary_tree : PictureOf::tree;
    if (width_) options.width = points_in(*width_);
    options.max_arcs = max_arcs_.value_or(options.max_arcs);
    const Subject subject = load_subject(reading_, file_, digraph_suffices());
    if (term_ || certificate_ || !subject.input.instance.totals.empty()) subject.input.require_demands();
    options.demands = subject.input.lacks_demand.empty();
    const Instance& instance = subject.input.instance;
    options.marked = subject.violated_arcs();
    if (instance.graph.arcs.size() > options.max_arcs || instance.graph.nodes.size() / 2 > options.max_arcs)
      note(fmt::format("note: past {} only a summary is drawn; --max-arcs raises that limit",
                       counted(options.max_arcs, "arc")));
    const std::string text = subject.input.blame([&] {
      if (commodity_) options.commodity = commodity_in(instance);
      if (term_ || certificate_) options.routing = routing_in(instance);
      return picture(instance, options);
    });
    print_result(*output, text);
    return Exit::done;
  }

 private:
  static std::vector<std::string> label_parts() { return {"id", "flow", "capacity", "cost", "none"}; }

  [[nodiscard]] std::optional<ArcLabels> labels() const {
    if (labels_.empty()) return std::nullopt;
    std::array<bool, 5> wanted{};
    for (const std::string& part : labels_)
      wanted.at(Options::position_among(label_parts(), part, "--labels")) = true;
    if (wanted[4] && std::ranges::count(wanted, true) > 1)
      raise("--labels none cannot be joined with other parts");
    return ArcLabels{wanted[0], wanted[1], wanted[2], wanted[3]};
  }

  [[nodiscard]] PictureFormat format() const {
    if (format_) return *format_;
    const std::string extension = std::filesystem::path(*output).extension();
    if (extension == ".tex" || extension == ".tikz") return PictureFormat::tikz;
    if (extension == ".png" || extension == ".pdf") raise("draw writes SVG, TikZ or DOT, not {}", extension);
    return extension == ".dot" || extension == ".gv" ? PictureFormat::dot : PictureFormat::svg;
  }

  [[nodiscard]] CommodityId commodity_in(const Instance& instance) const {
    const auto found = std::ranges::find(instance.commodities, *commodity_, &Commodity::id);
    if (found == instance.commodities.end()) raise("there is no commodity {}", quote(*commodity_));
    return CommodityId(static_cast<std::size_t>(found - instance.commodities.begin()));
  }

  [[nodiscard]] Routing routing_in(const Instance& instance) const {
    const AnyCertificate certificate = certificate_
                                           ? read_any_certificate(read_source(*certificate_), instance)
                                           : decompose(instance, engine_.value_or(Engine::wrap));
    if (const Verdict verdict = check(instance, certificate); !verdict.accepted)
      raise("the checker rejects the certificate: {}", verdict.message);
    const std::size_t index = term_.value_or(1) - 1;
    if (const auto* one = std::get_if<RoutingCertificate>(&certificate); one != nullptr && index == 0)
      return one->paths;
    if (const auto* constants = std::get_if<CriticalCertificate>(&certificate)) {
      const std::vector<ConstantView> all = constants_in(*constants);
      const auto first = std::ranges::find_if(all, &ConstantView::hull);
      if (first != all.end() && first->value() && index < first->hull->terms.size())
        return first->hull->terms[index].routing;
    }
    if (const auto* combination = std::get_if<UnsplittableCertificate>(&certificate)) {
      for (TermCursor term(instance, *combination); term.next();) {
        if (term.index() == index) return term.routing();
      }
    }
    if (!certificate_)
      raise("there is no term {}: the flow decomposes into {}", index + 1,
            counted(std::get<UnsplittableCertificate>(certificate).terms.size(), "term"));
    raise("the certificate has no routing as its term {}", index + 1);
  }

  std::string file_;
  ReadingOptions reading_;
  std::optional<PictureFormat> format_;
  std::optional<Engine> engine_;
  std::vector<std::string> labels_;
  Text width_, commodity_, certificate_;
  Count term_, max_arcs_;
  bool tree_ = false, binary_ = false, digraph_ = false, no_legend_ = false, by_commodity_ = false,
       raw_latex_ = false;
};

}  // namespace

Listing draw_command() {
  return {"draw", "Draw the digraph with its flows, or its sp-tree",
          "spflow draw instance.json --by-commodity --width 12cm -o figure.tex", make<DrawCommand>};
}

}  // namespace spflow::cli
