// A view without perspective. The third axis points up.

/** @typedef {{points: Float64Array, light: Float64Array}} Seen For each point: pixels right, down and nearer; and the cosine between its normal and the lamp. */

/** Azimuth and elevation, in degrees. @type {Record<string, number[]>} */
const VIEWS = { top: LOOK.top, tilted: [0, 64], oblique: LOOK.oblique, front: [0, 0] };

class Camera {
  azimuth = 0;
  elevation = 90;
  /** The point that it turns about. */
  centre = [0, 0, 0];
  /** The width and height that the fitted shapes take. */
  extent = [1, 1];
  /** Right and down, in the shapes' units. */
  shift = [0, 0];
  zoom = 1;

  /** Looks from one of the VIEWS, and frames all the shapes. @param {string} view @param {Float64Array[]} shapes */
  fit(view, shapes) {
    [this.azimuth, this.elevation] = VIEWS[view];
    this.centre = boundsOf(shapes).map(([low, high]) => (low + high) / 2);
    const [across, up] = boundsOf(shapes.map(shape => this.turned(shape, this.centre)));
    const least = 1e-3 * Math.max(across[1] - across[0], up[1] - up[0]) || 1;
    this.extent = [across, up].map(([low, high]) => Math.max(least, high - low));
    this.shift = [-(across[0] + across[1]) / 2, (up[0] + up[1]) / 2];
    this.zoom = 1;
  }

  /** Pixels for each unit. @param {number} width @param {number} height */
  scale(width, height) {
    return this.zoom * Math.min((LOOK.fill[0] * width) / this.extent[0], (LOOK.fill[1] * height) / this.extent[1]);
  }

  /** Vectors from an origin, as their parts to the right, up and nearer. @param {Float64Array} points @param {number[]} origin */
  turned(points, origin) {
    const [a, e] = [this.azimuth, this.elevation].map(degrees => (degrees * Math.PI) / 180);
    const [sinA, cosA, sinE, cosE] = [Math.sin(a), Math.cos(a), Math.sin(e), Math.cos(e)];
    const result = new Float64Array(points.length);
    for (let i = 0; i < points.length; i += 3) {
      const x = points[i] - origin[0], y = points[i + 1] - origin[1], z = points[i + 2] - origin[2];
      const away = cosA * y - sinA * x;
      result[i] = cosA * x + sinA * y;
      result[i + 1] = sinE * away + cosE * z;
      result[i + 2] = sinE * z - cosE * away;
    }
    return result;
  }

  /** @param {Scene} scene @param {number} width @param {number} height @returns {Seen} */
  see(scene, width, height) {
    const points = this.turned(scene.points, this.centre);
    const normals = this.turned(scene.normals, [0, 0, 0]);
    const light = new Float64Array(points.length / 3);
    const scale = this.scale(width, height);
    for (let i = 0; i < points.length; i += 3) {
      points[i] = width / 2 + scale * (points[i] + this.shift[0]);
      points[i + 1] = height / 2 - scale * (points[i + 1] - this.shift[1]);
      points[i + 2] *= scale;
      light[i / 3] = normals[i] * LOOK.lamp[0] + normals[i + 1] * LOOK.lamp[1] + normals[i + 2] * LOOK.lamp[2];
    }
    return { points, light };
  }
}

/** The least and the greatest of each coordinate. @param {Float64Array[]} shapes */
function boundsOf(shapes) {
  const bounds = [0, 1, 2].map(() => [Infinity, -Infinity]);
  for (const shape of shapes) {
    shape.forEach((value, i) => {
      const bound = bounds[i % 3];
      if (value < bound[0]) bound[0] = value;
      if (value > bound[1]) bound[1] = value;
    });
  }
  return bounds;
}

/**
 * The share of its colour that a surface keeps, as in Look.java. It is 1 where a coloured surface faces the camera, which then matches the bar.
 * @param {Scene} scene @param {number} light the cosine between the lamp and the normal on the visible side
 */
function brightness(scene, light) {
  return scene.scale ? Math.min(1, 1 + scene.contrast * (light - LOOK.lamp[2])) : Math.max(0, 1 + scene.contrast * (light - 1));
}
