#include "media/tag_reading.hpp"

#include "core/base/text.hpp"
#include "core/base/text_encoding.hpp"
#include "core/platform/c_file.hpp"
#include "media/tag_places.hpp"

#include <taglib/apetag.h>
#include <taglib/attachedpictureframe.h>
#include <taglib/flacfile.h>
#include <taglib/generalencapsulatedobjectframe.h>
#include <taglib/id3v1tag.h>
#include <taglib/id3v2tag.h>
#include <taglib/infotag.h>
#include <taglib/mp4file.h>
#include <taglib/opusfile.h>
#include <taglib/rifffile.h>
#include <taglib/tdebuglistener.h>
#include <taglib/textidentificationframe.h>
#include <taglib/tfilestream.h>
#include <taglib/tpropertymap.h>
#include <taglib/vorbisfile.h>

#include <mutex>

namespace groovelight {
namespace {

using TagFields = std::vector<FileTags::Field>;
/// TagLib 1 and 2 count bytes in different types.
using TagOffset = decltype(std::declval<TagLib::IOStream>().tell());

constexpr bool with_audio_properties = false;

std::string string_of(const TagLib::ByteVector& bytes) { return {bytes.begin(), bytes.end()}; }

/// Where a tag claims Latin-1, taggers write Windows-1252 or UTF-8.
template <typename Handler> struct LenientLatin1 : Handler {
    TagLib::String parse(const TagLib::ByteVector& data) const override {
        const std::string bytes = string_of(data);
        return {to_utf8(bytes.substr(0, bytes.find('\0')), Encoding::utf8_or_1252), TagLib::String::UTF8};
    }
};

struct SilentListener : TagLib::DebugListener {
    void printMessage(const TagLib::String& /*message*/) override {}
};

void set_up_taglib() {
    static SilentListener listener;
    static const LenientLatin1<TagLib::ID3v2::Latin1StringHandler> id3v2;
    static const LenientLatin1<TagLib::ID3v1::StringHandler> id3v1;
    static const LenientLatin1<TagLib::RIFF::Info::StringHandler> info;
    TagLib::setDebugListener(&listener);
    TagLib::ID3v2::Tag::setLatin1StringHandler(&id3v2);
    TagLib::ID3v1::Tag::setStringHandler(&id3v1);
    TagLib::RIFF::Info::Tag::setStringHandler(&info);
    // TagLib fills this table when it is first asked for, which two threads must not do at once.
    TagLib::ID3v2::TextIdentificationFrame::involvedPeopleMap();
}

/// Shows TagLib one part of a file as if it were the whole.
class FilePart : public TagLib::FileStream {
public:
    FilePart(const Path& path, std::int64_t start, std::int64_t end)
        : FileStream(path.c_str(), true), start_(static_cast<TagOffset>(start)), end_(static_cast<TagOffset>(end)) {
        FileStream::seek(start_);
    }

    void seek(TagOffset offset, Position from) override {
        if (from == Current) FileStream::seek(offset, Current);
        else FileStream::seek(offset + (from == Beginning ? start_ : end_));
    }
    TagOffset tell() const override { return FileStream::tell() - start_; }
    TagOffset length() override { return end_ - start_; }

private:
    TagOffset start_;
    TagOffset end_;
};

/// TagLib reads a tag only from one of its files, and each of those takes just the first tag of a kind.
template <typename Base> struct FileWithoutTag : Base {
    template <typename... Arguments> explicit FileWithoutTag(Arguments... arguments) : Base(arguments...) {}
    TagLib::Tag* tag() const override { return nullptr; }
    TagLib::AudioProperties* audioProperties() const override { return nullptr; }
    bool save() override { return false; }
};

void add_field(TagFields& fields, const TagLib::String& name, const TagLib::StringList& values) {
    FileTags::Field& field = fields.emplace_back(FileTags::Field{upper_case(name.to8Bit(true)), {}});
    for (const TagLib::String& value : values) field.values.push_back(value.to8Bit(true));
}

/// It takes the tag's own type, because `properties` is not virtual in TagLib 1.
template <typename Tag> void add_properties(TagFields& fields, const Tag* tag) {
    if (tag == nullptr) return;
    for (const auto& [name, values] : tag->properties()) add_field(fields, name, values);
}

void add_id3v2(TagFields& fields, TagLib::File& file, std::int64_t start) {
    namespace ID3v2 = TagLib::ID3v2;
    const ID3v2::Tag tag(&file, static_cast<TagOffset>(start));
    add_properties(fields, &tag);
    for (const ID3v2::Frame* frame : tag.frameList("GEOB"))
        if (const auto* object = dynamic_cast<const ID3v2::GeneralEncapsulatedObjectFrame*>(frame))
            fields.push_back({upper_case(object->description().to8Bit(true)), {string_of(object->object())}});
    const ID3v2::AttachedPictureFrame* cover = nullptr;
    for (const ID3v2::Frame* frame : tag.frameList("APIC")) {
        const auto* picture = dynamic_cast<const ID3v2::AttachedPictureFrame*>(frame);
        const auto is_front = [](const auto* each) { return each->type() == ID3v2::AttachedPictureFrame::FrontCover; };
        if (picture != nullptr && (cover == nullptr || (is_front(picture) && !is_front(cover)))) cover = picture;
    }
    if (cover != nullptr) fields.push_back({FileTags::picture_name, {string_of(cover->picture())}});
}

void add_mp4(TagFields& fields, const TagLib::MP4::Tag* tag) {
    if (tag == nullptr) return;
    add_properties(fields, tag);
    for (const auto& [key, item] : tag->itemMap()) {
        // iTunes is the owner that taggers give for a field of no particular program's.
        for (const TagLib::String prefix : {"----:com.apple.iTunes:", "----:"}) {
            if (!key.startsWith(prefix)) continue;
            add_field(fields, key.substr(prefix.size()), item.toStringList());
            break;
        }
    }
}

/// It is a template because TagLib 1 and 2 open a FLAC file with different arguments.
template <typename FlacFile> void add_flac(TagFields& fields, TagLib::IOStream& stream) {
    if constexpr (std::is_constructible_v<FlacFile, TagLib::IOStream*, bool>)
        add_properties(fields, FlacFile(&stream, with_audio_properties).xiphComment());
    else
        add_properties(fields,
                       FlacFile(&stream, TagLib::ID3v2::FrameFactory::instance(), with_audio_properties).xiphComment());
}

/// A WAV or an AIFF file.
struct ChunkedFile : FileWithoutTag<TagLib::RIFF::File> {
    ChunkedFile(TagLib::IOStream* stream, bool is_wav) : FileWithoutTag(stream, is_wav ? LittleEndian : BigEndian) {}

