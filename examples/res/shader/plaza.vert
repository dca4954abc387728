#version 120
varying vec2 place;
varying vec3 view;

void main() {
  gl_Position = gl_Vertex;
  place = gl_Vertex.xy * 0.5 + 0.5;
  vec4 onFarPlane = gl_ProjectionMatrixInverse * gl_Vertex;
  view = mat3(gl_ModelViewMatrixInverse) * onFarPlane.xyz;
}
