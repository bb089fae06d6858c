#include "app/cli/commands.hpp"
#include "app/cli/frame_exporter.hpp"
#include "app/session/capture_buffers.hpp"
#include "app/session/notice_board.hpp"
#include "app/session/scene_building.hpp"
#include "app/session/synth_editor.hpp"
#include "core/base/error.hpp"
#include "io/performance/performer.hpp"
#include "media/sound_reader.hpp"
#include "media/wav_writer.hpp"

#include <fmt/format.h>

namespace groovelight {
namespace {

class TraceWriter {
public:
    /// Unless `predict_ms` is `off`, each row also says what the projector would draw for light that lands that much
    /// later.
    TraceWriter(const Path& path, double predict_ms)
        : path_(path), file_(open_to_write(path)), predict_ms_(predict_ms) {
        write("time,a.position,a.speed,a.gain,b.position,b.speed,b.gain");
        write(is_off(predict_ms_) ? "\n" : ",a.predicted,b.predicted\n");
    }

    double next_time_s() const { return static_cast<double>(rows_) / 1000; }
    void add(Engine& engine) {
        std::string line = fmt::format("{:.3f}", next_time_s());
        for (const TraceRow::Deck& deck : engine.trace().decks)
            line += fmt::format(",{:.7f},{:.6f},{:.6f}", deck.position_s, deck.speed, deck.gain);
        if (!is_off(predict_ms_)) line += predictions(engine);
        write(line + '\n');
        ++rows_;
    }
    void close() const { check(std::fflush(file_.get()) == 0); }

private:
    std::string predictions(Engine& engine) const {
        engine.publish(0);
        const Snapshot snapshot = engine.snapshot();
        std::string columns;
        for (std::size_t deck = 0; deck < deck_count; ++deck)
            columns += fmt::format(",{:.7f}", pose_at(snapshot, deck, predict_ms_ / 1000).position_s);
        return columns;
    }
    void write(const std::string& text) const { check(std::fputs(text.c_str(), file_.get()) >= 0); }
    void check(bool written) const {
        if (!written)
            throw Error(fmt::format("{}: cannot write: {}", shown(path_), std::generic_category().message(errno)));
    }

    Path path_;
    File file_;
    double predict_ms_;
    std::int64_t rows_ = 0;
};

/// A slip of the hand on the command line must not cost the DJ a track.
void protect_inputs(const RenderOptions& options, const Performance& performance) {
    std::set<Path> inputs{options.performance, options.input};
    for (const PerformanceEvent& event : performance.events) inputs.insert(event.track);
    std::set<Path> outputs{options.output, options.trace, options.video};
    for (const auto& [time_s, path] : options.frames) outputs.insert(path);
    std::error_code ignored;
    for (const Path& output : outputs)
        for (const Path& input : inputs)
            if (std::filesystem::equivalent(input, output, ignored))
                throw Error(shown(output) + ": the performance reads this file, so it is not overwritten");
}

/// The tracks of the settings, as loads ahead of the performance's own.
void add_start_tracks(Performance& performance, const Settings& settings) {
    if (!settings.wavetable.empty())
        performance.events.insert(performance.events.begin(),
                                  {.id = {Control::wavetable_load}, .track = settings.wavetable});
    for (std::size_t deck = 0; deck < deck_count; ++deck)
        if (!settings.tracks[deck].empty())
            performance.events.insert(performance.events.begin(),
                                      {.id = {Control::load, deck}, .track = settings.tracks[deck]});
}

bool uses(const Performance& performance, std::initializer_list<ControlId> ids) {
    return std::any_of(performance.events.begin(), performance.events.end(), [&](const PerformanceEvent& event) {
        return std::any_of(ids.begin(), ids.end(), [&](ControlId id) {
            return event.id.control == id.control && (!is_per_deck(id.control) || event.id == id);
        });
    });
}

/// A film is of the disc, or of both if both have a track.
View default_view(const RenderOptions& options, const Performance& performance) {
    const bool has_a = uses(performance, {{Control::load, 0}});
    if (options.video.empty() || has_a == uses(performance, {{Control::load, 1}, {Control::instant_double, 1}}))
        return View::window;
    return has_a ? View::a : View::b;
}

class Rendering {
public:
    Rendering(const Settings& settings, const RenderOptions& options, Performance performance, double end_s)
        : settings_(&settings),
          options_(&options),
          engine_({static_cast<double>(options.sample_rate_hz), settings.platter, settings.techniques}),
          view_(default_view(options, performance)),
          samples_live_(uses(performance,
                             {{Control::bank_capture}, {Control::sampler_pedal}, {Control::midi}, {Control::keys_on}})),
          performer_(
              std::move(performance), settings.midi.mapping, settings.techniques, tracks_,
              [this](const Action& action) { carry_out(action); }, print_notice),
          end_frame_(engine_.frame_of(end_s)),
          input_(options.input.empty() ? nullptr
                                       : std::make_unique<SoundReader>(options.input, options.sample_rate_hz)),

          main_(static_cast<std::size_t>(options.block_frames)),
          second_(main_.size()) {
        if (!options.output.empty()) wav_.emplace(options.output, options.sample_rate_hz, options.channels, end_frame_);
        if (!options.trace.empty()) trace_.emplace(options.trace, options.predict_ms);
        if (!options.frames.empty() || !options.video.empty()) exporter_.emplace(options, view_);
        settings.send_controls([&](const Action& action) { engine_.apply(action); });
    }

