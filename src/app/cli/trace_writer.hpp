#pragma once

#include "core/base/files.hpp"
#include "engine/engine.hpp"

namespace groovelight {

/// Writes the CSV file of `render --trace`, with a row for each millisecond. Everything here throws Error.
class TraceWriter {
public:
    /// Unless `predict_ms` is `off`, each row also says what the projector would draw for light that lands that much
    /// later.
    TraceWriter(const Path& path, double predict_ms);

    double next_time_s() const { return static_cast<double>(rows_) / rows_per_s; }
    /// Adds the row for `next_time_s`, which the engine must have reached.
    void add(Engine& engine);
    void close() const;

private:
    static constexpr double rows_per_s = 1000;

    std::string predictions(Engine& engine) const;
    void write(const std::string& text) const;
    void check(bool written) const;

    Path path_;
    File file_;
    double predict_ms_;
    std::int64_t rows_ = 0;
};

}  // namespace groovelight
