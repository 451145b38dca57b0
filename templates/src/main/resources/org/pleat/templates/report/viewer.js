// One 3D view, with its colour bar, captions and buttons.

/** A full redraw that takes longer, in milliseconds, is put off while the view is changing. */
const SLOW = 35;

class Viewer {
  camera = new Camera();
  /** @type {Scene|null} */
  scene = null;
  /** @type {Map<number, Raster>} */
  rasters = new Map();
  size = [0, 0];
  isSlow = false;
  request = 0;
  timer = 0;

  /** @param {HTMLElement} figure @param {string} home one of the VIEWS @param {() => Float64Array[]} shapes what it must frame */
  constructor(figure, home, shapes) {
    this.figure = figure;
    this.view = this.home = home;
    this.shapes = shapes;
    /** @type {HTMLCanvasElement} */
    this.canvas = find(figure, 'canvas');
    this.reset();
    steer(this.canvas, this);
    for (const button of figure.querySelectorAll('[data-view]')) {
      button.addEventListener('click', () => this.look(button.getAttribute('data-view') ?? home));
    }
    offerToSave(find(figure, '.foot'), figure.id, () => this.svg(), () => this.picture());
    new ResizeObserver(() => this.draw(false)).observe(this.canvas);
  }

  /** @param {Scene|null} scene @param {string} readout */
  show(scene, readout) {
    this.scene = scene;
    find(this.figure, '.readout').textContent = readout;
    this.refresh();
  }

  /** @param {string} view */
  look(view) {
    this.view = view;
    this.camera.fit(view, this.shapes());
    this.refresh();
  }

  reset() {
    this.look(this.home);
  }

  /** @param {number} right @param {number} down in degrees */
  turn(right, down) {
    this.camera.azimuth -= right;
    this.camera.elevation = Math.max(-90, Math.min(90, this.camera.elevation + down));
    this.refresh();
  }

  /** @param {number} right @param {number} down in pixels */
  move(right, down) {
    const scale = this.camera.scale(this.room(), this.size[1]);
    this.camera.shift = [this.camera.shift[0] + right / scale, this.camera.shift[1] + down / scale];
    this.refresh();
  }

  /** @param {number} factor */
  magnify(factor) {
    this.camera.zoom = Math.max(0.2, Math.min(50, this.camera.zoom * factor));
    this.refresh();
  }

  refresh() {
    cancelAnimationFrame(this.request);
    this.request = requestAnimationFrame(() => this.draw(this.isSlow));
  }

  /** @param {boolean} draft whether to draw coarsely now, and finely once the view has come to rest */
  draw(draft) {
    clearTimeout(this.timer);
    const { clientWidth: width, clientHeight: height } = this.canvas;
    if (width !== this.size[0] || height !== this.size[1]) this.rasters.clear();
    this.size = [width, height];
    const density = draft ? 1 : Math.max(2, devicePixelRatio);
    const raster = this.rasters.get(density) ?? new Raster(width, height, density);
    this.rasters.set(density, raster);
    const start = performance.now();
    this.paint(raster, this.canvas);
    find(this.figure, '.overlay').innerHTML = svgDocument(width, height, this.annotations());
    if (draft) this.timer = setTimeout(() => this.draw(false), 200);
    else this.isSlow = performance.now() - start > SLOW;
  }

  /** @param {Raster} raster @param {HTMLCanvasElement} canvas */
  paint(raster, canvas) {
    if (this.scene) raster.draw(this.scene, this.camera.see(this.scene, this.room(), this.size[1]), this.room(), canvas);
    else canvas.getContext('2d')?.reset();
    return canvas;
  }

  /** The width that the colour bar leaves. */
  room() {
    return this.size[0] - (this.scene?.scale ? BAR_ROOM : 0);
  }

  annotations() {
    if (!this.scene) return '';
    const { scale, captions, key } = this.scene;
    const [width, height] = this.size;
    return (scale ? colourBar(scale, width, height) : '') +
      svgText(captions.filter(Boolean).join(',  '), 14, 24, 'font-size="14"') +
      key.map(([name, colour], i) => `<path d="M${14 + 104 * i} ${height - 14}h22" stroke="${hex(colour)}" stroke-width="2"/>` +
        svgText(name, 42 + 104 * i, height - 10)).join('');
  }

  svg() {
    const [width, height] = this.size;
    const shape = this.scene ? vectorPicture(this.scene, this.camera.see(this.scene, this.room(), height)) : '';
    return svgDocument(width, height, `<rect width="${width}" height="${height}" fill="#fff"/>` +
      `<svg width="${this.room()}" height="${height}">${shape}</svg>${this.annotations()}`);
  }

  picture() {
    const [width, height] = this.size;
    const ground = this.paint(new Raster(width, height, PNG_DENSITY), document.createElement('canvas'));
    return painted(svgDocument(width, height, this.annotations()), ground);
  }
}
