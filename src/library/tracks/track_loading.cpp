#include "library/tracks/track_loading.hpp"

#include "analysis/analyse.hpp"
#include "core/base/error.hpp"
#include "core/base/worker_result.hpp"
#include "core/platform/available_memory.hpp"
#include "core/platform/threads.hpp"
#include "media/content_hash.hpp"
#include "synth/demo_records.hpp"
#include "synth/song_player.hpp"

#include <future>

namespace groovelight {
namespace {

/// The memory is looked at once in this many pieces of sound, which is about every 16 MB.
constexpr std::size_t pieces_between_memory_checks = 256;
/// This is held while decoding and given back if memory runs out, so that there is some to go on with.
constexpr std::size_t spare_memory_bytes = 32'000'000;

/// Calls one of a listener's functions, unless it was left empty.
template <typename Function, typename... Arguments> void tell(const Function& function, const Arguments&... arguments) {
    if (function) function(arguments...);
}

/// Returns what `work` does with the cache, or an empty value if the options' worker has not got to that in time.
template <typename Result> Result ask_cache(const LoadOptions& options, const std::function<Result()>& work) {
    constexpr std::chrono::milliseconds longest_wait{250};
    if (options.cache_worker == nullptr) return work();
    std::future<Result> result = post_for_result(*options.cache_worker, work);
    return result.wait_for(longest_wait) == std::future_status::ready ? result.get() : Result();
}

void identify(Track& track, const TrackIdentity& identity, const LoadListener& listener) {
    if (identity.sound.empty()) return;
    track.set_sound_key(std::hash<std::string>()(identity.sound) | 1U);
    tell(listener.identified, identity);
}

/// Hashes the file, tells the listener whose marks it has, and returns its analysis if that is in the cache.
std::optional<CachedAnalysis> look_up(const Path& path, LoadResult& loaded, const LoadOptions& options,
                                      const LoadListener& listener, const std::stop_token& stop) {
    try {
        loaded.hash = hash_of_file(path, stop);
        if (listener.identified && !loaded.hash.empty())
            identify(*loaded.track, {.sound = hash_of_sound(path, stop), .file = loaded.hash}, listener);
    } catch (const Error& error) {
        tell(listener.warning, std::string(error.what()) + "; its cues cannot be kept");
    }
    if (loaded.hash.empty() || !options.use_cache) return std::nullopt;
    auto found = ask_cache<std::optional<CachedAnalysis>>(
        options, [cache = AnalysisCache(options.method), hash = loaded.hash] { return cache.find(hash); });
    if (found) loaded.track->set_analysis(found->analysis);
    return found;
}

bool memory_is_running_out() {
    constexpr std::int64_t least_kilobytes = 250'000;  // This much is left for the rest of the system.
    const std::optional<std::int64_t> available_kilobytes = available_memory_kilobytes();
    return available_kilobytes && *available_kilobytes < least_kilobytes;
}

TrackInfo info_of(const Decoder& decoder, const Description& described) {
    TrackInfo info = decoder.info();
    if (!described.title.empty()) info.title = described.title;
    if (!described.artist.empty()) info.artist = described.artist;
    return info;
}

/// Returns the file's first piece of sound. Throws Error if it is no track.
std::span<const StereoFrame> first_piece_of(const Path& path, Decoder& decoder) {
    constexpr double longest_s = 6 * 3600;
    const auto piece = decoder.next();
    if (piece.empty()) throw Error(shown(path) + ": has no sound in it that can be decoded");
    if (decoder.is_longer_than(longest_s)) throw Error(shown(path) + ": is over six hours long, which is the limit");
    return piece;
}

/// Hands the pieces after the first to `take`, which returns how many frames it has by then. Trouble ends the track
/// early, with a warning.
void decode_the_rest(const Path& path, Decoder& decoder,
                     const std::function<std::int64_t(std::span<const StereoFrame>)>& take, const Warn& warning,
                     const std::stop_token& stop) {
    const auto warn = [&](const std::string& cause) { tell(warning, cause + "; playing what there is"); };
    std::vector<char> spare_memory;
    try {
        spare_memory.reserve(spare_memory_bytes);
        std::size_t pieces = 0;
        std::int64_t frames = 0;
        for (auto piece = decoder.next(); !piece.empty() && !stop.stop_requested(); piece = decoder.next()) {
            if (frames + std::ssize(piece) > Track::max_frames) throw Error(shown(path) + ": is over six hours long");
            ++pieces;
            if (pieces % pieces_between_memory_checks == 0 && memory_is_running_out()) throw std::bad_alloc();
            frames = take(piece);
        }
        if (!stop.stop_requested() && !decoder.warning().empty()) warn(decoder.warning());
    } catch (const Error& error) {
        warn(error.what());
    } catch (const std::bad_alloc&) {
        spare_memory = std::vector<char>();
        warn(shown(path) + ": there is not enough memory for all of it");
    }
}

void store_analysis(const std::string& hash, const CachedAnalysis& entry, const LoadOptions& options,
                    const Warn& warn) {
    if (!options.use_cache || hash.empty()) return;
    try {
        ask_cache<void>(options, [cache = AnalysisCache(options.method), hash, entry] { cache.store(hash, entry); });
    } catch (const Error& error) {
        tell(warn, std::string(error.what()) + "; the track will be analysed again next time");
    }
}

/// Decodes the whole file for its length, and also analyses it if a method is given.
void hear_through(const Path& path, Decoder& decoder, AnalysedFile& file, std::optional<OnsetMethod> method,
                  const Warn& warn, const std::stop_token& stop) {
    std::optional<Analyser> analyser;
    if (method) analyser.emplace(file.info.sample_rate_hz, *method);
    std::int64_t frames = 0;
    const auto take = [&](std::span<const StereoFrame> piece) {
        if (analyser) analyser->add(piece);
        return frames += std::ssize(piece);
    };
    take(first_piece_of(path, decoder));
    decode_the_rest(path, decoder, take, warn, stop);
    file.duration_s = static_cast<double>(frames) / file.info.sample_rate_hz;
    if (analyser && !stop.stop_requested()) file.analysis = analyser->finish();
}

void analyse_and_store(const LoadResult& loaded, const LoadOptions& options, const LoadListener& listener,
                       const std::stop_token& stop) {
    const Analysis analysis = analyse(*loaded.track, options.method, [&](double share) {
        tell(listener.progress, LoadStage::analysing, share);
        return !stop.stop_requested();
    });
    if (stop.stop_requested()) return;
    loaded.track->set_analysis(analysis);
    store_analysis(loaded.hash, {.duration_s = loaded.track->ready_s(), .analysis = analysis}, options,
                   listener.warning);
}

LoadResult load_demo(const std::string& name, OnsetMethod method, const LoadListener& listener,
                     const std::stop_token& stop) {
    const DemoRecord record = make_demo_record(name);
    LoadResult loaded{.track = std::make_shared<Track>(record.info),
                      .format = {.sample_rate_hz = static_cast<int>(record.info.sample_rate_hz), .channels = 2},
                      .hash = hash_of_bytes(name)};
    loaded.track->append(record.frames);
    loaded.track->finish();
    tell(listener.playable, loaded.track);
    identify(*loaded.track, {.sound = loaded.hash, .file = loaded.hash}, listener);
    analyse_and_store(loaded, {.method = method, .use_cache = false}, listener, stop);
    return loaded;
}

}  // namespace

LoadResult load_song(const Arrangement& arrangement, const Patch& patch, const std::string& hash,
                     const LoadOptions& options, const LoadListener& listener, const std::stop_token& stop) {
    const TrackInfo info{.title = arrangement.song->title,
                         .sample_rate_hz = SongPlayer::sample_rate_hz,
                         .expected_s = arrangement.song->length_s,
                         .arrangement = std::make_shared<const Arrangement>(arrangement)};
    LoadResult loaded{.track = std::make_shared<Track>(info, options.with_peaks),
                      .format = {.sample_rate_hz = static_cast<int>(info.sample_rate_hz), .channels = 2},
                      .hash = hash};
    SongPlayer player(arrangement, patch);
    loaded.track->append(player.next());
    tell(listener.playable, loaded.track);
    identify(*loaded.track, {.sound = hash, .file = hash}, listener);
    for (auto piece = player.next(); !piece.empty() && !stop.stop_requested(); piece = player.next()) {
        loaded.track->append(piece);
        tell(listener.progress, LoadStage::decoding, loaded.track->ready_s() / loaded.track->duration_s());
    }
    loaded.track->finish();
    // The analysis is not cached, since the same file can be rendered in many ways.
    analyse_and_store(loaded, {.method = options.method, .use_cache = false}, listener, stop);
    return loaded;
}

LoadResult load_track(const Path& path, const LoadOptions& options, const LoadListener& listener,
                      const std::stop_token& stop) {
    if (is_demo_name(utf8_of(path))) return load_demo(utf8_of(path), options.method, listener, stop);

    if (is_midi_file(path)) {
        const Arrangement arrangement{std::make_shared<const Song>(read_song(path))};
        if (!arrangement.song->warning.empty()) tell(listener.warning, arrangement.song->warning);
        return load_song(arrangement, Patch(), hash_of_file(path), options, listener, stop);
    }
    Decoder decoder(path);
    const auto first_piece = first_piece_of(path, decoder);
    LoadResult loaded{.track = std::make_shared<Track>(info_of(decoder, options.described), options.with_peaks),
                      .format = decoder.source_format(),
                      .hash = ""};
    loaded.track->append(first_piece);
    tell(listener.playable, loaded.track);

    // The hashes are taken alongside the decoding, so that cues and cached onsets show at once, and a slow drive holds
    // up neither.
    auto lookup = std::async(std::launch::async, [&] {
        name_this_thread("hash");
        return look_up(path, loaded, options, listener, stop);
    });
    const auto take = [&, &track = *loaded.track](std::span<const StereoFrame> piece) {
        track.append(piece);
        constexpr double never_zero_s = 1e-9;
        tell(listener.progress, LoadStage::decoding, track.ready_s() / (track.duration_s() + never_zero_s));
        return track.frames_ready();
    };
    decode_the_rest(path, decoder, take, listener.warning, stop);
    loaded.track->finish();
    const auto found = lookup.get();
    // An entry of another length was made when the drive failed part of the way through.
    loaded.cached = found && found->duration_s == loaded.track->ready_s();
    if (!loaded.cached) analyse_and_store(loaded, options, listener, stop);
    return loaded;
}

AnalysedFile analyse_file(const Path& path, const LoadOptions& options, const Warn& warn, const std::stop_token& stop) {
    if (is_synthesised(path)) {
        const LoadResult loaded =
            load_track(path, {.method = options.method, .with_peaks = false}, {.warning = warn}, stop);
        const Analysis* const analysis = loaded.track->analysis();
        return {loaded.track->info(), loaded.format, loaded.hash, loaded.track->ready_s(),
                analysis != nullptr ? *analysis : Analysis()};
    }
    std::optional<Decoder> decoder(path);
    AnalysedFile file{.info = info_of(*decoder, options.described),
                      .format = decoder->source_format(),
                      .hash = hash_of_file(path, stop)};
    if (const auto found = options.use_cache ? AnalysisCache(options.method).find(file.hash) : std::nullopt) {
        hear_through(path, *decoder, file, std::nullopt, warn, stop);
        file.analysis = found->analysis;
        // An entry of another length was made when the drive failed part of the way through.
        file.cached = found->duration_s == file.duration_s;
        if (file.cached) return file;
        decoder.emplace(path);
    }
    hear_through(path, *decoder, file, options.method, warn, stop);
    if (!stop.stop_requested()) store_analysis(file.hash, {file.duration_s, file.analysis}, options, warn);
    return file;
}

bool is_synthesised(const Path& path) { return is_demo_name(utf8_of(path)) || is_midi_file(path); }

std::optional<MusicalKey> key_of_track(const TrackMarks& marks, const TrackInfo& info, const Analysis* analysis) {
    if (marks.imported_key()) return marks.imported_key();
    return info.tagged_key || analysis == nullptr ? info.tagged_key : analysis->key;
}

}  // namespace groovelight
