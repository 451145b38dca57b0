// Draws a scene as SVG polygons, from back to front.

/** A triangle is cut up until each piece spans no more than this share of the colour scale. */
const COLOUR_STEP = 1 / 48;
const MOST_CUTS = 8;

/** @param {Scene} scene @param {Seen} seen */
function vectorPicture(scene, seen) {
  const { triangles } = scene;
  const corners = Array.from({ length: triangles.length / 3 }, (_, t) => [...triangles.subarray(3 * t, 3 * t + 3)]);
  const depths = corners.map(three => three.reduce((sum, point) => sum + seen.points[3 * point + 2], 0));
  const order = corners.map((_, t) => t).sort((s, t) => depths[s] - depths[t]);
  const pieces = corners.map(three => vectorTriangle(scene, seen, three));
  // A line follows all the triangles that touch its ends, whose strokes would otherwise cut into it.
  const lastAt = new Map();
  order.forEach(t => corners[t].forEach(point => lastAt.set(point, t)));
  const at = (/** @type {number} */ point) => `${seen.points[3 * point].toFixed(1)} ${seen.points[3 * point + 1].toFixed(1)}`;
  for (const { from, to, colour, weight = 1 } of scene.lines) {
    const [s, t] = [lastAt.get(from), lastAt.get(to)];
    pieces[depths[s] > depths[t] || (depths[s] === depths[t] && s > t) ? s : t] +=
      `<path d="M${at(from)}L${at(to)}" stroke="${hex(colour)}" stroke-width="${(weight * scene.lineWidth).toFixed(2)}"/>`;
  }
  return `<g stroke-width="0.6" stroke-linejoin="round" stroke-linecap="round">${order.map(t => pieces[t]).join('\n')}</g>`;
}

/** The stroke closes the seams between neighbours. @param {Scene} scene @param {Seen} seen @param {number[]} corners */
function vectorTriangle(scene, { points, light }, corners) {
  const [xs, ys] = [0, 1].map(axis => corners.map(point => points[3 * point + axis]));
  const side = (xs[1] - xs[0]) * (ys[2] - ys[0]) < (xs[2] - xs[0]) * (ys[1] - ys[0]) ? 1 : -1;
  const values = corners.map(point => scene.values[point]);
  const lights = corners.map(point => brightness(scene, side * light[point]));
  const { scale } = scene;
  const span = scale ? (Math.max(...values) - Math.min(...values)) / (scale.high - scale.low) : 0;
  const cuts = Math.min(MOST_CUTS, Math.ceil(span / COLOUR_STEP)) || 1;
  /** @param {number[]} three @param {number} i @param {number} j */
  const blend = (three, i, j) => three[0] + (i * (three[1] - three[0]) + j * (three[2] - three[0])) / cuts;
  /** @param {number} i @param {number} j @param {number} way 1 for an upright piece, -1 for an inverted one */
  const piece = (i, j, way) => {
    const [value, lit] = [values, lights].map(three => blend(three, i + way / 3, j + way / 3));
    const colour = hex(shaded(scale, value, lit));
    const outline = [[i, j], [i + way, j], [i, j + way]].map(([m, n]) => `${blend(xs, m, n).toFixed(1)} ${blend(ys, m, n).toFixed(1)}`);
    return `<path d="M${outline.join(' ')}z" fill="${colour}" stroke="${colour}"/>`;
  };
  let svg = '';
  for (let i = 0; i < cuts; i++) {
    for (let j = 0; i + j < cuts; j++) svg += piece(i, j, 1) + (i + j + 1 < cuts ? piece(i + 1, j + 1, -1) : '');
  }
  return svg;
}
