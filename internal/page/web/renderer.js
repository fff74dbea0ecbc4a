import { Drawable, Program, shadowTarget } from "./gpu.js";
import { add, apply, column, dot, fromAxes, multiply, norm, scale, sub, unit, viewFrom } from "./math.js";
import { BACKDROP, DEPTH_FRAGMENT, GROUND_FRAGMENT, GROUND_VERTEX, MESH_FRAGMENT, MESH_VERTEX } from "./shaders.js";

const SHADOW_PIXELS = 1024;
const SUN = unit([-0.1, -0.55, 0.85]);

/** Draws instances of the model's meshes over the ground. */
export class Renderer {
  /**
   * @param {WebGL2RenderingContext} gl
   * @param {import("./data.js").Model} model
   * @param {ArrayBuffer} block
   */
  constructor(gl, model, block) {
    this.gl = gl;
    this.model = model;
    this.drawables = model.meshes.map((mesh) => new Drawable(gl, mesh, block));
    this.depthProgram = new Program(gl, MESH_VERTEX, DEPTH_FRAGMENT);
    this.meshProgram = new Program(gl, MESH_VERTEX, MESH_FRAGMENT);
    this.groundProgram = new Program(gl, GROUND_VERTEX, GROUND_FRAGMENT);
    this.shadowBuffer = shadowTarget(gl, SHADOW_PIXELS);
    gl.enable(gl.DEPTH_TEST);
    gl.depthFunc(gl.LEQUAL);
    gl.blendFunc(gl.SRC_ALPHA, gl.ONE_MINUS_SRC_ALPHA);
    gl.clearColor(BACKDROP[0], BACKDROP[1], BACKDROP[2], 1);
  }

  /**
   * @param {import("./camera.js").Camera} camera
   * @param {import("./robot.js").Instance[]} instances
   */
  render(camera, instances) {
    const gl = this.gl;
    const parts = instances.filter((i) => !i.overlay && i.colour[3] > 0);
    const shadow = this.castShadows(camera, parts.filter((i) => !i.mark));
    const uniforms = { ...shadow, clipFromWorld: camera.matrix(), eye: camera.eye, light: SUN };

    gl.bindFramebuffer(gl.FRAMEBUFFER, null);
    gl.viewport(0, 0, gl.drawingBufferWidth, gl.drawingBufferHeight);
    gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
    this.drawGround(camera, uniforms);

    this.meshProgram.use({ ...uniforms, shadowed: 1 });
    this.draw(parts.filter((i) => i.colour[3] >= 1));

    // Of translucent shapes only the nearest surface is blended, so their order does not matter.
    const translucent = parts.filter((i) => i.colour[3] < 1);
    gl.colorMask(false, false, false, false);
    this.draw(translucent);
    gl.colorMask(true, true, true, true);
    gl.enable(gl.BLEND);
    this.draw(translucent);

    gl.clear(gl.DEPTH_BUFFER_BIT);
    this.meshProgram.use({ shadowed: 0 });
    this.draw(instances.filter((i) => i.overlay));
    gl.disable(gl.BLEND);
  }

  /** @param {import("./robot.js").Instance[]} instances */
  draw(instances) {
    /** @type {import("./robot.js").Instance[][]} */
    const byMesh = [];
    for (const instance of instances) (byMesh[instance.mesh] ??= []).push(instance);
    byMesh.forEach((copies, mesh) => this.drawables[mesh].draw(copies));
  }

  /**
   * Fills the shadow map, which covers the shapes or, if that is less, what the camera looks at.
   * @param {import("./camera.js").Camera} camera
   * @param {import("./robot.js").Instance[]} parts
   */
  castShadows(camera, parts) {
    const gl = this.gl;
    const all = this.enclose(parts);
    const { centre, radius } = all.radius < 1.5 * camera.distance ? all : { centre: camera.target, radius: 1.5 * camera.distance };
    const depth = all.radius + norm(sub(centre, all.centre));
    const projection = fromAxes([1 / radius, 0, 0], [0, 1 / radius, 0], [0, 0, -1 / depth], [0, 0, 0]);
    const shadowFromWorld = multiply(projection, viewFrom(centre, SUN));

    gl.bindFramebuffer(gl.FRAMEBUFFER, this.shadowBuffer);
    gl.viewport(0, 0, SHADOW_PIXELS, SHADOW_PIXELS);
    gl.clear(gl.DEPTH_BUFFER_BIT);
    gl.enable(gl.POLYGON_OFFSET_FILL);
    gl.polygonOffset(2, 2);
    this.depthProgram.use({ clipFromWorld: shadowFromWorld });
    this.draw(parts);
    gl.disable(gl.POLYGON_OFFSET_FILL);
    return { shadowFromWorld, shadowRadius: radius };
  }

  /**
   * A sphere around the shapes, with room for the blur of their shadows.
   * @param {import("./robot.js").Instance[]} parts
   */
  enclose(parts) {
    const balls = parts.map(({ mesh, pose }) => {
      const { centre, radius } = this.model.meshes[mesh];
      return { centre: apply(pose, centre), radius: radius * Math.max(...[0, 1, 2].map((i) => norm(column(pose, i)))) };
    });
    const centre = scale(balls.reduce((sum, b) => add(sum, b.centre), [0, 0, 0]), 1 / Math.max(balls.length, 1));
    return { centre, radius: 1.03 * balls.reduce((most, b) => Math.max(most, norm(sub(b.centre, centre)) + b.radius), 1e-6) };
  }

  /**
   * @param {import("./camera.js").Camera} camera
   * @param {Record<string, number|number[]>} uniforms
   */
  drawGround(camera, uniforms) {
    const gl = this.gl;
    const { ground, solid, gridStep } = this.model.stage;
    const [x, y, normal, origin] = [0, 1, 2, 3].map((i) => column(ground, i));
    if (dot(sub(camera.eye, origin), normal) < 0) return;
    const target = sub(camera.target, origin);
    const disc = [dot(target, x), dot(target, y), 1.5 * camera.distance + 4 * Math.abs(dot(target, normal))];
    this.groundProgram.use({ ...uniforms, worldFromGround: ground, disc, gridStep });
    gl.bindVertexArray(null);
    gl.depthMask(solid);
    gl.drawArrays(gl.TRIANGLE_STRIP, 0, 4);
    gl.depthMask(true);
  }
}
