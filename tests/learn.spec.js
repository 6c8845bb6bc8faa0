// What all the lessons share: the list, links, animation, the projector, and the user's own traces.

import {
  DESKTOP, PHONE, TABLET, chooseSettings, expect, expectAccessible, exportJson, goToStep, openDemo, openHome, plot, screenshots, test,
} from "./support/index.js";
import { button, check, expectLive, live, liveNumber, openLesson, slide, slider } from "./support/lessons.js";

const NAMES = ["waves", "strikes", "hodogram", "components", "scores", "velocity", "quality", "splitting", "damping"];
const PROJECTOR = { width: 1920, height: 1080 };

const frames = (page, count) =>
  page.evaluate(async (count) => {
    while (count-- > 0) await new Promise(requestAnimationFrame);
  }, count);

const picture = (page, title) => plot(page, title).locator("canvas").evaluateAll((layers) => layers.map((layer) => layer.toDataURL()).join());

/** On a phone the controls must stay in view beside the last figure. */
async function expectToFit(page, name) {
  await page.getByRole("figure").last().scrollIntoViewIfNeeded();
  await expect(page.getByRole("region", { name: "Controls" })).toBeInViewport({ ratio: 0.95 });
  await screenshots(page, `learn-${name}`, { screens: { phone: PHONE, tablet: TABLET } });
  if (["components", "scores"].includes(name)) await expectAccessible(page);
}

test("the first screen leads to nine lessons, one after another, which fit small screens", async ({ page }) => {
  await page.emulateMedia({ reducedMotion: "reduce" });
  await page.setViewportSize(PHONE);
  await openHome(page);
  await page.getByTestId("learn").click();
  await expect(page.getByTestId("lesson")).toHaveCount(NAMES.length);
  await expectAccessible(page);
  await page.getByTestId("lesson").first().click();
  for (const [index, name] of NAMES.entries()) {
    if (index > 0) await page.getByRole("link", { name: "Next lesson" }).click();
    await expect(page).toHaveURL(new RegExp(`#/learn/${name}`));
    await expect(page.getByRole("heading", { name: `${index + 1}. ` })).toBeVisible();
    await expectToFit(page, name);
  }
  await page.getByRole("link", { name: "All lessons" }).click();
  await expect(page.getByTestId("lesson")).toHaveCount(NAMES.length);
});

test("a link restores a lesson's whole state", async ({ page, context }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await openLesson(page, "components");
  const usualSize = await page.locator("html").evaluate((root) => parseFloat(getComputedStyle(root).fontSize));
  await slide(page, { "Turn the axes": 101, Noise: 17, Ellipticity: 33, "Window start": 9.5, "Window end": 71.3 });
  await button(page, "New example").click();
  await page.getByRole("switch", { name: "Reveal the answer" }).check();
  await button(page, "Projector mode").click();
  await expect(await check(page)).not.toBeEmpty();
  await button(page, "Copy link").click();
  await expect(page.getByText("The link is copied")).toBeVisible();
  const [link, before] = [await page.evaluate(() => navigator.clipboard.readText()), await page.locator("main").textContent()];

  await openLesson(page, link.split("#/learn/")[1]);
  await expect(page.locator("main")).toHaveText(before);
  await expect(page.getByRole("switch", { name: "Reveal the answer" })).toBeChecked();
  await expect(page.locator("html")).toHaveCSS("font-size", `${1.4 * usualSize}px`);
  await screenshots(page, "learn-components", { screens: { projector: PROJECTOR } });
});

test("the address follows the controls and the typed answer, and they follow it", async ({ page }) => {
  await openLesson(page, "velocity?offset=99&upper=fast&other=1");
  await expect(slider(page, "Source offset")).toHaveValue("8");
  await slide(page, { "Error of the pick": -0.35 });
  await page.getByLabel("Your answer").fill("261");
  await page.keyboard.press("Enter");
  await expect(page).toHaveURL(/velocity\?offset=8&upper=150&lower=300&depth=3&error=-0.35&answer=261&checked=1$/);
  await expect(page.getByLabel("Your answer")).toBeFocused();
  await page.reload();
  await expect(page.getByTestId("verdict")).toContainText("Right");
  await page.goto("./#/learn/velocity?offset=0&lower=500");
  await expectLive(page, { straight: 500 }, 0);
  await chooseSettings(page, "Feet");
  await expect(live(page, "straight")).toHaveText("1640 ft/s");
});

