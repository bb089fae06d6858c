// Draws a plain ring, or part of one, or with `dots` a ring of strobe dots.
uniform vec2 radii;
uniform vec4 colour;
uniform float dots;
uniform float least_cosine;  // Only what lies within this cosine of the x axis is drawn.
in vec2 place;
out vec4 pixel;

void main() {
    float radius = length(place);
    float step = length(vec2(dFdx(radius), dFdy(radius)));
    float inside = min(radius - radii.x, radii.y - radius);
    if (dots > 0.0) {
        float along = (fract(atan(place.y, place.x) / tau * dots) - 0.5) * tau * radius / dots;
        inside = (radii.y - radii.x) / 2.0 - length(vec2(along, radius - (radii.x + radii.y) / 2.0));
    }
    pixel = place.x < least_cosine * radius ? vec4(0.0) : colour * cover(inside, step);
}
