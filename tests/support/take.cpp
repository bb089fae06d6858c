#include "support/take.hpp"

#include "core/state/prediction.hpp"
#include "io/controllers/mapping_library.hpp"
#include "io/controllers/midi_translator.hpp"
#include "io/performance/load_commands.hpp"
#include "io/performance/performance.hpp"

#include <algorithm>
#include <deque>

namespace groovelight::testing {

Excerpt Take::cut(const Sound& sound, double from_s, double to_s) const {
    const auto frame = [&](double time_s) { return static_cast<std::size_t>(std::lround(time_s * rate_hz)); };
    return {&sound.at(frame(from_s)), &sound.at(frame(to_s) - 1) + 1};
}

double Take::time_until_s(double from_s, const std::function<bool(double)>& condition) const {
    for (auto row = static_cast<std::size_t>(std::lround(from_s / block_s)); row < trace.size(); ++row)
        if (condition(trace[row].decks[0].speed)) return static_cast<double>(row) * block_s - from_s;
    return INFINITY;
}

Take play(std::string script, const Studio& studio) {
    static const auto standard_tone = track_of(tone(1000, 20));
    std::replace(script.begin(), script.end(), ';', '\n');
    const EngineConfig config{.sample_rate_hz = studio.sample_rate_hz, .platter = studio.platter};
    const Performance performance = parse_performance(script, "script", config.techniques);
    std::vector<std::shared_ptr<Track>> buffers;
    std::deque<Command> commands;
    const auto give_buffer = [&](Capturer capturer, double time_s) {
        buffers.push_back(std::make_shared<Track>(TrackInfo{.sample_rate_hz = studio.sample_rate_hz}));
        buffers.back()->make_room(200'000);
        commands.emplace_back(GiveCaptureBuffer{capturer, Pinned<Track>(buffers.back().get()), time_s});
    };
    MidiTranslator translator(find_mapping(studio.mapping, config.techniques),
                              [&](const Action& action) { commands.emplace_back(action); });
    for (const PerformanceEvent& event : performance.events) {
        if (event.id.control == Control::keys_on) give_buffer(std::nullopt, event.time_s);
        for (std::size_t bank = 0; bank < bank_count; ++bank)
            if (event.id.control == Control::sampler_pedal || event.id == ControlId{Control::bank_capture, bank})
                give_buffer(bank, event.time_s);
        const std::string name = utf8_of(event.track);
        LoadJob::State loaded;
        if (event.id.control == Control::wavetable_load) loaded.wavetable = studio.wavetable;
        else if (!name.empty()) loaded.track = name == "tone" ? standard_tone : studio.tracks.at(name);
        if (!name.empty()) commands.push_back(load_command(event.id, loaded, event.time_s));
        else if (event.midi.empty())
            commands.emplace_back(Action{event.id, event.value, Change::set, event.time_s, studio.origin});
        for_each_message(event.midi, [&](const MidiMessage& message) { translator.receive(message, event.time_s); });
    }

    const auto engine = std::make_unique<Engine>(config);
    const auto frames = static_cast<std::size_t>(engine->frame_of(performance.events.back().time_s));
    const double rate_hz = studio.sample_rate_hz;
    Take take{
        rate_hz, Sound(frames), Sound(frames), {engine->trace()}, static_cast<double>(studio.block_frames) / rate_hz,
        {}};
    const auto predict = [&] {
        if (!is_off(studio.predict_s))
            take.predicted_s.push_back(pose_at(engine->snapshot(), 0, studio.predict_s).position_s);
    };
    predict();
    for (std::size_t done = 0; done < frames; done += studio.block_frames) {
        while (!commands.empty() && engine->try_schedule(commands.front())) commands.pop_front();
        const std::size_t count = std::min(studio.block_frames, frames - done);
        engine->render({std::span(take.main).subspan(done, count),
                        std::span(take.second).subspan(done, count),
                        0,
                        {studio.input.empty() ? Excerpt{} : Excerpt(studio.input).subspan(done, count)}});
        take.trace.push_back(engine->trace());
        predict();
    }
    take.last = engine->snapshot();
    return take;
}

}  // namespace groovelight::testing
