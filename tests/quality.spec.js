// The Quality step.

import {
  DESKTOP, PHONE, POINTERS, TABLET, centreOf, chooseSettings, describeShared, expect, expectAccessible, exportJson,
  goToStep, openFiles, openFolder, openStep, plot, plotNumbers, plotPoint, plotSpans, screenshots, settled, shared, test,
} from "./support/index.js";
import { button, enter, field, group, rowsOf, toggle } from "./support/controls.js";
import { DEPTHS, recordFile, surveyFiles } from "./support/records.js";

/** Where each measure lies across a chart. */
const COLUMNS = { LIN: 0, CCC: 1, SSP: 2, PSD: 3, SNR: 4, Grade: 5, SHP: 6 };
const EVIDENCE = { LIN: "Hodogram", CCC: "Likeness", SSP: "Bell fit", PSD: "Peak symmetry", SNR: "Source band", SHP: "Components" };

const findings = (page) => page.getByRole("region", { name: "Findings" });
const selectedDepth = (page) => page.getByLabel("Selected depth", { exact: true });
const rowAt = (rows, depth) => rows.find((row) => Number(row["Depth (m)"]) === depth);
const fileName = (depth, shot) => `off2m_${depth}m_${shot}.txt`;

async function isolatedSwings(page) {
  await settled(page);
  return (await plotNumbers(plot(page, "S gather"))).filter((row) => row["Isolated swing (ms)"]);
}

for (const { name, hasTouch, drag, tap } of POINTERS) {
  test.describe(`by ${name}`, () => {
    test.use({ hasTouch, viewport: hasTouch ? TABLET : DESKTOP });
    const press = (locator) => (hasTouch ? locator.tap() : locator.click());
    const tapCell = async (page, side, column, depth) => tap(page, await plotPoint(plot(page, `${side} strikes`), COLUMNS[column], depth));

    test("a tap shows the evidence for a measure, and says what to do about the unclamped level", async ({ page }) => {
      await openStep(page, "Quality", "A noisy day");
      const rows = await plotNumbers(plot(page, "Right strikes"));
      for (const [measure, title] of Object.entries(EVIDENCE)) {
        await tapCell(page, "Right", measure, 25);
        await expect(plot(page, `${title}: ${measure} ${rowAt(rows, 25)[measure]}`)).toBeVisible();
        await expect(findings(page).getByRole("button", { name: measure })).toHaveAttribute("aria-pressed", "true");
      }
      await expect(selectedDepth(page)).toHaveText("25.00 m");

      await tapCell(page, "Left", "Grade", 18);
      await expect(findings(page).getByRole("heading")).toHaveText(/Grade [DF]/);
      await expect(findings(page)).toContainText("is low.");
      await expect(findings(page)).toContainText("Clamp the tool again");
      await expect(group(page, "Verdict")).toContainText(/Of 30 levels: grade D or F at 1\b/);
      await screenshots(page, "quality-noisy");

      await tapCell(page, "Right", "Grade", 12);
      await expect(findings(page)).toContainText("missing blow");
      await goToStep(page, "Profile");
      await expect(selectedDepth(page)).toHaveText("12.00 m");
    });

    test("a swing is isolated automatically, by a guide, or by hand at one level", async ({ page }) => {
      await openStep(page, "Quality", "Seismic cone");
      await press(button(page, "Isolation and AGC"));
      await press(button(page, "Off"));
      expect(await isolatedSwings(page)).toEqual([]);
      await press(button(page, "Automatic"));
      expect(await isolatedSwings(page)).toHaveLength(40);

      await tap(page, await plotPoint(plot(page, "S gather"), 0.02, 11));
      await expect(selectedDepth(page)).toHaveText("11.00 m");
      await press(button(page, "Guided"));
      const first = await isolatedSwings(page);
      const [onset, peak] = ["S onset (ms)", "Isolated swing (ms)"].map((heading) => rowAt(first, 11)[heading] / 1000);
      const trace = plot(page, "Feature isolation");
      const [start, end] = (await plotSpans(trace)).x;
      const nextSwing = peak + (end - start) / 8;
      await tap(page, await plotPoint(trace, nextSwing, 0));
      expect((await field(page, "Time after the onset").inputValue()) / 1000).toBeCloseTo(nextSwing - onset, 3);
      const guided = await isolatedSwings(page);
      for (const depth of [6, 11, 16]) expect(rowAt(guided, depth)["Isolated swing (ms)"] - rowAt(first, depth)["Isolated swing (ms)"]).toBeGreaterThan(2);

      await press(button(page, "Off"));
      await tap(page, await plotPoint(trace, nextSwing, 0));
      expect((await isolatedSwings(page)).map((row) => [row["Depth (m)"], row.Chosen])).toEqual([["11.00", "By hand"]]);
      const from = await centreOf(trace.getByRole("slider", { name: "Isolated swing" }));
      await drag(page, from, { x: (await plotPoint(trace, peak, 0)).x, y: from.y });
      expect((await isolatedSwings(page))[0]["Isolated swing (ms)"] / 1000).toBeCloseTo(peak, 3);
      await press(button(page, "Drop this level's choice"));
      expect(await isolatedSwings(page)).toEqual([]);
    });

    test("each geophone of a string has its own row, and AGC before picking keeps the velocities", async ({ page }) => {
      await openStep(page, "Quality", "Geophone string");
      expect(await plotNumbers(plot(page, "Left strikes"))).toHaveLength(48);
      await tapCell(page, "Left", "Grade", 30 - 0.85);
      await expect(findings(page)).toContainText("Receiver 6, position 2");
      await press(button(page, "Level below"));
      await expect(findings(page)).toContainText("Receiver 4, position 4");
      await expect(selectedDepth(page)).toHaveText("30.00 m");

      await press(button(page, "Isolation and AGC"));
      const picture = () => plot(page, "S gather").locator("canvas").first().evaluate((canvas) => canvas.toDataURL());
      await press(toggle(page, "AGC before picking"));
      await settled(page);
      const gained = await picture();
      await enter(field(page, "AGC window"), 100);
      await expect.poll(picture).not.toBe(gained);
      expect(Math.abs((await exportJson(page)).vs30_m_s / (30 / (10 / 260 + 10 / 400 + 10 / 780)) - 1)).toBeLessThan(0.03);
    });

    test("left and right velocities are averaged, and a late side is flagged", async ({ page }) => {
      // Late by 0.6 ms, which is too little for the blow to be set aside.
      const late = recordFile(fileName(8, "right"), 8.13, "right");
      const files = surveyFiles([2, 4, 6, 7.5, 8, 8.5, 10, 12, 14, 16], fileName).filter((file) => file.name !== late.name);
      await openFiles(page, [...files, late]);
      await goToStep(page, "Quality");
      await press(button(page, "Left and right"));
      const rows = await rowsOf(page, "Left and right interval velocities");
      for (const row of rows.filter((row) => row["Average (m/s)"])) {
        const [left, right] = [Number(row["Left (m/s)"]), Number(row["Right (m/s)"])];
        expect(Math.abs(row["Average (m/s)"] - (left + right) / 2)).toBeLessThanOrEqual(1);
        expect(Math.abs(row["Spread (%)"] - (100 * Math.abs(left - right)) / (left + right))).toBeLessThan(0.4);
      }
      const over = rows.filter((row) => row["Spread (%)"] > 10).map((row) => row["Top (m)"]);
      expect(over).toContain("8.00");
      await expect(page.getByRole("button", { name: "differ by over 10 %" })).toHaveCount(over.length);
      await tap(page, await plotPoint(plot(page, "Left and right Vs"), 50, 13));
      await expect(selectedDepth(page)).toHaveText("14.00 m");
    });
  });
}

