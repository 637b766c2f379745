// A double click counts as one click. Its first half often moves things, and the second
// would act on whatever has slid under the pointer, which may be another card.

// The browser counts a mouse's clicks, but not every browser counts taps.
const DOUBLE_TAP_MS = 350;
const DOUBLE_TAP_PX = 24;

/** @type {WeakSet<EventTarget>} */
const guarded = new WeakSet();
/** @type {MouseEvent | undefined} The last click, if it was on something guarded. */
let first;
let isTouch = false;

/**
 * Lets a double click, a double tap or a held Enter act once on every control in `host`.
 * @param {HTMLElement} host
 */
export function guardDoubleClicks(host) {
  guarded.add(host);
  // A listener that is added twice is only there once.
  addEventListener("pointerdown", notePointer, true);
  addEventListener("click", dropSecondClick, true);
  host.addEventListener("keydown", dropHeldEnter, true);
}

/** @param {PointerEvent} event */
function notePointer(event) {
  isTouch = event.pointerType !== "mouse";
}

/** @param {MouseEvent} click */
function dropSecondClick(click) {
  if (!click.detail) return; // from the keyboard, or from a script
  if (first && repeats(first, click)) {
    click.preventDefault();
    click.stopImmediatePropagation();
  } else {
    first = click.composedPath().some((node) => guarded.has(node)) ? click : undefined;
  }
}

/**
 * @param {MouseEvent} before
 * @param {MouseEvent} click
 */
function repeats(before, click) {
  if (!isTouch) return click.detail > 1;
  const distance = Math.hypot(click.x - before.x, click.y - before.y);
  return click.timeStamp - before.timeStamp < DOUBLE_TAP_MS && distance < DOUBLE_TAP_PX;
}

/** @param {KeyboardEvent} event */
function dropHeldEnter(event) {
  if (event.repeat && event.key === "Enter") event.preventDefault();
}
