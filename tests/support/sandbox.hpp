#pragma once

#include "core/base/files.hpp"

#include <functional>
#include <map>
#include <optional>
#include <vector>

namespace groovelight::testing {

/// Sets an environment variable, or unsets it, until destroyed.
class Variable {
public:
    Variable(std::string name, const std::optional<std::string>& value);
    ~Variable();
    Variable(const Variable&) = delete;
    Variable& operator=(const Variable&) = delete;

private:
    std::string name_;
    std::optional<std::string> before_;
};

/// A child process, with its output in files. It is stopped when this is destroyed, or if the tests die.
class Process {
public:
    Process(const std::vector<std::string>& command, const Path& output_stem);
    ~Process();
    Process(const Process&) = delete;
    Process& operator=(const Process&) = delete;

    void signal(int number) const;
    double resident_megabytes() const;
    /// Its exit status, 128 plus the signal that ended it, or -1 if it is still running after that long.
    int wait(double longest_s = 60);
    std::string out() const { return read_text_file(Path(stem_) += ".out"); }
    std::string err() const { return read_text_file(Path(stem_) += ".err"); }

private:
    Path stem_;
    int id_;
    int status_ = -1;
};

struct Outcome {
    int status;
    std::string out;
    std::string err;
};

/// An empty working folder that also holds the user's settings, cache and data, with no display and no sound server.
class Sandbox {
public:
    Sandbox();
    ~Sandbox();

    const Path& folder() const { return folder_; }
    Outcome run(const std::vector<std::string>& command) const;

private:
    Path folder_;
    Path folder_before_ = std::filesystem::current_path();
    std::array<Variable, 11> variables_;
};

/// `process` is an id, or "self".
double resident_megabytes(const std::string& process);
/// Asks until the answer is yes. The limit is only there to end a failing test.
bool eventually(const std::function<bool()>& condition, double longest_s = 20);
/// The message of the Error that `work` throws, or "no error".
std::string error_of(const std::function<void()>& work);

}  // namespace groovelight::testing
