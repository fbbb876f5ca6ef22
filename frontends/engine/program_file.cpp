#include "frontends/engine/program_file.hpp"

#include <fmt/core.h>

#include "common/source/text.hpp"
#include "dialects/registry.hpp"
#include "hwprofiles/host/files.hpp"

namespace focal::engine {

std::string read_named_file(const std::string& path, host::Input& standard_input) {
    try {
        auto bytes = path == "-" ? standard_input.read_rest() : host::read_file(path);
        if (!bytes) throw UsageError(path + ": no such file");
        return std::move(*bytes);
    } catch (const Error& error) {
        if (error.fault() != Fault::HostFailure) throw;
        throw UsageError(error.detail());
    }
}

ProgramFile load_program(const std::string& path, const Settings& settings, const Streams& streams) {
    ProgramFile file{path == "-" ? "<stdin>" : path, &dialects::choose(settings.dialect, settings.profile), {}};
    const std::string bytes = read_named_file(path, streams.in);
    const auto image = file.dialect->decode_image(bytes);
    try {
        file.listing = read_listing(image ? *image : decode_text(bytes), file.dialect->rules(),
                                    image ? LetterCase::Keep : settings.letter_case);
    } catch (const ListingError& error) {
        throw UsageError(fmt::format("{}:{}: {}", file.name, error.file_line(), error.what()));
    }
    return file;
}

}  // namespace focal::engine
