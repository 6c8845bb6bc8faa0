// What every plot can do, tried on the gather.

import {
  centreOf, downloaded, expect, mouseDrag, openStep, plot, plotMenu, plotPoint, plotSpans, test, touchDrag, touchPaths,
} from "./support/index.js";

const length = ([low, high]) => high - low;
let gather;

test.use({ hasTouch: true, deviceScaleFactor: 2 });
test.beforeEach(async ({ page }) => {
  await openStep(page, "Traces");
  gather = plot(page, "S gather");
});

test("the wheel zooms about the pointer, a drag pans, and a button shows all again", async ({ page }) => {
  const [whole, pointer] = [await plotSpans(gather), await plotPoint(gather, 0.08, 30)];
  await page.mouse.move(pointer.x, pointer.y);
  await page.keyboard.down("Control");
  for (let turn = 0; turn < 4; turn++) await page.mouse.wheel(0, -100);
  await page.keyboard.up("Control");
  await expect.poll(async () => length((await plotSpans(gather)).y)).toBeLessThan(length(whole.y) / 2.5);
  expect(Math.abs((await plotPoint(gather, 0.08, 30)).y - pointer.y)).toBeLessThan(3);

  await mouseDrag(page, pointer, { x: pointer.x, y: pointer.y + 100 });
  expect(Math.abs((await plotPoint(gather, 0.08, 30)).y - pointer.y - 100)).toBeLessThan(3);
  await gather.getByRole("button", { name: "Show all" }).click();
  expect(await plotSpans(gather)).toEqual(whole);
});

test("a pinch zooms along the fingers, and one finger then pans", async ({ page }) => {
  const [whole, { x, y }] = [await plotSpans(gather), await centreOf(gather)];
  await touchPaths(page, [-1, 1].map((side) => [{ x, y: y + 50 * side }, { x, y: y + 150 * side }]));
  const zoomed = await plotSpans(gather);
  expect(length(whole.y) / length(zoomed.y)).toBeCloseTo(3, 1);
  expect(zoomed.x).toEqual(whole.x);
  await touchDrag(page, { x, y }, { x, y: y - 120 });
  expect((await plotSpans(gather)).y[0]).toBeGreaterThan(zoomed.y[0] + 1);
});

test("keys zoom and pan", async ({ page }) => {
  const whole = await plotSpans(gather);
  await gather.locator(".plot-surface").press("+");
  const zoomed = await plotSpans(gather);
  expect(length(zoomed.x)).toBeLessThan(length(whole.x));
  await page.keyboard.press("Shift+ArrowRight");
  expect((await plotSpans(gather)).x[0]).toBeGreaterThan(zoomed.x[0]);
  await page.keyboard.press("0");
  expect(await plotSpans(gather)).toEqual(whole);
});

test("it has a pixel for each of the device's, and saves itself as SVG and PNG", async ({ page }) => {
  const canvas = gather.locator("canvas").first();
  const { width } = await canvas.boundingBox();
  await expect(canvas).toHaveAttribute("width", String(2 * width));

  const svg = await downloaded(page, await plotMenu(gather, "Save as SVG"));
  const words = await page.evaluate(
    (text) => [...new DOMParser().parseFromString(text, "image/svg+xml").querySelectorAll("text")].map((node) => node.textContent.trim()),
    svg.bytes.toString(),
  );
  expect(words).toEqual(expect.arrayContaining(["Depth (m)", "Time (ms)", "45"]));
  const png = await downloaded(page, await plotMenu(gather, "Save as PNG"));
  expect([png.name, png.bytes.toString("latin1", 1, 4), png.bytes.readUInt32BE(16)]).toEqual(["S gather, rotated.png", "PNG", 3 * width]);
});
