// Colour scales and their bars.

/**
 * @typedef {{title: string, low: number, high: number, table: Int32Array, below: boolean, above: boolean}} Scale
 *   `below` and `above` say that values lie beyond its ends.
 */

const BAR_ROOM = 104;

/** A longer title, in characters, does not fit above the bar and reads upwards beside it. */
const SHORT_TITLE = 11;

/** @param {number} from @param {number} to @param {number} share */
function mix(from, to, share) {
  let mixed = 0;
  for (let shift = 0; shift < 24; shift += 8) {
    mixed |= (((from >> shift) & 255) * (1 - share) + ((to >> shift) & 255) * share + 0.5) << shift;
  }
  return mixed;
}

/** The colour of a point of a surface. @param {Scale|null} scale @param {number} value @param {number} lit its brightness */
const shaded = (scale, value, lit) => (scale ? mix(LOOK.shadow, colourOf(scale, value), lit) : mix(LOOK.paperShadow, LOOK.paper, lit));

/**
 * A field that is well on both sides of zero gets the diverging palette, centred on zero.
 * @param {string} title @param {Field} field @param {number[]} [range] @returns {Scale}
 */
function scaleOf(title, field, [low, high] = [field.low, field.high]) {
  const reach = Math.max(-low, high);
  const signed = Math.min(-low, high) > LOOK.signedShare * reach;
  if (signed) [low, high] = [-reach, reach];
  // A range as narrow as rounding error is widened, so that the field shows as constant.
  if (high - low <= 1e-9 * reach) [low, high] = reach > 0 ? [low - reach / 10, high + reach / 10] : [0, 1];
  const stops = signed ? LOOK.diverging : LOOK.sequential;
  const table = new Int32Array(256).map((_, i) => {
    const place = (i / 255) * (stops.length - 1);
    const stop = Math.min(Math.floor(place), stops.length - 2);
    return mix(stops[stop], stops[stop + 1], place - stop);
  });
  const slack = (high - low) / 100;
  return { title, low, high, table, below: field.low < low - slack, above: field.high > high + slack };
}

/** @param {Scale} scale @param {number} value */
function colourOf({ low, high, table }, value) {
  const place = (255 * (value - low)) / (high - low);
  return place >= 255 ? table[255] : place > 0 ? table[(place + 0.5) | 0] : place <= 0 ? table[0] : LOOK.noValue;
}

/** The range without the lowest and highest 2%, since stresses peak at corners and pins. @param {Field} field */
function trimmedRange({ values, low, high }) {
  const sorted = values.filter(Number.isFinite).sort();
  const cut = Math.floor(0.02 * sorted.length);
  const range = [sorted[cut], sorted[sorted.length - 1 - cut]];
  return range[0] < range[1] ? range : [low, high];
}

/** The bar, at the right of a picture. An end is pointed if values lie beyond it. @param {Scale} scale @param {number} width @param {number} height */
function colourBar({ title, low, high, table, below, above }, width, height) {
  const [left, top, length] = [width - BAR_ROOM + 10, Math.round(0.18 * height), Math.round(0.64 * height)];
  const bottom = top + length;
  let svg = '';
  for (let i = 0; i < 256; i += 2) {
    svg += `<path d="M${left} ${top}h14v${(length * (1 - i / 256)).toFixed(1)}h-14z" fill="${hex(table[i])}"/>`;
  }
  if (above) svg += `<path d="M${left} ${top + 0.5}l7-11 7 11z" fill="${hex(table[255])}"/>`;
  if (below) svg += `<path d="M${left} ${bottom - 0.5}l7 11 7-11z" fill="${hex(table[0])}"/>`;
  let lines = `M${left} ${top}${above ? 'l7-11 7 11' : 'h14'}V${bottom}${below ? 'l-7 11-7-11' : 'h-14'}z`;
  const step = roundNumber((high - low) / 6);
  const size = Math.floor(Math.log10(Math.max(-low, high)));
  const power = size < -2 || size > 3 ? size : 0;
  const decimals = Math.max(0, power - Math.floor(Math.log10(step) + 1e-9));
  for (let i = Math.ceil(low / step - 1e-6); i <= high / step + 1e-6; i++) {
    const y = +(bottom - (length * (i * step - low)) / (high - low)).toFixed(1);
    lines += `M${left + 14} ${y}h4`;
    svg += svgText(i === 0 ? '0' : ((i * step) / 10 ** power).toFixed(decimals).replace('-', '−'), left + 21, y + 4.5);
  }
  const heading = power === 0 ? title : `${title} (×${powerOfTen(power)})`;
  return `${svg}<path d="${lines}" fill="none" stroke="${INK}" stroke-width="0.8"/>` + (heading.length <= SHORT_TITLE
    ? svgText(heading, left, top - 18, 'font-size="15"')
    : svgText(heading, -height / 2, width - 14, 'transform="rotate(-90)" text-anchor="middle" font-size="14"'));
}
