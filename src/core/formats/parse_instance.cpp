#include "core/formats/parse_instance.hpp"

#include "core/formats/adjacency_forms.hpp"
#include "core/formats/encoding.hpp"
#include "core/formats/foreign_formats.hpp"
#include "core/formats/readers.hpp"
#include "core/formats/sheet.hpp"
#include "core/formats/unicode.hpp"

namespace spflow {
namespace {

void read_by_content(Source& source, ReadOptions& options, formats::InstanceBuilder& builder) {
  const std::string_view text = formats::trim(source.text);
  const bool is_json = text.starts_with('{') || text.starts_with("//") || text.starts_with("/*") ||
                       (text.starts_with('[') && !options.commodities);
  const bool is_dimacs = !is_json && formats::looks_like_dimacs(source);
  if ((is_json || is_dimacs) && options.commodities) {
    raise("{}: --commodities goes with a table of arcs, but this file is {}", source.name,
          is_json ? "JSON" : "DIMACS");
  }
  if ((is_json || is_dimacs) && options.decimal_mark == DecimalMark::comma) {
    raise("{}: --decimal comma goes with a table, but this file is {}", source.name,
          is_json ? "JSON" : "DIMACS");
  }
  if (is_json) {
    formats::read_json_instance(source, builder);
  } else if (is_dimacs) {
    formats::read_dimacs(source, builder);
  } else {
    // The two tables may come from different programs.
    source.text = formats::composed(source.text);
    if (formats::read_interval_table(source, options.decimal_mark, builder)) return;
    if (options.commodities) {
      formats::decode(*options.commodities, options.encoding, builder.notes());
      options.commodities->text = formats::composed(options.commodities->text);
    }
    formats::read_tables(source, options.commodities ? &*options.commodities : nullptr, options.decimal_mark,
                         builder);
    if (!options.commodities && !options.allow_no_commodities) {
      raise("{}: a table of arcs needs its table of commodities: add --commodities FILE{}", source.name,
            std::ranges::all_of(builder.graph().nodes, formats::is_numeral)
                ? R"(; the pairs of a ring go in JSON, as {"pairs": [[u, v], ...]})"
                : "");
    }
  }
}

}  // namespace

ReadResult formats::parse_instance(Source source, ReadOptions options, const FinalTest& final_test) {
  formats::Notes notes;
  formats::decode(source, options.encoding, notes);
  formats::InstanceBuilder builder(options, notes);
  try {
    read_by_content(source, options, builder);
    builder.directions().finish();
  } catch (const InputError&) {
    formats::refuse_foreign_format(source);
    formats::refuse_bracketed_form(source, options.undirected);
    throw;
  }
  std::string().swap(source.text);
  Instance instance = std::move(builder).finish(source, final_test);
  return {std::move(instance), std::move(notes)};
}

}  // namespace spflow
