#pragma once

#include "core/base/files.hpp"
#include "core/track/track.hpp"

#include <vector>

namespace groovelight::testing {

using Sound = std::vector<StereoFrame>;
using Excerpt = std::span<const StereoFrame>;

/// At half of full scale.
Sound tone(double hz, double seconds, double rate_hz = 44'100);
/// Short bursts of noise that start at exactly these times, at 44.1 kHz.
Sound hits(const std::vector<double>& times_s, double seconds);
std::shared_ptr<Track> track_of(const Sound& sound, double rate_hz = 44'100, const std::string& title = "Test");
void write_wav(const Path& path, const Sound& sound, int rate_hz = 44'100);
Sound read_sound(const Path& path);

// These measure the left channel. Levels are in dB from a `tone`.
double level_db(Excerpt sound);
float peak(Excerpt sound);
double pitch_hz(Excerpt sound, double rate_hz = 48'000);
/// Power in each bin, through a window that leaks less than -140 dB beyond eight bins.
std::vector<double> power_spectrum(Excerpt sound);
double band_db(Excerpt sound, double low_hz, double high_hz, double rate_hz = 48'000);
/// Everything below 20 kHz but the tone at `hz`.
double unwanted_db(Excerpt sound, double hz, double rate_hz = 48'000);
/// The loudest moment above 10 kHz, at 48 kHz.
double click_db(Excerpt sound);

}  // namespace groovelight::testing