    void add_tags(TagFields& id3v2_fields, TagFields& info_fields) {
        for (unsigned chunk = 0; chunk < chunkCount(); ++chunk) {
            const std::string name = lower_case(string_of(chunkName(chunk)));
            if (name == "id3 ") add_id3v2(id3v2_fields, *this, chunkOffset(chunk));
            if (name != "list") continue;
            if (const TagLib::ByteVector list = chunkData(chunk); list.startsWith("INFO")) {
                const TagLib::RIFF::Info::Tag info(list);
                add_properties(info_fields, &info);
            }
        }
    }
};

/// Adds the tags that belong to the format, which is told from its `first` bytes.
void add_inner_tags(FilePart& part, std::string_view first, TagFields& fields, TagFields& info_fields) {
    const auto has = [&](std::string_view mark) { return first.find(mark) != std::string_view::npos; };
    if (first.starts_with("RIFF") || first.starts_with("FORM"))
        ChunkedFile(&part, first.starts_with("RIFF")).add_tags(fields, info_fields);
    else if (first.starts_with("fLaC")) add_flac<TagLib::FLAC::File>(fields, part);
    else if (first.starts_with("OggS") && has("\x01vorbis"))
        add_properties(fields, TagLib::Vorbis::File(&part, with_audio_properties).tag());
    else if (first.starts_with("OggS") && has("OpusHead"))
        add_properties(fields, TagLib::Ogg::Opus::File(&part, with_audio_properties).tag());
    else if (first.find("ftyp") == 4) add_mp4(fields, TagLib::MP4::File(&part, with_audio_properties).tag());
}

}  // namespace

std::vector<FileTags::Field> read_tag_fields(const Path& path) {
    static std::once_flag set_up;
    std::call_once(set_up, set_up_taglib);
    const File file = open_to_read(path);
    const OuterTags leading = leading_tags(file.get());
    const OuterTags trailing = trailing_tags(file.get());
    const std::int64_t length_bytes = seek_in_file(file.get(), 0, SEEK_END);

    TagFields fields;
    TagFields info_fields;
    if (leading.inner_edge < length_bytes) {
        // A tag that seems to be appended may be a format's last chunk, so the part goes on to the file's end.
        FilePart inner(path, leading.inner_edge, length_bytes);
        constexpr std::size_t telling_bytes = 64;
        add_inner_tags(inner, read_at(file.get(), leading.inner_edge, telling_bytes), fields, info_fields);
    }

    FilePart whole(path, 0, length_bytes);
    FileWithoutTag<TagLib::File> outer(static_cast<TagLib::IOStream*>(&whole));
    for (const TagPlace& place : leading.places) add_id3v2(fields, outer, place.start);
    for (const TagPlace& place : trailing.places)
        if (place.kind == TagKind::id3v2) add_id3v2(fields, outer, place.start);
    for (const TagPlace& place : trailing.places) {
        if (place.kind != TagKind::ape) continue;
        constexpr std::int64_t footer_bytes = 32;
        const TagLib::APE::Tag tag(&outer, static_cast<TagOffset>(place.end - footer_bytes));
        add_properties(fields, &tag);
    }
    fields.insert(fields.end(), info_fields.begin(), info_fields.end());
    for (const TagPlace& place : trailing.places) {
        if (place.kind != TagKind::id3v1) continue;
        constexpr std::int64_t tag_bytes = 128;
        const TagLib::ID3v1::Tag tag(&outer, static_cast<TagOffset>(place.end - tag_bytes));
        add_properties(fields, &tag);
    }
    return fields;
}

}  // namespace groovelight
