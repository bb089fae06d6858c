// Draws the whole track, round the rim from twelve o'clock or, with BAR, from left to right.
uniform sampler2D shapes;
uniform sampler2D band_layers;
uniform float texels;
uniform float row;
uniform float progress;
uniform float brightness;
uniform float past_level;
uniform vec4 warning;  // Its alpha is how much of it shows on what is left to play.
uniform vec3 loop_colour;
uniform mat3 band_colours;
in vec2 place;
out vec4 pixel;

#ifdef BAR
uniform vec2 half_size;
#else
uniform vec2 radii;
uniform float direction;
#endif

// The treble lets a little of the middle through, so that it does not outshine the marks.
const vec3 opacities = vec3(1.0, 1.0, 0.8);
// What is to come has this level, and what has been played has `past_level`.
const float coming_level = 0.9;
// The warning lights the whole lane at the first level, and the waveform adds the second.
const float warning_lane_level = 0.35;
const float warning_body_level = 0.65;
// The loop's colour is added at this level.
const float loop_level = 0.5;

void main() {
#ifdef BAR
    float share = place.x / half_size.x / 2.0 + 0.5;
    float height = -place.y / half_size.y;
#else
    float share = fract(direction * atan(place.x, -place.y) / tau);
    float height = (2.0 * length(place) - radii.x - radii.y) / (radii.y - radii.x);
#endif
    float step = length(vec2(dFdx(height), dFdy(height)));
    vec2 texel = strip_place(share, texels, row);
    vec4 shape = textureLod(shapes, texel, 0.0);
    vec4 layers = textureLod(band_layers, texel, 0.0);

    vec3 covered = clamp(inside_layers(layers.rgb, shape.b, abs(height), step) / step + 0.5, 0.0, 1.0);
    float body = covered.x;
    float to_come = cover(share - progress, 1.0 / texels);
    float in_lane = cover(1.0 - abs(height), step);
    vec3 light = paint_layers(band_colours, covered * opacities) * mix(past_level, coming_level, to_come);
    light = mix(light, warning.rgb * (warning_lane_level + warning_body_level * body), warning.a * to_come);
    light += loop_colour * share_in_loop(layers) * loop_level;
    pixel = vec4(light * brightness * in_lane, 0.0);
}
