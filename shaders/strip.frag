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
uniform bool overview;

// These are from TrackLevels. `loud_bands` are its passages in an overview, and otherwise its hits.
uniform float loud_peak;
uniform vec3 loud_bands;
uniform float density;
uniform float gain;
uniform float hit_frames;

// It holds the outline below and above, its envelope, and an onset's mark.
layout(location = 0) out vec4 shape;
// It holds each band's share of the outline. Its alpha is 0 off the track, 1/2 on it, and 1 in the loop.
layout(location = 1) out vec4 layers;

// band_layers.cpp does the sums of `overlaid` too, and explains the constants down to `run_up_hits`.
const float waveform_exponent = 0.7;
const vec3 steady_heights = vec3(0.65, 0.5, 0.22);
const float leading_height = 0.5;
const vec3 full_hit_rises = vec3(0.7, 0.9, 1.2);
const float usual_middle = 0.68;
const vec2 voice_swells = vec2(0.65, 1.45);
const float kick_ducking = 0.5;
const float least_crack_rise = 1.08;
const float full_crack_rise = 1.35;
const float least_outline_share = 0.25;
const float least_level = 1e-6;
const float background_hits = 64.0;
const float run_up_hits = 4.0;
// A dense track's outline is filled this far out to its envelope, so that a kick is a block and not a comb.
const float dense_filling = 0.75;

// Loud records peak at full scale throughout, so an overview's outline mixes the peak and the RMS by these weights.
const vec2 overview_weights = vec2(0.3, 1.2);
// An overview stacks the bands by these shares. In a dense track it adds to the exponent, to tell passages apart.
const vec3 stacked_shares = vec3(0.5, 0.44, 0.27);
const float dense_added_exponent = 0.6;
// The wider bands are then favoured by this exponent, in a sparse track and a dense one, so that one colour leads.
const vec2 favouring = vec2(2.5, 0.8);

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

// Returns the amplitudes at that frame for bins of any width, blended between the two nearest levels.
vec3 at_scale(float frames_per_bin, float frame, int part) {
    float level = clamp(log2(frames_per_bin / finest_bin_frames), float(finest_level), float(level_count - 2));
    vec3 roots = mix(at_level(int(level), frame, part), at_level(int(level) + 1, frame, part), fract(level));
    return roots * roots;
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

float greatest(vec3 values) { return max(values.x, max(values.y, values.z)); }

vec3 outline_of(vec3 amplitudes) { return pow(min(gain * amplitudes, 1.0), vec3(waveform_exponent)); }

// Returns heights as shares of the outline. In a sparse track the tallest fills it. In a dense one, whose outline says
// little, only a height of `full` does.
vec3 shares_of_outline(vec3 heights, float full) {
    float tallest = greatest(heights);
    return heights / clamp(density * full, tallest, tallest / least_outline_share);
}

// Returns the layers for a close view, where each band is low while it is steady and tall where it hits.
vec3 overlaid(float frames_per_bin, float frame, float peak) {
    // The bass is taken over a whole cycle, and the other bands over half as long, which keeps their attacks sharp.
    vec3 bands = at_scale(max(frames_per_bin, hit_frames / 2.0), frame, bands_part);
    bands.x = at_scale(max(frames_per_bin, hit_frames), frame, bands_part).x;
    bands += least_level;
    // The background is read well within the track, or the silence beyond would make a hit of anything near an end.
    float background_frames = max(2.0 * frames_per_bin, background_hits * hit_frames);
    float within = max(min(frame, track.y - 1.5 * background_frames), track.x + 0.5 * background_frames);
    vec3 background = at_scale(background_frames, within, bands_part) + least_level;

    vec3 hits = clamp((bands / background - 1.0) / full_hit_rises, 0.0, 1.0);
    vec3 leads = bands / greatest(bands);
    vec3 steady = max(steady_heights, leading_height * leads * leads);
    float middle = bands.y / loud_bands.y / usual_middle;
    steady.y *= mix(1.0, clamp(middle * middle, voice_swells.x, voice_swells.y), density);
    steady.yz *= 1.0 - kick_ducking * density * hits.x;
    vec3 levels = pow(bands / loud_bands, vec3(waveform_exponent));
    vec3 heights = levels * mix(steady, vec3(1.0), hits);

    float run_up_frames = max(frames_per_bin, run_up_hits * hit_frames);
    vec3 rises = bands / (at_scale(run_up_frames, frame - run_up_frames, bands_part) + least_level);
    float rise = sqrt(min(rises.y, rises.z) * sqrt(rises.y * rises.z));
    float crack = density * clamp((rise - least_crack_rise) / (full_crack_rise - least_crack_rise), 0.0, 1.0);
    heights.z = max(heights.z, crack * levels.y);
    return shares_of_outline(heights, pow(peak / loud_peak, waveform_exponent));
}

// Returns the layers for an overview, where each band lies outside the next higher one and so is never hidden.
vec3 stacked(float frames_per_bin, float frame, float outline) {
    vec3 bands = at_scale(max(frames_per_bin, hit_frames), frame, bands_part) + least_level;
    vec3 widths = stacked_shares * pow(bands / loud_bands, vec3(waveform_exponent + dense_added_exponent * density));
    vec3 favoured = widths * pow(widths / greatest(widths), vec3(mix(favouring.x, favouring.y, density)));
    widths = favoured * (dot(widths, vec3(1.0)) / dot(favoured, vec3(1.0)));
    return shares_of_outline(vec3(widths.x + widths.y + widths.z, widths.y + widths.z, widths.z), outline);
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
    vec3 outline = outline_of(at_scale(frames_per_bin, frame, extent_part));
    if (overview) {
        shape.rgb = vec3(min(dot(overview_weights, vec2(max(outline.r, outline.g), outline.b)), 1.0));
        layers.rgb = stacked(frames_per_bin, frame, shape.b);
    } else {
        float peak = greatest(at_scale(max(frames_per_bin, hit_frames / 2.0), frame, extent_part));
        vec3 envelope = outline_of(vec3(peak));
        shape.rgb = vec3(mix(outline.rg, envelope.rg, dense_filling * density), envelope.b);
        layers.rgb = overlaid(frames_per_bin, frame, peak);
    }
    shape.rgb *= on_track;
    shape.a = mark_turns > 0.0 ? mark(frame, frames_in_turn) : 0.0;
    layers.a = frame >= loop.x && frame < loop.y ? 1.0 : on_track / 2.0;
}
