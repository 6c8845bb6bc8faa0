import { centreOf, describeShared, expect, expectAccessible, expectSameNumbers, exportJson, goToStep, openDemo, openFolder, plot, plotNumbers, plotPoint, processed, screenshots, settled, shared, tableRows, test, touchDrag } from "./support/index.js";
import { score, showView, stat, type } from "./support/methods.js";
import { openReport, readBack, saved } from "./support/report.js";

const DEMO = "Suspension log (simulated)";
const within = (found, expected, share) => expect(Math.abs(found / expected - 1), `${found} against ${expected}`).toBeLessThan(share);
const file = (name, lines) => ({ name, mimeType: "text/plain", buffer: Buffer.from(lines.join("\r\n")) });
const depths = Array.from({ length: 80 }, (_, index) => 4 + index / 2);

/** Opens the demo at a station in ground with a Vs of 280 m/s, a Vp of 1570 m/s and a Q of 20. */
async function openStation(page) {
  await openDemo(page, DEMO);
  const { x, y } = await plotPoint(plot(page, /^Vs$/), 100, 14.5);
  await page.mouse.click(x, y);
  await expect(page.getByLabel("Selected depth")).toHaveText("14.50 m");
}

test("the demo gives velocities, Q, moduli and a source type, with imported logs beside them", async ({ page }) => {
  test.slow();
  await openStation(page);
  within(await stat(page, "This station", "Vs"), 280, 0.01);
  within(await stat(page, "This station", "Vp"), 1570, 0.03);
  await expect(page.getByTestId("source-type")).toHaveText("P-S");

  const las = ["~Version", "VERS. 2.0 :", "WRAP. NO :", "~Curve", "DEPT.M :", "RES.OHMM :", "~ASCII", ...depths.map((depth) => `${depth} ${20 + depth}`)];
  const csv = ["Depth (ft),Susceptibility", ...depths.map((depth) => `${depth / 0.3048},${2 + Math.sin(depth / 3)}`)];
  await page.getByTestId("import-curves").setInputFiles([file("res.las", las), file("notes.csv", ["nothing here"]), file("mag.csv", csv)]);
  await expect(page.getByText(/^notes\.csv: /)).toBeVisible();
  expect((await plotNumbers(plot(page, "RES")))[2]).toMatchObject({ "RES (OHMM)": "25", "Depth (m)": "5" });
  expect((await plotNumbers(plot(page, "Susceptibility")))[2]["Depth (m)"]).toBe("5");
  await screenshots(page, "suspension");
  await expectAccessible(page);
  await page.getByRole("button", { name: "Remove RES" }).click();
  await expect(plot(page, "RES")).toHaveCount(0);

  await showView(page, "Damping");
  within(await stat(page, "Q at this station", "Spectral ratio"), 20, 0.08);
  const paper = await stat(page, "Q at this station", "Maximum entropy");
  within(paper, 20, 0.25);
  await screenshots(page, "suspension-damping");
  await page.getByRole("button", { name: "Maximum entropy" }).click();
  expect((await exportJson(page)).intervals[10].q).toBeCloseTo(paper, 1);

  await showView(page, "Moduli");
  await screenshots(page, "suspension-moduli");
  await type(page, "From this station down", "1850");
  const moduli = async () => (await tableRows(page.getByRole("table", { name: "Small-strain moduli" }))).slice(9, 11);
  await expect.poll(async () => (await moduli()).map((row) => row["Density is"])).toEqual(["estimated", "entered"]);
  within(Object.entries((await moduli())[1]).find(([heading]) => heading.startsWith("G"))[1], (1850 * 280 ** 2) / 1e6, 0.02);

  await showView(page, "Set-up");
  await screenshots(page, "suspension-set-up");
  await type(page, "Receiver 2 gain", "-3");
  await page.getByRole("button", { name: /^Verdict: Check/ }).click();
  await expect(page.getByRole("dialog")).toContainText(/far receiver seems (5\.\d|6(\.\d)?) dB more sensitive/);
  await page.keyboard.press("Escape");
  expect((await exportJson(page)).intervals[10]).toMatchObject({ q: null, q_remark: expect.stringContaining("Q would be negative") });
});

test.describe("by touch", () => {
  test.use({ hasTouch: true });

  test("a dragged pick sets the velocity", async ({ page }) => {
    await openStation(page);
    await showView(page, "Picks");
    await screenshots(page, "suspension-picks");
    const [near, far] = ["Near pick", "Far pick"].map((label) => page.getByRole("slider", { name: label }));
    const velocity = () => stat(page, "This station", "Between receivers");
    const target = await plotPoint(plot(page, "S wave at both receivers"), Number(await near.getAttribute("aria-valuenow")) / 1e3 + 0.005, 1);
    const start = await centreOf(far);
    await touchDrag(page, start, { x: target.x, y: start.y });
    await expect.poll(async () => Math.round((await velocity()) / 5) * 5).toBe(200);
    await page.getByRole("button", { name: "Automatic picks" }).click();
    await page.getByRole("button", { name: "First arrivals" }).click();
    await settled(page);
    within(await velocity(), 280, 0.03);
    await page.getByRole("button", { name: "P", exact: true }).click();
    await page.getByRole("switch", { name: "Use this wave here" }).uncheck();
    expect((await exportJson(page)).intervals[10]).toMatchObject({ vp_m_s: null, vs_m_s: expect.any(Number) });
  });
});

test("a downhole profile shows the damping of its layers", async ({ page }) => {
  await openDemo(page, "Seismic cone (simulated)");
  await goToStep(page, "Profile");
  await showView(page, "Damping");
  const rows = await tableRows(page.getByRole("table", { name: "Damping of each layer" }));
  const clay = rows.find((row) => row["Top (m)"] < 5 && row["Bottom (m)"] > 5);
  expect(Math.abs(clay["Damping (%)"] - 50 / 24)).toBeLessThan(2 * clay["Damping SD (%)"]);
  await screenshots(page, "profile-damping");
  await expect((await openReport(page)).locator("#damping")).toContainText(clay["Damping (%)"]);
});

describeShared("the shared suspension log", () => {
  test("meets its limits, from drop to report", async ({ page }) => {
    test.slow();
    const folder = shared("surveys/suspension");
    await openFolder(page, folder);
    const [result, command] = [await exportJson(page), processed(folder)];
    for (const each of [result, command]) expect(score("suspension", each)).toContain("3 passed, 0 failed");
    expectSameNumbers(result, command);

    const report = await openReport(page);
    const speeds = report.locator('table[aria-label="Intervals"] tbody td:nth-child(2)');
    await expect(speeds).toHaveText(result.intervals.map((interval) => interval.vs_m_s.toFixed(0)));
    const { problems, groups } = readBack("ags", (await saved(page, "Save AGS 4.2")).path);
    expect(problems).toEqual({});
    const shear = groups.WGPT.filter((row) => row.WGPT_PARA === "PSL-SWV");
    expect(shear.map((row) => row.WGPT_RDNG)).toEqual(result.intervals.map((interval) => interval.vs_m_s.toFixed(1)));
  });
});
