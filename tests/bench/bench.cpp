// `./dev bench`: the benchmarks beside their Lua twins, then start-up, growth and memory. Prints Markdown tables.

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <fstream>
#include <iterator>
#include <stdexcept>

#include "hwprofiles/host/files.hpp"
#include "tests/bench/process.hpp"

namespace focal::bench {
namespace {

namespace fs = std::filesystem;
using Command = std::vector<std::string>;

constexpr int runs = 3;
constexpr std::array dialects{"uwf", "ldf", "focal10", "focal65", "focal69"};

struct Benchmark {
    std::string name;
    std::string checksum;
    double lua_seconds = 0;
};

class Bench {
public:
    Bench(std::string focal, fs::path programs) : focal_(std::move(focal)), programs_(std::move(programs)) {}

    void compare_with_lua() {
        std::vector<Benchmark> benchmarks = read_benchmarks();
        fmt::print("CPU time over `luajit -joff`, best of {} runs, checksums verified\n\n| |", runs);
        for (const Benchmark& benchmark : benchmarks) fmt::print(" {} |", benchmark.name);
        fmt::print(" geometric mean |\n| --- |");
        for (std::size_t i = 0; i <= benchmarks.size(); ++i) fmt::print(" ---: |");
        fmt::print("\n| luajit -joff |");
        for (Benchmark& benchmark : benchmarks) {
            benchmark.lua_seconds = checked({"luajit", "-joff", programs_ / (benchmark.name + ".lua")}, benchmark);
            fmt::print(" {:.3f} s |", benchmark.lua_seconds);
        }
        fmt::print(" |\n");
        for (const char* numbers : {"exact", "ieee"}) {
            for (const char* dialect : dialects) print_row(benchmarks, dialect, numbers);
        }
    }

    void measure_start() {
        const Cost cost = succeeded(20, run("uwf", write("1.1 T 1,!\n")));
        fmt::print("\nA one-line program: {:.1f} ms elapsed, {:.1f} MB; `true` takes {:.1f} ms\n",
                   cost.elapsed_seconds * 1e3, cost.peak_megabytes, succeeded(20, {"true"}).elapsed_seconds * 1e3);
    }

    void measure_growth() {
        fmt::print("\n| FOCAL-10 lines | run | lint | translate to focal65 |\n| ---: | ---: | ---: | ---: |\n");
        for (const int groups : {10, 99}) {
            const std::string file = write(full_groups(groups));
            const Command translate{focal_, "translate", "--from", "focal10", "--to", "focal65", file};
            fmt::print("| {} | {:.3f} s | {:.3f} s | {:.3f} s |\n", groups * 99,
                       succeeded(runs, run("focal10", file)).cpu_seconds,
                       succeeded(runs, {focal_, "lint", "-d", "focal10", file}).cpu_seconds,
                       succeeded(runs, translate).cpu_seconds);
        }
    }

    void measure_arrays() {
        fmt::print("\n| FOCAL-10 array elements | each access |\n| ---: | ---: |\n");
        constexpr int accesses = 10'000'000;
        for (const int elements : {25'000, 250'000}) {
            const auto program =
                fmt::format("1.1 F R=1,{};F I=1,{};S A(I)=A(I)+1\n", accesses / 2 / elements, elements);
            fmt::print("| {} | {:.0f} ns |\n", elements,
                       succeeded(runs, run("focal10", write(program))).cpu_seconds * 1e9 / accesses);
        }
    }

