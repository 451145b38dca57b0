// Starts the 3D views of a run, and the slider that drives them.

/** How long playing takes to pass all the frames, and the longest that it rests on one, in milliseconds. */
const [PLAY_TIME, LONGEST_REST] = [5000, 700];

/** Adds a line to a chart, and returns a function that moves it to a load. @param {SVGRectElement} frame */
function cursorIn(frame) {
  const [left, top, width, height, low, high] =
    ['x', 'y', 'width', 'height', 'data-low', 'data-high'].map(name => Number(frame.getAttribute(name)));
  frame.insertAdjacentHTML('afterend', '<path class="cursor" stroke="#5b6675" stroke-dasharray="2 3"/>');
  const cursor = frame.nextElementSibling;
  return (/** @type {number} */ load) => cursor?.setAttribute('d', `M${left + (width * (load - low)) / (high - low)} ${top}v${height}`);
}

/** @param {HTMLButtonElement} button @param {HTMLInputElement} slider @param {() => void} show */
function playWith(button, slider, show) {
  const count = Number(slider.max) + 1;
  let timer = 0;
  const stop = () => {
    clearInterval(timer);
    timer = 0;
    button.textContent = 'Play';
  };
  const advance = () => {
    slider.valueAsNumber = (slider.valueAsNumber + 1) % count;
    show();
    if (slider.value === slider.max) stop();
  };
  slider.addEventListener('input', stop);
  button.onclick = () => {
    if (timer) return stop();
    button.textContent = 'Pause';
    timer = setInterval(advance, Math.min(LONGEST_REST, PLAY_TIME / count));
    advance();
  };
}

/** @param {Run} run */
function startViews(run) {
  const slider = find(document, '#step');
  slider.max = run.frames.length - 1;
  slider.value = slider.max;
  find(document, '.steps').hidden = run.frames.length === 1;
  const views = [patternView(run, find(document, '#pattern'), show), sheetView(run, find(document, '#sheet'), show)];
  const cursors = [...document.querySelectorAll('#curves .frame')].map(frame => cursorIn(/** @type {SVGRectElement} */ (frame)));
  function show() {
    const frame = run.frames[slider.valueAsNumber];
    find(document, '#label').textContent = slider.ariaValueText = frame.label;
    views.forEach(view => view(frame));
    cursors.forEach(cursor => cursor(frame.load));
  }
  slider.oninput = show;
  playWith(find(document, '#play'), slider, show);
  show();
}

const packed = find(document, '#frames').textContent;
if (packed) startViews(JSON.parse(packed));
