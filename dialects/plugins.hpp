#pragma once

#include <tuple>

// uwf focal65 focal69

#if __has_include("dialects/uwf/plugin.hpp")
#include "dialects/uwf/plugin.hpp"
#define P1 uwf::Plugin,
#else
#define P1
#endif
#if __has_include("dialects/ldf/plugin.hpp")
#include "dialects/ldf/plugin.hpp"
#define P2 ldf::Plugin,
#else
#define P2
#endif
#if __has_include("dialects/focal10/plugin.hpp")
#include "dialects/focal10/plugin.hpp"
#define P3 focal10::Plugin,
#else
#define P3
#endif
#if __has_include("dialects/focal65/plugin.hpp")
#include "dialects/focal65/plugin.hpp"
#define P4 focal65::Plugin,
#else
#define P4
#endif
#if __has_include("dialects/focal69/plugin.hpp")
#include "dialects/focal69/plugin.hpp"
#define P5 focal69::Plugin,
#else
#define P5
#endif

#include "common/dialect/dialect.hpp"

namespace focal::dialects {

struct NoPlugin {
    using Models = ModelList<>;
    static Builds builds() { return {}; }
};

/// Every dialect. A plugin is a struct with `Models`, its ModelList, and `builds()`, its Builds.
using Plugins = std::tuple<P1 P2 P3 P4 P5 NoPlugin>;

}  // namespace focal::dialects
