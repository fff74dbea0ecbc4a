// The panel of plots: one for each unit among the chosen signals.

import { CURVE_COLOURS, drawChart, MARGIN } from "./chart.js";
import { byId, element } from "./data.js";
import { clamp, format } from "./math.js";

/** The picker lists no more than this; a search finds the rest. */
const MOST_LISTED = 300;

const QUANTITIES = new Map([
  ["rad", "Angle"], ["rad/s", "Angular velocity"], ["rad/s²", "Angular acceleration"], ["N·m", "Torque"],
  ["m", "Position"], ["m/s", "Velocity"], ["m/s²", "Acceleration"], ["N", "Force"], ["J", "Energy"], ["W", "Power"], ["", "No unit"],
]);

/**
 * What is plotted at first: signals that broke a limit, and a few positions, speeds and torques.
 * @type {(signals: import("./run.js").Signal[]) => import("./run.js").Signal[]}
 */
function firstChoice(signals) {
  const ending = (/** @type {string} */ suffix) => signals.filter((s) => s.name.endsWith(suffix)).slice(0, 6);
  const joints = ending(".q").length > 0;
  const chosen = [
    ...(joints ? [...ending(".q"), ...ending(".v")] : ending(".z")),
    ...ending(".tau").filter((s) => s.values.some((value) => value !== 0)),
    ...signals.filter((s) => s.violations.length > 0).slice(0, 6),
  ];
  return new Set(chosen.map((s) => s.unit)).size < 3 ? [...chosen, ...signals.slice(-1)] : chosen;
}

/** @type {(signal: import("./run.js").Signal) => HTMLElement} */
function nameOf(signal) {
  const broken = signal.violations.length > 0;
  const title = broken ? `${signal.name} leaves its limits at ${format(signal.violations[0][0])} s` : signal.name;
  return element("span", { className: broken ? "name broken" : "name", title }, signal.name);
}

/** Plots that share their time axis with each other, and their cursor with the player. */
export class Plots {
  /** @param {import("./player.js").Player} player */
  constructor(player) {
    this.player = player;
    this.signals = player.run.signals;
    this.chosen = new Set(firstChoice(this.signals));
    this.whole = [player.run.start, Math.max(player.run.end, player.run.start + 1e-6)];
    this.span = this.whole;
    /** @type {{signals: import("./run.js").Signal[], canvas: HTMLCanvasElement, cursor: HTMLElement, values: HTMLElement[]}[]} */
    this.plots = [];
    this.search = byId("search", HTMLInputElement);

    byId("signals", HTMLElement).hidden = false;
    this.search.addEventListener("input", () => this.list());
    byId("clear", HTMLElement).addEventListener("click", () => {
      this.chosen.clear();
      this.list();
      this.build();
    });
    this.list();
    this.build();
    new ResizeObserver(() => this.draw()).observe(byId("plots", HTMLElement));
  }

  /** Fills the picker with the signals that match the search. */
  list() {
    const words = this.search.value.toLowerCase().split(" ");
    const found = this.signals.filter((s) => words.every((word) => s.name.toLowerCase().includes(word)));
    const rows = found.slice(0, MOST_LISTED).map((signal) => {
      const box = element("input", { type: "checkbox", checked: this.chosen.has(signal) });
      box.addEventListener("change", () => {
        if (!this.chosen.delete(signal)) this.chosen.add(signal);
        this.build();
      });
      return element("label", {}, box, nameOf(signal), element("span", { className: "quiet" }, signal.unit));
    });
    const more = found.length > MOST_LISTED ? `${found.length - MOST_LISTED} more: search to find them` : "";
    byId("choices", HTMLElement).replaceChildren(...rows, element("div", { className: "quiet" }, found.length > 0 ? more : "No signal matches."));
  }

  build() {
    const chosen = [...this.chosen];
    this.plots = [];
    const figures = [...new Set(chosen.map((s) => s.unit))].map((unitName) => {
      const signals = chosen.filter((s) => s.unit === unitName);
      const [canvas, cursor] = [element("canvas", {}), element("div", { className: "cursor" })];
      const values = signals.map(() => element("output", {}));
      const legend = signals.map((signal, i) => {
        const swatch = element("i", {});
        swatch.style.background = CURVE_COLOURS[i % CURVE_COLOURS.length];
        return element("div", {}, swatch, nameOf(signal), values[i]);
      });
      this.listen(canvas);
      this.plots.push({ signals, canvas, cursor, values });
      const chart = element("div", { className: "chart" }, canvas, cursor);
      const caption = element("figcaption", {}, QUANTITIES.get(unitName) ?? "", element("span", { className: "quiet" }, unitName));
      return element("figure", {}, caption, chart, element("div", { className: "legend" }, ...legend));
    });
    byId("plots", HTMLElement).replaceChildren(...figures);
    this.draw();
  }

  /** @param {HTMLCanvasElement} canvas */
  listen(canvas) {
    const timeAt = (/** @type {MouseEvent} */ event) => {
      const share = (event.offsetX - MARGIN.left) / (canvas.clientWidth - MARGIN.left - MARGIN.right);
      return this.span[0] + clamp(share, 0, 1) * (this.span[1] - this.span[0]);
    };
    canvas.title = "Drag to scrub, Ctrl and wheel to zoom, double-click to see all";
    canvas.addEventListener("pointerdown", (event) => {
      canvas.setPointerCapture(event.pointerId);
      this.player.seek(timeAt(event));
    });
    canvas.addEventListener("pointermove", (event) => {
      if (canvas.hasPointerCapture(event.pointerId)) this.player.seek(timeAt(event));
    });
    canvas.addEventListener("dblclick", () => this.zoomTo(this.whole));
    canvas.addEventListener("wheel", (event) => {
      if (!event.ctrlKey && !event.metaKey) return;
      event.preventDefault();
      const [pivot, factor] = [timeAt(event), Math.exp(0.01 * clamp(event.deltaY, -30, 30))];
      const [from, to] = this.span.map((time) => clamp(pivot + factor * (time - pivot), this.whole[0], this.whole[1]));
      if (to - from > 1e-5 * (this.whole[1] - this.whole[0])) this.zoomTo([from, to]);
    }, { passive: false });
  }

  /** @param {number[]} span first and last time */
  zoomTo(span) {
    this.span = span;
    this.draw();
  }

  draw() {
    for (const { canvas, signals } of this.plots) drawChart(canvas, signals, this.span);
    this.showCursor();
  }

  /** Moves the cursors, and shows the values under them. */
  showCursor() {
    const { time } = this.player;
    const share = (time - this.span[0]) / (this.span[1] - this.span[0]);
    for (const { signals, cursor, values } of this.plots) {
      cursor.hidden = share < 0 || share > 1;
      cursor.style.left = `calc(${MARGIN.left}px + ${share} * (100% - ${MARGIN.left + MARGIN.right}px))`;
      signals.forEach((signal, i) => {
        values[i].textContent = format(signal.at(time));
        values[i].classList.toggle("broken", signal.violates(signal.at(time)));
      });
    }
  }
}
