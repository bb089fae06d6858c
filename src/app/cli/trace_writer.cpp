#include "app/cli/trace_writer.hpp"

#include "core/base/error.hpp"
#include "core/state/prediction.hpp"

#include <fmt/format.h>

#include <cerrno>

namespace groovelight {

TraceWriter::TraceWriter(const Path& path, double predict_ms)
    : path_(path), file_(open_to_write(path)), predict_ms_(predict_ms) {
    write("time,a.position,a.speed,a.gain,b.position,b.speed,b.gain");
    write(is_off(predict_ms_) ? "\n" : ",a.predicted,b.predicted\n");
}

void TraceWriter::add(Engine& engine) {
    std::string line = fmt::format("{:.3f}", next_time_s());
    for (const TraceRow::Deck& deck : engine.trace().decks)
        line += fmt::format(",{:.7f},{:.6f},{:.6f}", deck.position_s, deck.speed, deck.gain);
    if (!is_off(predict_ms_)) line += predictions(engine);
    write(line + '\n');
    ++rows_;
}

void TraceWriter::close() const { check(std::fflush(file_.get()) == 0); }

std::string TraceWriter::predictions(Engine& engine) const {
    engine.publish(0);
    const Snapshot snapshot = engine.snapshot();
    std::string columns;
    for (std::size_t deck = 0; deck < deck_count; ++deck)
        columns += fmt::format(",{:.7f}", pose_at(snapshot, deck, predict_ms_ / 1000).position_s);
    return columns;
}

void TraceWriter::write(const std::string& text) const { check(std::fputs(text.c_str(), file_.get()) >= 0); }

void TraceWriter::check(bool written) const {
    if (!written)
        throw Error(fmt::format("{}: cannot write: {}", shown(path_), std::generic_category().message(errno)));
}

}  // namespace groovelight
