// Draws the playing surface, as one lane round the disc or as several in a spiral.
// With SPECTRUM, the lane shows a spectrogram in place of the waveform.
uniform sampler2D shapes;
uniform sampler2D band_layers;
uniform float texels;
uniform vec2 radii;
uniform vec2 band;  // The track is drawn between these radii.
uniform float lanes;
uniform float needle;
uniform float direction;
uniform float vinyl;  // It is 1 on a screen, and 0 where the light falls on a real record.
uniform float brightness;
uniform float past_level;
uniform vec3 loop_colour;
uniform mat3 band_colours;
in vec2 place;
out vec4 pixel;

// This much of the disc shows what has been played. It must agree with DiscMap.
const float past_turns = 0.25;
// What has been played starts to fade at the first of these distances behind the needle, and is gone at the second.
const float past_fades_turns = 0.06;
const float past_gone_turns = 0.24;
// What is to come starts to fade this far short of a whole number of turns, and is gone at `past_turns` short of it.
const float future_fades_turns = 0.31;

// The loop's colour washes over the lane at the first level, and its edges, beyond that height, add the second.
const float loop_wash_level = 0.1;
const float loop_edge_level = 0.9;
const float loop_edge_height = 0.97;

// A weak hit's mark is shorter and dimmer, but still red. A mark has the least height and level, and its strength
// adds to both. It is opaque from a third of the full strength up.
const vec3 onset_colour = vec3(1.0, 0.1, 0.12);
const float onset_least_height = 0.1;
const float onset_least_level = 0.65;
const float onset_added_level = 0.35;
const float onset_opacity_gain = 3.0;

// Vinyl has this colour at the dull level, and its grooves add the sheen along this line through the spindle.
const vec3 vinyl_colour = vec3(0.9, 0.95, 1.1);
const float vinyl_dull_level = 0.03;
const float vinyl_sheen_level = 0.05;
const vec2 sheen_direction = vec2(0.6, -0.8);

#ifdef SPECTRUM
uniform sampler2D spectrogram;  // It holds pages of columns, one above the other.
uniform float pages;
uniform vec2 origin;  // The needle is at this page and column.
uniform float columns_per_turn;
uniform vec2 repeating;

// The size of a page must agree with Spectrogram.
const float page_width = 4096.0;
const float page_columns = page_width - 1.0;
// A page is read no nearer than this to its top and bottom, so that its neighbours do not bleed in.
const float lowest_height = 0.01;
const float highest_height = 0.99;
// The colour runs from the bass's to the treble's through these levels, and is fully bright from `bright_level` up.
const float bass_level = 0.3;
const float middle_level = 0.65;
const float treble_level = 0.95;
const float bright_level = 0.45;

// Returns the spectrogram's colour that many turns ahead. `height` runs from 0 to 1 across the lane.
vec3 spectrum(float turn, float height) {
    float column = turn * columns_per_turn;
    if (repeating.y > 0.0) column = repeating.x + mod(column - repeating.x, repeating.y);
    column += origin.y;
    float page = floor(column / page_columns);
    vec2 texel = vec2((column - page * page_columns + 0.5) / page_width,
                      (origin.x + page + clamp(height, lowest_height, highest_height)) / pages);
    float level = textureLod(spectrogram, texel, 0.0).r;
    vec3 colour = mix(band_colours[0], band_colours[1], smoothstep(bass_level, middle_level, level));
    colour = mix(colour, band_colours[2], smoothstep(middle_level, treble_level, level));
    return colour * smoothstep(0.0, bright_level, level);
}
#else
uniform float density;

// A full-scale peak reaches this share of the way to the lane's edge.
const float peak_height = 0.96;
// Low layers are dim, or sheer for the treble, and brighten from the low height up, so that hits stand out. Each pair
// is for a sparse track and a dense one.
const vec2 low_levels = vec2(0.92, 0.66);
const vec2 low_heights = vec2(0.2, 0.36);
const float brightening_height = 0.3;
const vec2 low_treble_opacities = vec2(0.65, 0.35);

// Returns the waveform's colour. `height` runs from -1 to 1 across the lane, by `height_step` in each pixel.
vec3 waveform(vec4 shape, vec3 layers, float height, float height_step) {
    vec3 inside = inside_layers(layers, (height > 0.0 ? shape.g : shape.r) * peak_height, abs(height), height_step);
    vec3 covered = clamp(inside / max(fwidth(inside), height_step) + 0.5, 0.0, 1.0);
    vec3 tall = clamp((layers * shape.b - mix(low_heights.x, low_heights.y, density)) / brightening_height, 0.0, 1.0);
    vec2 levels = mix(vec2(mix(low_levels.x, low_levels.y, density)), vec2(1.0), tall.xy);
    covered.z *= mix(mix(low_treble_opacities.x, low_treble_opacities.y, density), 1.0, tall.z);
    return paint_layers(mat3(band_colours[0] * levels.x, band_colours[1] * levels.y, band_colours[2]), covered);
}
#endif

// Returns the colour of bare vinyl here, or black on a real record.
vec3 vinyl_surface(float radius) {
    // The twelfth power of the cosine makes the sheen a narrow wedge.
    float cosine = dot(place, sheen_direction) / radius;
    float squared = cosine * cosine;
    float fourth = squared * squared;
    return vinyl * vinyl_colour * (vinyl_dull_level + vinyl_sheen_level * fourth * fourth * fourth);
}

void main() {
    float radius = length(place);
    float step = length(vec2(dFdx(radius), dFdy(radius)));
    float share = fract(direction * (needle - atan(place.y, place.x)) / tau + past_turns);

    // A spiral moves in by one lane in each turn, so it needs the room of one lane more than it has.

    float lane_width = (band.y - band.x) / (lanes > 1.0 ? lanes + 1.0 : 1.0);
    float depth = (band.y - radius) / lane_width - (lanes > 1.0 ? share : 0.0);
    float lane = clamp(floor(depth), 0.0, lanes - 1.0);
    float height = 1.0 - 2.0 * (depth - lane);
    float height_step = 2.0 * step / lane_width;
    float turn = share + lane - past_turns;

    vec2 texel = strip_place(share, texels, lane);
    vec4 shape = textureLod(shapes, texel, 0.0);
    vec4 layers = textureLod(band_layers, texel, 0.0);
    float in_lane = cover(1.0 - abs(height), height_step);
    float on_track = share_on_track(layers);
#ifdef SPECTRUM
    vec3 light = spectrum(turn, height / 2.0 + 0.5) * on_track;
#else
    vec3 light = waveform(shape, layers.rgb, height, height_step) * on_track;
#endif
    float on_loop_edge = cover(abs(height) - loop_edge_height, height_step);
    light += loop_colour * share_in_loop(layers) * (loop_wash_level + loop_edge_level * on_loop_edge);
    float onset = shape.a;
    light = mix(light, onset_colour * (onset_least_level + onset_added_level * onset),
                min(onset_opacity_gain * onset, 1.0) * cover(onset_least_height + onset - abs(height), height_step));

    float past = past_level * smoothstep(-past_gone_turns, -past_fades_turns, turn);
    float future = 1.0 - smoothstep(-future_fades_turns, -past_turns, turn - lanes);
    light *= in_lane * brightness * (turn < 0.0 ? past : future);

    vec3 surface = vinyl_surface(radius);
    float inside = cover(radii.y - radius, step);
    pixel = vec4(light + surface * (1.0 - light), vinyl) * inside;
}
