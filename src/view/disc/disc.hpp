#pragma once

#include "view/disc/disc_map.hpp"
#include "view/disc/synth_picture.hpp"
#include "view/disc/track_textures.hpp"
#include "view/graphics/painter.hpp"

namespace groovelight {

/// How a disc is dressed for where it is shown. Radii are shares of the record's.
struct DiscStyle {
    static constexpr double band_outer = 0.885;
    static constexpr double rim_inner = 0.915;
    static constexpr double rim_outer = 0.985;

    Palette palette = screen_palette;
    double label_radius = 0.33;
    double needle_rad = pi / 4;
    double direction = 1;  // -1 turns anticlockwise

    double band_inner() const { return label_radius + 0.045; }
    double angle_rad(double turns_ahead) const { return needle_rad - direction * 2 * pi * turns_ahead; }
};

/// The programs that all discs of one OpenGL context share.
struct DiscPrograms {
    gl::Program strip{"box.vert", "strip.frag"};
    gl::Program groove{"ring.vert", "groove.frag"};
    gl::Program spectrum{"ring.vert", "groove.frag", "SPECTRUM"};
    gl::Program rim{"ring.vert", "overview.frag"};
    gl::Program bar{"box.vert", "overview.frag", "BAR"};
};

/// Draws one deck's track: on the disc, and as a seek bar.
class Disc {
public:
    Disc(std::size_t deck, Painter& painter, DiscPrograms& programs);

    /// Once a frame, first.
    void update(const Scene& scene, bool all_at_once);
    /// On the painter's plane, with the spindle at the origin and the rim at radius 1.
    void draw(const Scene& scene, const DiscStyle& style);
    /// The painter's plane must be pixels.
    void draw_bar(const Scene& scene, const Rect& bar_px);
    std::size_t uploaded_bytes() const { return textures_.uploaded_bytes(); }

private:
    /// Rows of the strip textures, each holding one turn of a stretch of the track.
    struct Stretch {
        int first_row = 0;
        double first_turn = 0;
        double origin_s = 0;
        DiscMap map;
        double length_px = 0;
        bool marks = false;

        double texels() const;
    };

    Stretch whole_track(const Scene& scene, int row, double length_px) const;
    void render_strip(const Scene& scene, const Stretch& stretch, const Palette& palette);
    gl::Program& reading(gl::Program& program, const Stretch& stretch, const Palette& palette) const;
    gl::Program& overview(gl::Program& program, const Scene& scene, const Stretch& stretch,
                          const Palette& palette) const;
    void set_spectrogram_uniforms(const Scene& scene, const DiscStyle& style);

    std::size_t deck_;
    Painter* painter_;
    DiscPrograms* programs_;
    TrackTextures textures_;
    Zoom zoom_;
    SynthPicture synth_;
    double span_s_ = turn_s;
    gl::Texture shapes_;
    gl::Texture tints_;
    std::optional<gl::Framebuffer> strips_;
};

}  // namespace groovelight
