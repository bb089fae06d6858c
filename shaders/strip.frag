// Lays a stretch of the track out along one row, a texel for each slice of a turn. The disc then needs only two
// look-ups a pixel, whatever the view, the zoom or the length of the track.

// These must agree with Peaks and with track_textures.cpp.
const int level_count = 20;
const int finest_bin_shift = 5;
const float finest_bin_frames = float(1 << finest_bin_shift);
const int texture_width = 4096;
const int row_bins = texture_width / 2;
// A bin of peaks has these two texels.
const int extent_part = 0;
const int bands_part = 1;

uniform sampler2D peaks;
uniform isampler2D onsets;  // Each texel is an onset's frame, and its strength in percent.
uniform int onset_count;
uniform int level_row[level_count];
uniform int level_bins[level_count];
uniform int finest_level;

// Places are in frames from `origin`, since a float cannot hold a frame's number.
uniform int origin;
uniform vec2 track;      // These are its first and last frames.
uniform vec2 repeating;  // These are its start and its length, which is 0 if nothing repeats.
uniform vec2 loop;       // These are its start and end.

uniform float first_turn;
uniform float texels;
uniform float frames_per_turn;
uniform vec2 squeeze;  // These are DiscMap's squeezes of the past and the future, in frames.
uniform float bin_turns;
uniform float mark_turns;
uniform vec3 bass_colour;
uniform vec3 middle_colour;
uniform vec3 treble_colour;

layout(location = 0) out vec4 shape;  // It holds the peaks below and above, the RMS, and an onset's mark.
layout(location = 1) out vec4 tint;   // Its alpha is 0 off the track, 1/2 on it, and 1 in the loop.

// Peaks are raised to this power, so that quiet sounds can be seen.
const float waveform_exponent = 0.7;
// The colour is taken over at least a cycle of the bass, and weighted as the ear is, so it is that of the instrument.
const float shortest_colour_frames = 512.0;
const vec3 band_weights = vec3(1.0, 1.15, 1.55);
// It is added to each band, so that silence does not divide by zero.
const float least_band = 1e-12;

// An onset that does not exist is taken to be this far away.
const float far_frames = 1e12;
// The binary search for an onset starts with this stride, so it covers a million of them.
const int first_stride = 1 << 19;
// Marks that would run together into a red band fade out instead, between these spacings in units of `mark_turns`.
const float crowded_spacing = 5.0;
const float clear_spacing = 10.0;
// The weakest onset's mark has this strength.
const float weakest_mark = 0.25;
// A mark's edge is blurred over this many texels, which is one pixel.
const float mark_edge_texels = 1.5;

vec3 bin_of(int level, int bin, int part) {
    if (bin < 0 || bin >= level_bins[level]) return vec3(0.0);
    return texelFetch(peaks, ivec2(bin % row_bins * 2 + part, level_row[level] + bin / row_bins), 0).rgb;
}

// Returns one level's peaks at that frame, blended between the two nearest bins.
vec3 at_level(int level, float frame, int part) {
    int shift = level + finest_bin_shift;
    float bin = (float(origin & ((1 << shift) - 1)) + frame) / float(1 << shift) - 0.5;
    int whole = (origin >> shift) + int(floor(bin));
    return mix(bin_of(level, whole, part), bin_of(level, whole + 1, part), fract(bin));
}

// Returns the peaks at that frame for bins of any width, blended between the two nearest levels.
vec3 at_scale(float frames_per_bin, float frame, int part) {
    float level = clamp(log2(frames_per_bin / finest_bin_frames), float(finest_level), float(level_count - 2));
    return mix(at_level(int(level), frame, part), at_level(int(level) + 1, frame, part), fract(level));
}

ivec2 onset_texel(int index) { return texelFetch(onsets, ivec2(index % texture_width, index / texture_width), 0).rg; }

// Returns the frame of the onset with that index.
float onset_at(int index) {
    if (index < 0 || index >= onset_count) return index < 0 ? -far_frames : far_frames;
    return float(onset_texel(index).r - origin);
}

// Returns how strongly the nearest onset's mark shows at that frame.
float mark(float frame, float frames_in_turn) {
    int next = 0;
    for (int stride = first_stride; stride > 0; stride >>= 1)
        if (onset_at(next + stride - 1) < frame) next += stride;
    float before = frame - onset_at(next - 1);
    float after = onset_at(next) - frame;
    float away = min(before, after);
    if (repeating.y > 0.0) away = min(away, abs(away - repeating.y));
    float room = smoothstep(crowded_spacing, clear_spacing, (before + after) / frames_in_turn / mark_turns);
    int nearest = clamp(before < after ? next - 1 : next, 0, max(onset_count - 1, 0));
    float strength = float(onset_texel(nearest).g) / 100.0;
    float covered = cover(mark_turns - away / frames_in_turn, mark_edge_texels / texels);
    return room * mix(weakest_mark, 1.0, strength) * covered;
}

// Returns the mix of the three bands' colours at that frame.
vec3 colour_at(float frames_per_bin, float frame) {
    vec3 bands = at_scale(max(frames_per_bin, shortest_colour_frames), frame, bands_part) * band_weights;
    // The sixth power lets the strongest band decide the colour.
    vec3 cubed = bands * bands * bands;
    vec3 shares = cubed * cubed + least_band;
    return (shares.x * bass_colour + shares.y * middle_colour + shares.z * treble_colour) / dot(shares, vec3(1.0));
}

void main() {
    float turn = first_turn + (gl_FragCoord.x - 1.0) / texels;
    float extra = turn < 0.0 ? squeeze.x : squeeze.y;
    float power = turn * turn * turn * turn;
    float frame = turn * (frames_per_turn + extra * power);
    // This is the slope of the line above, and so the scale at this place.
    float frames_in_turn = frames_per_turn + 5.0 * extra * power;
    if (repeating.y > 0.0) frame = repeating.x + mod(frame - repeating.x, repeating.y);

    float frames_per_bin = frames_in_turn * bin_turns;
    float on_track = frame >= track.x && frame <= track.y ? 1.0 : 0.0;
    shape.rgb = pow(at_scale(frames_per_bin, frame, extent_part), vec3(waveform_exponent)) * on_track;
    shape.a = mark_turns > 0.0 ? mark(frame, frames_in_turn) : 0.0;

    bool in_loop = frame >= loop.x && frame < loop.y;
    tint = vec4(colour_at(frames_per_bin, frame), in_loop ? 1.0 : on_track / 2.0);
}
