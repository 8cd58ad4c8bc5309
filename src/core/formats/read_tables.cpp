/// Instances as two tables. A column `flow:ID` of the arc table holds the flow of one commodity.
#include <algorithm>
#include <map>

#include "core/formats/readers.hpp"
#include "core/formats/sheet.hpp"

namespace spflow::formats {
namespace {

class RoleTable {
 public:
  RoleTable(const Source& source, Subject subject, DecimalMark mark, const SheetContext& context,
            InstanceBuilder& builder)
      : vocabulary_(subject, builder.notes()),
        sheet_(read_sheet(source, vocabulary_, context, builder.notes())) {
    read_header(subject, builder.notes());
    if (subject != Subject::commodity) {
      for (const Field& line : sheet_.remarks) builder.directions().read_remark(line);
    }
    std::vector<std::size_t> numeric;
    for (const Role role :
         {Role::flow, Role::capacity, Role::cost, Role::weight, Role::demand, Role::lower_bound}) {
      if (const auto column = columns_[role]) numeric.push_back(*column);
    }
    for (const auto& [commodity, column] : flow_columns_) numeric.push_back(column);
    std::vector<Field*> cells;
    for (std::vector<Field>& row : sheet_.rows) {
      for (const std::size_t column : numeric) {
        if (column < row.size()) cells.push_back(&row[column]);
      }
    }
    normalize_numbers(sheet_, cells, mark);
    // A flow column that is empty throughout says "no flow yet".
    if (const auto flow = columns_[Role::flow];
        flow && std::ranges::none_of(sheet_.rows,
                                     [&](const auto& row) { return static_cast<bool>(cell(row, *flow)); })) {
      columns_[Role::flow].reset();
    }
  }

  [[nodiscard]] const std::vector<std::vector<Field>>& rows() const { return sheet_.rows; }
  [[nodiscard]] const Field& title(std::size_t column) const { return sheet_.header[column]; }
  [[nodiscard]] std::map<std::string, std::size_t, std::less<>>& flow_columns() { return flow_columns_; }

  [[nodiscard]] bool is_bare() const { return sheet_.is_bare; }

  /// Calls `state` with each direction that the row gives, and its place.
  template <class State>
  void read_directions(const std::vector<Field>& row, State state) const {
    for (const std::size_t column : direction_columns_) {
      const Field value = cell(row, column);
      if (const std::optional<Direction> direction = direction_in(title(column).text, value))
        state(*direction, value);
    }
  }

  /// Absent if it is empty.
  static Field cell(const std::vector<Field>& row, std::size_t column) {
    return column < row.size() && !row[column].text.empty() ? row[column] : Field();
  }

  [[nodiscard]] Record record(const std::vector<Field>& row) const {
    Record record;
    for (const Role role : {Role::id, Role::label, Role::from, Role::to, Role::flow, Role::capacity,
                            Role::cost, Role::weight, Role::demand, Role::lower_bound}) {
      const std::optional<std::size_t> column = columns_[role];
      if (!column) continue;
      record[role] = cell(row, *column);
      if (!record[role] && (role == Role::flow || role == Role::demand)) {
        row[std::min(*column, row.size() - 1)].fail("column {}: the number is empty",
                                                    quote(title(*column).text));
      }
    }
    return record;
  }

 private:
  [[nodiscard]] bool speaks_of_direction(std::size_t column) const {
    return std::ranges::any_of(sheet_.rows, [&](const std::vector<Field>& row) {
      return direction_in(title(column).text, cell(row, column)).has_value();
    });
  }

