/** @typedef {number[]} Vec3 */
/** @typedef {number[]} Mat4 column-major */

/** @type {(a: Vec3, b: Vec3) => Vec3} */
export const add = (a, b) => [a[0] + b[0], a[1] + b[1], a[2] + b[2]];
/** @type {(a: Vec3, b: Vec3) => Vec3} */
export const sub = (a, b) => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
/** @type {(a: Vec3, s: number) => Vec3} */
export const scale = (a, s) => [a[0] * s, a[1] * s, a[2] * s];
/** @type {(a: Vec3, b: Vec3) => number} */
export const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
/** @type {(a: Vec3, b: Vec3) => Vec3} */
export const cross = (a, b) => [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
/** @type {(a: Vec3) => number} */
export const norm = (a) => Math.sqrt(dot(a, a));
/** @type {(a: Vec3) => Vec3} */
export const unit = (a) => scale(a, 1 / norm(a));
/** @type {(x: number, lower: number, upper: number) => number} */
export const clamp = (x, lower, upper) => Math.min(Math.max(x, lower), upper);

/** @type {(x: Vec3, y: Vec3, z: Vec3, origin: Vec3) => Mat4} */
export const fromAxes = (x, y, z, origin) => [x[0], x[1], x[2], 0, y[0], y[1], y[2], 0, z[0], z[1], z[2], 0, origin[0], origin[1], origin[2], 1];
/** @type {(m: Mat4, i: number) => Vec3} */
export const column = (m, i) => m.slice(4 * i, 4 * i + 3);
/** @type {(origin: Vec3, size?: number) => Mat4} */
export const placedAt = (origin, size = 1) => fromAxes([size, 0, 0], [0, size, 0], [0, 0, size], origin);
/** @type {(m: Mat4, p: Vec3) => Vec3} */
export const apply = (m, p) => [0, 1, 2].map((i) => m[i] * p[0] + m[4 + i] * p[1] + m[8 + i] * p[2] + m[12 + i]);

/** @type {(a: Mat4, b: Mat4) => Mat4} */
export function multiply(a, b) {
  const product = [];
  for (let c = 0; c < 16; c += 4) {
    for (let r = 0; r < 4; r++) product.push(a[r] * b[c] + a[4 + r] * b[c + 1] + a[8 + r] * b[c + 2] + a[12 + r] * b[c + 3]);
  }
  return product;
}

/**
 * The rotation of a quaternion w, x, y, z of any length.
 * @param {number[]} quaternion
 * @returns {Mat4}
 */
export function rotation([w, x, y, z]) {
  const s = 2 / (w * w + x * x + y * y + z * z);
  return fromAxes(
    [1 - s * (y * y + z * z), s * (x * y + w * z), s * (x * z - w * y)],
    [s * (x * y - w * z), 1 - s * (x * x + z * z), s * (y * z + w * x)],
    [s * (x * z + w * y), s * (y * z - w * x), 1 - s * (x * x + y * y)],
    [0, 0, 0],
  );
}

/**
 * @param {Vec3} angles roll, pitch and yaw, as in URDF
 * @returns {number[]} w, x, y, z
 */
export function quaternionFromAngles(angles) {
  const [cr, cp, cy] = angles.map((a) => Math.cos(a / 2));
  const [sr, sp, sy] = angles.map((a) => Math.sin(a / 2));
  return [cr * cp * cy + sr * sp * sy, sr * cp * cy - cr * sp * sy, cr * sp * cy + sr * cp * sy, cr * cp * sy - sr * sp * cy];
}

/**
 * Maps z from −½ to ½ onto the line between two points, and scales x and y by the width.
 * @type {(from: Vec3, to: Vec3, width: number) => Mat4}
 */
export function between(from, to, width) {
  const z = norm(sub(to, from)) > 1e-9 ? sub(to, from) : [0, 0, 1e-9];
  const x = unit(cross(Math.abs(unit(z)[1]) < 0.99 ? [0, 1, 0] : [0, 0, 1], z));
  return fromAxes(scale(x, width), scale(unit(cross(z, x)), width), z, scale(add(from, to), 0.5));
}

/**
 * The right, up and backward axes of an upright view.
 * @param {Vec3} back unit vector towards the eye; not vertical
 * @returns {Vec3[]}
 */
export function viewAxes(back) {
  const right = unit(cross([0, 0, 1], back));
  return [right, cross(back, right), back];
}

/**
 * Takes the world into the frame of an eye.
 * @type {(eye: Vec3, back: Vec3) => Mat4}
 */
export function viewFrom(eye, back) {
  const axes = viewAxes(back);
  const [x, y, z] = [0, 1, 2].map((i) => axes.map((axis) => axis[i]));
  return fromAxes(x, y, z, axes.map((axis) => -dot(axis, eye)));
}

/**
 * The index of the last time that is not after t, or 0.
 * @type {(times: ArrayLike<number>, t: number) => number}
 */
export function indexAt(times, t) {
  let [low, high] = [0, times.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (times[middle] <= t) low = middle;
    else high = middle - 1;
  }
  return low;
}

/**
 * Where t lies among the times: two neighbours, and the weight of the second.
 * @type {(times: ArrayLike<number>, t: number) => [number, number, number]}
 */
export function bracket(times, t) {
  const i = indexAt(times, t);
  const j = Math.min(i + 1, times.length - 1);
  return [i, j, times[j] > times[i] ? clamp((t - times[i]) / (times[j] - times[i]), 0, 1) : 0];
}

/**
 * A number to about four digits, with a proper minus sign.
 * @type {(x: number) => string}
 */
export function format(x) {
  const size = Math.abs(x);
  const text = size !== 0 && (size < 1e-3 || size >= 1e6) ? x.toExponential(1) : x.toFixed(size < 10 ? 3 : size < 100 ? 2 : size < 1000 ? 1 : 0);
  return text.replaceAll("-", "−");
}