test("good grades do not hide that the S wave is on the vertical channel", async ({ page }) => {
  await openFiles(page, surveyFiles(DEPTHS, fileName, [1, 0, 0]));
  await goToStep(page, "Quality");
  await expect(group(page, "Verdict")).toContainText(/cannot be used|SHP D or F at 5/);
  await expect(findings(page)).toContainText("Horizontal share is low");
});

test("a data set whose horizontals hold only noise is refused", async ({ page }) => {
  await openFiles(page, DEPTHS.flatMap((depth) => ["p", "left", "right"].map((shot) => recordFile(fileName(depth, shot), depth, "p"))));
  await goToStep(page, "Quality");
  await expect(group(page, "Verdict")).toContainText("cannot be used");
});

test("a survey of P blows alone has nothing to grade", async ({ page }) => {
  await openFiles(page, DEPTHS.map((depth) => recordFile(fileName(depth, "p"), depth, "p")));
  await goToStep(page, "Quality");
  await expect(page.getByRole("heading", { name: "Nothing to grade" })).toBeVisible();
});

test("every view is accessible, works by keys and fits each screen", async ({ page }) => {
  await openStep(page, "Quality");
  const first = Number.parseFloat(await selectedDepth(page).textContent());
  await page.keyboard.press("ArrowUp");
  await expect(selectedDepth(page)).toHaveText(`${(first - 1.5).toFixed(2)} m`);
  await findings(page).getByRole("button", { name: "SNR" }).press("Enter");
  await page.keyboard.press("ArrowDown");
  await expect(plot(page, "Source band")).toBeVisible();
  const screens = { desktop: DESKTOP, tablet: TABLET, phone: PHONE };
  for (const [index, tab] of ["Grades", "Left and right", "Isolation and AGC"].entries()) {
    await button(page, tab).click();
    await screenshots(page, `quality-${index + 1}`, { screens });
    await expectAccessible(page);
  }
  await button(page, "Grades").click();
  await chooseSettings(page, "Dark");
  await expectAccessible(page);
});

describeShared("surveys with known faults", () => {
  test("the grades on the page are those of the result, and the dual cone can be used", async ({ page }) => {
    await openFolder(page, shared("surveys", "cone-dual"));
    await goToStep(page, "Quality");
    const [left, right] = [await plotNumbers(plot(page, "Left strikes")), await plotNumbers(plot(page, "Right strikes"))];
    const worse = left.map((row, index) => [row.Grade, right[index].Grade].sort()[1]);
    expect(worse).toEqual((await exportJson(page)).levels.map((level) => level.grade));
    await expect(group(page, "Verdict")).toContainText("Sound. ");
  });
});
