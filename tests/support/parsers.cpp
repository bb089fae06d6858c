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
#include "library/crate/collection_branch.hpp"
#include "library/crate/crate_index.hpp"
#include "library/crate/list_folder.hpp"
#include "library/crate/playlist.hpp"
#include "library/import/collection_xml.hpp"
#include "library/import/mixxx.hpp"
#include "library/import/rekordbox_stick.hpp"
#include "library/import/serato.hpp"
#include "library/marks/mark_line.hpp"
#include "library/marks/mark_store.hpp"
#include "media/encoder_delay.hpp"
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
    write_file(user_folder(UserFolder::cache) / "crate.jsonl", "{\"version\":4}\n" + bytes);
    read_crate_index();
    std::filesystem::create_directory("crates");
    write_file("crates/fuzzed.m3u8", bytes);
    ListFolder("crates").read();
    for (const char* folder : {"cues", "marks"}) std::filesystem::create_directory(folder);
    write_file("cues/fuzzed.json", bytes);
    write_file("marks/fuzzed.jsonl", bytes);
    MarkStore(".").find({.sound = "fuzzed", .file = "fuzzed"});
}

/// Takes marks all the way to a deck's grid and through the store's line.
void use_marks(ImportedMarks imported) {
    imported.tidy(0.05);
    const MarkLine line{.edit = {.imported = std::make_shared<const ImportedMarks>(imported)}};
    TrackMarks marks;
    marks.apply(parse_mark_line(format_mark_line(line)).edit);
    imported.is_partial = false;
    if (!marks.has_import(imported)) throw std::logic_error("an import does not read back");
    const std::optional<ImportedBeats> beats = marks.imported_beats(60);
    if (beats && (!(beats->bpm > 0) || std::adjacent_find(beats->beats_s.begin(), beats->beats_s.end(),
                                                          std::greater_equal()) != beats->beats_s.end()))
        throw std::logic_error("imported beats are out of order");
}

void use_collection(const Collection& collection) {
    branch_of(collection);
    for (const CollectionTrack& track : collection.tracks) use_marks(track.marks);
}

void feed_collection_xml(std::string bytes) {
    Collection collection;
    parse_collection_xml(bytes, collection);
    use_collection(collection);
}

void feed_rekordbox_database(const std::string& bytes) {
    Collection collection;
    parse_rekordbox_database(ByteView(bytes), collection);
    use_collection(collection);
}

void feed_rekordbox_analysis(const std::string& bytes) {
    RekordboxAnalysis analysis;
    analysis.parse(ByteView(bytes));
    use_marks(analysis.marks());
}

void feed_serato_folder(const std::string& bytes) {
    std::filesystem::create_directories("_Serato_/Subcrates");
    for (const char* name : {"database V2", "Subcrates/A%%B.crate", "neworder.pref"})
        write_file(Path("_Serato_") / name, bytes);
    Collection collection;
    collection.source.path = "_Serato_";
    read_serato_folder(collection);
    use_collection(collection);
}

/// The first byte chooses the kind of payload.
void feed_serato_tags(const std::string& bytes) {
    const ByteView payload = ByteView(bytes).from(1);
    ImportedMarks marks;
    switch (ByteView(bytes).byte(0) % 5) {
    case 0: parse_serato_markers_2(payload, marks); break;
    case 1: parse_serato_grid(payload, marks); break;
    case 2: parse_serato_ogg_grid(payload.bytes(), marks); break;
    default: parse_serato_markers_1(payload, bytes[0] % 2 == 0, marks);
    }
    use_marks(marks);
}

void feed_mixxx_beats(const std::string& bytes) {
    constexpr std::array versions{"BeatGrid-2.0", "BeatMap-1.0", "BeatGrid-1.0"};
    const char* const version = versions.at(ByteView(bytes).byte(0) % versions.size());
    use_marks({.grid = parse_mixxx_beats(ByteView(bytes).from(1), version, 44'100)});
}

void feed_mixxx_database(const std::string& bytes) {
    write_file("fuzzed.sqlite", bytes);
    Collection collection;
    collection.source.path = "fuzzed.sqlite";
    read_mixxx_database(collection);
    use_collection(collection);
}

void feed_tags(const std::string& bytes) {
    write_file("fuzzed", bytes);
    read_mp3_start("fuzzed");
    const FileTags tags("fuzzed");
    tags.description();
    use_marks(serato_marks_in(tags).value_or(ImportedMarks()));
    parse_key(bytes);
}

}  // namespace

const std::map<std::string, std::function<void(const std::string&)>>& parsers() {
    using Bytes = const std::string&;
    static const std::map<std::string, std::function<void(Bytes)>> all{
        {"collection_xml", feed_collection_xml},
        {"mapping",
         [](Bytes bytes) {
             play_midi(parse_mapping(decode_text(bytes), "fuzzed", {}),
                       "\x90\x01\x7F\xB0\x02\x41\xB0\x22\x01\xE0\x01\x02");
         }},
        {"midi", feed_midi},
        {"mixxx_beats", feed_mixxx_beats},
        {"mixxx_database", feed_mixxx_database},
        {"notes", [](Bytes bytes) { song_of_notes(bytes, 1); }},
        {"osc", [](Bytes bytes) { parse_osc(bytes, false, {}); }},
        {"performance", [](Bytes bytes) { parse_performance(decode_text(bytes), "fuzzed", {}); }},
        {"playlist", [](Bytes bytes) { parse_playlist(decode_text(bytes), "fuzzed.m3u", [](Bytes) {}); }},
        {"rekordbox_analysis", feed_rekordbox_analysis},
        {"rekordbox_database", feed_rekordbox_database},
        {"samples", feed_samples},
        {"serato_folder", feed_serato_folder},
        {"serato_tags", feed_serato_tags},
        {"settings", feed_settings},
        {"song", feed_song},
        {"stored", feed_stored},
        {"tags", feed_tags},
        {"techniques", [](Bytes bytes) { const Techniques parsed(decode_text(bytes), "fuzzed"); }},
        {"text", feed_text}};
    return all;
}

}  // namespace groovelight::testing
