// Makes a triangle strip that just covers a ring, from the vertex number alone.
uniform mat3 to_clip;
uniform vec2 radii;
uniform float margin;
out vec2 place;

void main() {
    const float segments = 48.0;
    float angle = float(gl_VertexID / 2 % int(segments)) * tau / segments;
    // The outer vertices lie beyond the ring, so that the straight edges between them do not cut into it.
    float radius = gl_VertexID % 2 == 0 ? max(radii.x - margin, 0.0) : (radii.y + margin) / cos(tau / segments / 2.0);
    place = radius * vec2(cos(angle), sin(angle));
    vec3 clip = to_clip * vec3(place, 1.0);
    gl_Position = vec4(clip.xy, 0.0, clip.z);
}
