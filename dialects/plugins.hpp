#pragma once

#include <tuple>

#include "dialects/focal10/plugin.hpp"
#include "dialects/focal65/plugin.hpp"
#include "dialects/focal69/plugin.hpp"
#include "dialects/ldf/plugin.hpp"
#include "dialects/uwf/plugin.hpp"

namespace focal::dialects {

/// Every dialect, the default first. A plugin is a struct with `Models`, its ModelList, and `builds()`, its Builds.
using Plugins = std::tuple<uwf::Plugin, ldf::Plugin, focal10::Plugin, focal65::Plugin, focal69::Plugin>;

}  // namespace focal::dialects
