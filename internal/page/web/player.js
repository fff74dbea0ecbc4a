import { byId } from "./data.js";
import { clamp, indexAt } from "./math.js";

/** The clock of the playback, and the bar that sets it. */
export class Player {
  /**
   * @param {import("./run.js").Run} run
   * @param {() => void} onChange
   */
  constructor(run, onChange) {
    this.run = run;
    this.onChange = onChange;
    this.time = run.start;
    this.playing = false;
    /** When the clock last advanced, ms. */
    this.lastTick = 0;
    this.button = byId("play", HTMLButtonElement);
    this.scrubber = byId("scrub", HTMLInputElement);
    this.speed = byId("speed", HTMLSelectElement);

    byId("transport", HTMLElement).hidden = false;
    Object.assign(this.scrubber, { min: run.start, max: run.end });
    this.scrubber.addEventListener("input", () => this.seek(this.scrubber.valueAsNumber));
    this.button.addEventListener("click", () => this.play(!this.playing));
    document.addEventListener("keydown", (event) => this.onKey(event));
    this.markViolations();
    this.play(run.end > run.start && !matchMedia("(prefers-reduced-motion)").matches);
  }

  /** @param {boolean} playing */
  play(playing) {
    this.playing = playing;
    this.lastTick = performance.now();
    this.button.ariaPressed = String(playing);
    this.onChange();
  }

  /** @param {number} time where to pause */
  seek(time) {
    this.time = clamp(time, this.run.start, this.run.end);
    this.play(false);
  }

  /** Advances the clock to the present, and shows it. The end is shown once before the run repeats. */
  tick() {
    const { start, end } = this.run;
    if (this.playing) {
      const elapsed = Math.min((performance.now() - this.lastTick) / 1000, 0.5);
      this.time = this.time >= end ? start : Math.min(this.time + elapsed * Number(this.speed.value), end);
      this.play(true);
    }
    const digits = end - start < 10 ? 3 : 2;
    this.scrubber.valueAsNumber = this.time;
    this.scrubber.style.setProperty("--filled", `${this.percent(this.time)}%`);
    byId("clock", HTMLElement).textContent = `${this.time.toFixed(digits)} / ${end.toFixed(digits)} s`;
  }

  /** @param {number} time */
  percent(time) {
    return (100 * (time - this.run.start)) / (this.run.end - this.run.start || 1);
  }

  /** @param {KeyboardEvent} event */
  onKey(event) {
    const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if ((event.target !== document.body && event.target !== this.scrubber) || (!step && event.key !== " ")) return;
    event.preventDefault();
    const { times } = this.run;
    if (step) this.seek(times[clamp(indexAt(times, this.time) + step, 0, times.length - 1)]);
    else this.play(!this.playing);
  }

  /** Paints the times at which any signal is outside its limits under the scrubber. */
  markViolations() {
    const canvas = byId("violations", HTMLCanvasElement);
    const pen = canvas.getContext("2d");
    if (!pen) return;
    pen.fillStyle = "#dc2626";
    for (const span of this.run.signals.flatMap((signal) => signal.violations)) {
      const [from, to] = span.map((time) => (this.percent(time) / 100) * (canvas.width - 2));
      pen.fillRect(from, 0, to - from + 2, canvas.height);
    }
  }
}
