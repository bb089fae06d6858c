#pragma once

#include "analysis/analysis_cache.hpp"
#include "core/base/worker.hpp"
#include "library/import/music_files.hpp"
#include "library/marks/mark_store.hpp"
#include "media/decoder.hpp"
#include "synth/song.hpp"

#include <functional>
#include <stop_token>

namespace groovelight {

enum class LoadStage { idle, decoding, analysing };

struct LoadProgress {
    std::string name{};
    LoadStage stage = LoadStage::idle;
    double share = 0;
};

/// Any of these may be left empty.
struct LoadListener {
    /// It is called once, as soon as there is sound to play. From then on nothing is thrown: trouble is a warning.
    std::function<void(const std::shared_ptr<Track>&)> playable{};
    /// It is called once after that, and perhaps from another thread. Leaving it empty saves a pass over the file.
    std::function<void(const TrackIdentity&)> identified{};
    std::function<void(LoadStage, double share)> progress{};
    std::function<void(const std::string&)> warning{};
};

struct LoadOptions {
    OnsetMethod method = OnsetMethod::logflux;
    bool use_cache = true;
    bool with_peaks = true;
    /// If it is given, the cache is read and written there, and the load does not wait long for it.
    Worker* cache_worker = nullptr;
    /// A title or an artist here, which is from another program's library, takes the place of the tags'.
    Description described{};
};

struct LoadResult {
    std::shared_ptr<Track> track;
    SourceFormat format;
    std::string hash;
    bool cached = false;
};

/// Renders a song and analyses it, as `load_track` does a file. `hash` is its file's, which a song's marks are filed
/// under.
LoadResult load_song(const Arrangement& arrangement, const Patch& patch, const std::string& hash,
                     const LoadOptions& options, const LoadListener& listener, const std::stop_token& stop);

/// Decodes and analyses an audio file, a MIDI file or a demo record, on the calling thread.
/// Throws Error, naming the file and the cause, if there is nothing to play. If stopped, the result is partial.
LoadResult load_track(const Path& path, const LoadOptions& options = {}, const LoadListener& listener = {},
                      const std::stop_token& stop = {});

/// What analysis has found out about a file.
struct AnalysedFile {
    TrackInfo info;
    SourceFormat format;
    std::string hash;
    double duration_s = 0;
    Analysis analysis{};
    bool cached = false;
};

/// Does what `load_track` does, but keeps none of an audio file's sound, so any length takes little memory.
AnalysedFile analyse_file(const Path& path, const LoadOptions& options = {}, const Warn& warn = {},
                          const std::stop_token& stop = {});

/// Returns true for a demo record or a MIDI file. Its marks are filed under the hash that loading it gives.
bool is_synthesised(const Path& path);

/// Returns the key that another program gives the track, or else its tag's, or else the analysed one.
std::optional<MusicalKey> key_of_track(const TrackMarks& marks, const TrackInfo& info, const Analysis* analysis);

}  // namespace groovelight
