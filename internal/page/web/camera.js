import { add, clamp, dot, multiply, scale, sub, viewAxes, viewFrom } from "./math.js";

/** Tangent of half the vertical field of view. */
const SLOPE = 0.28;

/** An eye that orbits a target, moved by mouse and touch. */
export class Camera {
  /**
   * @param {HTMLCanvasElement} canvas
   * @param {import("./data.js").Stage} stage
   * @param {() => void} onChange
   */
  constructor(canvas, stage, onChange) {
    this.canvas = canvas;
    this.stage = stage;
    this.azimuth = 0;
    this.elevation = 0;
    this.distance = 1;
    /** What the camera travels with, and the target as seen from there. */
    this.anchor = [0, 0, 0];
    this.offset = [0, 0, 0];
    /** @type {import("./math.js").Vec3[]|undefined} what is kept in view, until the user takes over */
    this.framed = undefined;
    this.listen(onChange);
  }

  get target() {
    return add(this.anchor, this.offset);
  }

  /** The unit vector from the target to the eye. */
  get back() {
    const level = Math.cos(this.elevation);
    return [level * Math.cos(this.azimuth), level * Math.sin(this.azimuth), Math.sin(this.elevation)];
  }

  get eye() {
    return add(this.target, scale(this.back, this.distance));
  }

  get aspect() {
    return Math.max(this.canvas.clientWidth, 1) / Math.max(this.canvas.clientHeight, 1);
  }

  /**
   * Returns to the first direction of view, and frames some points.
   * @param {import("./math.js").Vec3[]} points
   */
  reset(points) {
    [this.azimuth, this.elevation] = [-0.96, 0.33];
    this.frame(points);
  }

  /** @param {import("./math.js").Vec3[]} points as seen from the anchor */
  frame(points) {
    const middles = viewAxes(this.back).map((axis) => {
      const along = points.map((p) => dot(p, axis));
      return scale(axis, (Math.min(...along) + Math.max(...along)) / 2);
    });
    this.offset = middles.reduce(add);
    this.distance = Math.max(...points.map((p) => this.distanceFor(p)), this.stage.size);
    this.framed = points;
  }

  /**
   * Backs away until the points are in view as well, unless the user has zoomed or panned.
   * @param {import("./math.js").Vec3[]} points
   */
  include(points) {
    const outside = points.filter((p) => this.distanceFor(p) > 1.001 * this.distance);
    if (!this.framed || outside.length === 0) return;
    this.frame([...this.framed, ...outside.sort((a, b) => this.distanceFor(b) - this.distanceFor(a)).slice(0, 4)]);
  }

  /** @param {import("./math.js").Vec3} point what is to be in view, with a margin */
  distanceFor(point) {
    const [x, y, z] = viewAxes(this.back).map((axis) => dot(sub(point, this.offset), axis));
    return z + (1.35 * Math.max(Math.abs(x) / this.aspect, Math.abs(y))) / SLOPE;
  }

  /** @returns {import("./math.js").Mat4} takes the world into clip space, with no far plane */
  matrix() {
    const near = this.distance / 20;
    const projection = [1 / (SLOPE * this.aspect), 0, 0, 0, 0, 1 / SLOPE, 0, 0, 0, 0, -1, -1, 0, 0, -2 * near, 0];
    return multiply(projection, viewFrom(this.eye, this.back));
  }

  /** @param {number} factor */
  zoom(factor) {
    this.framed = undefined;
    this.distance = clamp(this.distance * factor, this.stage.size / 50, this.stage.size * 1e5);
  }

  /** @type {(dx: number, dy: number) => void} by pixels */
  pan(dx, dy) {
    this.framed = undefined;
    const [right, up] = viewAxes(this.back);
    const metres = (2 * SLOPE * this.distance) / this.canvas.clientHeight;
    this.offset = add(this.offset, add(scale(right, -dx * metres), scale(up, dy * metres)));
  }

  /** @param {() => void} onChange */
  listen(onChange) {
    /** @type {Map<number, PointerEvent>} */
    const pointers = new Map();
    this.canvas.addEventListener("contextmenu", (event) => event.preventDefault());
    this.canvas.addEventListener("pointerdown", (event) => {
      this.canvas.setPointerCapture(event.pointerId);
      pointers.set(event.pointerId, event);
    });
    this.canvas.addEventListener("lostpointercapture", (event) => pointers.delete(event.pointerId));
    this.canvas.addEventListener("pointermove", (event) => {
      const last = pointers.get(event.pointerId);
      if (!last) return;
      const other = [...pointers.values()].find((p) => p !== last);
      pointers.set(event.pointerId, event);
      const [dx, dy] = [event.clientX - last.clientX, event.clientY - last.clientY];
      if (other) {
        const [before, after] = [last, event].map((p) => Math.hypot(p.clientX - other.clientX, p.clientY - other.clientY) + 1);
        this.zoom(before / after);
        this.pan(dx / 2, dy / 2);
      } else if (event.shiftKey || event.buttons > 1) {
        this.pan(dx, dy);
      } else {
        this.azimuth -= 0.008 * dx;
        this.elevation = clamp(this.elevation + 0.008 * dy, -1.55, 1.55);
      }
      onChange();
    });
    this.canvas.addEventListener("wheel", (event) => {
      event.preventDefault();
      this.zoom(Math.exp(event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 0.0012 : 0.04)));
      onChange();
    }, { passive: false });
  }
}
