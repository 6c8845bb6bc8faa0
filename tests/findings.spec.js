// From a crew's slip to its finding, its evidence, its fix and the true profile.

import { button, group } from "./support/controls.js";
import { DESKTOP, PHONE, TABLET, TABLET_LANDSCAPE, chooseSettings, expect, expectAccessible, exportJson, goToStep, openFiles, plot, screenshots, settled, test } from "./support/index.js";
import { OFFSET, VS, recordFile, textFile } from "./support/records.js";
import { openReport } from "./support/report.js";

const DEPTHS = Array.from({ length: 16 }, (_, index) => 2 * (index + 1));

/** Uniform ground, logged as planned. `toolAt` gives the depth that the tool really had, and `late` the trigger's error. */
function survey({ toolAt = (depth) => depth, late = () => 0 } = {}) {
  const blows = DEPTHS.flatMap((depth) => ["p", "left", "right"].map((shot) => [depth, shot]));
  const record = ([depth, shot], index) => recordFile(`${101 + index}.txt`, toolAt(depth), shot, undefined, { samples: 1024, late: late(depth), seed: index });
  const log = blows.map(([depth, shot], index) => `${101 + index}.txt,${depth},${shot}`);
  return [...blows.map(record), textFile("log.csv", ["file,depth_m,shot", ...log].join("\n")), textFile("survey.toml", `source_offset_m = ${OFFSET}`)];
}

const TOOL_NOT_MOVED = { toolAt: (depth) => (depth > 14 ? depth - 2 : depth) };
const verdict = (page) => page.getByTestId("survey-verdict");
const list = (page) => page.getByRole("dialog", { name: "Findings" });
const card = (page, code) => list(page).locator(`[data-code=${code}]`);
const worstError = ({ intervals }) => Math.max(...intervals.map((interval) => Math.abs(interval.vs_m_s / VS - 1)));

/** The slip spoils the profile, and every spoilt value says so. */
async function expectDoubted(page) {
  const result = await exportJson(page);
  expect(result.verdict).not.toBe("sound");
  await expect(verdict(page)).toContainText(result.verdict, { ignoreCase: true });
  expect(worstError(result)).toBeGreaterThan(0.15);
  expect(result.intervals.filter((interval) => Math.abs(interval.vs_m_s / VS - 1) > 0.15 && !interval.vs_remark)).toEqual([]);
  expect(result.vs30_remark).not.toBeNull();
}

async function expectTrueProfile(page) {
  const result = await exportJson(page);
  await expect(verdict(page)).toHaveText(/^Sound/);
  expect(worstError(result)).toBeLessThan(0.05);
  expect(Math.abs(result.vs30_m_s / VS - 1)).toBeLessThan(0.02);
  expect([result.verdict, result.vs30_remark]).toEqual(["sound", null]);
}

test("a survey without a slip is sound", async ({ page }) => {
  await openFiles(page, survey());
  await expectTrueProfile(page);
  await goToStep(page, "Quality");
  await expect(group(page, "Verdict")).toContainText("Sound. No finding puts a value in doubt.");
});

test("a tool that was not moved is shown on the traces, mended by one tap, and back by Undo", async ({ page }) => {
  await openFiles(page, survey(TOOL_NOT_MOVED));
  await expectDoubted(page);
  await verdict(page).click();
  await button(card(page, "tool_not_moved"), "Show the evidence").click();
  await expect(page).toHaveURL(/#\/traces/);
  await expect(page.locator(".stepper")).toContainText("14.0");
  await screenshots(page, "findings-evidence");
  await button(page, "Move the levels from 16 m up by 2 m").click();
  await expectTrueProfile(page);
  await expect(page.locator(".finding-shown")).toBeHidden();
  await button(page, "Undo").click();
  await expectDoubted(page);
});

test("a change of trigger is shown on the fit, and the later times are shifted", async ({ page }) => {
  await openFiles(page, survey({ late: (depth) => (depth > 14 ? 0.005 : 0) }));
  await expectDoubted(page);
  await page.setViewportSize(TABLET);
  await page.getByRole("region", { name: "Findings" }).getByRole("button", { name: "Step in the times" }).click();
  await expect(page.getByRole("region", { name: "Step in the times" })).toBeInViewport({ ratio: 1 });
  await expect(plot(page, "Residuals")).toBeVisible();
  await expect(page.getByRole("region", { name: "At the selected depth" })).toContainText("In doubt here: Step in the times.");
  await expect(group(page, "Interval")).toContainText("14.0–16.0 m");
  await page.getByRole("button", { name: /^Make the times from 16 m on (4\.9|5|5\.1) ms earlier/ }).click();
  await expectTrueProfile(page);
});

test("an unstated pre-trigger is set from the list", async ({ page }) => {
  await openFiles(page, survey({ late: () => 0.03 }));
  await expectDoubted(page);
  await expect(group(page, "NEHRP")).toContainText("–");
  await screenshots(page, "findings-unusable", { screens: { landscape: TABLET_LANDSCAPE } });
  await verdict(page).click();
  // The files state 10 ms of it.
  await card(page, "time_zero").getByRole("button", { name: /^Set the pre-trigger to (39\.5|40|40\.5) ms/ }).click();
  await expectTrueProfile(page);
});

test("the verdict is the same in the top bar, Quality and the report, and findings follow the units", async ({ page }) => {
  await openFiles(page, [...survey(TOOL_NOT_MOVED), textFile("rig.jpg", "\0\0\0\0")]);
  const { findings, warnings } = await exportJson(page);
  expect(warnings).toEqual(findings.map((finding) => finding.text));
  await screenshots(page, "findings-profile", { screens: { desktop: DESKTOP, tablet: TABLET, phone: PHONE } });
  await expect(verdict(page)).toBeInViewport({ ratio: 1 });
  await goToStep(page, "Quality");
  await expect(group(page, "Verdict")).toContainText("Check. One finding needs checking");
  await screenshots(page, "findings-quality");
  await button(group(page, "Verdict"), "2 findings").click();
  await expect(list(page).getByRole("heading", { level: 3 })).toHaveText(["Tool not moved", "A file was not read"]);
  await expectAccessible(page);
  await screenshots(page, "findings-list", { screens: { desktop: DESKTOP, tablet: TABLET, phone: PHONE } });
  await page.keyboard.press("Escape");
  await chooseSettings(page, "Feet", "Dark");
  await settled(page);
  await verdict(page).click();
  await expect(button(list(page), "Move the levels from 52.5 ft up by 6.6 ft")).toBeVisible();
  await expectAccessible(page);
  await screenshots(page, "findings-list-dark");
  await page.keyboard.press("Escape");
  const report = (await openReport(page)).locator("body");
  await expect(report).toContainText("Check. One finding needs checking");
  await expect(report).toContainText("The arrivals at 45.9 ft and 52.5 ft are the same");
});
