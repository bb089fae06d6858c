#version 330 core
// Put in front of every shader. Colours are blended with premultiplied alpha.
// On a disc, x runs right and y down, and the rim is at radius 1.

const float tau = 6.28318531;
const float strip_width = 4096.0;
const float strip_rows = 8.0;

// How much of a pixel lies where `inside` is positive, if `inside` changes by `per_pixel` across it.
float cover(float inside, float per_pixel) { return clamp(inside / per_pixel + 0.5, 0.0, 1.0); }

vec2 strip_place(float share, float texels, float row) {
    return vec2((share * texels + 1.0) / strip_width, (row + 0.5) / strip_rows);
}
