#include "view/disc/disc.hpp"

#include "view/disc/disc_marks.hpp"
#include "view/disc/overview_marks.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <vector>

namespace groovelight {
namespace {

/// The size of the strip textures must agree with common.glsl.
constexpr int strip_width = 4096;
constexpr int strip_rows = 8;
/// A row starts and ends with a spare texel, for filtering.
constexpr int spare_texels = 2;
/// The disc's lanes take the first rows, and the two overviews take the last.
constexpr int rim_row = 6;
constexpr int bar_row = 7;

/// A strip is finer than the screen, so that it stays sharp as it turns between pixels.
constexpr double texels_per_px = 1.5;
constexpr double fewest_texels = 64;
/// Bins of peaks that were narrower than this would shimmer as the record turns.
constexpr double narrowest_bin_px = 2;
/// An onset's mark reaches this far to each side, by whichever measure is the wider.
constexpr double onset_reach_turns = 0.3 / 360;
constexpr double onset_reach_px = 1.1;
/// An empty deck has no frames to count, so any rate will do for it.
constexpr double empty_deck_rate_hz = 48'000;
/// The frame at the needle is kept within these limits so that it fits the shader's int.
constexpr double lowest_origin_frame = -1e9;
constexpr double highest_origin_frame = 2e9;
/// The waveform stands in for a spectrum that is still being made, at this brightness.
constexpr double stand_in_brightness = 0.45;

void set_band_colours(gl::Program& program, const Palette& palette) {
    const auto [bass, middle, treble] = std::array{palette.bass, palette.middle, palette.treble};
    program.set("band_colours", std::array{bass.red, middle.red, treble.red, bass.green, middle.green, treble.green,
                                           bass.blue, middle.blue, treble.blue});
}

/// Tells a shader where the repeating region starts, counted from `origin_s`, and its length, which is 0 for none.
void set_repeating(gl::Program& program, Region repeating, double origin_s, double units_per_s) {
    if (repeating.exists())
        program.set("repeating", (repeating.start_s - origin_s) * units_per_s, repeating.length_s() * units_per_s);
    else program.set("repeating", 0, 0);
}

}  // namespace

double Disc::Stretch::texels() const {
    return std::clamp(std::round(texels_per_px * length_px), fewest_texels, double{strip_width - spare_texels});
}

Disc::Disc(std::size_t deck, Painter& painter, DiscPrograms& programs)
    : deck_(deck), painter_(&painter), programs_(&programs) {
    const std::vector<std::uint32_t> clear(std::size_t{strip_width} * strip_rows);
    for (gl::Texture* texture : {&shapes_, &layers_})
        texture->allocate({GL_RGBA8, GL_RGBA}, strip_width, strip_rows, clear.data());
    strips_.emplace(std::array{&shapes_, &layers_});
}

double Disc::advance_clock(const Scene& scene, bool all_at_once) {
    // The first frame counts as coming after so long that nothing is left to ease.
    constexpr double first_elapsed_s = 1e9;
    // A settled picture may not have been drawn for a long time, but what changed it has only just happened.
    constexpr double waking_elapsed_s = 1.0 / 60;
    const double elapsed_s = is_off(time_s_) ? first_elapsed_s : std::abs(scene.time_s - time_s_);
    time_s_ = scene.time_s;
    return settled_ && !all_at_once ? std::min(elapsed_s, waking_elapsed_s) : elapsed_s;
}

void Disc::update(const Scene& scene, bool all_at_once) {
    textures_.update(scene.decks[deck_], scene.controls().get(Control::onsets_sensitivity), all_at_once);
    const double elapsed_s = advance_clock(scene, all_at_once);
    span_s_ = zoom_.span_s(scene, deck_, elapsed_s);
    levels_.update(scene.decks[deck_].track.get(), elapsed_s);
    settled_ = textures_.is_complete() && zoom_.is_settled() && levels_.is_settled() &&
               end_warning(scene, deck_) == 0 && !awaits_spectrum(scene, deck_) && !scene.label_shows_synth(deck_);
}

Disc::Stretch Disc::around_needle(const Scene& scene, const DiscStyle& style, double rim_length_px) const {
    const DeckScene& deck = scene.decks[deck_];
    const auto view = scene.controls().chosen<DiscView>(Control::view, deck_);
    const double duration_s = deck.track ? deck.track->duration_s() : 0;
    return {.first_row = 0,
            .first_turn = -DiscMap::past_turns,
            .origin_s = deck.pose.position_s,
            .map = DiscMap::of(view, span_s_, deck.pose.position_s, duration_s),
            .length_px = rim_length_px * (style.band_inner() + DiscStyle::band_outer) / 2};
}

Disc::Stretch Disc::whole_track(const Scene& scene, int row, double length_px) const {
    return {.first_row = row,
            .map = {.span_s = scene.decks[deck_].track->duration_s(), .shows_repeats = false},
            .length_px = length_px,
            .is_overview = true};
}

void Disc::render_strip(const Scene& scene, const Stretch& stretch) {
    const DeckSnapshot& state = scene.snapshot.decks[deck_];
    const Track* track = scene.decks[deck_].track.get();
    const double rate_hz = track != nullptr ? track->info().sample_rate_hz : empty_deck_rate_hz;
    const double origin = std::round(std::clamp(stretch.origin_s * rate_hz, lowest_origin_frame, highest_origin_frame));
    const auto frame_of = [&](double time_s) { return time_s * rate_hz - origin; };
    const bool looping = scene.controls().on(Control::loop_active, deck_) && state.loop.exists();

    gl::Program& strip = programs_->strip.use();
    textures_.set_strip_uniforms(strip);
    const TrackLevels& levels = levels_.now();
    strip.set("overview", static_cast<int>(stretch.is_overview)).set("hit_frames", TrackLevels::hit_s * rate_hz);
    strip.set("loud_peak", levels.peak).set("loud_bands", stretch.is_overview ? levels.passages : levels.hits);
    strip.set("density", levels.density).set("gain", levels.gain);
    set_repeating(strip, stretch.map.shows_repeats ? state.repeating : Region{}, origin / rate_hz, rate_hz);
    strip.set("origin", static_cast<int>(origin))
        .set("track", -origin, frame_of(track != nullptr ? track->ready_s() : -1));
    strip.set("loop", looping ? frame_of(state.loop.start_s) - 1 : 0, looping ? frame_of(state.loop.end_s) + 1 : 0);
    strip.set("texels", stretch.texels()).set("frames_per_turn", stretch.map.span_s * rate_hz);
    strip.set("squeeze", stretch.map.past_squeeze_s * rate_hz, stretch.map.future_squeeze_s * rate_hz);
    strip.set("bin_turns", narrowest_bin_px / stretch.length_px);
    const double mark_turns = std::max(onset_reach_turns, onset_reach_px / stretch.length_px);
    strip.set("mark_turns", !stretch.is_overview && track != nullptr ? mark_turns : 0);
    strip.set("to_clip", std::array<float, 9>{1, 0, 0, 0, 1, 0, 0, 0, 1}).set("half_size", 1, 1);

    strips_->bind();
    glDisable(GL_BLEND);
    for (int lane = 0; lane < stretch.map.lanes; ++lane) {
        strip.set("first_turn", stretch.first_turn + lane);
        glViewport(0, stretch.first_row + lane, static_cast<int>(stretch.texels()) + spare_texels, 1);
        glDrawArrays(GL_TRIANGLE_STRIP, 0, 4);
    }
    painter_->resume();
}

void Disc::use_with_strip(gl::Program& program, const Stretch& stretch, const Palette& palette) const {
    program.use().set("shapes", shapes_, 0).set("band_layers", layers_, 1).set("texels", stretch.texels());
    program.set("brightness", painter_->brightness()).set("past_level", palette.past_level);
    program.set("loop_colour", colours::loop.rgb());
    set_band_colours(program, palette);
}

void Disc::use_as_overview(gl::Program& program, const Scene& scene, const Stretch& stretch,
                           const Palette& palette) const {
    const Colour warning = colours::warning.faded(end_warning(scene, deck_));
    use_with_strip(program, stretch, palette);
    program.set("row", static_cast<double>(stretch.first_row));
    program.set("warning", std::array{warning.red, warning.green, warning.blue, warning.alpha});
    program.set("progress", scene.decks[deck_].pose.position_s / stretch.map.span_s);
}

void Disc::set_spectrogram_uniforms(const Scene& scene) {
    const DeckScene& deck = scene.decks[deck_];
    const double columns_per_s = 1 / deck.spectrogram->column_s;
    const double column = deck.pose.position_s * columns_per_s;
    const double page = std::floor(column / Spectrogram::page_columns);
    gl::Program& program = programs_->spectrum;
    program.set("spectrogram", textures_.spectrogram(), 2).set("pages", static_cast<double>(deck.spectrogram->pages));
    program.set("origin", page, column - page * Spectrogram::page_columns)
        .set("columns_per_turn", span_s_ * columns_per_s);
    set_repeating(program, scene.snapshot.decks[deck_].repeating, deck.pose.position_s, columns_per_s);
}

void Disc::draw_groove(const Scene& scene, const DiscStyle& style, const Stretch& stretch) {
    // With no vinyl to draw, the ring ends this far outside the band, which leaves room for the band's soft edge.
    constexpr double edge_margin = 0.01;
    const auto view = scene.controls().chosen<DiscView>(Control::view, deck_);
    const bool spectrum = view == DiscView::spectrum && scene.decks[deck_].spectrogram;
    gl::Program& groove = spectrum ? programs_->spectrum : programs_->groove;
    use_with_strip(groove, stretch, style.palette);
    if (spectrum) set_spectrogram_uniforms(scene);
    if (awaits_spectrum(scene, deck_)) groove.set("brightness", stand_in_brightness * painter_->brightness());
    groove.set("band", style.band_inner(), DiscStyle::band_outer)
        .set("density", levels_.now().density)
        .set("lanes", static_cast<double>(stretch.map.lanes))
        .set("needle", style.needle_rad)
        .set("direction", style.direction)
        .set("vinyl", style.palette.draws_vinyl ? 1.0 : 0.0);
    if (style.palette.draws_vinyl) painter_->run_ring(groove, style.label_radius, 1);
    else painter_->run_ring(groove, style.band_inner(), DiscStyle::band_outer + edge_margin);
}

void Disc::draw_rim(const Scene& scene, const DiscStyle& style, const Stretch& stretch) {
    use_as_overview(programs_->rim, scene, stretch, style.palette);
    programs_->rim.set("direction", style.direction);
    painter_->run_ring(programs_->rim, DiscStyle::rim_inner, DiscStyle::rim_outer);
}

void Disc::draw_synth_on_label(const Scene& scene, double label_radius) {
    const Rect circles{-0.55 * label_radius, -0.85 * label_radius, 1.1 * label_radius, 1.1 * label_radius};
    const Rect spectrum{-0.62 * label_radius, 0.25 * label_radius, 1.24 * label_radius, 0.42 * label_radius};
    synth_.draw(*painter_, scene, circles, spectrum);
}

void Disc::draw(const Scene& scene, const DiscStyle& style) {
    const bool has_track = scene.decks[deck_].track != nullptr;
    const double rim_length_px = 2 * pi * painter_->pixels_per_unit();
    const Stretch near = around_needle(scene, style, rim_length_px);
    const Stretch whole = has_track ? whole_track(scene, rim_row, rim_length_px) : Stretch{};
    render_strip(scene, near);
    if (has_track) render_strip(scene, whole);

    draw_groove(scene, style, near);
    if (has_track) draw_rim(scene, style, whole);
    draw_disc_marks(*painter_, scene, deck_, style, near.map);
    if (has_track) draw_rim_marks(*painter_, scene, deck_, style);
    if (scene.label_shows_synth(deck_)) draw_synth_on_label(scene, style.label_radius);
}

void Disc::draw_bar(const Scene& scene, const Rect& bar_px) {
    if (!scene.decks[deck_].track) return;
    const Stretch whole = whole_track(scene, bar_row, bar_px.width);
    render_strip(scene, whole);
    use_as_overview(programs_->bar, scene, whole, screen_palette);
    painter_->run_box(programs_->bar, {bar_px.width / 2, bar_px.height / 2}, Homography::placing(bar_px.centre()));
    draw_bar_marks(*painter_, scene, deck_, bar_px);
}

}  // namespace groovelight
