#include <sys/resource.h>

#include <csignal>

#include "common/syntax/limits.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/play.hpp"

namespace focal::testing {
namespace {

/// Makes the disk seem full after so many bytes of any file.
class FullDisk {
public:
    explicit FullDisk(rlim_t bytes) : earlier_handler_(std::signal(SIGXFSZ, SIG_IGN)) {
        getrlimit(RLIMIT_FSIZE, &earlier_);
        const rlimit limit{bytes, earlier_.rlim_max};
        setrlimit(RLIMIT_FSIZE, &limit);
    }
    FullDisk(const FullDisk&) = delete;
    FullDisk& operator=(const FullDisk&) = delete;
    ~FullDisk() {
        setrlimit(RLIMIT_FSIZE, &earlier_);
        std::signal(SIGXFSZ, earlier_handler_);
    }

private:
    rlimit earlier_{};
    void (*earlier_handler_)(int);
};

TEST_CASE("past a limit there is an error that names it") {
    const std::string dialect = GENERATE("uwf", "ldf", "focal10", "focal65", "focal69");
    CAPTURE(dialect);
    const auto failure_of = [&](const std::string& program) {
        const Outcome outcome = run_program(program, {"-d", dialect, "--max-steps", "500000"});
        CHECK(outcome.status != 0);
        return outcome.err.substr(0, outcome.err.find('\n'));
    };
    CHECK_THAT(failure_of("1.1 T \"" + std::string(limits::line_length, 'X')), contains("4000"));
    CHECK_THAT(failure_of("1.1 T " + std::string(1500, '(') + '1' + std::string(1500, ')')), contains("deep"));
    CHECK_THAT(failure_of("1.1 D 1;T 1"), contains("deep"));
    CHECK_THAT(failure_of("1.1 G 1.1"), contains("--max-steps"));
}

TEST_CASE("files and strings have limits too") {
    CHECK_THAT(run_program(std::string(limits::file_bytes + 1, '\n'), {"-d", "uwf"}).err, contains("16"));
    CHECK_THAT(run_program("1.1 S A$=\"X\"\n1.2 S A$=A$+A$;G 1.2", {"-d", "focal10"}).err, contains("string"));
}

TEST_CASE("a full disk leaves the old file whole") {
    const Scratch disk;
    const std::string old = "01.10 T \"OLD\"\n";
    const std::string program = "1.1 L S KEEP\n1.2 C " + std::string(60, 'X') + '\n';
    const std::string kept = disk.write("keep.fc", old);
    Outcome saved;
    Outcome translated;
    {
        const FullDisk full(20);
        saved = focal_command({"run", "-d", "uwf", "--disk", disk.folder(), "-"}, program);
        translated = focal_command({"translate", "--from", "uwf", "--to", "ldf", "-o", kept, "-"}, program);
    }
    CHECK(saved.status != 0);
    CHECK(translated.status != 0);
    CHECK(disk.read("keep.fc") == old);
    CHECK(std::distance(std::filesystem::directory_iterator(disk.folder()), {}) == 1);
}

TEST_CASE("a link does not lead out of the disk folder") {
    const Scratch disk;
    const Scratch outside;
    std::filesystem::create_symlink(outside.write("private", "42\n"), disk.path("link.da"));
    const auto [dialect, reads, writes] = GENERATE(table<std::string, std::string, std::string>({
        {"uwf", "1.1 O I LINK;A X;T %3,X", "1.1 O O LINK;T 7;O C"},
        {"ldf", "1.1 O I LINK;I F;A X;T %3,X", "1.1 O O LINK;O F;T 7;O C"},
        {"focal10", "1.1 O I LINK.DA/4;A X;T %3,X", "1.1 O O LINK.DA/4;T 7;O /4"},
    }));
    const Outcome outcome = run_program(reads, {"-d", dialect, "--disk", disk.folder()});
    CHECK(outcome.status == 1);
    CHECK_THAT(outcome.out, !contains("42"));
    run_program(writes, {"-d", dialect, "--disk", disk.folder()});
    CHECK(outside.read("private") == "42\n");
}

}  // namespace
}  // namespace focal::testing
