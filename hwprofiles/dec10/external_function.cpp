#include "hwprofiles/dec10/external_function.hpp"

#include <dlfcn.h>

#include <cmath>
#include <vector>

#include "hwprofiles/dec10/faults.hpp"

namespace focal::dec10 {
namespace {

/// Without a slash, dlopen would search the system's folders instead of the current one.
std::string as_path(const std::string& name) { return name.find('/') == std::string::npos ? "./" + name : name; }

}  // namespace

ExternalFunction::ExternalFunction(const std::string& path)
    : library_(dlopen(as_path(path).c_str(), RTLD_NOW | RTLD_LOCAL), dlclose) {
    if (!library_) throw UsageError(std::string("--attach fnew: ") + dlerror());
    routine_ = reinterpret_cast<decltype(routine_)>(dlsym(library_.get(), "focal_fnew"));
    if (routine_ == nullptr) throw UsageError("--attach fnew: " + path + " does not define focal_fnew");
}

ExternalFunction::Result ExternalFunction::call(std::span<const focal_fnew_argument> arguments) const {
    std::vector<const focal_fnew_argument*> pointers;
    pointers.reserve(arguments.size());
    for (const focal_fnew_argument& argument : arguments) pointers.push_back(&argument);
    focal_fnew_call request{FOCAL_FNEW_VERSION, pointers.size(), pointers.data(), 0, 0, nullptr};
    if (const int status = routine_(&request); status != 0) {
        throw Error(faults::external_function_failed,
                    request.error != nullptr ? request.error : "it returned " + std::to_string(status));
    }
    if (std::isnan(request.result + request.result_rest)) {
        throw Error(faults::external_function_failed, "its result is not a number");
    }
    return {request.result, request.result_rest};
}

}  // namespace focal::dec10
