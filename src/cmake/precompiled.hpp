/// The libraries' headers that nearly every layer reads. Parsing them once saves a third of the build.
#pragma once

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <boost/multiprecision/gmp.hpp>
#include <chrono>
#include <filesystem>
#include <functional>
#include <map>
#include <ranges>
#include <set>
#include <span>
#include <variant>
