// Saves figures as files, and gives each chart its buttons. It needs no other script, and is all that a study's page runs.

/** Pixels of a PNG for each pixel of the page, each way: enough for print. */
const PNG_DENSITY = 3;

/** @param {ParentNode} parent @param {string} selector @returns {any} */
const find = (parent, selector) => parent.querySelector(selector);

/** @param {Blob} blob @param {string} name */
function download(blob, name) {
  const link = Object.assign(document.createElement('a'), { href: URL.createObjectURL(blob), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** Paints an SVG document over a canvas, or on a new one. @param {string} svg @param {HTMLCanvasElement} [ground] */
async function painted(svg, ground) {
  const image = new Image();
  image.src = 'data:image/svg+xml;charset=utf-8,' + encodeURIComponent(svg);
  await image.decode();
  const canvas = ground ??
    Object.assign(document.createElement('canvas'), { width: PNG_DENSITY * image.width, height: PNG_DENSITY * image.height });
  canvas.getContext('2d')?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas;
}

/**
 * @param {Element} place where the two buttons go
 * @param {string} name the files' name, after the run's
 * @param {() => string} svg
 * @param {() => Promise<HTMLCanvasElement>} picture
 */
function offerToSave(place, name, svg, picture) {
  const stem = `${find(document, 'h1').textContent}-${name}`.replace(/[^\p{L}\p{N}_-]+/gu, '-');
  const actions = {
    SVG: () => download(new Blob([svg()], { type: 'image/svg+xml' }), `${stem}.svg`),
    PNG: async () => (await picture()).toBlob(blob => blob && download(blob, `${stem}.png`)),
  };
  const buttons = place.appendChild(Object.assign(document.createElement('div'), { className: 'save' }));
  for (const [format, onclick] of Object.entries(actions)) {
    const title = `Save this figure as ${format}`;
    buttons.append(Object.assign(document.createElement('button'), { textContent: format, name: format, title, onclick }));
  }
}

for (const chart of document.querySelectorAll('.chart')) {
  // Serialised before page.js adds a cursor, so that the saved file has none.
  const svg = new XMLSerializer().serializeToString(find(chart, 'svg'));
  offerToSave(chart, chart.getAttribute('data-name') ?? '', () => svg, () => painted(svg));
}
