// Paints one colour through a mask of lettering that fills the box.
uniform vec2 half_size;
uniform vec4 colour;
uniform sampler2D mask;
in vec2 place;
out vec4 pixel;

void main() { pixel = colour * texture(mask, place / half_size / 2.0 + 0.5).a; }
