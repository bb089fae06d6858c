#pragma once

#include <string>

namespace groovelight {

inline constexpr const char* audio_api_names = "auto asio wasapi coreaudio jack pipewire pulse alsa none";
/// These name a card's pairs of outputs. In code they are counted from 0.
inline constexpr const char* output_pair_names = "1-2 3-4 5-6 7-8 9-10 11-12 13-14 15-16";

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
    int master_pair = 0;
    /// With `any_pair` they take the first pair that the master does not have.
    int headphones_pair = any_pair;
    /// If it is empty the card's own inputs are used, or else the system's usual ones.
    std::string input_device{};
    /// A deck, the recording or the meters need the inputs. Naming `input_device` asks for them too.
    bool wants_inputs = false;
    /// The DJ has chosen that in the window just now, so a server is made to take it.
    bool rate_is_chosen = false;
    bool block_is_chosen = false;

    bool operator==(const AudioRequest&) const = default;
};

}  // namespace groovelight
