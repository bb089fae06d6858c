#pragma once

#include <string>

namespace groovelight {

inline constexpr const char* audio_api_names = "auto asio wasapi coreaudio jack pipewire pulse alsa none";

/// This is what the settings and the DJ ask of the sound.
struct AudioRequest {
    static constexpr int usual_rate_hz = 48'000;
    static constexpr int usual_block_frames = 128;
    static constexpr int any_pair = -1;

    std::string api = "auto";
    std::string device{};  // This is part of its name, or empty for the API's default.
    int sample_rate_hz = usual_rate_hz;
    int block_frames = usual_block_frames;
    /// It is 2 for the master alone and 4 for headphones too. With 0, a card has headphones if a pair is named for
    /// them, or if it has exactly four outputs.
    int channels = 0;
    /// Pairs of outputs are counted from 0.
    int master_pair = 0;
    /// With `any_pair` they take the first pair that the master does not have.
    int headphones_pair = any_pair;
    /// If it is empty the card's own inputs are used, or else the system's usual ones.
    std::string input_device{};
    /// A deck or the recording needs the inputs from the start. Naming `input_device` asks for them too.
    bool wants_inputs = false;
    /// The DJ has chosen that in the window just now, so a server is made to take it.
    bool rate_is_chosen = false;
    bool block_is_chosen = false;
    /// The card is looked for afresh, even under the same name. Otherwise the one in use is kept, or waited for.
    bool card_is_chosen = false;
    /// The list of cards is renewed with those that cannot be looked for while music plays.
    bool searches_everywhere = false;
};

}  // namespace groovelight
