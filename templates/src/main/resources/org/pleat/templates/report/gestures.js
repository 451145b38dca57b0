// Turns, moves and zooms a view by mouse, touch or keyboard.

/** @type {Record<string, number[]>} */
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
const DEGREES_PER_PIXEL = 0.4;

/** @param {HTMLElement} element @param {Viewer} view */
function steer(element, view) {
  /** Where each finger, or the mouse, was last. @type {Map<number, PointerEvent>} */
  const pointers = new Map();
  element.onpointerdown = event => {
    element.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, event);
  };
  element.onpointerup = element.onpointercancel = event => pointers.delete(event.pointerId);
  element.onpointermove = event => {
    const before = pointers.get(event.pointerId);
    if (!before) return;
    pointers.set(event.pointerId, event);
    const [right, down] = [event.clientX - before.clientX, event.clientY - before.clientY];
    const other = [...pointers.values()].find(pointer => pointer !== event);
    if (other) {
      const gap = (/** @type {PointerEvent} */ one) => Math.hypot(one.clientX - other.clientX, one.clientY - other.clientY) + 1;
      view.magnify(gap(event) / gap(before));
      view.move(right / 2, down / 2);
    } else if (event.shiftKey || event.buttons > 1) {
      view.move(right, down);
    } else {
      view.turn(DEGREES_PER_PIXEL * right, DEGREES_PER_PIXEL * down);
    }
  };
  element.ondblclick = () => view.reset();
  // The wheel scrolls the page until the view has the focus. A pinch on a touchpad arrives as Ctrl and the wheel.
  element.addEventListener('wheel', event => {
    if (document.activeElement !== element && !event.ctrlKey) return;
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30);
    view.magnify(Math.exp(-Math.max(-25, Math.min(25, pixels)) / 150));
  }, { passive: false });
  element.onkeydown = event => {
    const arrow = ARROWS[event.key];
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (arrow && event.shiftKey) view.move(20 * arrow[0], 20 * arrow[1]);
    else if (arrow) view.turn(6 * arrow[0], 6 * arrow[1]);
    else if (event.key === '+' || event.key === '=') view.magnify(1.2);
    else if (event.key === '-') view.magnify(1 / 1.2);
    else if (event.key === '0') view.reset();
    else return;
    event.preventDefault();
  };
}
