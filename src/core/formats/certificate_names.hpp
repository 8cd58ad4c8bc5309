/// What the readers of all certificates share.
#pragma once

#include <algorithm>
#include <span>

#include "core/formats/json_tape.hpp"
#include "core/formats/name_index.hpp"

namespace spflow::formats {

/// An unknown key may be a misspelt "swaps" or "add", and ignoring that would change the meaning.
inline void allow_only(const Json& object, std::string_view what,
                       std::initializer_list<std::string_view> keys) {
  for (const auto& [key, value] : object.members(what)) {
    if (std::ranges::find(keys, key.text) == keys.end())
      key.fail("{} has the keys {}, but not {}", what, fmt::join(std::span(keys), ", "), quote(key.text));
  }
}

inline Field required_scalar(const Json& value, std::string_view role) {
  const Field field = value.scalar(role);
  if (!field) value.field().fail("{} cannot be null", role);
  return field;
}

/// From the ids in a certificate to the instance's arcs and commodities.
class CertificateNames {
 public:
  explicit CertificateNames(const Instance& instance)
      : arcs_([&](ArcId id) -> std::string_view { return instance.graph.arcs[id].id; }),
        commodities_([&](CommodityId id) -> std::string_view { return instance.commodities[id].id; }) {
    arcs_.reserve(instance.graph.arcs.size());
    commodities_.reserve(instance.commodities.size());
    for (const ArcId id : instance.graph.arcs.ids()) arcs_.find_or_add(instance.graph.arcs[id].id, id);
    for (const CommodityId id : instance.commodities.ids())
      commodities_.find_or_add(instance.commodities[id].id, id);
  }

  [[nodiscard]] ArcId arc(const Field& name) const {
    const ArcId id = arcs_.find(name.text);
    if (!id.valid()) name.fail("the instance has no arc {}", quote(name.text));
    return id;
  }

  [[nodiscard]] CommodityId commodity(const Field& name) const {
    const CommodityId id = commodities_.find(name.text);
    if (!id.valid()) name.fail("the instance has no commodity {}", quote(name.text));
    return id;
  }

  /// An absent list is empty.
  [[nodiscard]] Path arcs(const Json& list) const {
    Path path;
    if (!list) return path;
    path.reserve(list.items("a list of arcs").size());
    for (const Json item : list.items("a list of arcs")) path.push_back(arc(required_scalar(item, "an arc")));
    return path;
  }

 private:
  NameIndex<ArcId> arcs_;
  NameIndex<CommodityId> commodities_;
};

}  // namespace spflow::formats
