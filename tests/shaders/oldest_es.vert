#version 300 es
#extension GL_GOOGLE_include_directive : require
#define FIELDBAKE_NO_DERIVATIVES
#include "fieldbake.glsl"

void main() {}
