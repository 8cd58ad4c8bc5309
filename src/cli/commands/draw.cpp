#include "cli/command.hpp"
#include "cli/console.hpp"
#include "cli/subject.hpp"
#include "draw/scene.hpp"
#include "spflow/sp/recognize.hpp"

namespace spflow::cli {
namespace {

enum class Format : std::uint8_t { svg, tikz, dot };

class DrawCommand final : public Command {
 public:
  void declare(Options& options) override {
    reading_.declare(options, file_);
    options
        .choice<Format>("--format", format_,
                        {{"svg", Format::svg}, {"tikz", Format::tikz}, {"dot", Format::dot}},
                        "Default: by the extension of -o, else svg")
        .flag("--tree", tree_, "Draw the sp-tree")
        .count("--max-arcs", max_arcs_, 1, unlimited, "Past this, draw a summary (default: 200)");
  }

  Exit run() override {
    const Format format = format_ ? *format_ : format_by_extension();
    const Subject subject = load_subject(reading_, file_, true);
    const draw::Scene scene = subject.input.blame([&] { return scene_of(subject, format != Format::dot); });
    const auto drawing = format == Format::svg ? draw::to_svg : draw::to_tikz;
    print_result(*output, format == Format::dot ? draw::to_dot(scene) : drawing(scene));
    return Exit::done;
  }

 private:
  [[nodiscard]] Format format_by_extension() const {
    const std::string extension = std::filesystem::path(*output).extension();
    if (extension == ".tex" || extension == ".tikz") return Format::tikz;
    if (extension == ".png" || extension == ".pdf") raise("draw writes SVG, TikZ or DOT, not {}", extension);
    return extension == ".dot" || extension == ".gv" ? Format::dot : Format::svg;
  }

  [[nodiscard]] draw::Scene scene_of(const Subject& subject, bool with_positions) const {
    const Instance& instance = subject.input.instance;
    const std::size_t max_arcs = max_arcs_.value_or(draw::default_max_arcs);
    if (instance.graph.arcs.size() > max_arcs || instance.graph.nodes.size() / 2 > max_arcs) {
      note(fmt::format("note: past {} only a summary is drawn; --max-arcs raises that limit",
                       counted(max_arcs, "arc")));
      return draw::summary_scene(instance, max_arcs);
    }
    if (tree_) {
      const auto recognized = recognize(instance.graph);
      if (const auto* obstruction = std::get_if<Obstruction>(&recognized)) {
        raise("there is no sp-tree: the digraph has {}", describe(instance.graph, *obstruction));
      }
      return draw::tree_scene(instance, std::get<SpTree>(recognized));
    }
    draw::Scene scene = draw::digraph_scene(instance, subject.violated_arcs());
    if (with_positions) draw::lay_out(scene, instance.graph);
    return scene;
  }

  std::string file_;
  ReadingOptions reading_;
  std::optional<Format> format_;
  bool tree_ = false;
  Count max_arcs_;
};

}  // namespace

Listing draw_command() {
  return {"draw", "Draw the digraph with its flows, or its sp-tree",
          "spflow draw instance.json -o instance.svg", make<DrawCommand>};
}

}  // namespace spflow::cli
