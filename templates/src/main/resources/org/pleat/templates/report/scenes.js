// What the viewers draw: triangles and lines in space.

/**
 * @typedef {{from: number, to: number, colour: number, weight?: number}} Line A weight multiplies its width.
 * @typedef {object} Scene
 * @property {Float64Array} points three coordinates each
 * @property {Float64Array} normals unit vectors at the points
 * @property {Uint16Array|Uint32Array} triangles anticlockwise about the normals
 * @property {Float64Array} values at the points
 * @property {Scale|null} scale without one, the surface is paper
 * @property {number} contrast how much the lighting darkens, from 0 to 1
 * @property {Line[]} lines
 * @property {number} lineWidth in pixels
 * @property {string[]} captions
 * @property {[string, number][]} key the names of the lines' colours
 */

const [BORDER, MOUNTAIN, VALLEY] = [LOOK.ink, 0xc8480a, 0x0a66a8];

const [AT_MIN, AT_MAX] = [0xe8308a, 0xff8c1a];

/** The diameter of a dot, in widths of a line. */
const DOT = 3;

/** A crease that is folded by less, in radians, counts as flat. It is above the error of the 16-bit codes. */
const FLAT = 1e-3;

/** @param {Float64Array} points @param {Uint16Array|Uint32Array} triangles */
function normalsOf(points, triangles) {
  const normals = new Float64Array(points.length);
  for (let t = 0; t < triangles.length; t += 3) {
    const a = 3 * triangles[t], b = 3 * triangles[t + 1], c = 3 * triangles[t + 2];
    for (let axis = 0; axis < 3; axis++) {
      const i = (axis + 1) % 3, j = (axis + 2) % 3;
      const part = (points[b + i] - points[a + i]) * (points[c + j] - points[a + j]) -
        (points[b + j] - points[a + j]) * (points[c + i] - points[a + i]);
      normals[a + axis] += part;
      normals[b + axis] += part;
      normals[c + axis] += part;
    }
  }
  for (let i = 0; i < normals.length; i += 3) {
    const length = Math.hypot(normals[i], normals[i + 1], normals[i + 2]) || 1;
    for (let axis = 0; axis < 3; axis++) normals[i + axis] /= length;
  }
  return normals;
}

/** The edges that no opposite edge cancels. @param {Uint16Array} triangles @returns {Line[]} */
function borderOf(triangles) {
  /** @type {Map<number, Line[]>} */
  const open = new Map();
  triangles.forEach((from, i) => {
    const to = triangles[i % 3 === 2 ? i - 2 : i + 1];
    if (open.get(to * 65536 + from)?.pop()) return;
    const line = { from, to, colour: BORDER };
    open.set(from * 65536 + to, [...(open.get(from * 65536 + to) ?? []), line]);
  });
  return [...open.values()].flat();
}

/** @param {Run} run @param {Frame} frame @param {number} factor multiplies the displacement */
function sheetPoints(run, frame, factor) {
  const points = new Float64Array(3 * run.count);
  run.rest.forEach((channel, axis) => unpack(channel, run.count).values.forEach((value, i) => (points[3 * i + axis] = value)));
  channelsIn(run, 'Rest shape').forEach(channels => addVector(points, run, frame, channels, 1));
  return centred(addVector(points, run, frame, [0, 1, 2], factor));
}

/** @param {Float64Array} points @param {Run} run @param {Frame} frame @param {number[]} channels @param {number} factor */
function addVector(points, run, frame, channels, factor) {
  channels.forEach((channel, axis) => channelOf(run, frame, channel).values.forEach((value, i) => (points[3 * i + axis] += factor * value)));
  return points;
}

/** A dot at each point where a bound is active. @param {Run} run @param {Frame} frame @returns {Line[]} */
function activeBounds(run, frame) {
  return channelsIn(run, 'Active bounds').flat().flatMap(channel => [...channelOf(run, frame, channel).values]
    .flatMap((value, from) => (Math.abs(value) > 0.75 ? [{ from, to: from, colour: value < 0 ? AT_MIN : AT_MAX, weight: DOT }] : [])));
}

/** Slides a shape in the plane to the origin, so that a sheet that shrinks towards a corner stays in view. @param {Float64Array} points */
function centred(points) {
  const middle = boundsOf([points]).map(([low, high], axis) => (axis < 2 ? (low + high) / 2 : 0));
  return points.map((value, i) => value - middle[i % 3]);
}

/** Each panel has four corners of its own, so that creases stay sharp. @param {Pattern} pattern */
function panelPoints(pattern) {
  const axes = pattern.vertices.map(channel => unpack(channel, pattern.count).values);
  const panels = codes(pattern.panels);
  return centred(new Float64Array(3 * panels.length).map((_, i) => axes[i % 3][panels[Math.floor(i / 3)]]));
}

/** Two triangles and four lines for each panel. @param {Pattern} pattern @param {boolean} assigned whether to tell mountains from valleys */
function panelMesh(pattern, assigned) {
  const [panels, edges] = [codes(pattern.panels), codes(pattern.edges)];
  const folds = new Map();
  unpack(pattern.foldAngles, edges.length / 2).values.forEach((angle, i) => {
    folds.set(edges[2 * i] * 65536 + edges[2 * i + 1], angle).set(edges[2 * i + 1] * 65536 + edges[2 * i], angle);
  });
  const triangles = new Uint32Array(1.5 * panels.length).map((_, i) => 4 * Math.floor(i / 6) + [0, 1, 2, 0, 2, 3][i % 6]);
  const lines = Array.from(panels, (vertex, from) => {
    const to = from % 4 === 3 ? from - 3 : from + 1;
    const angle = assigned ? folds.get(vertex * 65536 + panels[to]) : 0;
    return { from, to, colour: angle > FLAT ? VALLEY : angle < -FLAT ? MOUNTAIN : BORDER };
  });
  return { triangles, lines };
}
