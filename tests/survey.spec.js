// From dropped files to a profile.

import { cpSync, readFileSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import {
  describeShared, drop, expect, expectSameNumbers, exportJson, filesIn, goToStep, openDemo, openFiles, openFolder,
  openHome, plot, plotNumbers, processed, screenshots, shared, test,
} from "./support/index.js";

const messages = (page) => page.getByRole("complementary", { name: "Messages" });
const shownVs30 = async (page) => Number.parseFloat(await page.getByTestId("vs30").textContent());

test("the demo is the paper's site, says that it is simulated, and finds its own ground", async ({ page }) => {
  await openDemo(page);
  await expect(page.getByRole("banner")).toContainText("Simulated");
  const result = await exportJson(page);
  expect(result.levels.map((level) => level.depth_m)).toEqual(Array.from({ length: 30 }, (_, index) => 1.5 * (index + 1)));
  // Thickness and Vs of the simulated layers, down to 30 m.
  const ground = [[3, 160], [2, 330], [3, 700], [7, 1050], [9, 1350], [6, 1100]];
  const vs30 = 30 / ground.reduce((time, [thickness, vs]) => time + thickness / vs, 0);
  expect(Math.abs(result.vs30_m_s / vs30 - 1)).toBeLessThan(0.05);
  expect(await shownVs30(page)).toBe(Math.round(result.vs30_m_s));
});

test("files that are all useless are named, and the first screen stays", async ({ page }) => {
  await openHome(page);
  const name = "<b>photo.jpg";
  await page.getByTestId("open-files").setInputFiles({ name, mimeType: "image/jpeg", buffer: Buffer.alloc(999, 0xd8) });
  await expect(messages(page).getByRole("alert")).toContainText(name);
  await expect(page.getByTestId("demo")).toBeVisible();
});

test("a file past the size limit is refused", async ({ page }, testInfo) => {
  const path = testInfo.outputPath("huge.sg2");
  writeFileSync(path, "");
  truncateSync(path, 257 * 2 ** 20);
  await openHome(page);
  await drop(page, path);
  await expect(messages(page).getByRole("alert")).toContainText(/huge\.sg2.*256 MB/);
});

describeShared("reference surveys", () => {
  for (const name of ["soil-clean", "soil-noisy"]) {
    test(`${name}, dropped as a folder, gives the command's numbers`, async ({ page }) => {
      const folder = shared("surveys", name);
      await openFolder(page, folder);
      const expected = processed(folder);
      expectSameNumbers(await exportJson(page), expected);
      expect(await shownVs30(page)).toBe(Math.round(expected.vs30_m_s));
    });
  }

  test("an empty, a cut and a foreign file are each named, and the rest load", async ({ page }, testInfo) => {
    const [whole, folder] = [shared("surveys/soil-over-rock"), testInfo.outputPath("survey")];
    cpSync(whole, folder, { recursive: true });
    const record = readFileSync(filesIn(whole).find((path) => !/\.(csv|toml)$/.test(path)));
    writeFileSync(join(folder, "empty.sg2"), "");
    writeFileSync(join(folder, "cut.sg2"), record.subarray(0, 40));
    writeFileSync(join(folder, "photo.sg2"), Buffer.from("\x89PNG\r\n\x1a\n".padEnd(500, "\0"), "latin1"));
    await openFiles(page, filesIn(folder));
    for (const name of ["empty.sg2", "cut.sg2", "photo.sg2"]) await expect(messages(page)).toContainText(name);
    await screenshots(page, "bad-files");
    const [{ levels, intervals }, expected] = [await exportJson(page), processed(whole)];
    expectSameNumbers({ levels, intervals }, { levels: expected.levels, intervals: expected.intervals });
  });

  test("the SAFOD VSP gives a Vp profile, with 90 % of the reference onsets within 4 ms", async ({ page }) => {
    await openFolder(page, shared("field-data/safod"));
    const { levels, intervals } = await exportJson(page);
    const rows = readFileSync(shared("field-data/safod-picks.csv"), "utf8").trim().split("\n").slice(1);
    const onsets = rows.map((row) => row.split(",").map(Number));
    const isMatched = ([depth, time]) =>
      levels.some((level) => Math.abs(level.depth_m - depth) < 0.1 && Math.abs(level.p_time_s - time) <= 0.004);
    expect(onsets.filter(isMatched).length / onsets.length).toBeGreaterThanOrEqual(0.9);
    expect(intervals.filter((interval) => interval.vp_m_s > 0).length / intervals.length).toBeGreaterThan(0.9);
    await goToStep(page, "Traces");
    expect(await plotNumbers(plot(page, "P gather"))).toHaveLength(levels.length);
    await screenshots(page, "safod");
  });
});
