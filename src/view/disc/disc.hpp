#pragma once

#include "view/disc/disc_map.hpp"
#include "view/disc/eased_levels.hpp"
#include "view/disc/synth_picture.hpp"
#include "view/disc/track_textures.hpp"
#include "view/graphics/painter.hpp"

#include <cstddef>
#include <optional>

namespace groovelight {

/// How a disc looks in the place where it is shown. Radii are shares of the record's radius.
struct DiscStyle {
    /// The waveform lies in a band between the label and `band_outer`. The whole track's overview lies on the rim.
    static constexpr double band_outer = 0.885;
    static constexpr double rim_inner = 0.905;
    static constexpr double rim_outer = 0.985;
    /// The band leaves this much room round the label, for the dot that turns with the record.
    static constexpr double label_margin = 0.045;

    Palette palette = screen_palette;
    double label_radius = 0.33;
    double needle_rad = pi / 4;
    double direction = 1;  // It is 1 to turn clockwise, and -1 to turn anticlockwise.

    double band_inner() const { return label_radius + label_margin; }
    /// Returns the angle of the place that will reach the needle after that many turns.
    double angle_rad(double turns_ahead) const { return needle_rad - direction * 2 * pi * turns_ahead; }
};

/// These are the shader programs that all discs of one OpenGL context share.
struct DiscPrograms {
    gl::Program strip{"box.vert", "strip.frag"};
    gl::Program groove{"ring.vert", "groove.frag"};
    gl::Program spectrum{"ring.vert", "groove.frag", "SPECTRUM"};
    gl::Program rim{"ring.vert", "overview.frag"};
    gl::Program bar{"box.vert", "overview.frag", "BAR"};
};

/// Draws one deck's track, on the disc and as a seek bar. Only the thread that owns the OpenGL context may call it.
class Disc {
public:
    Disc(std::size_t deck, Painter& painter, DiscPrograms& programs);

    /// Uploads what is new of the track, and eases the zoom and the levels. Call it once a frame, before drawing.
    void update(const Scene& scene, bool all_at_once);
    /// Draws the disc on the painter's plane, with the spindle at the origin and the rim at radius 1.
    void draw(const Scene& scene, const DiscStyle& style);
    /// Draws the whole track as a bar, with its cues, its loops and the playhead. The painter's plane must be pixels.
    void draw_bar(const Scene& scene, const Rect& bar_px);
    /// Returns false if a later frame of the scene that `update` last had would look different.
    bool is_settled() const { return settled_; }
    std::size_t uploaded_bytes() const { return textures_.uploaded_bytes(); }

private:
    /// A stretch of the track, as it is rendered into the strip textures with one turn to a row.
    struct Stretch {
        int first_row = 0;
        double first_turn = 0;
        double origin_s = 0;  // This moment of the track lies at turn 0.
        DiscMap map{};
        double length_px = 0;  // One turn is this long on the screen.
        bool is_overview = false;

        /// Returns how many texels of a row one turn takes.
        double texels() const;
    };

    /// Returns how long the easing should run for this frame.
    double advance_clock(const Scene& scene, bool all_at_once);
    Stretch around_needle(const Scene& scene, const DiscStyle& style, double rim_length_px) const;
    Stretch whole_track(const Scene& scene, int row, double length_px) const;
    void render_strip(const Scene& scene, const Stretch& stretch);
    /// Puts a program to use, and sets what it needs to read `stretch` from the strip textures.
    void use_with_strip(gl::Program& program, const Stretch& stretch, const Palette& palette) const;
    /// Does the same for a program made from overview.frag, which also shows how much has been played.
    void use_as_overview(gl::Program& program, const Scene& scene, const Stretch& stretch,
                         const Palette& palette) const;
    void set_spectrogram_uniforms(const Scene& scene);
    void draw_groove(const Scene& scene, const DiscStyle& style, const Stretch& stretch);
    void draw_rim(const Scene& scene, const DiscStyle& style, const Stretch& stretch);
    void draw_synth_on_label(const Scene& scene, double label_radius);

    std::size_t deck_;
    Painter* painter_;
    DiscPrograms* programs_;
    TrackTextures textures_;
    Zoom zoom_;
    EasedLevels levels_;
    SynthPicture synth_;
    double span_s_ = turn_s;
    double time_s_ = off;
    bool settled_ = false;
    gl::Texture shapes_;
    gl::Texture layers_;
    std::optional<gl::Framebuffer> strips_;
};

}  // namespace groovelight
