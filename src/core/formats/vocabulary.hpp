/// The spellings that keys and column headers may have, and what happens to any other.
#pragma once

#include <array>
#include <functional>
#include <optional>
#include <set>
#include <span>

#include "core/formats/field.hpp"

namespace spflow::formats {

/// What a key or column can mean. `label` and `weight` stand in for `id` and `cost` where those are missing.
/// Names come before amounts. `unsupported` is data that we do not read, and that it would be wrong to
/// ignore.
enum class Role : std::uint8_t {
  id,
  label,
  from,
  to,
  flow,
  capacity,
  cost,
  weight,
  demand,
  arcs,
  commodities,
  nodes,
  terminals,
  intervals,
  pairs,
  graph,
  directed,
  lower_bound,
  unsupported,
  remark,
  count
};

struct Spelling {
  std::string_view text;
  Role role;
};

/// One value for each role; those not given are absent.
template <class Value>
class ByRole {
 public:
  Value& operator[](Role role) { return values_[static_cast<std::size_t>(role)]; }
  const Value& operator[](Role role) const { return values_[static_cast<std::size_t>(role)]; }

 private:
  std::array<Value, static_cast<std::size_t>(Role::count)> values_{};
};

enum class Subject : std::uint8_t { document, arc, commodity, node, interval };

class Vocabulary {
 public:
  Vocabulary(Subject subject, Notes& notes);

  /// Letter case, punctuation and a unit in brackets do not matter.
  [[nodiscard]] std::optional<Role> role_of(std::string_view key) const;

  /// What a key can mean that counts only where the file says that in no other way: a rarer word for the
  /// flow, a multigraph's key for an arc's id, adjacency lists for the arcs, or a top-level map of the arcs'
  /// amounts.
  [[nodiscard]] std::optional<Role> stand_in(std::string_view key) const;

  /// Fails if the key's role is `taken` by an earlier key, or is unsupported.
  void require_free(const Field& key, Role role, bool taken) const;

  /// Fails if the key looks like a misspelling of a role that is not `given`; otherwise notes it once.
  void handle_unknown(const Field& key, const std::function<bool(Role)>& given);
  void note_unknown(const Field& key);
  /// For a stand-in that is not needed. `what` is given in another way.
  void note_overruled(const Field& key, std::string_view what);

 private:
  Subject subject_;
  std::span<const Spelling> spellings_;
  Notes& notes_;
  std::set<std::string, std::less<>> noted_;
};

}  // namespace spflow::formats
