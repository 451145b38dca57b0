// The two views, and their controls. Each function returns the means to show a frame.

/** The size, relative to the sheet's, to which a displacement is scaled if it is too small to see or has no true size. */
const VISIBLE = 0.2;
const INVISIBLE = 0.02;

/** Whether the sheet leaves its plane, and a round factor for its displacement. @param {Run} run */
function displacementOf(run) {
  const size = Math.max(...run.rest.map(([low, high]) => high - low));
  const reach = [0, 1, 2].map(axis => Math.max(...run.frames.map(frame => {
    const { low, high } = channelOf(run, frame, axis);
    return Math.max(-low, high) / size;
  })));
  const most = Math.max(...reach);
  // Where the sheet truly moves, less than this is rounding.
  const moves = most > (run.isGraph ? 0 : 1e-12);
  const scaled = moves && (most < INVISIBLE || (run.isGraph && most > 1));
  return { isFlat: !moves || reach[2] < 1e-6 * most, factor: scaled ? roundNumber(VISIBLE / most) : 1 };
}

/** @param {Run} run @param {HTMLElement} figure @param {() => void} changed @returns {(frame: Frame) => void} */
function sheetView(run, figure, changed) {
  const [colour, range, scale] = ['.colour', '.range', '.scale'].map(selector => find(figure, selector));
  const choices = choicesOf(run);
  choices.forEach(({ name, group }, i) => {
    if (group !== choices[i - 1]?.group) colour.append(Object.assign(document.createElement('optgroup'), { label: group }));
    colour.lastChild.append(new Option(name));
  });
  // A scalar among the fields, which follow the displacement, says more than the shape already does.
  const fields = run.quantities[1].group;
  colour.selectedIndex = Math.max(0, choices.findIndex(choice => choice.isScalar && choice.group === fields));
  const { isFlat, factor } = displacementOf(run);
  scale.value = factor;
  const chosenFactor = () => (Number.isFinite(scale.valueAsNumber) ? scale.valueAsNumber : factor);
  const viewer = new Viewer(figure, isFlat ? 'top' : 'oblique', () => run.frames.map(frame => sheetPoints(run, frame, chosenFactor())));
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
    const choice = choices[colour.selectedIndex];
    const field = choice.at(frame);
    const limits = range.value === 'all' ? overallRange(choice) : range.value === 'trimmed' ? trimmedRange(field) : undefined;
    const points = sheetPoints(run, frame, chosenFactor());
    const captions = [frame.label, chosenFactor() === 1 ? '' : `displacement scaled by ${brief(chosenFactor())}`];
    viewer.show({
      points, triangles, lines, captions, normals: normalsOf(points, triangles), values: field.values,
      scale: scaleOf(run, choice.name, field, limits), contrast: 0.3, lineWidth: 1, key: [],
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
      scale: colour.value ? scaleOf(run, colour.selectedOptions[0].text, field) : null,
      contrast: colour.value ? 0.36 : 0.55, lineWidth: Math.min(1, 20 / Math.sqrt(panels)) * (creases.checked ? 1.1 : 0.6),
      key: creases.checked ? [['mountain', MOUNTAIN], ['valley', VALLEY]] : [],
    }, `largest panel strain ${brief(pattern.strains[1])}`);
  };
}
