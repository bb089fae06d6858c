#include "core/base/changed.hpp"
#include "core/base/text.hpp"
#include "library/crate/covers.hpp"
#include "view/panel/crate_columns.hpp"
#include "view/panel/crate_page.hpp"

#include <fmt/format.h>

namespace groovelight {
namespace {

constexpr double crate_headings_height = 20;

std::string hint_of_track(const CrateTrack& track) {
    const std::string name = shown(path_from_utf8(track.path).filename());
    if (const std::string fault = track.fault(); !fault.empty())
        return (track.missing ? printable(track.path) : name) + ": " + fault;
    constexpr std::array sources{"The tempo is only its tag's. ", "", "You have corrected its tempo. ",
                                 "The tempo is another program's. "};
    const char* const source = is_off(track.bpm()) ? "" : sources.at(static_cast<std::size_t>(track.tempo_source()));
    return fmt::format("{}Drag onto a deck or a crate, or double-click to load the free deck: {}", source, name);
}

std::string why_list_is_empty(const CrateView& crate) {
    if (crate.node.kind == NodeKind::offer)
        return fmt::format("Import the tracks, lists, cues and grids of {}. Its files are only read.",
                           shown(path_from_utf8(crate.node.path)));
    if (crate.track_count > 0)
        return fmt::format("Nothing in {} matches {}.", crate.node.name, in_quotes(crate.search));
    if (!crate.node.trouble.empty()) return crate.node.trouble;
    if (crate.node.kind == NodeKind::own_crate) return "Drag tracks onto this crate's name, or drop files here.";
    if (crate.node.kind == NodeKind::history) return "Tracks come here once they have been heard for a while.";
    if (crate.node.kind == NodeKind::recordings) return "What you record with REC comes here.";
    if (crate.library_is_empty) return "The crate is empty. Add a folder with + FOLDER, or drop music here.";
    return crate.status.empty() ? "There are no tracks here." : crate.status;
}

void show_empty_list(Widgets& widgets, Rect room) {
    constexpr double words_height = 56;
    constexpr double offer_width = 360;
    constexpr double words_size = 15;
    const CrateView& crate = widgets.scene().crate;
    room = room.inset(crate_gap);
    widgets.any_text(room.take_top(words_height, 0), why_list_is_empty(crate), colours::quiet_text, words_size, 2);
    const auto offer = [&](const std::string& words, Control control) {
        const Rect key = room.take_top(crate_bar_height, 0).take(std::min(offer_width, room.width), 0);
        if (widgets.named_key(key, words, {control}, true).pressed) widgets.send({control}, 1);
    };
    if (crate.node.kind == NodeKind::offer) offer("Import " + crate.node.name, Control::crate_import);
    if (crate.node.kind == NodeKind::all && crate.library_is_empty && !crate.music_folder.empty())
        offer("Add " + shown(crate.music_folder), Control::crate_add_music);
}

}  // namespace

void CratePage::follow_choice(const CrateView& crate) {
    if (update_if_changed(choice_count_, crate.choice_count)) list_.reveal(crate.chosen);
    // Rows that the scan puts in above the choice do not move it on the screen.
    else if (list_.shows(chosen_)) list_.move(static_cast<double>(crate.chosen) - static_cast<double>(chosen_));
    chosen_ = crate.chosen;
}

std::vector<const gl::Texture*> CratePage::cover_textures(const CrateView& crate) {
    std::vector<CrateItem> tracks;
    for (std::size_t row = list_.first(); row < list_.end(); ++row) tracks.push_back(crate.rows->at(row).track);
    const auto covers = crate.covers ? crate.covers->of(tracks) : std::vector<Covers::Cover>(tracks.size());
    std::erase_if(covers_, [&](const auto& kept) { return std::count(covers.begin(), covers.end(), kept.first) == 0; });
    std::vector<const gl::Texture*> textures;
    for (const Covers::Cover& cover : covers) {
        if (cover && !covers_.contains(cover)) {
            covers_[cover].allocate({GL_RGB8, GL_RGB}, cover->width, cover->height, cover->rgb.data());
            glGenerateMipmap(GL_TEXTURE_2D);
            glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
        }
        textures.push_back(cover ? &covers_.at(cover) : nullptr);
    }
    return textures;
}

void CratePage::answer_rows(Widgets& widgets) {
    const CrateView& crate = widgets.scene().crate;
    list_touch_ = widgets.touch(list_.room(), {Control::crate_select}, "crate rows");
    const std::optional<std::size_t> row = list_.line_at(list_touch_.place);
    if (!row) return;
    const CrateItem& track = crate.rows->at(*row).track;
    widgets.hint(hint_of_track(*track));
    if (list_touch_.pressed) {
        widgets.send({Control::crate_select}, static_cast<double>(*row + 1));
        drag_ = Drag{.track = track, .start = list_touch_.place};
    }
    if (list_touch_.double_click) widgets.send({Control::crate_load_free}, 1);
}

void CratePage::show_list(Widgets& widgets, Rect room) {
    const CrateView& crate = widgets.scene().crate;
    const Rect headings = room.take_top(crate_headings_height, 0);
    list_.arrange(
        widgets,
        {.id = {Control::crate_move}, .room = room, .count = crate.rows->size(), .line_height = crate_line_height});
    follow_choice(crate);
    const CrateColumns columns(list_.room(), crate.node.list != nullptr);
    columns.show_headings(widgets, headings);
    list_touch_ = {};
    if (crate.rows->empty()) show_empty_list(widgets, list_.room());
    else answer_rows(widgets);

    const std::vector<const gl::Texture*> covers = cover_textures(crate);
    for (std::size_t row = list_.first(); row < list_.end(); ++row) {
        if (row % 2 == 0) widgets.fill(list_.place_of(row), colours::surface, 0);
        columns.show_row(widgets, list_.place_of(row), crate.rows->at(row), row == crate.chosen,
                         covers[row - list_.first()]);
    }
}

}  // namespace groovelight
