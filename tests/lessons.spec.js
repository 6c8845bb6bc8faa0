// Each lesson's numbers against closed forms, and its challenge.

import { centreOf, expect, mouseDrag, plot, plotPoint, test } from "./support/index.js";
import { button, check, expectLive, live, liveNumber, openLesson, slide, slider } from "./support/lessons.js";

const sin = (degrees) => Math.sin((degrees * Math.PI) / 180);
const cos = (degrees) => sin(degrees + 90);

test("P moves along the ray, SV across it and SH along the plank", async ({ page }) => {
  await openLesson(page, "waves?play=0");
  await slide(page, { "Source offset": 6, "Geophone depth": 8 });
  await expectLive(page, { time: 50, radial: 0, plank: 1, down: 0 }, 0);
  await button(page, "P").click();
  await expectLive(page, { time: 25, radial: 0.6, plank: 0, down: 0.8 }, 0);
  await button(page, "SV").click();
  await expectLive(page, { time: 50, radial: 0.8, plank: 0, down: -0.6 }, 0);
  await expect(await check(page, 60)).toContainText("Not yet");
  await expect(await check(page, 36)).toContainText("Right. The ray is 37° from the vertical");
});

test("subtraction multiplies S by 1 + k a and P by 1 - k a", async ({ page }) => {
  await openLesson(page, "strikes");
  await expectLive(page, { s: 1.7, p: 0.3 }, 0.005);
  await expect(await check(page)).toContainText("k is too small");
  await slide(page, { "Force of the right blow": 125, "Size of P": 100, "Factor k": 1.2 });
  await expectLive(page, { s: 2.5, p: -0.5 }, 0.005);
  await slide(page, { "Factor k": 0.8 });
  await expectLive(page, { s: 2, p: 0 }, 0.005);
  await slide(page, { Noise: 10 });
  await expectLive(page, { s: 2, p: 0 }, 0.15);
  await expect(await check(page)).toContainText("Right");
});

test("turning the tool shares one motion between H1 and H2", async ({ page }) => {
  await openLesson(page, "hodogram");
  await slide(page, { Ellipticity: 0 });
  await expectLive(page, { theta: 64, h1: cos(64), h2: sin(64), size: 1 }, 0.01);
  await slide(page, { "Turn the tool": 94 });
  await expectLive(page, { theta: 330, h1: cos(330), h2: sin(330), size: 1 }, 0.01);
  await slide(page, { Time: 15 });
  await expectLive(page, { size: 0 }, 0);
  await slide(page, { "Turn the tool": 334 });
  await expect(await check(page)).toContainText("its first swing is upwards");
  const tool = plot(page, "The tool from above");
  await mouseDrag(page, await centreOf(tool.getByRole("slider")), await plotPoint(tool, sin(154), cos(154)));
  await expectLive(page, { theta: 270 }, 1);
  await expect(await check(page)).toContainText("Right. After a turn of 154°");
});

test("principal components start at 64 degrees, and rectilinearity is 1 - e²", async ({ page }) => {
  await openLesson(page, "components");
  await expect(live(page, "theta")).toHaveText("?");
  await expect(await check(page)).toContainText("Not yet");
  await slide(page, { Ellipticity: 50, "Turn the axes": 34 });
  await expectLive(page, { rectilinearity: 0.75 }, 0.001);
  const first = await liveNumber(page, "lambda1");
  const [c11, c22] = [cos(64) ** 2 + sin(64) ** 2 / 4, sin(64) ** 2 + cos(64) ** 2 / 4].map((share) => share * first);
  const variance = first * (cos(30) ** 2 + sin(30) ** 2 / 4);
  await expectLive(page, { c11, c22, c12: 0.75 * first * sin(64) * cos(64), lambda2: first / 4, variance }, 2e-4);
  await slide(page, { "Turn the axes": 66 });
  await expect(await check(page)).toContainText("Right. The first eigenvector lies at 64°");
  await page.getByRole("switch", { name: "Reveal the answer" }).check();
  await expect(live(page, "theta")).toHaveText("64°");

  // Noise adds its variance across the axis, and the later wave lies 65 degrees before the first.
  await slide(page, { Ellipticity: 0, Noise: 20 });
  await expectLive(page, { lambda2: 0.04 }, 0.012);
  await slide(page, { Noise: 0, "Window start": 55, "Window end": 90 });
  await expectLive(page, { theta: 179, rectilinearity: 1 }, 0);
  await slide(page, { "Window start": 0, "Window end": 10 });
  await expect(await check(page)).toContainText("the window is empty");
  await slide(page, { "Window end": 50 });
  await button(page, "New example").click();
  await expect(live(page, "theta")).not.toHaveText("64°");
});

test("a gather in phase gives the true velocity, and an inverted score does not", async ({ page }) => {
  await openLesson(page, "scores");
  const verdict = await check(page);
  await verdict.getByText("Show the answer").click();
  const reversed = (await verdict.textContent()).match(/turn over: ([\d, ]+)/)[1].split(", ");
  for (const level of reversed) await page.getByRole("group", { name: "Turn over" }).getByRole("button", { name: level }).click();
  await expect(await check(page)).toContainText("Right");
  // Ground of 200 m/s, 2 m of offset, and level n at 2n + 2 m.
  const delay = (level) => (Math.hypot(2, 2 * level + 2) - Math.hypot(2, 2 * level)) / 0.2;
  for (let level = 2; level <= 8; level++) {
    await slide(page, { "Level in the equations": level });
    await expectLive(page, { delay: delay(level) }, 0.1);
    await expectLive(page, { velocity: 200 }, 2);
  }
  const theta = await liveNumber(page, "theta");
  const { x, y } = await plotPoint(plot(page, "Scores"), 0.05, 18);
  await page.mouse.click(x, y);
  await expectLive(page, { theta: theta > 90 ? theta - 180 : theta + 180 }, 0);
  await expectLive(page, { delay: delay(8) + 1000 / 70 / 2 }, 2);
  await expect(await check(page)).toContainText("One score is still upside down");
});

