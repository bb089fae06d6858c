// Fills a box with round corners, from each pixel's distance to its edge.
uniform vec2 half_size;
uniform float corner;
uniform vec4 colour;
in vec2 place;
out vec4 pixel;

void main() {
    vec2 beyond = abs(place) - half_size + corner;
    float outside = length(max(beyond, 0.0)) + min(max(beyond.x, beyond.y), 0.0) - corner;
    pixel = colour * cover(-outside, (length(dFdx(place)) + length(dFdy(place))) / 2.0);
}
