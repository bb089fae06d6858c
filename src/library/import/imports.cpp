#include "library/import/imports.hpp"

#include "core/base/error.hpp"
#include "library/import/collection_reading.hpp"
#include "library/import/collection_sources.hpp"

namespace groovelight {
namespace {

std::string name_key_of(const Path& file) { return caseless(utf8_of(file.filename())); }

}  // namespace

void Imports::read(const std::vector<Path>& library_paths, const Warn& warn) {
    if (library_paths.empty()) return;
    TrackLocator locator(library_paths);
    Collections collections;
    for (const Path& path : library_paths)
        for (const CollectionSource& source : collections_at(plain_path(path))) {
            // Serato's folder has no marks.
            if (source.format == CollectionFormat::serato_folder) continue;
            try {
                collections.push_back(std::make_shared<const Collection>(read_collection(source, locator)));
                for (const std::string& trouble : collections.back()->troubles) warn(trouble);
            } catch (const Error& error) {
                warn(error.what());
            }
        }
    set(std::move(collections));
}

std::shared_ptr<const Imports::Index> Imports::index() const {
    const std::lock_guard lock(mutex_);
    return index_;
}

void Imports::set(Collections collections) {
    std::erase_if(collections, [](const auto& collection) { return collection->program == DjProgram::serato; });
    if (collections == index()->collections) return;
    Index made{std::move(collections)};
    for (std::size_t library = 0; library < made.collections.size(); ++library) {
        const std::vector<CollectionTrack>& tracks = made.collections[library]->tracks;
        for (std::size_t track = 0; track < tracks.size(); ++track)
            if (!tracks[track].missing)
                made.by_name[name_key_of(path_from_utf8(tracks[track].path))].emplace_back(library, track);
    }
    // The old index is freed after the lock has been given up.
    auto other = std::make_shared<const Index>(std::move(made));
    const std::lock_guard lock(mutex_);
    index_.swap(other);
    ++version_;
}

std::vector<Imports::Entry> Imports::entries_for(const Path& file) const {
    const std::shared_ptr<const Index> known = index();
    const auto namesakes = known->by_name.find(name_key_of(file));
    if (namesakes == known->by_name.end()) return {};
    std::vector<Entry> entries;
    for (const auto& [library, place] : namesakes->second) {
        const CollectionTrack& track = known->collections[library]->tracks[place];
        if (std::error_code ignored; std::filesystem::equivalent(file, path_from_utf8(track.path), ignored))
            entries.push_back({known->collections[library], &track});
    }
    return entries;
}

Description Imports::description_of(const Path& file) const {
    const std::vector<Entry> entries = entries_for(file);
    return entries.empty() ? Description() : entries.front().track->description;
}

ImportsByProgram Imports::find(const Path& file, const Warn& warn) const {
    ImportsByProgram found;
    const auto slot_of = [&](DjProgram program) -> auto& { return found.at(static_cast<std::size_t>(program)); };
    for (const auto& [collection, track] : entries_for(file))
        if (auto& slot = slot_of(collection->program); !slot || !slot->has_times())
            slot = std::make_shared<const ImportedMarks>(marks_of(*collection, *track, warn));
    try {
        if (std::optional<ImportedMarks> marks = serato_marks_of(file, FileTags(file), warn))
            slot_of(DjProgram::serato) = std::make_shared<const ImportedMarks>(std::move(*marks));
    } catch (const Error& error) {
        warn(error.what());
    }
    return found;
}

}  // namespace groovelight