test("the wave moves by itself until it is paused", async ({ page }) => {
  await openLesson(page, "waves");
  const start = await slider(page, "Time").inputValue();
  await expect(slider(page, "Time")).not.toHaveValue(start);
  await button(page, "Play").click();
  await slide(page, { Time: 30 });
  await frames(page, 5);
  const early = await picture(page, "Facing the plank");
  await expect(slider(page, "Time")).toHaveValue("30");
  await slide(page, { Time: 60 });
  await expect.poll(() => picture(page, "Facing the plank")).not.toBe(early);
});

test("with reduced motion nothing moves until it is asked to", async ({ page }) => {
  await page.emulateMedia({ reducedMotion: "reduce" });
  await openLesson(page, "waves?play=1&time=40");
  await frames(page, 10);
  await expect(slider(page, "Time")).toHaveValue("40");
  await button(page, "Play").click();
  await expect(slider(page, "Time")).not.toHaveValue("40");
});

async function explain(page, step, lesson, view) {
  await goToStep(page, step);
  if (view) await button(page, view).click();
  await page.locator(`a[href="#/learn/${lesson}?from=project"]:visible`).first().click();
  await expect(page.getByTestId("origin")).toContainText("your own traces at");
  await screenshots(page, `learn-own-${lesson}`, { screens: { desktop: DESKTOP } });
  return Number((await page.getByTestId("origin").textContent()).match(/at ([\d.]+) m/)[1]);
}

test("Explain this opens a lesson on the selected level of a downhole survey", async ({ page }) => {
  await openDemo(page);
  const { levels, intervals } = await exportJson(page);
  await goToStep(page, "Traces");
  const opening = Number.parseFloat(await page.getByLabel("Selected depth").textContent());
  await page.keyboard.press("ArrowUp");
  const depth = await explain(page, "Traces", "hodogram");
  const index = levels.findIndex((level) => level.depth_m === depth);
  expect(levels[index + 1].depth_m).toBe(opening);
  await expectLive(page, { theta: levels[index].theta_deg }, 0.5);

  await explain(page, "Traces", "components");
  await expectLive(page, { rectilinearity: levels[index].rectilinearity }, 0.002);
  await explain(page, "Traces", "strikes");
  expect(await liveNumber(page, "s")).toBeGreaterThan(1.5);
  await page.getByRole("link", { name: "Previous lesson" }).click();
  await expectLive(page, { time: 1000 * levels[index].s_time_s }, 0.1);
  await screenshots(page, "learn-own-waves", { screens: { desktop: DESKTOP } });
  await explain(page, "Traces", "scores");
  await expectLive(page, { theta: ((levels[index].theta_deg + 90) % 180) - 90 }, 0.5);
  await explain(page, "Quality", "quality");
  await expect(live(page, "grade")).toHaveText(levels[index].grade);
  await explain(page, "Profile", "velocity");
  await expectLive(page, { bent: intervals[index].vs_m_s }, 0.3 * intervals[index].vs_m_s);

  await page.getByRole("link", { name: "Use the simulated example" }).click();
  await expectLive(page, { bent: 300 }, 0);
  await page.goto("./#/learn/splitting?from=project");
  await expect(page.getByTestId("origin")).toContainText("This is the simulated example");
});

test("Explain this opens Alford rotation on a splitting survey", async ({ page }) => {
  await openDemo(page, "Shear-wave splitting");
  const { levels } = await exportJson(page);
  const depth = await explain(page, "Splitting", "splitting", "Alford");
  await page.getByRole("switch", { name: "Reveal the answer" }).check();
  const level = levels.find((level) => level.depth_m === depth);
  await expectLive(page, { lag: 1000 * level.lag_s }, 0.3);
  // The first source stands at an azimuth of 20 degrees.
  await expectLive(page, { fast: level.fast_azimuth_deg - 20 }, 5);
  await explain(page, "Splitting", "strikes", "Alford");
  expect(await liveNumber(page, "s")).toBeGreaterThan(1.5);
  // The P source stands at 250 degrees, so its wave pushes towards 70.
  await page.getByRole("link", { name: "Next lesson" }).click();
  await expectLive(page, { theta: (70 - level.h1_azimuth_deg + 360) % 360 }, 0.6);
});

test("Explain this opens Q on a suspension log", async ({ page }) => {
  await openDemo(page, "Suspension log");
  const { intervals } = await exportJson(page);
  const depth = await explain(page, "Suspension", "damping", "Damping");
  const { q } = intervals.find((interval) => interval.top_m < depth && depth < interval.bottom_m);
  await expectLive(page, { q }, 0.05);
  await slide(page, { "Error of the far gain": -1 });
  await expect.poll(() => liveNumber(page, "q")).toBeLessThan(0.8 * q);
  await page.goto("./#/learn/strikes?from=project");
  await expect(page.getByTestId("origin")).toContainText("your own traces");
  expect(await liveNumber(page, "s")).toBeGreaterThan(1.5);
});
