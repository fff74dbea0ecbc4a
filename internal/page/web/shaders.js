// Colours arrive as sRGB, and light is added up in linear units.

/** The colour of the sky, into which the ground fades. */
export const BACKDROP = [0.945, 0.953, 0.965];

const PRELUDE = `#version 300 es
precision highp float;
precision highp sampler2DShadow;
uniform mat4 clipFromWorld, shadowFromWorld;
uniform vec3 eye, light;
`;

const SUNLIT = `
uniform sampler2DShadow shadowMap;

// The share of the sun that reaches a point, averaged over a spiral of samples.
float sunlit(vec3 point, float blur) {
  vec3 s = (shadowFromWorld * vec4(point, 1.0)).xyz * 0.5 + 0.5;
  if (max(abs(s.x - 0.5), abs(s.y - 0.5)) > 0.5) return 1.0;
  float sum = 0.0;
  for (float i = 0.5; i < 16.0; i++) {
    vec2 offset = blur * sqrt(i / 16.0) * vec2(cos(2.39996 * i), sin(2.39996 * i));
    sum += textureLod(shadowMap, vec3(s.xy + offset, min(s.z, 0.9999)), 0.0);
  }
  return sum / 16.0;
}
`;

export const MESH_VERTEX = `${PRELUDE}
layout(location = 0) in vec3 position;
layout(location = 1) in vec3 normal;
layout(location = 2) in vec4 colour;
layout(location = 3) in mat4 pose;
out vec3 point, direction;
flat out vec4 paint;

void main() {
  // A pose may stretch its axes; dividing by their squared lengths gives the inverse transpose.
  mat3 m = mat3(pose);
  direction = normalize(m * (normal / (vec3(dot(m[0], m[0]), dot(m[1], m[1]), dot(m[2], m[2])) + 1e-16)));
  point = (pose * vec4(position, 1.0)).xyz;
  paint = vec4(pow(colour.rgb, vec3(2.2)), colour.a);
  gl_Position = clipFromWorld * vec4(point, 1.0);
}`;

export const DEPTH_FRAGMENT = `${PRELUDE}
void main() {}`;

export const MESH_FRAGMENT = `${PRELUDE}${SUNLIT}
uniform float shadowRadius, shadowed;
in vec3 point, direction;
flat in vec4 paint;
out vec4 result;

void main() {
  vec3 n = normalize(gl_FrontFacing ? direction : -direction);
  vec3 v = normalize(eye - point);
  float facing = clamp(dot(n, v), 0.0, 1.0);
  float sun = max(dot(n, light), 0.0) * mix(1.0, sunlit(point + 0.009 * shadowRadius * n, 0.003), shadowed);
  vec3 sky = mix(vec3(0.17, 0.165, 0.16), vec3(0.36, 0.38, 0.42), 0.5 + 0.5 * n.z);
  vec3 lit = (paint.rgb + 0.012) * (sky + 0.22 * facing + sun * vec3(0.72, 0.69, 0.64));

  // A clear coat mirrors the sun, and the sky at grazing angles.
  float highlight = max(dot(n, normalize(light + v)), 0.0);
  lit += sun * (0.3 * pow(highlight, 70.0) + 0.05 * pow(highlight, 10.0));
  lit += (0.015 + 0.22 * pow(1.0 - facing, 4.0)) * smoothstep(-0.4, 0.6, reflect(-v, n).z);

  lit = min(lit, 0.7) + 0.3 * (1.0 - exp(-max(lit - 0.7, 0.0) / 0.3));
  result = vec4(pow(lit, vec3(1.0 / 2.2)), paint.a);
}`;

export const GROUND_VERTEX = `${PRELUDE}
uniform mat4 worldFromGround;
uniform vec3 disc; // centre on the ground, and radius
out vec2 place;

void main() {
  place = disc.xy + disc.z * (2.0 * vec2(gl_VertexID & 1, gl_VertexID >> 1) - 1.0);
  gl_Position = clipFromWorld * worldFromGround * vec4(place, 0.0, 1.0);
}`;

export const GROUND_FRAGMENT = `${PRELUDE}${SUNLIT}
uniform mat4 worldFromGround;
uniform vec3 disc;
uniform float gridStep;
in vec2 place;
out vec4 result;

// Lines one pixel wide, which fade where they crowd.
float grid(float spacing) {
  vec2 p = place / spacing, pixel = fwidth(p);
  vec2 line = (1.0 - min(abs(fract(p - 0.5) - 0.5) / pixel, 1.0)) * (1.0 - smoothstep(0.04, 0.3, pixel));
  return max(line.x, line.y);
}

void main() {
  vec3 colour = mix(vec3(0.875, 0.89, 0.912), vec3(0.55, 0.59, 0.66), max(0.22 * grid(gridStep), 0.5 * grid(5.0 * gridStep)));
  colour *= mix(vec3(0.72, 0.74, 0.78), vec3(1.0), sunlit((worldFromGround * vec4(place, 0.0, 1.0)).xyz, 0.006));
  result = vec4(mix(colour, vec3(${BACKDROP.join(", ")}), smoothstep(0.15, 1.0, distance(place, disc.xy) / disc.z)), 1.0);
}`;
