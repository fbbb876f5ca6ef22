#pragma once

#include <optional>
#include <string>
#include <utility>

namespace focal::host {

/// A stream of bytes that may still be arriving.
class Input {
public:
    virtual ~Input() = default;
    /// Waits for some bytes. Empty if a signal cut the wait short, and nothing at the end.
    virtual std::optional<std::string> read_some() = 0;
    /// Whether `read_some` would return at once.
    [[nodiscard]] virtual bool is_ready() = 0;
    [[nodiscard]] virtual bool is_terminal() const { return false; }

    /// All the rest.
    std::string read_rest();
};

class StandardInput final : public Input {
public:
    std::optional<std::string> read_some() override;
    [[nodiscard]] bool is_ready() override;
    [[nodiscard]] bool is_terminal() const override;
};

class StringInput final : public Input {
public:
    explicit StringInput(std::string bytes) : bytes_(std::move(bytes)) {}

    std::optional<std::string> read_some() override { return std::exchange(bytes_, std::nullopt); }
    [[nodiscard]] bool is_ready() override { return true; }

private:
    std::optional<std::string> bytes_;
};

}  // namespace focal::host
