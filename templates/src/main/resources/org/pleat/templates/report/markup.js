// Text for SVG. The page's scripts are joined into one module, in the order that run.ftlh lists them.
// Before them stands LOOK, the lamp, colours and camera of Look.java.

/** @param {string} text */
const escaped = text => text.replace(/[&<>"]/g, c => `&#${c.charCodeAt(0)};`);

/** @param {number} colour 0xRRGGBB */
const hex = colour => '#' + colour.toString(16).padStart(6, '0');

const INK = hex(LOOK.ink);

/** @param {string} text @param {number} x @param {number} y @param {string} [attributes] */
const svgText = (text, x, y, attributes = '') => `<text x="${x}" y="${y}" ${attributes}>${escaped(text)}</text>`;

/** @param {number} width @param {number} height @param {string} body */
const svgDocument = (width, height, body) =>
  `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}"` +
  ` font-family="Helvetica, Arial, sans-serif" font-size="13" fill="${INK}">${body}</svg>`;

/** @param {number} power */
const powerOfTen = power => '10' + [...String(power)].map(c => (c === '-' ? '⁻' : '⁰¹²³⁴⁵⁶⁷⁸⁹'[+c])).join('');

/** Three significant digits. @param {number} value */
function brief(value) {
  const [digits, power] = value.toExponential(2).split('e').map(Number);
  const plain = power >= -3 && power <= 5;
  return (plain ? String(Number(value.toPrecision(3))) : `${digits}×${powerOfTen(power)}`).replace('-', '−');
}

/** The nearest of 1, 2 and 5 times a power of ten. @param {number} value positive */
function roundNumber(value) {
  const [lead, power] = value.toExponential().split('e').map(Number);
  return Number(`${lead < 1.42 ? 1 : lead < 3.17 ? 2 : lead < 7.08 ? 5 : 10}e${power}`);
}
