/// The spellings that keys and column headers may have, and what happens to any other.
#pragma once

#include <array>
#include <optional>
#include <set>
#include <span>

#include "io/field.hpp"

namespace spflow::io {

/// What a key or column can mean. `label` and `weight` stand in for `id` and `cost` where those are missing.
/// `unsupported` is data that we do not read, and that it would be wrong to ignore.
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

enum class Subject : std::uint8_t { document, arc, commodity, node };

class Vocabulary {
 public:
  Vocabulary(Subject subject, Notes& notes);

  /// Letter case, punctuation and a unit in brackets do not matter.
  [[nodiscard]] std::optional<Role> role_of(std::string_view key) const;

  /// Fails if the key's role is `taken` by an earlier key, or is unsupported.
  void require_free(const Field& key, Role role, bool taken) const;

  /// Fails if the key looks like a misspelling of a role that is not `given`; otherwise notes it once.
  void handle_unknown(const Field& key, const std::function<bool(Role)>& given);

 private:
  std::span<const Spelling> spellings_;
  Notes& notes_;
  std::set<std::string, std::less<>> noted_;
};

}  // namespace spflow::io
