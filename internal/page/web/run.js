// A recorded run: motion and signals, looked up by time.

import { numbers } from "./data.js";
import { bracket, indexAt } from "./math.js";

/** Numbers for one arrow: its point, its vector, and 1 for a contact. */
const ARROW_SIZE = 7;

/** One column of the results. */
export class Signal {
  /**
   * @param {import("./data.js").SignalData} data
   * @param {ArrayBuffer} block
   */
  constructor(data, block) {
    this.name = data.name;
    this.unit = data.unit;
    this.lower = data.lower ?? -Infinity;
    this.upper = data.upper ?? Infinity;
    this.times = numbers(Float64Array, block, data.times);
    this.values = numbers(Float64Array, block, data.values);
    /** @type {number[][]} the first and last time of each stay outside the limits */
    this.violations = [];
    this.values.forEach((value, i) => {
      if (!this.violates(value)) return;
      if (i > 0 && this.violates(this.values[i - 1])) this.violations[this.violations.length - 1][1] = this.times[i];
      else this.violations.push([this.times[i], this.times[i]]);
    });
  }

  /**
   * Sitting at a limit, as a saturated motor does, is no violation.
   * @param {number} value
   */
  violates(value) {
    const rounding = 1e-9 * (1 + Math.abs(value));
    return value < this.lower - rounding || value > this.upper + rounding;
  }

  /** @param {number} time */
  at(time) {
    const [i, j, weight] = bracket(this.times, time);
    return this.values[i] + weight * (this.values[j] - this.values[i]);
  }
}

/** The robot's positions and arrows over time. */
export class Run {
  /**
   * @param {import("./data.js").Model} model
   * @param {import("./data.js").RunData} data
   * @param {ArrayBuffer} block
   */
  constructor(model, data, block) {
    this.size = model.start.length;
    this.quaternions = model.bodies.filter((body) => body.kind === "ball").map((body) => body.q);
    this.times = numbers(Float64Array, block, data.times);
    this.positions = numbers(Float32Array, block, data.positions);
    this.arrowEnds = numbers(Uint32Array, block, data.arrowEnds);
    this.arrows = numbers(Float32Array, block, data.arrows);
    this.signals = data.signals.map((signal) => new Signal(signal, block));
    this.start = this.times[0];
    this.end = this.times[this.times.length - 1];
  }

  /**
   * @param {number} time
   * @returns {number[]} the position vector, between those of the nearest samples
   */
  positionAt(time) {
    const [i, j, weight] = bracket(this.times, time);
    const [a, b] = [i, j].map((k) => this.positions.slice(k * this.size, (k + 1) * this.size));
    for (const q of this.quaternions) {
      // q and −q are one rotation: go the short way round.
      if (a[q] * b[q] + a[q + 1] * b[q + 1] + a[q + 2] * b[q + 2] + a[q + 3] * b[q + 3] >= 0) continue;
      for (let k = q; k < q + 4; k++) b[k] = -b[k];
    }
    return Array.from(a, (x, k) => x + weight * (b[k] - x));
  }

  /**
   * @param {number} time
   * @returns {import("./robot.js").Arrow[]} those of the last sample
   */
  arrowsAt(time) {
    const i = indexAt(this.times, time);
    const arrows = [];
    for (let k = i > 0 ? this.arrowEnds[i - 1] : 0; k < this.arrowEnds[i]; k += ARROW_SIZE) {
      const a = Array.from(this.arrows.subarray(k, k + ARROW_SIZE));
      arrows.push({ point: a.slice(0, 3), vector: a.slice(3, 6), contact: a[6] === 1 });
    }
    return arrows;
  }

  /** @param {boolean} contact whether the run has an arrow of this kind */
  hasArrows(contact) {
    return this.arrows.some((x, k) => k % ARROW_SIZE === ARROW_SIZE - 1 && x === Number(contact));
  }
}
