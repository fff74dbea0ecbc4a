// From a position vector to the things that are drawn.

import { add, apply, between, column, multiply, norm, placedAt, rotation, scale } from "./math.js";

/** @typedef {{point: import("./math.js").Vec3, vector: import("./math.js").Vec3, contact: boolean}} Arrow */

/**
 * One copy of a mesh. A mark casts no shadow; an overlay is drawn in front of the robot.
 * @typedef {{mesh: number, pose: import("./math.js").Mat4, colour: number[], mark?: boolean, overlay?: boolean}} Instance
 */

const AXIS_COLOURS = [[0.9, 0.2, 0.2, 1], [0.2, 0.7, 0.25, 1], [0.2, 0.4, 0.95, 1]];
const CENTRE_COLOUR = [0.98, 0.78, 0.1, 1];
const TOTAL_CENTRE_COLOUR = [0.62, 0.25, 0.85, 1];
const CONTACT_COLOUR = [0.05, 0.68, 0.55, 1];
const FORCE_COLOUR = [0.88, 0.2, 0.5, 1];

/** A robot at one position. */
export class Posture {
  /**
   * @param {import("./data.js").Model} model
   * @param {number[]} q
   */
  constructor(model, q) {
    this.model = model;
    /** @type {import("./math.js").Mat4[]} */
    this.worldFromBody = [placedAt([0, 0, 0])];
    for (const body of model.bodies.slice(1)) {
      const x = body.multiplier * q[body.q] + body.offset;
      const moved =
        body.kind === "slide" ? placedAt([0, 0, x]) : rotation(body.kind === "ball" ? q.slice(body.q, body.q + 4) : [Math.cos(x / 2), 0, 0, Math.sin(x / 2)]);
      this.worldFromBody.push(multiply(this.worldFromBody[body.parent], multiply(body.pose, moved)));
    }
  }

  /** @param {{body: number, pose: import("./math.js").Mat4}} part */
  poseOf(part) {
    return multiply(this.worldFromBody[part.body], part.pose);
  }

  /** The centre of mass of the links that move; the origin if they have none. */
  centre() {
    let [sum, mass] = [[0, 0, 0], 0];
    for (const link of this.model.links.filter((l) => l.body > 0 && l.mass > 0)) {
      sum = add(sum, scale(apply(this.poseOf(link), link.centre), link.mass));
      mass += link.mass;
    }
    return mass > 0 ? scale(sum, 1 / mass) : sum;
  }

  /**
   * @param {boolean} collision which of the two kinds of shape
   * @returns {Instance[]}
   */
  shapes(collision) {
    return this.model.items
      .filter((item) => Boolean(item.collision) === collision)
      .map((item) => {
        const ends = item.ends?.map((end) => apply(this.worldFromBody[end.body], end.point));
        return { mesh: item.mesh, colour: item.colour, pose: ends ? multiply(between(ends[0], ends[1], 1), item.pose) : this.poseOf(item) };
      });
  }

  /** @returns {Instance[]} the axes of every link */
  frames() {
    const length = 0.16 * this.model.stage.size;
    return this.model.links.flatMap((link) => {
      const pose = this.poseOf(link);
      return AXIS_COLOURS.flatMap((colour, i) => this.arrow(column(pose, 3), scale(column(pose, i), length), length / 30, colour));
    });
  }

  /** @returns {Instance[]} a ball for each link, its volume in proportion to the mass, and one for all that move */
  centres() {
    const links = this.model.links.filter((link) => link.mass > 0);
    const heaviest = links.reduce((most, link) => Math.max(most, link.mass), 0);
    const [mesh, radius] = [this.model.marks.ball, 0.035 * this.model.stage.size];
    const balls = links.map((link) => {
      const pose = placedAt(apply(this.poseOf(link), link.centre), radius * Math.max(Math.cbrt(link.mass / heaviest), 0.2));
      return { mesh, pose, colour: CENTRE_COLOUR, overlay: true };
    });
    if (links.length > 1) balls.push({ mesh, pose: placedAt(this.centre(), 1.15 * radius), colour: TOTAL_CENTRE_COLOUR, overlay: true });
    return balls;
  }

  /**
   * @param {Arrow[]} arrows
   * @returns {Instance[]}
   */
  forces(arrows) {
    const { size, force } = this.model.stage;
    return arrows.flatMap(({ point, vector, contact }) => {
      // The peak of an impact is cut short, so that it stays in the picture.
      const metresPerNewton = (0.5 * size) / Math.max(force, norm(vector) / 3);
      const parts = this.arrow(point, scale(vector, metresPerNewton), 0.014 * size, contact ? CONTACT_COLOUR : FORCE_COLOUR);
      // Where the robot hides an arrow, it shows through faintly.
      return parts.flatMap((part) => [{ ...part, mark: true, overlay: false }, { ...part, colour: part.colour.with(3, 0.35) }]);
    });
  }

  /**
   * @param {import("./math.js").Vec3} from
   * @param {import("./math.js").Vec3} vector
   * @param {number} radius of the shaft
   * @param {number[]} colour
   * @returns {Instance[]}
   */
  arrow(from, vector, radius, colour) {
    const length = norm(vector);
    if (!(length > radius / 2)) return [];
    const width = Math.min(radius, length / 10);
    const neck = add(from, scale(vector, 1 - (7 * width) / length));
    return [
      { mesh: this.model.marks.rod, pose: between(from, neck, width), colour, overlay: true },
      { mesh: this.model.marks.cone, pose: between(neck, add(from, vector), 2.6 * width), colour, overlay: true },
    ];
  }
}
