/// Any bytes are refused with InputError, or give a valid instance that survives a round trip.
/// A 0x1E byte parts the file from its table of commodities.
#include <cstdlib>

#include "spflow/io/read.hpp"
#include "spflow/io/write.hpp"
#include "spflow/model/errors.hpp"

extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
  using namespace spflow;
  const std::string text(data, size);
  const std::size_t seam = text.find('\x1E');
  ReadOptions options;
  if (seam != std::string::npos) options.commodities = Source{"commodities", text.substr(seam + 1)};
  if (size % 5 == 0) options.snap = 12;
  std::string plain;
  try {
    plain = to_json(read_instance({"file", text.substr(0, seam)}, options).instance);
  } catch (const InputError&) {
    return 0;
  }
  if (to_json(read_instance({"plain", plain}).instance) != plain) std::abort();
  return 0;
}
