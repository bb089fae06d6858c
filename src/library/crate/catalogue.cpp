#include "library/crate/catalogue.hpp"

#include <algorithm>
#include <tuple>

namespace groovelight {

void Catalogue::sort() {
    by_artist.clear();
    for (std::size_t place = 0; place < items.size(); ++place)
        if (listing->in_library[place] && !items[place]->missing) by_artist.push_back(place);
    const auto key = [this](std::size_t place) {
        const CrateTrack& track = *items[place];
        return std::tuple(track.artist.empty(), std::string_view(track.artist_key), std::string_view(track.title_key));
    };
    std::stable_sort(by_artist.begin(), by_artist.end(), [&](std::size_t a, std::size_t b) { return key(a) < key(b); });
}

CrateItem Catalogue::find(const std::string& path) const {
    const auto found = listing->places.find(path);
    return found != listing->places.end() ? items[found->second] : make_item({path});
}

std::vector<std::size_t> Catalogue::take_tempos(const DeckTempos& tempos) {
    std::vector<std::size_t> changed;
    if (tempos.empty()) return changed;
    const auto give = [&](std::size_t place, DeckTempo tempo) {
        const CrateTrack& known = *items[place];
        if (!tempo.analysis) tempo.analysis = known.analysis;
        if (tempo == DeckTempo{known.sound, known.analysis, known.correction}) return;
        CrateTrack track = known;
        track.sound = tempo.sound;
        track.analysis = *tempo.analysis;
        track.correction = tempo.correction;
        items[place] = std::make_shared<const CrateTrack>(std::move(track));
        changed.push_back(place);
    };
    std::unordered_map<std::string_view, const DeckTempo*> by_sound;
    for (const auto& [path, tempo] : tempos) {
        by_sound[tempo.sound] = &tempo;
        const auto found = listing->places.find(path);
        if (found != listing->places.end() && items[found->second]->sound.empty()) give(found->second, tempo);
    }
    for (std::size_t place = 0; place < items.size(); ++place)
        if (const auto found = by_sound.find(items[place]->sound); found != by_sound.end()) give(place, *found->second);
    return changed;
}

void note_deck_tempo(DeckTempos& tempos, const std::string& path, const DeckTempo& tempo) {
    tempos.insert_or_assign(path, tempo);
    for (auto& [other_path, other] : tempos)
        if (other.sound == tempo.sound) other.correction = tempo.correction;
}

}  // namespace groovelight
