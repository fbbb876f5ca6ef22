// The one place where the dialects' number models meet the machine, which must know nothing of them.

#include "frontends/engine/loops.hpp"

#include <stdexcept>

#include "backends/vm/loop.hpp"
#include "dialects/plugins.hpp"

namespace focal::engine {
namespace {

template <NumberModel... Models>
void match(ModelList<Models...> /*models*/, [[maybe_unused]] const Arithmetic& arithmetic,
           [[maybe_unused]] vm::Loop& loop) {
    ((loop = dynamic_cast<const ArithmeticOf<Models>*>(&arithmetic) != nullptr ? vm::Executor<Models>::run : loop),
     ...);
}

}  // namespace

vm::Loop loop_for(const Arithmetic& arithmetic) {
    vm::Loop loop = nullptr;
    match(ModelList<Ieee>{}, arithmetic, loop);
    std::apply([&](auto... plugin) { (match(typename decltype(plugin)::Models{}, arithmetic, loop), ...); },
               dialects::Plugins{});
    if (loop == nullptr) throw std::logic_error("a plugin uses a number model that its Models does not list");
    return loop;
}

}  // namespace focal::engine
