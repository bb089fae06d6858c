#version 330 core
// This is put in front of every shader. Colours are blended with premultiplied alpha.
// On a disc, x runs right and y down, and the rim is at radius 1.

const float tau = 6.28318531;
// The size of the strip textures must agree with disc.cpp.
const float strip_width = 4096.0;
const float strip_rows = 8.0;

// Returns how much of a pixel lies where `inside` is positive, if `inside` changes by `per_pixel` across it.
float cover(float inside, float per_pixel) { return clamp(inside / per_pixel + 0.5, 0.0, 1.0); }

// Returns where in the strip textures that share of a turn lies. A row starts with one spare texel.
vec2 strip_place(float share, float texels, float row) {
    return vec2((share * texels + 1.0) / strip_width, (row + 0.5) / strip_rows);
}

// These two read the alpha of a strip's layers, which is 0 off the track, 1/2 on it, and 1 in the loop.
float share_on_track(vec4 layers) { return min(2.0 * layers.a, 1.0); }
float share_in_loop(vec4 layers) { return max(2.0 * layers.a - 1.0, 0.0); }

// Returns how far inside each band's layer a place lies, that far from the middle of the lane. `layers` are
// shares of `outline`. A whole layer is never thinner than a pixel, and an empty one does not show.
vec3 inside_layers(vec3 layers, float outline, float from_middle, float per_pixel) {
    return layers * (outline + per_pixel) - from_middle - 0.5 * per_pixel;
}

// Lays the middle over the bass, and the treble over both. The columns of `colours` are in that order.
vec3 paint_layers(mat3 colours, vec3 opacities) {
    return mix(mix(colours[0] * opacities.x, colours[1], opacities.y), colours[2], opacities.z);
}
