// Thin wrappers around WebGL2 objects.

import { numbers } from "./data.js";

/** Numbers for one instance: its colour and its pose. */
const INSTANCE_SIZE = 20;

/** A pair of shaders. */
export class Program {
  /**
   * @param {WebGL2RenderingContext} gl
   * @param {string} vertex
   * @param {string} fragment
   */
  constructor(gl, vertex, fragment) {
    this.gl = gl;
    this.program = gl.createProgram();
    const shaders = [vertex, fragment].map((source, i) => {
      const shader = gl.createShader(i === 0 ? gl.VERTEX_SHADER : gl.FRAGMENT_SHADER);
      if (!shader) throw new Error("the browser made no shader");
      gl.shaderSource(shader, source);
      gl.compileShader(shader);
      gl.attachShader(this.program, shader);
      return shader;
    });
    gl.linkProgram(this.program);
    if (!gl.getProgramParameter(this.program, gl.LINK_STATUS)) {
      throw new Error([gl.getProgramInfoLog(this.program), ...shaders.map((s) => gl.getShaderInfoLog(s))].join("\n"));
    }
  }

  /** @param {Record<string, number|number[]>} uniforms floats, 3-vectors and 4×4 matrices */
  use(uniforms) {
    const gl = this.gl;
    gl.useProgram(this.program);
    for (const [name, value] of Object.entries(uniforms)) {
      const location = gl.getUniformLocation(this.program, name);
      if (typeof value === "number") gl.uniform1f(location, value);
      else if (value.length === 3) gl.uniform3fv(location, value);
      else gl.uniformMatrix4fv(location, false, value);
    }
  }
}

/** A mesh on the graphics card, drawn any number of times in one call. */
export class Drawable {
  /**
   * @param {WebGL2RenderingContext} gl
   * @param {import("./data.js").Mesh} mesh
   * @param {ArrayBuffer} block
   */
  constructor(gl, mesh, block) {
    this.gl = gl;
    this.count = mesh.indices.count;
    this.array = gl.createVertexArray();
    gl.bindVertexArray(this.array);
    this.upload(gl.ELEMENT_ARRAY_BUFFER, numbers(Uint32Array, block, mesh.indices));
    this.upload(gl.ARRAY_BUFFER, numbers(Float32Array, block, mesh.positions));
    gl.vertexAttribPointer(0, 3, gl.FLOAT, false, 0, 0);
    this.upload(gl.ARRAY_BUFFER, numbers(Int8Array, block, mesh.normals));
    gl.vertexAttribPointer(1, 4, gl.BYTE, true, 0, 0);
    this.instances = this.upload(gl.ARRAY_BUFFER, new Float32Array(INSTANCE_SIZE));
    for (let i = 0; i < INSTANCE_SIZE / 4; i++) {
      gl.vertexAttribPointer(2 + i, 4, gl.FLOAT, false, 4 * INSTANCE_SIZE, 16 * i);
      gl.vertexAttribDivisor(2 + i, 1);
    }
    for (let i = 0; i < 2 + INSTANCE_SIZE / 4; i++) gl.enableVertexAttribArray(i);
  }

  /** @type {(target: number, data: ArrayBufferView) => WebGLBuffer} */
  upload(target, data) {
    const buffer = this.gl.createBuffer();
    this.gl.bindBuffer(target, buffer);
    this.gl.bufferData(target, data, this.gl.STATIC_DRAW);
    return buffer;
  }

  /** @param {import("./robot.js").Instance[]} instances */
  draw(instances) {
    const gl = this.gl;
    const data = new Float32Array(INSTANCE_SIZE * instances.length);
    instances.forEach(({ colour, pose }, i) => {
      data.set(colour, INSTANCE_SIZE * i);
      data.set(pose, INSTANCE_SIZE * i + 4);
    });
    gl.bindVertexArray(this.array);
    gl.bindBuffer(gl.ARRAY_BUFFER, this.instances);
    gl.bufferData(gl.ARRAY_BUFFER, data, gl.STREAM_DRAW);
    gl.drawElementsInstanced(gl.TRIANGLES, this.count, gl.UNSIGNED_INT, 0, instances.length);
  }
}

/**
 * Makes a depth texture that compares when it is read, and the framebuffer that fills it.
 * @param {WebGL2RenderingContext} gl
 * @param {number} size pixels along an edge
 */
export function shadowTarget(gl, size) {
  const texture = gl.createTexture();
  gl.bindTexture(gl.TEXTURE_2D, texture);
  gl.texStorage2D(gl.TEXTURE_2D, 1, gl.DEPTH_COMPONENT24, size, size);
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_COMPARE_MODE, gl.COMPARE_REF_TO_TEXTURE);
  for (const name of [gl.TEXTURE_MIN_FILTER, gl.TEXTURE_MAG_FILTER]) gl.texParameteri(gl.TEXTURE_2D, name, gl.LINEAR);
  for (const name of [gl.TEXTURE_WRAP_S, gl.TEXTURE_WRAP_T]) gl.texParameteri(gl.TEXTURE_2D, name, gl.CLAMP_TO_EDGE);
  const framebuffer = gl.createFramebuffer();
  gl.bindFramebuffer(gl.FRAMEBUFFER, framebuffer);
  gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.DEPTH_ATTACHMENT, gl.TEXTURE_2D, texture, 0);
  gl.drawBuffers([gl.NONE]);
  return framebuffer;
}
