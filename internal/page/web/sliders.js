import { byId, element } from "./data.js";
import { quaternionFromAngles } from "./math.js";

/** The panel that sets a position vector by hand. */
export class Sliders {
  /**
   * @param {import("./data.js").Model} model
   * @param {() => void} onChange
   */
  constructor(model, onChange) {
    this.model = model;
    this.position = model.start.slice();
    /** Roll, pitch and yaw of each body that is a ball. */
    this.angles = model.bodies.map(() => [0, 0, 0]);
    this.rows = (model.sliders ?? []).map((slider) => {
      const input = element("input", { type: "range", min: String(slider.lower), max: String(slider.upper), step: "any", disabled: Boolean(slider.follows) });
      input.addEventListener("input", () => {
        this.set(slider, input.valueAsNumber);
        onChange();
      });
      const value = element("output", {});
      const name = element("span", { className: "name", title: slider.follows ? `${slider.name} follows ${slider.follows}` : slider.name }, slider.name);
      byId("sliders", HTMLElement).append(element("label", {}, name, value, input));
      return { slider, input, value };
    });
    if (this.rows.length === 0) byId("sliders", HTMLElement).append("No joint of this robot moves.");

    byId("joints", HTMLElement).hidden = false;
    byId("reset", HTMLElement).addEventListener("click", () => {
      this.position = model.start.slice();
      for (const angles of this.angles) angles.fill(0);
      onChange();
    });
  }

  /** @type {(slider: import("./data.js").Slider, value: number) => void} */
  set(slider, value) {
    const body = this.model.bodies[slider.body];
    if (body.kind !== "ball") {
      this.position[body.q] = value;
      return;
    }
    this.angles[slider.body][slider.angle] = value;
    this.position.splice(body.q, 4, ...quaternionFromAngles(this.angles[slider.body]));
  }

  /** Shows where every joint is, mimic joints included. */
  show() {
    for (const { slider, input, value } of this.rows) {
      const body = this.model.bodies[slider.body];
      const x = body.kind === "ball" ? this.angles[slider.body][slider.angle] : body.multiplier * this.position[body.q] + body.offset;
      const degrees = slider.unit === "rad" ? ` · ${Math.round((x * 180) / Math.PI)}°` : "";
      input.valueAsNumber = x;
      input.style.setProperty("--filled", `${(100 * (x - slider.lower)) / (slider.upper - slider.lower || 1)}%`);
      value.textContent = `${x.toFixed(3)} ${slider.unit}${degrees}`.replaceAll("-", "−");
    }
  }
}
