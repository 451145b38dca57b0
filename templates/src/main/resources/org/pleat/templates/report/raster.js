// Draws a scene pixel by pixel with a depth buffer, so that it needs no WebGL and looks the same everywhere.

class Raster {
  /** @param {number} width @param {number} height in pixels of the page @param {number} density samples for each, each way */
  constructor(width, height, density) {
    this.density = density;
    this.image = new ImageData(Math.max(1, Math.round(width * density)), Math.max(1, Math.round(height * density)));
    this.depth = new Float32Array(this.image.width * this.image.height);
  }

  /** @param {Scene} scene @param {Seen} seen @param {number} room the width that it may cover @param {HTMLCanvasElement} canvas */
  draw(scene, seen, room, canvas) {
    this.image.data.fill(255);
    this.depth.fill(-Infinity);
    const points = seen.points.map(value => value * this.density);
    const right = Math.min(this.image.width, Math.round(room * this.density)) - 1;
    for (let t = 0; t < scene.triangles.length; t += 3) this.triangle(scene, points, seen.light, t, right);
    for (const line of scene.lines) this.line(line, points, ((line.weight ?? 1) * scene.lineWidth * this.density) / 2, right);
    [canvas.width, canvas.height] = [this.image.width, this.image.height];
    canvas.getContext('2d')?.putImageData(this.image, 0, 0);
  }

  /** @param {Scene} scene @param {Float64Array} p @param {Float64Array} light @param {number} t @param {number} right */
  triangle(scene, p, light, t, right) {
    const { values, scale, triangles } = scene;
    const { data, width, height } = this.image;
    const a = triangles[t], b = triangles[t + 1], c = triangles[t + 2];
    const x0 = p[3 * a], y0 = p[3 * a + 1];
    const x1 = p[3 * b] - x0, y1 = p[3 * b + 1] - y0, x2 = p[3 * c] - x0, y2 = p[3 * c + 1] - y0;
    const area = x1 * y2 - x2 * y1;
    if (!(Math.abs(area) > 1e-9)) return;
    const side = area < 0 ? 1 : -1;
    const litA = brightness(scene, side * light[a]), litB = brightness(scene, side * light[b]), litC = brightness(scene, side * light[c]);
    const firstX = Math.max(0, Math.ceil(x0 + Math.min(0, x1, x2))), lastX = Math.min(right, x0 + Math.max(0, x1, x2));
    const lastY = Math.min(height - 1, y0 + Math.max(0, y1, y2));
    for (let y = Math.max(0, Math.ceil(y0 + Math.min(0, y1, y2))); y <= lastY; y++) {
      for (let x = firstX; x <= lastX; x++) {
        const v = ((x - x0) * y2 - (y - y0) * x2) / area, w = ((y - y0) * x1 - (x - x0) * y1) / area, u = 1 - v - w;
        if (u < -1e-9 || v < -1e-9 || w < -1e-9) continue;
        const pixel = y * width + x, z = u * p[3 * a + 2] + v * p[3 * b + 2] + w * p[3 * c + 2];
        if (z < this.depth[pixel]) continue;
        this.depth[pixel] = z;
        const colour = shaded(scale, u * values[a] + v * values[b] + w * values[c], u * litA + v * litB + w * litC);
        data[4 * pixel] = colour >> 16;
        data[4 * pixel + 1] = (colour >> 8) & 255;
        data[4 * pixel + 2] = colour & 255;
      }
    }
  }

  /** @param {Line} line @param {Float64Array} p @param {number} radius @param {number} right */
  line({ from, to, colour }, p, radius, right) {
    const { data, width, height } = this.image;
    const x0 = p[3 * from], y0 = p[3 * from + 1], dx = p[3 * to] - x0, dy = p[3 * to + 1] - y0;
    const reach = radius + 0.5, squared = dx * dx + dy * dy + 1e-12;
    // The line is lifted towards the camera, or the steep panels beside a valley would bury it.
    const z0 = p[3 * from + 2] + 4 * reach, dz = p[3 * to + 2] - p[3 * from + 2];
    const firstX = Math.max(0, Math.ceil(x0 + Math.min(0, dx) - reach)), lastX = Math.min(right, x0 + Math.max(0, dx) + reach);
    const lastY = Math.min(height - 1, y0 + Math.max(0, dy) + reach);
    for (let y = Math.max(0, Math.ceil(y0 + Math.min(0, dy) - reach)); y <= lastY; y++) {
      for (let x = firstX; x <= lastX; x++) {
        const along = Math.max(0, Math.min(1, ((x - x0) * dx + (y - y0) * dy) / squared));
        const cover = Math.min(1, reach - Math.sqrt((x - x0 - along * dx) ** 2 + (y - y0 - along * dy) ** 2));
        const pixel = y * width + x;
        if (!(cover > 0) || z0 + along * dz < this.depth[pixel]) continue;
        for (let k = 0; k < 3; k++) data[4 * pixel + k] += cover * (((colour >> (16 - 8 * k)) & 255) - data[4 * pixel + k]);
      }
    }
  }
}
