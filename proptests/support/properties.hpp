/// Properties over generated instances. RapidCheck shrinks a failure, which is then saved and named.
#pragma once

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <filesystem>

#include "core/model/text.hpp"
#include "spflow/generators/rapidcheck.hpp"
#include "study/claims/claim.hpp"

namespace spflow::testing {

using Property = std::function<void(const Instance&)>;

/// Fails the running test unless the property, which uses RC_ASSERT, holds.
void for_all(const GeneratorOptions& options, const Property& property);

/// The path of the saved counterexample, or none if the claim held on all cases.
[[nodiscard]] std::optional<std::filesystem::path> refute(const claims::Claim& claim,
                                                          const std::filesystem::path& directory);

/// Where failures are saved. Git ignores it.
[[nodiscard]] std::filesystem::path found_directory();

/// A number below `bound`, drawn inside a property.
[[nodiscard]] std::size_t any_below(std::size_t bound);

[[nodiscard]] Instance parse(const std::string& text);
[[nodiscard]] Instance example(std::string_view name);

/// The message of the InputError that `work` throws; empty if it throws none.
[[nodiscard]] std::string complaint(const std::function<void()>& work);

}  // namespace spflow::testing
