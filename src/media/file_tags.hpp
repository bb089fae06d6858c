#pragma once

#include "core/base/files.hpp"
#include "core/controls/control_row.hpp"
#include "core/track/musical_key.hpp"

#include <vector>

namespace groovelight {

/// What a track's tags, or another program's library, say of it. Any of it may be absent.
struct Description {
    std::string title{};
    std::string artist{};
    std::string album{};
    std::string genre{};
    std::optional<MusicalKey> key{};
    double bpm = off;
};

/// Returns the tempo that a tag or a library states, or `off` if that is none.
double stated_bpm(std::string_view text);
double stated_bpm(double bpm);

/// The fields of all the tags in one file. Where several tags have a field, the format's own tag wins, then ID3v2, APE,
/// a WAV's INFO and last ID3v1.
class FileTags {
public:
    /// The first front cover in an ID3v2 tag, or else its first picture, is the field of this name.
    static constexpr const char* picture_name = "APIC";

    struct Field {
        /// It is in capitals. An ID3v2 object goes by its description, and a free-form MP4 item by its owner and name.
        std::string name;
        std::vector<std::string> values;
    };

    /// Reads the tags of MP3, WAV, AIFF, FLAC, MP4, Ogg Vorbis and Opus, and those that lie before or after any format.
    /// Throws Error if the file cannot be opened.
    explicit FileTags(const Path& path);

    /// Adds a field that counts only if no tag has one of that name.
    void add(Field field) { fields_.push_back(std::move(field)); }
    /// Several values in one field are joined by semicolons.
    Description description() const;
    /// Returns the first value of a field as it is stored, or nothing.
    std::string_view bytes(std::string_view name) const;

private:
    using Names = std::initializer_list<std::string_view>;
    /// Returns, for each field with one of those names, its tidied values. Blank and repeated ones are left out.
    std::vector<std::vector<std::string>> values_of(Names names) const;
    std::string text_of(Names names) const;

    std::vector<Field> fields_;
};

}  // namespace groovelight
