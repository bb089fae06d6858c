// The playing surface: one lane round the disc, or several as a spiral. With SPECTRUM, a spectrogram.
uniform sampler2D shapes;
uniform sampler2D tints;
uniform float texels;
uniform vec2 radii;
uniform vec2 band;  // the radii between which the track is drawn
uniform float lanes;
uniform float needle;
uniform float direction;
uniform float vinyl;  // 1 on a screen; 0 where the light falls on a real record
uniform float brightness;
uniform float past_level;
uniform vec3 loop_colour;
in vec2 place;
out vec4 pixel;

#ifdef SPECTRUM
uniform sampler2D spectrogram;  // pages of 4095 columns, one above the other
uniform float pages;
uniform vec2 origin;  // page and column of the needle
uniform float columns_per_turn;
uniform vec2 repeating;
uniform vec3 bass_colour;
uniform vec3 middle_colour;
uniform vec3 treble_colour;

vec3 spectrum(float turn, float height) {
    float column = turn * columns_per_turn;
    if (repeating.y > 0.0) column = repeating.x + mod(column - repeating.x, repeating.y);
    column += origin.y;
    float page = floor(column / 4095.0);
    vec2 texel = vec2((column - page * 4095.0 + 0.5) / 4096.0, (origin.x + page + clamp(height, 0.01, 0.99)) / pages);
    float level = textureLod(spectrogram, texel, 0.0).r;
    vec3 colour = mix(bass_colour, middle_colour, smoothstep(0.3, 0.65, level));
    return mix(colour, treble_colour, smoothstep(0.65, 0.95, level)) * smoothstep(0.0, 0.45, level);
}
#endif

void main() {
    float radius = length(place);
    float step = length(vec2(dFdx(radius), dFdy(radius)));
    float share = fract(direction * (needle - atan(place.y, place.x)) / tau + 0.25);

    float lane_width = (band.y - band.x) / (lanes > 1.0 ? lanes + 1.0 : 1.0);
    float depth = (band.y - radius) / lane_width - (lanes > 1.0 ? share : 0.0);
    float lane = clamp(floor(depth), 0.0, lanes - 1.0);
    float height = 1.0 - 2.0 * (depth - lane);
    float height_step = 2.0 * step / lane_width;
    float turn = share + lane - 0.25;

    vec2 texel = strip_place(share, texels, lane);
    vec4 shape = textureLod(shapes, texel, 0.0);
    vec4 tint = textureLod(tints, texel, 0.0);
    float in_lane = cover(1.0 - abs(height), height_step);
    float on_track = min(2.0 * tint.a, 1.0);
#ifdef SPECTRUM
    vec3 light = spectrum(turn, height / 2.0 + 0.5) * on_track;
#else
    float extent = max(height > 0.0 ? shape.g : shape.r, 0.0) * 0.96;
    float edge = extent - abs(height) + 0.5 * height_step;
    float body = cover(edge, max(length(vec2(dFdx(edge), dFdy(edge))), height_step));
    float core = smoothstep(0.12, -0.12, abs(height) - 0.8 * shape.b);
    vec3 light = tint.rgb * body * (0.68 + 0.32 * core) * on_track;
#endif
    light += loop_colour * max(2.0 * tint.a - 1.0, 0.0) * (0.1 + 0.9 * cover(abs(height) - 0.97, height_step));
    // A weak hit's mark is shorter and dimmer, but still red.
    light = mix(light, vec3(1.0, 0.1, 0.12) * (0.65 + 0.35 * shape.a),
                min(3.0 * shape.a, 1.0) * cover(0.1 + shape.a - abs(height), height_step));

    float past = past_level * smoothstep(-0.24, -0.06, turn);
    float future = smoothstep(lanes - 0.25, lanes - 0.31, turn);
    light *= in_lane * brightness * (turn < 0.0 ? past : future);

    // Grooves catch the light along one line through the spindle.
    float sheen = dot(place, vec2(0.6, -0.8)) / radius;
    sheen *= sheen;
    sheen *= sheen;
    vec3 surface = vinyl * vec3(0.9, 0.95, 1.1) * (0.03 + 0.05 * sheen * sheen * sheen);
    float inside = cover(radii.y - radius, step);
    pixel = vec4(light + surface * (1.0 - light), vinyl) * inside;
}