/** Fermat's least time in ms, through 2 m of one layer and on into another. */
function leastTime(offset, depth, upper, lower) {
  const time = (crossing) => Math.hypot(crossing, 2) / upper + Math.hypot(offset - crossing, depth - 2) / lower;
  return 1000 * Math.min(...Array.from({ length: 4001 }, (_, step) => time((offset * step) / 4000)));
}

test("bent rays recover the ground, straight rays do not, and a late pick spoils both", async ({ page }) => {
  await openLesson(page, "velocity");
  await slide(page, { "Source offset": 3, "Vs of the upper layer": 200, "Vs of the lower layer": 400, "Depth of the pick": 4 });
  const [above, below] = [3, 4].map((depth) => leastTime(3, depth, 200, 400));
  await expectLive(page, { above, below }, 0.006);
  await expectLive(page, { straight: (1000 * (5 - Math.hypot(3, 3))) / (below - above), bent: 400 }, 0.6);
  await slide(page, { "Source offset": 0, "Error of the pick": 0.5 });
  await expectLive(page, { straight: 1000 / 3, bent: 1000 / 3 }, 0.6);
  await expect(await check(page, 400)).toContainText("Not yet");
  await expect(await check(page, 333)).toContainText("Right");
  await slide(page, { "Source offset": 8, "Vs of the lower layer": 800, "Depth of the pick": 3 });
  await expect(live(page, "straight")).toContainText("none");
});

test("each kind of damage lowers its own measure", async ({ page }) => {
  await openLesson(page, "quality");
  await expectLive(page, { LIN: 1, CCC: 1, SHP: 1 }, 0);
  await expect(live(page, "grade")).toHaveText("A");
  for (const [damage, size, measure] of [["Noise", 50, "SNR"], ["Ringing", 60, "SSP"], ["Echo", 100, "CCC"]]) {
    const sound = await liveNumber(page, measure);
    await slide(page, { [damage]: size });
    await expect.poll(() => liveNumber(page, measure), damage).toBeLessThan(sound - 0.05);
    await slide(page, { [damage]: 0 });
    await expectLive(page, { [measure]: sound }, 0);
  }
  await slide(page, { Ellipticity: 60 });
  await expectLive(page, { LIN: 1 - 0.6 ** 2 }, 0.03);
  await slide(page, { "Tilt of the motion": 70 });
  await expect(await check(page)).toContainText("gives it away");
  await slide(page, { Ellipticity: 0, "Tilt of the motion": 50 });
  await expectLive(page, { SHP: cos(50) ** 2, LIN: 1 }, 0.005);
  await expect(await check(page)).toContainText("Right");
});

test("the energy off the diagonal goes as sin² of twice the angle from the fast axis", async ({ page }) => {
  await openLesson(page, "splitting");
  await slide(page, { "Lag of the slow wave": 4.5, Rotation: 80 });
  await expectLive(page, { cos2: cos(80) ** 2, sincos: sin(80) * cos(80), sin2: sin(80) ** 2 }, 0.005);
  const most = await liveNumber(page, "mismatch");
  expect(most).toBeGreaterThan(20);
  for (const angle of [110, 125, 170, 35]) {
    await slide(page, { Rotation: angle });
    await expectLive(page, { mismatch: most * sin(2 * (angle - 125)) ** 2 }, 0.1);
  }
  await expect(await check(page)).toContainText("this is the slow axis");
  await slide(page, { Rotation: 125 });
  await expect(await check(page)).toContainText("Right");
  await page.getByRole("switch", { name: "Reveal the answer" }).check();
  await expectLive(page, { fast: 125, lag: 4.5 }, 0.01);
  await slide(page, { "Lag of the slow wave": 0 });
  await expect(live(page, "fast")).toHaveText("none");
});

test("two receivers give Q, and the signal falls as the square of Vs", async ({ page }) => {
  await openLesson(page, "damping");
  for (const q of [12, 40]) {
    await slide(page, { "Q of the ground": q });
    await expectLive(page, { q }, 0.06 * q);
  }
  await expectLive(page, { delay: 4 }, 0.05);
  const loss = await liveNumber(page, "loss");
  await slide(page, { "Error of the far gain": -1 });
  await expectLive(page, { loss: loss + Math.LN10 / 20 }, 0.012);
  await slide(page, { "Error of the far gain": 1, "Vs of the ground": 1000, "Source frequency": 1000, "Area of the plate": 1.5 });
  await expect(live(page, "q")).toHaveText("none");
  await expectLive(page, { signal: 2 * (200 / 1000) ** 2, one: 1.5 ** 2 * 2 ** 2, two: 1.5 ** 2 * 2 ** 4 }, 1e-9);
  await expect(await check(page, 2.5)).toContainText("Not yet");
  await expect(await check(page, 6.25)).toContainText("Right");
  await slider(page, "Vs of the ground").press("ArrowRight");
  await expect(page.getByTestId("verdict")).toBeEmpty();
});
