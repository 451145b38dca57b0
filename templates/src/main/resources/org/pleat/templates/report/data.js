// Unpacks what Frames.java wrote.

/**
 * @typedef {[number, number, string?]} Channel The least value, the greatest and, unless all are equal, their codes.
 * @typedef {{count: number, vertices: Channel[], panels: string, edges: string, foldAngles: Channel, angles: Channel,
 *   strains: Channel}} Pattern
 * @typedef {{label: string, load: number, omegas: number[], channels: (Channel|null)[], pattern: Pattern|null}} Frame
 *   A channel that is null repeats the one before it.
 * @typedef {{name: string, group: string, shape: number[]}} Quantity
 * @typedef {{count: number, rest: Channel[], triangles: string, isGraph: boolean, quantities: Quantity[],
 *   frames: Frame[]}} Run
 * @typedef {{values: Float64Array, low: number, high: number}} Field
 * @typedef {{name: string, group: string, isScalar: boolean, at: (frame: Frame) => Field}} Choice
 */

const MISSING = 0xffff;

/** @param {string} base64 little-endian 16-bit numbers */
function codes(base64) {
  const bytes = atob(base64);
  const result = new Uint16Array(bytes.length / 2);
  for (let i = 0; i < result.length; i++) result[i] = bytes.charCodeAt(2 * i) | (bytes.charCodeAt(2 * i + 1) << 8);
  return result;
}

/** @param {Channel} channel @param {number} count @returns {Field} */
function unpack([low, high, packed], count) {
  const values = new Float64Array(count).fill(low);
  if (packed) codes(packed).forEach((code, i) => (values[i] = code === MISSING ? NaN : low + (high - low) * (code / (MISSING - 1))));
  return { values, low, high };
}

/** @param {Run} run @param {Frame} frame @param {number} index @returns {Field} */
function channelOf(run, frame, index) {
  const channel = frame.channels[index];
  return channel ? unpack(channel, run.count) : channelOf(run, frame, index - 1);
}

/** For each quantity in one of the groups that Frames.java names, its channels. @param {Run} run @param {string} group */
function channelsIn(run, group) {
  let next = 0;
  const all = run.quantities.map(({ shape }) => Array.from({ length: shape.reduce((a, b) => a * b, 1) }, () => next++));
  return all.filter((_, i) => run.quantities[i].group === group);
}

/** The square root of the sum of squares. @param {Field[]} parts @returns {Field} */
function magnitude(parts) {
  const values = parts[0].values.map((_, i) => Math.sqrt(parts.reduce((sum, part) => sum + part.values[i] ** 2, 0)));
  const finite = values.filter(Number.isFinite).sort();
  return { values, low: finite[0] ?? 0, high: finite[finite.length - 1] ?? 0 };
}

/** All that the sheet can be coloured by: each scalar, and each tensor's norm and entries. @param {Run} run */
function choicesOf(run) {
  /** @type {Choice[]} */
  const choices = [];
  let next = 0;
  for (const { name, group, shape } of run.quantities) {
    const indices = shape.reduce(
      (heads, size) => heads.flatMap(head => Array.from({ length: size }, (_, i) => [...head, i + 1])),
      /** @type {number[][]} */ ([[]]));
    const isScalar = shape.length === 0;
    const entries = indices.map(index => {
      const channel = next++;
      const at = (/** @type {Frame} */ frame) => channelOf(run, frame, channel);
      return { name: isScalar ? name : `${name}[${index.join(', ')}]`, group, isScalar, at };
    });
    if (!isScalar) choices.push({ name: `|${name}|`, group, isScalar, at: frame => magnitude(entries.map(entry => entry.at(frame))) });
    choices.push(...entries);
  }
  return choices;
}
