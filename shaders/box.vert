// Makes a triangle strip that covers a box and a margin round it, from the vertex number alone.
uniform mat3 to_clip;
uniform vec2 half_size;
uniform float margin;
out vec2 place;

void main() {
    place = (vec2(gl_VertexID % 2, gl_VertexID / 2) * 2.0 - 1.0) * (half_size + margin);
    vec3 clip = to_clip * vec3(place, 1.0);
    gl_Position = vec4(clip.xy, 0.0, clip.z);
}
