#pragma once

#include <map>
#include <memory>

#include "common/runtime/devices.hpp"

namespace focal::host {

class AttachedFiles final : public Attachments {
public:
    /// Each item is `DEVICE=PATH`. Raises UsageError for any other.
    explicit AttachedFiles(const std::vector<std::string>& items);

    [[nodiscard]] std::vector<std::string> devices() const override;
    [[nodiscard]] std::optional<std::string> path(std::string_view device) const override;
    [[nodiscard]] std::optional<std::string> read(std::string_view device) override;
    void write(std::string_view device, std::string_view bytes) override;
    [[nodiscard]] Sink* sink(std::string_view device) override;

    void flush();

private:
    std::map<std::string, std::string, std::less<>> paths_;
    std::map<std::string, std::unique_ptr<Sink>, std::less<>> sinks_;
};

}  // namespace focal::host
