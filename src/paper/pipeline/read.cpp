#include "core/formats/parse_instance.hpp"
#include "paper/sp/embedding.hpp"

spflow::ReadResult spflow::read_instance(Source source, ReadOptions options) {
  return formats::parse_instance(std::move(source), std::move(options), sp::require_paths);
}
