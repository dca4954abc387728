#version 120
uniform mat4 camera;
varying vec3 normal, view;

void main() {
  gl_Position = ftransform();
  // Multiplying from the left undoes the camera's rotation, which gives directions in the world.
  normal = gl_NormalMatrix * gl_Normal * mat3(camera);
  view = (gl_ModelViewMatrix * gl_Vertex).xyz * mat3(camera);
  gl_FrontColor = gl_Color;
}
