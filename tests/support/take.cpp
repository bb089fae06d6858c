#include "support/take.hpp"

#include "core/state/prediction.hpp"
#include "io/controllers/mapping_library.hpp"
#include "io/controllers/midi_translator.hpp"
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
    const Performance performance = parse_performance(script, "script", studio.engine.techniques);
    std::vector<std::shared_ptr<Track>> blanks;
    std::deque<Action> actions;
    const auto give_blank = [&](ControlId id, double time_s) {
        blanks.push_back(std::make_shared<Track>(TrackInfo{.sample_rate_hz = studio.engine.sample_rate_hz}));
        blanks.back()->make_room(200'000);
        actions.push_back({id, 0, Change::fill, time_s, TrackPin(blanks.back().get())});
    };
    MidiTranslator translator(find_mapping(studio.mapping, {}),
                              [&](const Action& action) { actions.push_back(action); });
    for (const PerformanceEvent& event : performance.events) {
        const std::string name = utf8_of(event.track);
        const Track* track = name.empty()     ? nullptr
                             : name == "tone" ? standard_tone.get()
                                              : studio.tracks.at(name).get();
        if (event.id.control == Control::keys_on) give_blank(event.id, event.time_s);
        for (std::size_t bank = 0; bank < bank_count; ++bank)
            if (event.id.control == Control::sampler_pedal || event.id == ControlId{Control::bank_capture, bank})
                give_blank({Control::bank_load, bank}, event.time_s);
        if (event.midi.empty()) actions.push_back({event.id, event.value, Change::set, event.time_s, TrackPin(track)});
        for_each_message(event.midi, [&](const MidiMessage& message) { translator.receive(message, event.time_s); });
    }

    const auto engine = std::make_unique<Engine>(studio.engine);
    const auto frames = static_cast<std::size_t>(engine->frame_of(performance.events.back().time_s));
    const double rate_hz = studio.engine.sample_rate_hz;
    Take take{
        rate_hz, Sound(frames), Sound(frames), {engine->trace()}, static_cast<double>(studio.block_frames) / rate_hz,
        {}};
    const auto predict = [&] {
        if (!is_off(studio.predict_s))
            take.predicted_s.push_back(pose_at(engine->snapshot(), 0, studio.predict_s).position_s);
    };
    predict();
    for (std::size_t done = 0; done < frames; done += studio.block_frames) {
        while (!actions.empty() && engine->try_schedule(actions.front())) actions.pop_front();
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
