// The whole track: round the rim from twelve o'clock or, with BAR, from left to right.
uniform sampler2D shapes;
uniform sampler2D tints;
uniform float texels;
uniform float row;
uniform float progress;
uniform float brightness;
uniform float past_level;
uniform vec4 warning;  // its alpha is how much of it shows on what is left to play
uniform vec3 loop_colour;
in vec2 place;
out vec4 pixel;

#ifdef BAR
uniform vec2 half_size;
#else
uniform vec2 radii;
uniform float direction;
#endif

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
    vec4 tint = textureLod(tints, texel, 0.0);

    // Loud records peak at full scale throughout, so their form shows in the RMS.
    float body = cover(min(0.3 * max(shape.r, shape.g) + 1.2 * shape.b, 1.0) - abs(height) + 0.5 * step, step);
    float to_come = cover(share - progress, 1.0 / texels);
    float in_lane = cover(1.0 - abs(height), step);
    vec3 light = mix(tint.rgb * past_level * 0.7, tint.rgb * 0.9, to_come) * body;
    light = mix(light, warning.rgb * (0.35 + 0.65 * body), warning.a * to_come);
    light += loop_colour * max(2.0 * tint.a - 1.0, 0.0) * 0.5;
    pixel = vec4(light * brightness * in_lane, 0.0);
}
