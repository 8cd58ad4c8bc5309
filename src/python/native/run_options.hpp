/// The keywords that all long runs share.
#pragma once

#include "module.hpp"

namespace spflow::python {

[[nodiscard]] Watcher watcher_of(Interrupts& interrupts, std::vector<std::string>& notes);
/// As on the command line, {shard} in it becomes the shard's number.
[[nodiscard]] std::string path_of(const Keys& keys, const char* key, const Shard& shard);
[[nodiscard]] RunOptions run_options_of(const Keys& keys, const Shard& shard, Interrupts& interrupts,
                                        std::vector<std::string>& notes);
[[nodiscard]] Shard shard_of(const Keys& keys);
[[nodiscard]] std::vector<GivenInstance> given_of(const Keys& keys, const char* key);
[[nodiscard]] Question question_of(const Keys& keys);
/// Messages, with keywords in place of the command line's options.
[[nodiscard]] py::list texts(const std::vector<std::string>& all);

}  // namespace spflow::python
