#include "support/parsers.hpp"

#include <stdexcept>

#include "app/session/samples_file.hpp"
#include "app/settings/settings.hpp"
#include "core/base/text.hpp"
#include "core/base/toml_editing.hpp"
#include "io/controllers/mapping_library.hpp"
#include "io/controllers/midi_learn.hpp"
#include "io/controllers/midi_translator.hpp"
#include "io/network/osc_messages.hpp"
#include "io/performance/performance.hpp"
#include "library/crate/crate_index.hpp"
#include "library/crate/list_folder.hpp"
#include "library/crate/playlist.hpp"
#include "library/marks/mark_store.hpp"
#include "synth/song_player.hpp"

namespace groovelight::testing {
namespace {

void feed_text(const std::string& bytes) {
    const std::string shown = printable(decode_text(bytes));
    if (printable(shown) != shown) throw std::logic_error("printable text is not stable");
    split_words(shown);
    path_of_address(bytes);
}

void feed_settings(const std::string& bytes) {
    write_file("fuzzed.toml", bytes);
    format_settings(read_settings({"fuzzed.toml"}));
    with_toml_value(decode_text(bytes), "fuzzed", "projector.a.size", "7");
}

void play_midi(const MidiMapping& mapping, const std::string& bytes) {
    MidiTranslator translator(mapping, [](const Action&) {});
    MidiLearn learn;
    for_each_message(MidiBytes(bytes.begin(), bytes.end()), [&](const MidiMessage& message) {
        translator.receive(message, 0);
        learn.hear("port", message);
    });
    translator.release_all(0);
}

void feed_midi(const std::string& bytes) {
    static const std::vector<MidiMapping> mappings = all_mappings({}, {});
    play_midi(mappings[bytes.size() % mappings.size()], bytes);
}

void feed_song(const std::string& bytes) {
    SongPlayer player({std::make_shared<const Song>(parse_song(bytes))});
    for (const StereoFrame frame : player.next())
        if (!(std::abs(frame.left) <= 1)) throw std::logic_error("a song is out of bounds");
}

void feed_samples(const std::string& bytes) {
    const std::string text = SamplesFile::parse(decode_text(bytes), "/fuzzed/samples.toml").text("/fuzzed");
    if (!SamplesFile::parse(text, "/fuzzed/samples.toml").slips.empty())
        throw std::logic_error("samples do not read back");
}

void feed_stored(const std::string& bytes) {
    std::filesystem::create_directories(user_folder(UserFolder::cache));
    write_file(user_folder(UserFolder::cache) / "crate.jsonl", "{\"version\":3}\n" + bytes);
    read_crate_index();
    std::filesystem::create_directory("crates");
    write_file("crates/fuzzed.m3u8", bytes);
    ListFolder("crates").read();
    for (const char* folder : {"cues", "marks"}) std::filesystem::create_directory(folder);
    write_file("cues/fuzzed.json", bytes);
    write_file("marks/fuzzed.jsonl", bytes);
    MarkStore(".").find({.sound = "fuzzed", .file = "fuzzed"});
}

}  // namespace

const std::map<std::string, std::function<void(const std::string&)>>& parsers() {
    using Bytes = const std::string&;
    static const std::map<std::string, std::function<void(Bytes)>> all{
        {"mapping",
         [](Bytes bytes) {
             play_midi(parse_mapping(decode_text(bytes), "fuzzed", {}),
                       "\x90\x01\x7F\xB0\x02\x41\xB0\x22\x01\xE0\x01\x02");
         }},
        {"midi", feed_midi},
        {"notes", [](Bytes bytes) { song_of_notes(bytes, 1); }},
        {"osc", [](Bytes bytes) { parse_osc(bytes, false, {}); }},
        {"performance", [](Bytes bytes) { parse_performance(decode_text(bytes), "fuzzed", {}); }},
        {"playlist", [](Bytes bytes) { parse_playlist(decode_text(bytes), "fuzzed.m3u", [](Bytes) {}); }},
        {"samples", feed_samples},
        {"settings", feed_settings},
        {"song", feed_song},
        {"stored", feed_stored},
        {"techniques", [](Bytes bytes) { const Techniques parsed(decode_text(bytes), "fuzzed"); }},
        {"text", feed_text}};
    return all;
}

}  // namespace groovelight::testing