    void measure_memory() {
        fmt::print("\n| Passes of a loop that calls and assigns strings | peak memory |\n| ---: | ---: |\n");
        for (const int passes : {10'000, 3'000'000}) {
            const auto program = fmt::format(
                "1.1 S N=N+1;D 2;I (N-{}) 1.1;Q\n2.1 S A$=\"A STRING TOO LONG TO BE KEPT IN PLACE\";S B$=A$+A$\n",
                passes);
            fmt::print("| {} | {:.1f} MB |\n", passes, succeeded(1, run("focal10", write(program))).peak_megabytes);
        }
    }

private:
    [[nodiscard]] std::vector<Benchmark> read_benchmarks() const {
        std::ifstream table(programs_ / "expected.tsv");
        std::vector<Benchmark> benchmarks;
        std::string rest;
        std::getline(table, rest);
        for (std::string name, rounds, checksum; table >> name >> rounds >> checksum && std::getline(table, rest);)
            benchmarks.push_back({name, checksum});
        return benchmarks;
    }

    void print_row(const std::vector<Benchmark>& benchmarks, const std::string& dialect, const char* numbers) {
        fmt::print("| {} {} |", dialect, numbers);
        double logarithms = 0;
        for (const Benchmark& benchmark : benchmarks) {
            Command command = run(dialect, program_for(dialect, benchmark));
            command.insert(command.end(), {"--numbers", numbers});
            const double ratio = checked(command, benchmark) / benchmark.lua_seconds;
            logarithms += std::log(ratio);
            fmt::print(" {:.2f} |", ratio);
        }
        fmt::print(" **{:.2f}** |\n", std::exp(logarithms / static_cast<double>(benchmarks.size())));
    }

    /// The programs mean the same in every DEC dialect. FOCAL-65 has other names, so it runs their translations.
    std::string program_for(const std::string& dialect, const Benchmark& benchmark) {
        std::string original = programs_ / (benchmark.name + ".fc");
        if (dialect != "focal65") return original;
        std::string ported = scratch_.path() / "ported.fc";
        succeeded(1, {focal_, "translate", "--from", "focal10", "--to", dialect, "-o", ported, original});
        return ported;
    }

    static std::string full_groups(int groups) {
        std::string text = "1.01 S A=0;S B=1\n";
        for (int line = 1; line + 1 < groups * 99; ++line) {
            text += fmt::format("{}.{:02} S A=A+B*{};I (A-1000) {}.{:02};S A=0\n", line / 99 + 1, line % 99 + 1,
                                line % 7, (line + 1) / 99 + 1, (line + 1) % 99 + 1);
        }
        return text + fmt::format("{}.99 T %8.02,A,!\n", groups);
    }

    double checked(const Command& command, const Benchmark& benchmark) {
        const double seconds = succeeded(runs, command).cpu_seconds;
        const std::string printed = host::read_file(output()).value_or("");
        std::string digits;
        const std::size_t label = std::min(printed.rfind("CHECKSUM"), printed.size());
        std::copy_if(printed.begin() + static_cast<std::ptrdiff_t>(label), printed.end(), std::back_inserter(digits),
                     [](char c) { return c >= '0' && c <= '9'; });
        if (digits != benchmark.checksum)
            throw std::runtime_error(benchmark.name + " gave " + digits + ", not " + benchmark.checksum);
        return seconds;
    }

    Cost succeeded(int times, const Command& command) {
        const Cost cost = best_of(times, command, output());
        if (cost.status != 0)
            throw std::runtime_error(command.front() +
                                     " failed: " + host::read_file(output()).value_or("").substr(0, 999));
        return cost;
    }

    [[nodiscard]] Command run(const std::string& dialect, const std::string& file) const {
        return {focal_, "run", "-d", dialect, file};
    }

    std::string write(std::string_view program) {
        std::string path = scratch_.path() / "program.fc";
        host::write_atomically(path, program);
        return path;
    }

    [[nodiscard]] fs::path output() const { return scratch_.path() / "output"; }

    std::string focal_;
    fs::path programs_;
    host::TemporaryFolder scratch_;
};

}  // namespace
}  // namespace focal::bench

int main(int argc, char** argv) try {
    if (argc != 3) throw std::runtime_error("usage: focal_bench FOCAL FOLDER");
    focal::bench::Bench bench(argv[1], argv[2]);
    // A child's peak memory starts from its parent's, so these two come before anything large is read.
    bench.measure_start();
    bench.measure_memory();
    bench.measure_arrays();
    bench.measure_growth();
    fmt::print("\n");
    bench.compare_with_lua();
} catch (const std::exception& error) {
    fmt::print(stderr, "\nbench: {}\n", error.what());
    return 1;
}