    /// False if a track could not be loaded.
    bool run() {
        for (std::int64_t next = attend(); frame_ < end_frame_; next = attend())
            render_until(std::min({next, end_frame_, (frame_ / options_->block_frames + 1) * options_->block_frames}));
        if (wav_) wav_->close();
        if (exporter_) exporter_->close();
        if (trace_) trace_->close();
        return !performer_.had_trouble();
    }

private:
    void carry_out(const Action& action) {
        if (action.id.control == Control::record || action.id.control == Control::wavetable_save)
            return;  // it stores nothing
        if (is_for_engine(action.id.control)) return engine_.apply(action);
        engine_.publish(0);
        synth_editor_.carry_out(action, engine_.snapshot());
        synth_editor_.update(engine_.snapshot(), engine_.synth_scope().wavetable_id, true);
    }

    /// Does whatever is due at this frame, and returns the frame of the next thing to do.
    std::int64_t attend() {
        const auto event_frame = [&] {
            return performer_.done() ? end_frame_ + 1 : engine_.frame_of(performer_.next_time_s());
        };
        const auto shot_frame = [&] { return exporter_ ? engine_.frame_of(exporter_->next_time_s()) : end_frame_ + 1; };
        const auto row_frame = [&] { return trace_ ? engine_.frame_of(trace_->next_time_s()) : end_frame_ + 1; };
        while (event_frame() <= frame_) {
            if (samples_live_) capture_buffers_.supply(true);
            performer_.wait();
            performer_.play_next();
            if (samples_live_) capture_buffers_.supply(true);
            tracks_.sweep();
        }
        if (row_frame() <= frame_) trace_->add(engine_);
        while (shot_frame() <= frame_ && exporter_) exporter_->see(scene(), frame_ == end_frame_);
        return std::min({event_frame(), shot_frame(), row_frame()});
    }

    void render_until(std::int64_t frame) {
        const auto count = static_cast<std::size_t>(frame - frame_);
        const bool four = options_->channels == 4;
        Block block{std::span(main_).first(count), std::span(second_).first(four ? count : 0)};
        if (input_) input_->read(count);
        for (std::size_t pair = 0; input_ && pair < input_pair_count; ++pair) block.inputs[pair] = input_->pair(pair);
        engine_.render(block);
        if (exporter_) exporter_->hear(block.main);
        for (std::size_t n = 0; n < count; ++n) {
            samples_.insert(samples_.end(), {main_[n].left, main_[n].right});
            if (four) samples_.insert(samples_.end(), {second_[n].left, second_[n].right});
        }
        frame_ = frame;
        if (samples_.size() < 16'384 && frame_ < end_frame_) return;
        if (wav_) wav_->write(samples_);
        samples_.clear();
    }

    Scene scene() {
        engine_.publish(0);
        Scene scene;
        scene.snapshot = engine_.snapshot();
        scene.techniques = settings_->techniques;
        scene.zoom_steps_s = settings_->zoom_steps_s;
        scene.time_s = scene.snapshot.time_s;
        scene.synth = engine_.synth_scope();
        scene.arrangement = synth_editor_.arrangement(scene.snapshot);
        show_tracks(tracks_, scene, true);
        for (std::size_t deck = 0; deck < deck_count; ++deck) scene.decks[deck].pose = pose_at(scene.snapshot, deck, 0);
        return scene;
    }

    const Settings* settings_;
    const RenderOptions* options_;
    LoadedTracks tracks_{print_notice, settings_->onset_method};
    Engine engine_;
    CaptureBuffers capture_buffers_{tracks_, engine_.sample_rate_hz(),
                                    [this](const Action& action) { engine_.apply(action); }};
    SynthEditor synth_editor_{tracks_, settings_->onset_method, [this](const Action& action) { engine_.apply(action); },
                              print_notice};
    View view_;
    bool samples_live_;
    Performer performer_;
    std::int64_t frame_ = 0;
    std::int64_t end_frame_;
    std::unique_ptr<SoundReader> input_;
    std::optional<WavWriter> wav_;
    std::vector<StereoFrame> main_;
    std::vector<StereoFrame> second_;
    std::vector<float> samples_;
    std::optional<TraceWriter> trace_;
    std::optional<FrameExporter> exporter_;
};

}  // namespace

int render_command(const Settings& settings, const RenderOptions& options) {
    if (options.output.empty() && options.video.empty()) throw UsageError("render needs -o OUT.wav, or --video");
    if (!is_off(options.predict_ms) && options.trace.empty()) throw UsageError("--predict needs --trace FILE.csv");
    Performance performance = read_performance(options.performance, settings.techniques);
    if (!performance.has_end())
        throw Error(shown(options.performance) + ": needs a last line such as \"10 end\", to say how long it is");
    const double end_s = performance.events.back().time_s;
    if (!options.frames.empty() && options.frames.rbegin()->first > end_s)
        throw Error(fmt::format("{}: ends at {} s, before the frame at {} s", shown(options.performance), end_s,
                                options.frames.rbegin()->first));
    add_start_tracks(performance, settings);
    protect_inputs(options, performance);
    return Rendering(settings, options, std::move(performance), end_s).run() ? 0 : 1;
}

}  // namespace groovelight
