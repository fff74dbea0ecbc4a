// The drawing of one plot: axes, curves and limits.

import { indexAt } from "./math.js";

export const CURVE_COLOURS = ["#2563eb", "#f07c12", "#0d9f7e", "#9150d9", "#0ea5d3", "#b88a00", "#d6459a", "#64748b"];

/** Room around the curves, in pixels. */
export const MARGIN = { left: 50, right: 14, top: 6, bottom: 20 };

/**
 * Round numbers between two bounds, with their labels.
 * @type {(low: number, high: number, about: number) => [number, string][]}
 */
function ticks(low, high, about) {
  const power = 10 ** Math.floor(Math.log10((high - low) / about));
  const step = power * ([1, 2, 5].find((m) => (high - low) / (m * power) <= about + 1) ?? 10);
  const first = Math.ceil(low / step);
  return Array.from({ length: Math.floor(high / step) - first + 1 }, (_, i) => {
    const value = Number(((first + i) * step).toPrecision(12));
    const extreme = value !== 0 && (Math.abs(value) < 1e-3 || Math.abs(value) >= 1e6);
    return [value, (extreme ? value.toExponential() : String(value)).replaceAll("-", "−")];
  });
}

/**
 * The samples that a span of time shows: the first, and one past the last.
 * @type {(signal: import("./run.js").Signal, span: number[]) => [number, number]}
 */
function visible({ times }, [from, to]) {
  return [indexAt(times, from), Math.min(indexAt(times, to) + 2, times.length)];
}

/** @type {(signals: import("./run.js").Signal[], span: number[]) => number[]} */
function valueRange(signals, span) {
  let [low, high] = [Infinity, -Infinity];
  for (const signal of signals) {
    for (const value of signal.values.subarray(...visible(signal, span))) {
      if (Math.abs(value) < 1e300) [low, high] = [Math.min(low, value), Math.max(high, value)];
    }
  }
  if (low > high) return [-1, 1];
  // A flat curve gets a range that the axis can label, and in which rounding noise stays flat.
  const pad = Math.max(0.08 * (high - low), 1e-4 * Math.max(-low, high), 1e-9);
  return low === 0 && high === 0 ? [-1, 1] : [low - pad, high + pad];
}

/**
 * @param {HTMLCanvasElement} canvas
 * @param {import("./run.js").Signal[]} signals
 * @param {number[]} span first and last time
 */
export function drawChart(canvas, signals, span) {
  const [width, height] = [canvas.clientWidth, canvas.clientHeight];
  [canvas.width, canvas.height] = [width * devicePixelRatio, height * devicePixelRatio];
  const pen = canvas.getContext("2d");
  if (!pen) return;
  pen.scale(devicePixelRatio, devicePixelRatio);
  const { left, top } = MARGIN;
  const [across, down] = [width - left - MARGIN.right, height - top - MARGIN.bottom];
  const [low, high] = valueRange(signals, span);
  const x = (/** @type {number} */ time) => left + (across * (time - span[0])) / (span[1] - span[0]);
  const y = (/** @type {number} */ value) => top + (down * (high - value)) / (high - low);

  /** @type {(text: string, atX: number, atY: number, align: CanvasTextAlign) => void} */
  const label = (text, atX, atY, textAlign) => Object.assign(pen, { fillStyle: "#6b7482", textAlign }).fillText(text, atX, atY, left - 8);
  /** @type {(colour: string, ...rectangle: [number, number, number, number]) => void} */
  const fill = (fillStyle, ...rectangle) => Object.assign(pen, { fillStyle }).fillRect(...rectangle);
  pen.font = `11px ${getComputedStyle(canvas).fontFamily}`;
  for (const [value, text] of ticks(low, high, 4)) {
    fill(value === 0 ? "#c9cfd8" : "#eceff3", left, Math.round(y(value)), across, 1);
    label(text, left - 7, y(value) + 4, "right");
  }
  for (const [time, text] of ticks(span[0], span[1], 5)) {
    fill("#eceff3", Math.round(x(time)), top, 1, down);
    label(`${text} s`, x(time), height - 5, "center");
  }

  pen.rect(left, top, across, down);
  pen.clip();
  for (const [from, to] of signals.flatMap((signal) => signal.violations)) fill("#fde3e3", x(from) - 1, top, x(to) - x(from) + 2, down);
  signals.forEach((signal, n) => {
    Object.assign(pen, { strokeStyle: CURVE_COLOURS[n % CURVE_COLOURS.length], lineJoin: "round", lineWidth: 1 });
    pen.setLineDash([4, 4]);
    pen.beginPath();
    for (const limit of [signal.lower, signal.upper].filter((value) => value > low && value < high)) {
      pen.moveTo(left, y(limit));
      pen.lineTo(left + across, y(limit));
    }
    pen.stroke();
    pen.setLineDash([]);
    pen.lineWidth = 1.6;
    pen.beginPath();
    const [first, end] = visible(signal, span);
    for (let i = first; i < end; i++) pen.lineTo(x(signal.times[i]), y(signal.values[i]));
    pen.stroke();
  });
}
