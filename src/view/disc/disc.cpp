#include "view/disc/disc.hpp"

#include "view/disc/disc_marks.hpp"

#include <algorithm>

namespace groovelight {
namespace {

// As in common.glsl. A row starts and ends with a spare texel, for filtering.
constexpr int strip_width = 4096;
constexpr int strip_rows = 8;
constexpr int rim_row = 6;
constexpr int bar_row = 7;

void set_band_colours(gl::Program& program, const Palette& palette) {
    program.set("bass_colour", palette.bass.rgb()).set("middle_colour", palette.middle.rgb());
    program.set("treble_colour", palette.treble.rgb());
}

/// The start from `origin_s`, and the length, of what repeats; a length of 0 if nothing does.
void set_repeating(gl::Program& program, Region repeating, double origin_s, double units_per_s) {
    if (repeating.exists())
        program.set("repeating", (repeating.start_s - origin_s) * units_per_s, repeating.length_s() * units_per_s);
    else program.set("repeating", 0, 0);
}

}  // namespace

double Disc::Stretch::texels() const { return std::clamp(std::round(1.5 * length_px), 64.0, strip_width - 2.0); }

Disc::Disc(std::size_t deck, Painter& painter, DiscPrograms& programs)
    : deck_(deck), painter_(&painter), programs_(&programs) {
    const std::vector<std::uint32_t> clear(std::size_t{strip_width} * strip_rows);
    for (gl::Texture* texture : {&shapes_, &tints_})
        texture->allocate({GL_RGBA8, GL_RGBA}, strip_width, strip_rows, clear.data());
    strips_.emplace(std::array{&shapes_, &tints_});
}

void Disc::update(const Scene& scene, bool all_at_once) {
    textures_.update(scene.decks[deck_], scene.controls().get(Control::onsets_sensitivity), all_at_once);
    span_s_ = zoom_.span_s(scene, deck_);
}

Disc::Stretch Disc::whole_track(const Scene& scene, int row, double length_px) const {
    return {.first_row = row,
            .map = {.span_s = scene.decks[deck_].track->duration_s(), .shows_repeats = false},
            .length_px = length_px};
}

void Disc::render_strip(const Scene& scene, const Stretch& stretch, const Palette& palette) {
    const DeckSnapshot& state = scene.snapshot.decks[deck_];
    const Track* track = scene.decks[deck_].track.get();
    const double rate_hz = track != nullptr ? track->info().sample_rate_hz : 48'000;
    const double origin = std::round(std::clamp(stretch.origin_s * rate_hz, -1e9, 2e9));
    const auto frame_of = [&](double time_s) { return time_s * rate_hz - origin; };
    const bool looping = scene.controls().on(Control::loop_active, deck_) && state.loop.exists();

    gl::Program& strip = programs_->strip.use();
    textures_.set_strip_uniforms(strip);
    set_band_colours(strip, palette);
    set_repeating(strip, stretch.map.shows_repeats ? state.repeating : Region{}, origin / rate_hz, rate_hz);
    strip.set("origin", static_cast<int>(origin))
        .set("track", -origin, frame_of(track != nullptr ? track->ready_s() : -1));
    strip.set("loop", looping ? frame_of(state.loop.start_s) - 1 : 0, looping ? frame_of(state.loop.end_s) + 1 : 0);
    strip.set("texels", stretch.texels()).set("frames_per_turn", stretch.map.span_s * rate_hz);
    strip.set("squeeze", stretch.map.past_squeeze_s * rate_hz, stretch.map.future_squeeze_s * rate_hz);
    // Bins narrower than two pixels would shimmer as the record turns.
    strip.set("bin_turns", 2 / stretch.length_px);
    strip.set("mark_turns", stretch.marks && track != nullptr ? std::max(0.3 / 360, 1.1 / stretch.length_px) : 0);
    strip.set("to_clip", std::array<float, 9>{1, 0, 0, 0, 1, 0, 0, 0, 1}).set("half_size", 1, 1);

    strips_->bind();
    glDisable(GL_BLEND);
    for (int lane = 0; lane < stretch.map.lanes; ++lane) {
        strip.set("first_turn", stretch.first_turn + lane);
        glViewport(0, stretch.first_row + lane, static_cast<int>(stretch.texels()) + 2, 1);
        glDrawArrays(GL_TRIANGLE_STRIP, 0, 4);
    }
    painter_->resume();
}

gl::Program& Disc::reading(gl::Program& program, const Stretch& stretch, const Palette& palette) const {
    program.use().set("shapes", shapes_, 0).set("tints", tints_, 1).set("texels", stretch.texels());
    program.set("brightness", painter_->brightness()).set("past_level", palette.past_level);
    return program.set("loop_colour", colours::loop.rgb());
}

gl::Program& Disc::overview(gl::Program& program, const Scene& scene, const Stretch& stretch,
                            const Palette& palette) const {
    const Colour warning = colours::warning.faded(end_warning(scene, deck_));
    reading(program, stretch, palette).set("row", static_cast<double>(stretch.first_row));
    program.set("warning", std::array{warning.red, warning.green, warning.blue, warning.alpha});
    return program.set("progress", scene.decks[deck_].pose.position_s / stretch.map.span_s);
}

void Disc::set_spectrogram_uniforms(const Scene& scene, const DiscStyle& style) {
    const DeckScene& deck = scene.decks[deck_];
    const double columns_per_s = 1 / deck.spectrogram->column_s;
    const double column = deck.pose.position_s * columns_per_s;
    const double page = std::floor(column / Spectrogram::page_columns);
    gl::Program& program = programs_->spectrum;
    program.set("spectrogram", textures_.spectrogram(), 2).set("pages", static_cast<double>(deck.spectrogram->pages));
    program.set("origin", page, column - page * Spectrogram::page_columns)
        .set("columns_per_turn", span_s_ * columns_per_s);
    set_repeating(program, scene.snapshot.decks[deck_].repeating, deck.pose.position_s, columns_per_s);
    set_band_colours(program, style.palette);
}

void Disc::draw(const Scene& scene, const DiscStyle& style) {
    const DeckScene& deck = scene.decks[deck_];
    const auto view = scene.controls().chosen<DiscView>(Control::view, deck_);
    const double turn_px = 2 * pi * painter_->pixels_per_unit();
    const Stretch near{0,
                       -DiscMap::past_turns,
                       deck.pose.position_s,
                       DiscMap::of(view, span_s_, deck.pose.position_s, deck.track ? deck.track->duration_s() : 0),
                       turn_px * (style.band_inner() + DiscStyle::band_outer) / 2,
                       true};
    render_strip(scene, near, style.palette);
    const Stretch whole = deck.track ? whole_track(scene, rim_row, turn_px) : Stretch{};
    if (deck.track) render_strip(scene, whole, style.palette);

    const bool spectrum = view == DiscView::spectrum && deck.spectrogram;
    gl::Program& groove = reading(spectrum ? programs_->spectrum : programs_->groove, near, style.palette);
    if (spectrum) set_spectrogram_uniforms(scene, style);
    groove.set("band", style.band_inner(), DiscStyle::band_outer).set("lanes", static_cast<double>(near.map.lanes));
    groove.set("needle", style.needle_rad)
        .set("direction", style.direction)
        .set("vinyl", style.palette.draws_vinyl ? 1.0 : 0.0);
    if (style.palette.draws_vinyl) painter_->run_ring(groove, style.label_radius, 1);
    else painter_->run_ring(groove, style.band_inner(), DiscStyle::band_outer + 0.01);

    if (deck.track) {
        overview(programs_->rim, scene, whole, style.palette).set("direction", style.direction);
        painter_->run_ring(programs_->rim, DiscStyle::rim_inner, DiscStyle::rim_outer);
    }
    draw_disc_marks(*painter_, scene, deck_, style, near.map);
    const double label = style.label_radius;
    if (scene.label_shows_synth(deck_))
        synth_.draw(*painter_, scene, {-0.55 * label, -0.85 * label, 1.1 * label, 1.1 * label},
                    {-0.62 * label, 0.25 * label, 1.24 * label, 0.42 * label});
}

void Disc::draw_bar(const Scene& scene, const Rect& bar_px) {
    if (!scene.decks[deck_].track) return;
    const Stretch whole = whole_track(scene, bar_row, bar_px.width);
    render_strip(scene, whole, screen_palette);
    painter_->run_box(overview(programs_->bar, scene, whole, screen_palette), {bar_px.width / 2, bar_px.height / 2},
                      Homography::placing(bar_px.centre()));
}

}  // namespace groovelight
