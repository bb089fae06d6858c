// Lays a stretch of the track out along one row, a texel for each slice of a turn. The disc then needs only two
// look-ups a pixel, whatever the view, the zoom or the length of the track.
uniform sampler2D peaks;  // two texels a bin: extent, then bands
uniform isampler2D onsets;  // frame, and strength in percent
uniform int onset_count;
uniform int level_row[20];
uniform int level_bins[20];
uniform int finest_level;

// Places are in frames from `origin`, since a float cannot hold a frame's number.
uniform int origin;
uniform vec2 track;      // its first and last frame
uniform vec2 repeating;  // start and length; 0 for none
uniform vec2 loop;       // start and end

uniform float first_turn;
uniform float texels;
uniform float frames_per_turn;
uniform vec2 squeeze;  // see DiscMap
uniform float bin_turns;
uniform float mark_turns;
uniform vec3 bass_colour;
uniform vec3 middle_colour;
uniform vec3 treble_colour;

layout(location = 0) out vec4 shape;  // below, above, RMS, onset mark
layout(location = 1) out vec4 tint;   // alpha: 0 off the track, 1/2 on it, 1 in the loop

vec3 bin_of(int level, int bin, int part) {
    if (bin < 0 || bin >= level_bins[level]) return vec3(0.0);
    return texelFetch(peaks, ivec2(bin % 2048 * 2 + part, level_row[level] + bin / 2048), 0).rgb;
}

vec3 at_level(int level, float frame, int part) {
    int shift = level + 5;
    float bin = (float(origin & ((1 << shift) - 1)) + frame) / float(1 << shift) - 0.5;
    int whole = (origin >> shift) + int(floor(bin));
    return mix(bin_of(level, whole, part), bin_of(level, whole + 1, part), fract(bin));
}

vec3 at_scale(float frames_per_bin, float frame, int part) {
    float level = clamp(log2(frames_per_bin / 32.0), float(finest_level), 18.0);
    return mix(at_level(int(level), frame, part), at_level(int(level) + 1, frame, part), fract(level));
}

float onset_at(int index) {
    if (index < 0 || index >= onset_count) return index < 0 ? -1e12 : 1e12;
    return float(texelFetch(onsets, ivec2(index % 4096, index / 4096), 0).r - origin);
}

float mark(float frame, float frames_in_turn) {
    int next = 0;
    for (int stride = 1 << 19; stride > 0; stride >>= 1)
        if (onset_at(next + stride - 1) < frame) next += stride;
    float before = frame - onset_at(next - 1);
    float after = onset_at(next) - frame;
    float away = min(before, after);
    if (repeating.y > 0.0) away = min(away, abs(away - repeating.y));
    // Marks that would run together into a red band fade out instead.
    float room = smoothstep(5.0, 10.0, (before + after) / frames_in_turn / mark_turns);
    int nearest = clamp(before < after ? next - 1 : next, 0, max(onset_count - 1, 0));
    float strength = float(texelFetch(onsets, ivec2(nearest % 4096, nearest / 4096), 0).g) / 100.0;
    return room * mix(0.25, 1.0, strength) * cover(mark_turns - away / frames_in_turn, 1.5 / texels);
}

void main() {
    float turn = first_turn + (gl_FragCoord.x - 1.0) / texels;
    float extra = turn < 0.0 ? squeeze.x : squeeze.y;
    float power = turn * turn * turn * turn;
    float frame = turn * (frames_per_turn + extra * power);
    float frames_in_turn = frames_per_turn + 5.0 * extra * power;
    if (repeating.y > 0.0) frame = repeating.x + mod(frame - repeating.x, repeating.y);

    float frames_per_bin = frames_in_turn * bin_turns;
    float on_track = frame >= track.x && frame <= track.y ? 1.0 : 0.0;
    shape.rgb = pow(at_scale(frames_per_bin, frame, 0), vec3(0.7)) * on_track;
    shape.a = mark_turns > 0.0 ? mark(frame, frames_in_turn) : 0.0;

    // Over at least a cycle of the bass, and weighted as the ear is, so the colour is that of the instrument.
    vec3 bands = at_scale(max(frames_per_bin, 512.0), frame, 1) * vec3(1.0, 1.15, 1.55);
    bands = bands * bands * bands;
    bands = bands * bands + 1e-12;
    vec3 colour = (bands.x * bass_colour + bands.y * middle_colour + bands.z * treble_colour) / dot(bands, vec3(1.0));
    tint = vec4(colour, frame >= loop.x && frame < loop.y ? 1.0 : on_track / 2.0);
}
