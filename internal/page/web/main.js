import { Camera } from "./camera.js";
import { byId, element, loadData } from "./data.js";
import { column } from "./math.js";
import { Player } from "./player.js";
import { Plots } from "./plots.js";
import { Renderer } from "./renderer.js";
import { Posture } from "./robot.js";
import { Run } from "./run.js";
import { Sliders } from "./sliders.js";

/** A mobile root comes after the world and three slides. */
const ROOT_BODY = 4;

/** @type {(id: string) => HTMLInputElement} */
const toggle = (id) => byId(id, HTMLInputElement);

/** @param {string} text */
function showFault(text) {
  Object.assign(byId("fault", HTMLElement), { textContent: text, hidden: false });
}

/** The whole page. It draws only when something has changed. */
class Viewer {
  /**
   * @param {import("./data.js").Model} model
   * @param {ArrayBuffer} block
   */
  constructor(model, block) {
    const redraw = () => this.redraw();
    this.model = model;
    this.pending = false;
    this.posture = new Posture(model, model.start);
    this.canvas = byId("view", HTMLCanvasElement);
    this.camera = new Camera(this.canvas, model.stage, redraw);
    this.player = model.run && new Player(new Run(model, model.run, block), redraw);
    this.plots = this.player && new Plots(this.player);
    this.sliders = this.player ? undefined : new Sliders(model, redraw);
    this.setUpToggles();

    this.link = byId("link", HTMLSelectElement);
    for (const link of model.links) this.link.append(element("option", {}, link.name));
    // The root of a mobile robot is of most interest; of a stationary one, the last link.
    const mobile = model.links.every((link) => link.body > 0);
    this.link.addEventListener("change", () => this.showPlace());
    this.link.selectedIndex = mobile ? model.links.findIndex((link) => link.body === ROOT_BODY) : model.links.length - 1;

    const gl = this.canvas.getContext("webgl2", { alpha: false });
    if (!gl) showFault("This browser gives no WebGL2, which the 3D view needs.");
    this.renderer = gl && new Renderer(gl, model, block);
    this.canvas.addEventListener("webglcontextlost", (event) => event.preventDefault());
    this.canvas.addEventListener("webglcontextrestored", () => {
      this.renderer = gl && new Renderer(gl, model, block);
      redraw();
    });
    byId("toggles", HTMLElement).addEventListener("change", redraw);
    new ResizeObserver(redraw).observe(this.canvas);
  }

  setUpToggles() {
    const run = this.player?.run;
    toggle("collisions").disabled = !this.model.items.some((item) => item.collision);
    toggle("contacts").disabled = !run?.hasArrows(true);
    toggle("forces").disabled = !run?.hasArrows(false);
    const follow = Object.assign(toggle("follow"), { disabled: !run, checked: this.model.stage.follow });
    const subject = () => (follow.checked ? this.model.stage.close : this.model.stage.whole);
    follow.addEventListener("change", () => this.camera.frame(subject()));
    this.canvas.addEventListener("dblclick", () => {
      this.camera.reset(subject());
      this.redraw();
    });
    this.camera.reset(subject());
  }

  redraw() {
    if (this.pending) return;
    this.pending = true;
    requestAnimationFrame(() => {
      this.pending = false;
      this.draw();
    });
  }

  draw() {
    const { player, canvas } = this;
    player?.tick();
    this.plots?.showCursor();
    this.sliders?.show();
    const posture = new Posture(this.model, player?.run.positionAt(player.time) ?? this.sliders?.position ?? []);
    this.posture = posture;
    this.showPlace();

    const [width, height] = [canvas.clientWidth, canvas.clientHeight].map((size) => Math.max(Math.round(size * devicePixelRatio), 1));
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    this.camera.anchor = toggle("follow").checked ? posture.centre() : [0, 0, 0];
    if (this.sliders) this.camera.include(this.model.links.map((link) => column(posture.poseOf(link), 3)));
    this.renderer?.render(this.camera, this.instances(posture));
    document.body.ariaBusy = "false";
  }

  showPlace() {
    const origin = column(this.posture.poseOf(this.model.links[this.link.selectedIndex]), 3);
    byId("place", HTMLElement).textContent = origin.map((x) => (Math.abs(x) < 5e-5 ? 0 : x).toFixed(4).replace("-", "−")).join("  ");
  }

  /**
   * What the toggles ask to see.
   * @param {Posture} posture
   */
  instances(posture) {
    const arrows = this.player?.run.arrowsAt(this.player.time) ?? [];
    return [
      toggle("visuals").checked ? posture.shapes(false) : [],
      toggle("collisions").checked ? posture.shapes(true) : [],
      toggle("frames").checked ? posture.frames() : [],
      toggle("centres").checked ? posture.centres() : [],
      posture.forces(arrows.filter((arrow) => toggle(arrow.contact ? "contacts" : "forces").checked)),
    ].flat();
  }
}

try {
  const { model, block } = await loadData();
  new Viewer(model, block).redraw();
} catch (error) {
  showFault(`The page could not start: ${error}`);
  throw error;
}
