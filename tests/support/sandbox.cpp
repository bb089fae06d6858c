#include "support/sandbox.hpp"

#include "core/base/error.hpp"
#include "core/base/units.hpp"

#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <fstream>
#include <thread>

namespace groovelight::testing {
namespace {

// NOLINTBEGIN(concurrency-mt-unsafe): tests change the environment before they start threads
void put_variable(const std::string& name, const std::optional<std::string>& value) {
    if (value) setenv(name.c_str(), value->c_str(), 1);
    else unsetenv(name.c_str());
}

std::optional<std::string> get_variable(const std::string& name) {
    const char* value = std::getenv(name.c_str());
    return value != nullptr ? std::optional<std::string>(value) : std::nullopt;
}
// NOLINTEND(concurrency-mt-unsafe)

Path new_folder() {
    std::string name = std::filesystem::temp_directory_path() / "groovelight-XXXXXX";
    if (mkdtemp(name.data()) == nullptr) throw Error(name + ": cannot be made");
    return name;
}

}  // namespace

Variable::Variable(std::string name, const std::optional<std::string>& value)
    : name_(std::move(name)), before_(get_variable(name_)) {
    put_variable(name_, value);
}
Variable::~Variable() { put_variable(name_, before_); }

Process::Process(const std::vector<std::string>& command, const Path& output_stem)
    : stem_(std::filesystem::absolute(output_stem)) {
    std::vector<char*> words;
    words.reserve(command.size() + 1);
    for (const std::string& word : command) words.push_back(const_cast<char*>(word.c_str()));
    words.push_back(nullptr);
    const File input = open_to_read("/dev/null");
    const File output = open_to_write(Path(stem_) += ".out");
    const File errors = open_to_write(Path(stem_) += ".err");
    id_ = fork();
    if (id_ < 0) throw Error(command[0] + ": cannot be started");
    if (id_ != 0) return;
    prctl(PR_SET_PDEATHSIG, SIGTERM);
    dup2(fileno(input.get()), STDIN_FILENO);
    dup2(fileno(output.get()), STDOUT_FILENO);
    dup2(fileno(errors.get()), STDERR_FILENO);
    execvp(words[0], words.data());
    _exit(127);
}

Process::~Process() {
    for (const int number : {SIGTERM, SIGKILL}) {
        signal(number);
        wait(5);
    }
}

void Process::signal(int number) const {
    if (status_ < 0) kill(id_, number);
}

double Process::resident_megabytes() const { return testing::resident_megabytes(std::to_string(id_)); }

double resident_megabytes(const std::string& process) {
    std::ifstream facts("/proc/" + process + "/statm");
    double pages = 0;
    facts >> pages >> pages;
    return pages * static_cast<double>(sysconf(_SC_PAGESIZE)) / 1e6;
}

int Process::wait(double longest_s) {
    int raw = 0;
    if (status_ < 0 && eventually([&] { return waitpid(id_, &raw, WNOHANG) == id_; }, longest_s))
        status_ = WIFEXITED(raw) ? WEXITSTATUS(raw) : 128 + WTERMSIG(raw);
    return status_;
}

Sandbox::Sandbox()
    : folder_(new_folder()),
      variables_{Variable("XDG_CONFIG_HOME", folder_ / "config"),
                 Variable("XDG_CACHE_HOME", folder_ / "cache"),
                 Variable("XDG_DATA_HOME", folder_ / "data"),
                 Variable("DBUS_SYSTEM_BUS_ADDRESS", "unix:path=" + utf8_of(folder_ / "system-bus")),
                 Variable("DISPLAY", {}),
                 Variable("WAYLAND_DISPLAY", "none"),
                 Variable("JACK_DEFAULT_SERVER", "groovelight-tests"),
                 Variable("JACK_NO_START_SERVER", "1"),
                 Variable("PIPEWIRE_RUNTIME_DIR", folder_),
                 Variable("PIPEWIRE_REMOTE", {}),
                 Variable("PULSE_SERVER", "unix:" + utf8_of(folder_ / "pulse-socket"))} {
    std::filesystem::current_path(folder_);
}

Sandbox::~Sandbox() {
    std::error_code ignored;
    std::filesystem::current_path(folder_before_, ignored);
    std::filesystem::remove_all(folder_, ignored);
}

Outcome Sandbox::run(const std::vector<std::string>& command) const {
    Process process(command, folder_ / "command");
    const int status = process.wait();
    return {status, process.out(), process.err()};
}

bool eventually(const std::function<bool()>& condition, double longest_s) {
    for (const double end_s = wall_clock_s() + longest_s; !condition();
         std::this_thread::sleep_for(std::chrono::milliseconds(5)))
        if (wall_clock_s() > end_s) return false;
    return true;
}

std::string error_of(const std::function<void()>& work) {
    try {
        work();
    } catch (const Error& error) {
        return error.what();
    }
    return "no error";
}

}  // namespace groovelight::testing
