#pragma once

#include <coroutine>
#include <exception>
#include <optional>
#include <utility>

namespace focal {
namespace detail {

template <class T>
struct TaskResult {
    void return_value(T returned) { value.emplace(std::move(returned)); }
    T take() { return std::move(*value); }
    std::optional<T> value;
};

template <>
struct TaskResult<void> {
    void return_void() {}
    void take() {}
};

}  // namespace detail

/// Work that may have to wait for a key. It runs at once, and suspends only when the keyboard has nothing for it,
/// so that nothing in the interpreter ever blocks on input. Errors pass through `co_await` as exceptions.
///
/// g++ 12 miscompiles `co_await` inside `?:`, `&&`, `||` and braced initialisers: give each its own statement.
template <class T = void>
class [[nodiscard]] Task {
public:
    struct promise_type : detail::TaskResult<T> {
        struct ResumeAwaiter : std::suspend_always {
            std::coroutine_handle<> await_suspend(std::coroutine_handle<promise_type> self) noexcept {
                return self.promise().awaiter;
            }
        };

        Task get_return_object() { return Task(std::coroutine_handle<promise_type>::from_promise(*this)); }
        std::suspend_never initial_suspend() noexcept { return {}; }
        ResumeAwaiter final_suspend() noexcept { return {}; }
        void unhandled_exception() { error = std::current_exception(); }

        std::coroutine_handle<> awaiter = std::noop_coroutine();
        std::exception_ptr error;
    };

    Task(Task&& other) noexcept : handle_(std::exchange(other.handle_, {})) {}
    Task& operator=(Task&&) = delete;
    ~Task() {
        if (handle_) handle_.destroy();
    }

    [[nodiscard]] bool await_ready() const { return handle_.done(); }
    void await_suspend(std::coroutine_handle<> awaiter) { handle_.promise().awaiter = awaiter; }
    T await_resume() {
        if (handle_.promise().error) std::rethrow_exception(handle_.promise().error);
        return handle_.promise().take();
    }

private:
    explicit Task(std::coroutine_handle<promise_type> handle) : handle_(handle) {}

    std::coroutine_handle<promise_type> handle_;
};

}  // namespace focal
