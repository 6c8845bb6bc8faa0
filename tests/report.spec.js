import { chooseSettings, downloaded, expect, expectAccessible, exportJson, openDemo, openFiles, plot, plotNumbers, screenshots, tableRows, test } from "./support/index.js";
import { fillTitle, openReport, preview, printed, saved, tab } from "./support/report.js";

const TITLE = {
  Client: "Example Water Authority",
  Site: "North pumping station",
  Hole: "BH-3",
  Coordinates: "E 412 350, N 4 310 775 (UTM 15N)",
  Operator: "Example Geophysics",
  "Date of test": "1 June 2026",
  Equipment: "24-bit seismograph, triaxial wall-lock geophone, hammer and plank, grouted PVC casing.",
};
const LOGO = {
  name: "logo.svg",
  mimeType: "image/svg+xml",
  buffer: Buffer.from(`<svg xmlns="http://www.w3.org/2000/svg" width="90" height="40"><path d="M0 40 30 0l20 25 12-13 28 28z" fill="teal"/></svg>`),
};
/** A side margin of 15 mm, less a point. */
const MARGIN = 41.5;

/** A table of times through ground of one velocity. */
function uniformGround(name, vs) {
  const rows = Array.from({ length: 16 }, (_, row) => `${2 * row + 2},0,${((2 * row + 2) / vs) * 1e3}`);
  return { name: `${name}.csv`, mimeType: "text/csv", buffer: Buffer.from(["depth (m),offset (m),S time (ms)", ...rows].join("\n")) };
}

test("the report shows the title block, the logo and the results, and prints on A4 and Letter", async ({ page }) => {
  test.slow();
  await openDemo(page);
  const result = await exportJson(page);
  await openReport(page);
  await fillTitle(page, TITLE);
  await page.getByLabel("Choose a logo").setInputFiles(LOGO);
  await expect(page.getByRole("button", { name: "Remove the logo" })).toBeVisible();
  const report = await preview(page);
  await expect(report.getByRole("heading", { level: 1 }).first()).toHaveText("North pumping station, BH-3");
  await expect(report.getByAltText("Logo").first()).toHaveJSProperty("naturalWidth", 90);
  await expect(report.locator("#summary")).toContainText(`${Math.round(result.vs30_m_s)} ± ${Math.round(result.vs30_sd_m_s)} m/s`);
  await expect(report.locator("#files tbody tr")).toHaveCount(92);
  await screenshots(page, "report");
  await expectAccessible(page);

  const html = (await downloaded(page, page.getByRole("button", { name: "Save report" }))).bytes.toString();
  const sheet = (await saved(page, "Save Log sheet")).bytes.toString();
  await screenshots(page, "report-files");
  await expectAccessible(page);
  expect(html).not.toMatch(/(src|href)="(?!data:)|<script/);
  for (const paper of ["A4", "Letter"]) {
    expect(await printed(page, sheet, "log-sheet", paper)).toHaveLength(1);
    const pages = await printed(page, html, "report", paper);
    expect(pages.length).toBeGreaterThan(5);
    for (const { width, words } of pages) {
      expect(words.filter(({ left, right }) => left < MARGIN || right > width - MARGIN)).toEqual([]);
      expect(words.map(({ word }) => word)).toContain("Simulated");
    }
  }
});

test("a seismic cone is named as one", async ({ page }) => {
  await openFiles(page, [uniformGround("clay", 200)]);
  await expect((await openReport(page)).locator("body")).toContainText("Downhole seismic test");
  await page.getByRole("switch", { name: "This is a seismic cone test" }).check();
  await expect((await preview(page)).locator("body")).toContainText("Seismic cone penetration test");
});

test("a section can be switched off, which the report then says", async ({ page }) => {
  await openFiles(page, [uniformGround("clay", 200)]);
  await expect((await openReport(page)).locator("#times")).toBeVisible();
  await page.getByRole("switch", { name: "Travel times" }).uncheck();
  const report = await preview(page);
  await expect(report.locator("#times")).toHaveCount(0);
  await expect(report.getByText("Left out of this report: Travel times.")).toBeVisible();
  await chooseSettings(page, "Feet");
  await expect((await preview(page)).locator("#summary")).toContainText("656 ±");

  await page.locator("iframe").evaluate((frame) => (frame.contentWindow.print = () => (frame.title = "Printed")));
  await page.getByRole("button", { name: "Print or save as PDF" }).click();
  await expect(page.locator("iframe")).toHaveAttribute("title", "Printed");

  await page.getByLabel("Choose a logo").setInputFiles({ name: "notes.txt", mimeType: "text/plain", buffer: Buffer.from("no picture") });
  await expect(page.getByText("notes.txt: a logo must be a PNG, JPEG or SVG picture.")).toBeVisible();
});

test("the profiles of several projects share one plot", async ({ page }) => {
  await openFiles(page, [uniformGround("clay", 200)]);
  await openReport(page);
  await openFiles(page, [uniformGround("gravel", 400)]);
  await openReport(page);
  await openDemo(page);
  await openReport(page);
  await tab(page, "Compare");
  await page.getByRole("switch", { name: "clay" }).check();
  await page.getByRole("switch", { name: "gravel" }).check();
  const averages = async () => (await tableRows(page.getByRole("table", { name: "Vs30" }))).slice(1).map((row) => [row.Project, row["Vs30 (m/s)"]]);
  await expect.poll(averages).toEqual([["clay", "200"], ["gravel", "400"]]);
  await screenshots(page, "report-compare");
  await expectAccessible(page);
  await page.getByRole("switch", { name: "gravel" }).uncheck();
  const others = (await plotNumbers(plot(page, "Vs of each project"))).filter((row) => !row.Project.includes("simulated"));
  expect(others.map((row) => [row.Project, row["Vs (m/s)"]])).toEqual([["clay", "200"]]);
});
