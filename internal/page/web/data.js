// What the Go side writes into the page; document.go is its other half.

/** @typedef {import("./math.js").Vec3} Vec3 */
/** @typedef {import("./math.js").Mat4} Mat4 */

/** @typedef {{offset: number, count: number}} Span numbers in the binary block; the offset is in bytes */
/** @typedef {{kind: "world"|"hinge"|"slide"|"ball", parent: number, pose: Mat4, q: number, multiplier: number, offset: number}} Body */
/** @typedef {{name: string, body: number, pose: Mat4, mass: number, centre: Vec3}} Link */
/** @typedef {{positions: Span, normals: Span, indices: Span, centre: Vec3, radius: number}} Mesh */
/** @typedef {{body: number, point: Vec3}} Anchor */
/** @typedef {{mesh: number, body: number, pose: Mat4, colour: number[], collision?: boolean, ends?: Anchor[]}} Item */
/** @typedef {{name: string, unit: string, lower?: number, upper?: number, times: Span, values: Span}} SignalData */
/** @typedef {{times: Span, positions: Span, arrowEnds: Span, arrows: Span, signals: SignalData[]}} RunData */

/**
 * One coordinate of a joint. A ball has three, its roll, pitch and yaw, told apart by `angle`.
 * @typedef {{name: string, unit: string, body: number, angle: number, lower: number, upper: number, follows?: string}} Slider
 */

/**
 * @typedef {object} Stage
 * @property {Mat4} ground its z axis is the normal
 * @property {boolean} solid whether the ground hides what is under it
 * @property {Vec3[]} whole the outermost points of the whole run
 * @property {Vec3[]} close the same, seen from the moving centre of mass
 * @property {boolean} follow
 * @property {number} size radius of the robot, m
 * @property {number} gridStep m
 * @property {number} force the force whose arrow is half that radius long, N
 */

/**
 * @typedef {object} Model
 * @property {Body[]} bodies
 * @property {Link[]} links
 * @property {Mesh[]} meshes
 * @property {Item[]} items
 * @property {{rod: number, cone: number, ball: number}} marks meshes of unit radius; rod and cone of unit length, centred
 * @property {Stage} stage
 * @property {number[]} start a position vector
 * @property {RunData} [run]
 * @property {Slider[]} [sliders]
 */

/**
 * Finds an element that the page is known to have.
 * @template {HTMLElement} T
 * @param {string} id
 * @param {new () => T} type
 * @returns {T}
 */
export function byId(id, type) {
  const found = document.getElementById(id);
  if (!(found instanceof type)) throw new Error(`the page has no ${type.name} "${id}"`);
  return found;
}

/**
 * Makes an element. Strings among the children become text, never markup.
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag
 * @param {Partial<HTMLElementTagNameMap[K]>} properties
 * @param {...(Node|string)} children
 * @returns {HTMLElementTagNameMap[K]}
 */
export function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/**
 * Reads the description and unpacks the binary block.
 * @returns {Promise<{model: Model, block: ArrayBuffer}>}
 */
export async function loadData() {
  const packed = atob(JSON.parse(byId("block", HTMLScriptElement).text));
  const bytes = new Uint8Array(packed.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = packed.charCodeAt(i);
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  return { model: JSON.parse(byId("model", HTMLScriptElement).text), block: await new Response(stream).arrayBuffer() };
}

/**
 * Views a span of the binary block.
 * @template T
 * @param {new (buffer: ArrayBuffer, offset: number, count: number) => T} type
 * @param {ArrayBuffer} block
 * @param {Span} span
 * @returns {T}
 */
export function numbers(type, block, span) {
  return new type(block, span.offset, span.count);
}
