#pragma once

#include "view/panel/control_panel.hpp"

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace groovelight {

/// Tells from one frame to the next whether a picture may have changed, so that a still one need not be drawn.
class Stillness {
public:
    /// Begins a frame.
    void see(const Scene& scene, PixelSize size);
    /// Returns true if the panel should be worked out for this frame. It is while anything goes on, and otherwise only
    /// now and then.
    bool is_panel_due(const PointerState& pointer, const std::optional<Typing::Focus>& focus);
    /// Takes the hash of what the panel would draw.
    void see_panel(std::size_t look);
    /// Returns true if the frame has to be drawn.
    bool take_change();

private:
    /// This is what a disc's picture depends on, besides the controls.
    struct DeckLook {
        std::uint64_t track_id = 0;
        std::int64_t frames_ready = 0;
        const Analysis* analysis = nullptr;
        bool has_spectrogram = false;
        LoadStage stage{};
        /// These are its places and its speed, in steps that are too small to see.
        std::array<std::int64_t, 4> motion{};
        bool held = false;
        MarkLabels labels{};

        friend bool operator==(const DeckLook& a, const DeckLook& b) = default;
    };
    struct Look {
        PixelSize size;
        double projector_aspect = 0;
        std::uint64_t wavetable_id = 0;
        std::vector<Notice> notices;
        std::array<DeckLook, deck_count> decks{};

        friend bool operator==(const Look& a, const Look& b) = default;
    };

    static Look look_of(const Scene& scene, PixelSize size);

    double now_s_ = 0;
    std::optional<Look> look_;
    ControlValues controls_;
    /// Frames are drawn until this time, so that a hand that pauses does not find the window at rest.
    double moving_until_s_ = 0;
    PointerState pointer_;
    /// These are the text of the field that has the keys, and what is being composed in it.
    std::optional<std::pair<TextLine, std::string>> typed_;
    double attentive_until_s_ = 0;
    double panel_due_s_ = 0;
    std::size_t panel_look_ = 0;
    bool has_panel_changed_ = false;
};

}  // namespace groovelight
