// One rectangle, drawn as a strip of four vertices.
#version 450

layout(push_constant) uniform Quad {
  vec4 bounds; // Corner and size, from 0 to 1 across the canvas.
  vec4 uv_rect;
};
layout(location = 0) out vec2 uv;

void main() {
  vec2 corner = vec2(gl_VertexIndex & 1, gl_VertexIndex >> 1);
  uv = uv_rect.xy + corner * uv_rect.zw;
  gl_Position = vec4(2.0 * (bounds.xy + corner * bounds.zw) - 1.0, 0.0, 1.0);
}
