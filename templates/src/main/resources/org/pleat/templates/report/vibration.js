// Animates the mode of vibration that is chosen in the sheet's view.

/** In milliseconds. Every mode is shown at this pace, whatever its frequency. */
const PERIOD = 1600;

class Vibration {
  /** The share of its amplitude that the mode has now. */
  phase = 1;
  request = 0;

  /** @param {Run} run @param {HTMLSelectElement} select @param {number} amplitude @param {() => void} changed */
  constructor(run, select, amplitude, changed) {
    this.run = run;
    this.select = select;
    this.amplitude = amplitude;
    this.modes = channelsIn(run, 'Modes of vibration');
    /** @type {HTMLElement} */ (select.parentElement).hidden = this.modes.length === 0;
    select.append(new Option('none'), ...this.modes.map((_, k) => new Option(`${k + 1}`)));
    const swing = (/** @type {number} */ time) => {
      this.phase = Math.cos((2 * Math.PI * time) / PERIOD);
      changed();
      this.request = requestAnimationFrame(swing);
    };
    select.onchange = () => {
      cancelAnimationFrame(this.request);
      this.phase = 1;
      changed();
      if (this.chosen() && !matchMedia('(prefers-reduced-motion)').matches) this.request = requestAnimationFrame(swing);
    };
  }

  /** The three channels of its displacement. @returns {number[]|undefined} */
  chosen() {
    return this.modes[this.select.selectedIndex - 1];
  }

  /** The largest magnitude of each component. @param {number[]} channels @param {Frame} frame */
  reach(channels, frame) {
    return channels.map(channel => channelOf(this.run, frame, channel)).map(({ low, high }) => Math.max(-low, high));
  }

  /** @param {Float64Array} points @param {Frame} frame @param {number[]} [channels] */
  move(points, frame, channels = this.chosen(), phase = this.phase) {
    return channels ? addVector(points, this.run, frame, channels, (phase * this.amplitude) / (Math.max(...this.reach(channels, frame)) || 1)) : points;
  }

  /** The shapes that the camera must frame. @param {Float64Array} points @param {Frame} frame */
  extremes(points, frame) {
    return [points, ...this.modes.slice(0, 1).flatMap(channels => [-1, 1].map(phase => this.move(points.slice(), frame, channels, phase)))];
  }

  /** Its largest component. @param {Choice[]} choices @param {Frame} frame */
  colouring(choices, frame) {
    const channels = this.chosen();
    const reach = channels ? this.reach(channels, frame) : [];
    const name = `vibration${this.select.selectedIndex}[${reach.indexOf(Math.max(...reach)) + 1}]`;
    return choices.find(choice => choice.name === name);
  }

  /** @param {Frame} frame */
  caption(frame) {
    const omega = frame.omegas[this.select.selectedIndex - 1];
    return omega === undefined ? '' : `mode ${this.select.selectedIndex}, ω = ${brief(omega)}`;
  }
}