  void read_header(Subject subject, Notes& notes) {
    std::vector<Field> unknown;
    std::vector<std::size_t> loads;
    for (std::size_t column = 0; column < sheet_.header.size(); ++column) {
      const Field& name = title(column);
      const std::optional<Role> role = vocabulary_.role_of(name.text);

      if (subject == Subject::arc && lowercase(name.text).starts_with("flow:")) {
        if (!flow_columns_.emplace(trim(name.text.substr(5)), column).second)
          name.fail("the column {} is repeated", quote(name.text));
      } else if (role == Role::flow && subject == Subject::commodity) {
        name.fail("a commodity's flow belongs in the table of arcs, in a column flow:ID");
      } else if (role && role != Role::remark) {
        vocabulary_.require_free(name, *role, std::exchange(columns_[*role], column).has_value());
        if (name.text.find_first_of("([") != std::string_view::npos) {
          notes.push_back(fmt::format("{}: the unit in {} is ignored; no number is converted", name.place(),
                                      quote(name.text)));
        }
      } else if (vocabulary_.stand_in(name.text) == Role::flow) {
        loads.push_back(column);
      } else if (!role && subject != Subject::commodity && speaks_of_direction(column)) {
        direction_columns_.push_back(column);
      } else if (!role && !name.text.empty()) {
        unknown.push_back(name);
      }
    }
    const bool has_flow = columns_[Role::flow] || !flow_columns_.empty();
    for (const std::size_t column : loads) {
      if (has_flow) {
        vocabulary_.note_overruled(title(column), "flow");
      } else {
        vocabulary_.require_free(title(column), Role::flow,
                                 std::exchange(columns_[Role::flow], column).has_value());
      }
    }
    for (const Field& name : unknown)
      vocabulary_.handle_unknown(name, [&](Role role) { return columns_[role].has_value(); });
  }

  Vocabulary vocabulary_;
  Sheet sheet_;
  ByRole<std::optional<std::size_t>> columns_;
  std::map<std::string, std::size_t, std::less<>> flow_columns_;
  std::vector<std::size_t> direction_columns_;
};

}  // namespace

bool read_interval_table(const Source& source, DecimalMark mark, InstanceBuilder& builder) {
  if (!has_header(source, Vocabulary(Subject::interval, builder.notes())) ||
      has_header(source, Vocabulary(Subject::arc, builder.notes())))
    return false;
  const RoleTable table(source, Subject::interval, mark, {}, builder);
  std::vector<std::pair<Field, Record>> rows;
  rows.reserve(table.rows().size());
  for (const auto& row : table.rows()) {
    table.read_directions(row, [&](Direction direction, const Field& where) {
      builder.directions().of_graph(direction, where);
    });
    rows.emplace_back(row.front(), table.record(row));
  }
  read_intervals(table.title(0), rows, builder);
  return true;
}

void read_tables(const Source& arcs, const Source* commodities, DecimalMark mark, InstanceBuilder& builder) {
  RoleTable arc_table(arcs, Subject::arc, mark, {.undirected = builder.options().undirected}, builder);
  builder.expect_arcs(arc_table.rows().size());
  for (const auto& row : arc_table.rows()) {
    arc_table.read_directions(row, [&](Direction direction, const Field& where) {
      builder.directions().of_next_arc(direction, where);
    });
    builder.add_arc(row.front(), arc_table.record(row));
  }
  if (commodities == nullptr) return;

  const RoleTable table(*commodities, Subject::commodity, mark, {&builder.graph(), arc_table.is_bare()},
                        builder);
  auto& flow_columns = arc_table.flow_columns();
  std::size_t position = 0;
  for (const auto& row : table.rows()) {
    const Record record = table.record(row);
    builder.add_commodity(row.front(), record);
    const auto found = flow_columns.find(id_of(record, "", position++));
    if (found == flow_columns.end()) continue;
    builder.begin_flow();
    for (std::size_t arc = 0; arc < arc_table.rows().size(); ++arc) {
      if (const Field amount = RoleTable::cell(arc_table.rows()[arc], found->second))
        builder.add_flow(ArcId(arc), amount);
    }
    flow_columns.erase(found);
  }
  for (const auto& [commodity, column] : flow_columns)
    arc_table.title(column).fail("unknown commodity {}", quote(commodity));
}

}  // namespace spflow::formats
