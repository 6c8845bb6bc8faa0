// The mouse and fingers. Points are `{ x, y }` on the screen. For touch, a spec needs `test.use({ hasTouch: true })`.

const STEPS = 6;

const between = (from, to, step) => ({
  x: from.x + ((to.x - from.x) * step) / STEPS,
  y: from.y + ((to.y - from.y) * step) / STEPS,
});

export async function centreOf(locator) {
  await locator.scrollIntoViewIfNeeded();
  const { x, y, width, height } = await locator.boundingBox();
  return { x: x + width / 2, y: y + height / 2 };
}

const cornersOf = async (figure) => JSON.parse(await figure.locator(".plot-surface").getAttribute("data-corners"));

/** The SI values in view on a plot, as `{ x: [low, high], y: [low, high] }`. */
export async function plotSpans(figure) {
  const [low, high] = await cornersOf(figure);
  return { x: [low[0], high[0]], y: [low[1], high[1]] };
}

/** Where SI values fall on the screen, on a plot with linear axes. */
export async function plotPoint(figure, x, y) {
  const surface = figure.locator(".plot-surface");
  await surface.scrollIntoViewIfNeeded();
  const [box, [low, high]] = [await surface.boundingBox(), await cornersOf(figure)];
  const pixel = (value, axis) => low[axis + 2] + ((value - low[axis]) * (high[axis + 2] - low[axis + 2])) / (high[axis] - low[axis]);
  return { x: box.x + pixel(x, 0), y: box.y + pixel(y, 1) };
}

/** `whileHeld` is awaited before the button is let go. */
export async function mouseDrag(page, from, to, whileHeld) {
  await page.mouse.move(from.x, from.y);
  await page.mouse.down();
  await page.mouse.move(to.x, to.y, { steps: STEPS });
  await whileHeld?.();
  await page.mouse.up();
}

/** Moves fingers together, each along its `[from, to]`. Two make a pinch. */
export async function touchPaths(page, paths, whileHeld) {
  const session = await page.context().newCDPSession(page);
  const send = (type, touchPoints) => session.send("Input.dispatchTouchEvent", { type, touchPoints });
  const fingers = (step) => paths.map(([from, to], id) => ({ id, ...between(from, to, step) }));
  await send("touchStart", fingers(0));
  for (let step = 1; step <= STEPS; step++) await send("touchMove", fingers(step));
  await whileHeld?.();
  // A finger lifted while it moves is a fling, and Chromium spends the next tap on stopping that.
  await page.waitForTimeout(150);
  await send("touchEnd", []);
}

export const touchDrag = (page, from, to, whileHeld) => touchPaths(page, [[from, to]], whileHeld);

/** For running one test with each: `test.use({ hasTouch })`, then `drag(page, from, to)` and `tap(page, point)`. */
export const POINTERS = [
  { name: "mouse", hasTouch: false, drag: mouseDrag, tap: (page, { x, y }) => page.mouse.click(x, y) },
  { name: "touch", hasTouch: true, drag: touchDrag, tap: (page, { x, y }) => page.touchscreen.tap(x, y) },
];
