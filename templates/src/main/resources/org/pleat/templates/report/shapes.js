// The two views, and their controls. sheetView and patternView each return a function that shows a frame.

/** The size, relative to the sheet's, to which a displacement is scaled if it is too small to see or has no true size. */
const VISIBLE = 0.2;
const INVISIBLE = 0.02;

/** The width in pixels of creases that are coloured as mountains and valleys. */
const ASSIGNED_WIDTH = 1.1;

/** Whether the sheet leaves its plane, and a round factor for its displacement. @param {Run} run */
function displacementOf(run) {
  const size = Math.max(...run.rest.map(([low, high]) => high - low));
  const reach = [0, 1, 2].map(axis => Math.max(...run.frames.map(frame => {
    const { low, high } = channelOf(run, frame, axis);
    return Math.max(-low, high) / size;
  })));
  const most = Math.max(...reach);
  // A displacement below 1e-12 of the size is rounding error. The height of a graph has its own units, so any counts.
  const moves = most > (run.isGraph ? 0 : 1e-12);
  const scaled = moves && (most < INVISIBLE || (run.isGraph && most > 1));
  const leaves = (/** @type {number[]} */ channels) => run.frames.some(frame => {
    const [across, , up] = channels.map(channel => channelOf(run, frame, channel)).map(({ low, high }) => Math.max(-low, high));
    return up > 1e-6 * across;
  });
  const curved = run.rest.length > 2 || [...channelsIn(run, 'Rest shape'), ...channelsIn(run, 'Modes of vibration')].some(leaves);
  return { size, isFlat: !curved && (!moves || reach[2] < 1e-6 * most), factor: scaled ? roundNumber(VISIBLE / most) : 1 };
}

/** @param {Run} run @param {HTMLElement} figure @param {() => void} changed @returns {(frame: Frame) => void} */
function sheetView(run, figure, changed) {
  const [colour, range, scale] = ['.colour', '.range', '.scale'].map(selector => find(figure, selector));
  const choices = choicesOf(run);
  choices.forEach(({ name, group }, i) => {
    if (group !== choices[i - 1]?.group) colour.append(Object.assign(document.createElement('optgroup'), { label: group }));
    colour.lastChild.append(new Option(name));
  });
  // The default is the first scalar field, since the shape already shows the displacement. Quantity 1 is the first field.
  const fields = run.quantities[1].group;
  colour.selectedIndex = Math.max(0, choices.findIndex(choice => choice.isScalar && choice.group === fields));
  const { size, isFlat, factor } = displacementOf(run);
  const vibration = new Vibration(run, find(figure, '.vibration'), VISIBLE * size / 2, changed);
  scale.value = factor;
  const chosenFactor = () => (Number.isFinite(scale.valueAsNumber) ? scale.valueAsNumber : factor);
  const viewer = new Viewer(figure, isFlat ? 'top' : 'oblique', () =>
    run.frames.flatMap(frame => vibration.extremes(sheetPoints(run, frame, chosenFactor()), frame)));
  colour.onchange = range.onchange = changed;
  scale.onchange = () => {
    viewer.look(viewer.view);
    changed();
  };
  const triangles = codes(run.triangles);
  const lines = borderOf(triangles);
  /** @type {Map<Choice, number[]>} */
  const overall = new Map();
  /** @param {Choice} choice */
  const overallRange = choice => {
    if (!overall.has(choice)) {
      const all = run.frames.map(choice.at);
      overall.set(choice, [Math.min(...all.map(one => one.low)), Math.max(...all.map(one => one.high))]);
    }
    return overall.get(choice);
  };
  return frame => {
    const choice = vibration.colouring(choices, frame) ?? choices[colour.selectedIndex];
    const field = choice.at(frame);
    const limits = range.value === 'all' ? overallRange(choice) : range.value === 'trimmed' ? trimmedRange(field) : undefined;
    const points = vibration.move(sheetPoints(run, frame, chosenFactor()), frame);
    const dots = activeBounds(run, frame);
    /** @type {[string, number][]} */
    const bounds = [['at its min', AT_MIN], ['at its max', AT_MAX]];
    const captions = [frame.label, vibration.caption(frame), chosenFactor() === 1 ? '' : `displacement scaled by ${brief(chosenFactor())}`];
    viewer.show({
      points, triangles, lines: [...lines, ...dots], captions, normals: normalsOf(points, triangles), values: field.values,
      scale: scaleOf(choice.name, field, limits), contrast: LOOK.sheetContrast, lineWidth: LOOK.borderWidth,
      key: bounds.filter(([, ink]) => dots.some(dot => dot.colour === ink)),
    }, `from ${brief(field.low)} to ${brief(field.high)}`);
  };
}

/** @param {Run} run @param {HTMLElement} figure @param {() => void} changed @returns {(frame: Frame) => void} */
function patternView(run, figure, changed) {
  const patterns = run.frames.flatMap(frame => frame.pattern ?? []);
  figure.hidden = patterns.length === 0;
  if (figure.hidden) return () => {};
  const [colour, creases] = ['.colour', '.creases'].map(selector => find(figure, selector));
  colour.append(new Option('paper', ''), new Option('cell angle', 'angles'), new Option('panel strain', 'strains'));
  colour.onchange = creases.onchange = changed;
  const viewer = new Viewer(figure, displacementOf(run).isFlat ? 'tilted' : 'oblique', () => patterns.map(panelPoints));
  return ({ pattern, label }) => {
    if (!pattern) return viewer.show(null, 'no pattern at this step');
    const points = panelPoints(pattern);
    const { triangles, lines } = panelMesh(pattern, creases.checked);
    const panels = points.length / 12;
    const field = unpack(colour.value === 'angles' ? pattern.angles : pattern.strains, panels);
    viewer.show({
      points, triangles, lines, normals: normalsOf(points, triangles), captions: [label],
      values: new Float64Array(4 * panels).map((_, corner) => field.values[corner >> 2]),
      scale: colour.value ? scaleOf(colour.selectedOptions[0].text, field) : null,
      contrast: colour.value ? LOOK.panelContrast : LOOK.paperContrast,
      lineWidth: Math.min(1, Math.sqrt(LOOK.finePattern / panels)) * (creases.checked ? ASSIGNED_WIDTH : LOOK.creaseWidth),
      key: creases.checked ? [['mountain', MOUNTAIN], ['valley', VALLEY]] : [],
    }, `largest panel strain ${brief(pattern.strains[1])}`);
  };
}
