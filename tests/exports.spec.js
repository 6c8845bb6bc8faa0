// Every exported file is read back by a program that is independent of Shearline.

import { writeFileSync } from "node:fs";
import { chooseSettings, expect, expectSameNumbers, exportJson, openDemo, openFiles, processed, shearline, test } from "./support/index.js";
import { fillTitle, openReport, preview, printed, readBack, saved } from "./support/report.js";

const column = (rows, key) => rows.map((row) => row[key]);
const asNumbers = (texts) => texts.map((text) => (text === "" ? null : Number(text)));
const toTenths = (values) => values.map((value) => (value === null ? "" : value.toFixed(1)));

test("other programs read the demo's numbers from every export", async ({ page }) => {
  test.slow();
  await openDemo(page);
  const { intervals, layers, levels } = await exportJson(page);
  const [vs, vp] = [column(intervals, "vs_m_s"), column(intervals, "vp_m_s")];
  await openReport(page);

  await test.step("python-ags4", async () => {
    const { problems, groups } = readBack("ags", (await saved(page, "Save AGS 4.2")).path);
    expect(problems).toEqual({});
    const results = (wave) => groups.ISTA.filter((row) => row.ISTA_WVTY === wave);
    expect([column(results("S"), "ISTA_WVL"), column(results("P"), "ISTA_WVL")]).toEqual([toTenths(vs), toTenths(vp)]);
    expect(results("S").at(-1).ISTA_RECB).toMatch(/^ISTR\|.*\|45\.00\|1\+ISTR/);
    expect([groups.ISTG[0].ISTG_SHOF, groups.ISTS.length, groups.ISTR.length]).toEqual(["2.00", 3 * levels.length, 3 * levels.length]);
    expect(groups.PROJ[0].PROJ_MEMO).toContain("Simulated");
  });

  await test.step("lasio", async () => {
    const { curves, units, other } = readBack("las", (await saved(page, "Save LAS 2.0")).path);
    expectSameNumbers([curves.VS, curves.VP, curves.BASE], [vs, vp, column(intervals, "bottom_m")]);
    expect([units.DEPT, units.VS, other.includes("Simulated")]).toEqual(["M", "M/S", true]);
  });

  await test.step("pyStrata", async () => {
    const found = readBack("site-response", (await saved(page, "Save Site-response layers")).path);
    const expected = layers.map((layer) => ({ top: layer.top_m, vs: layer.vs_m_s, density: layer.density_kg_m3 }));
    expectSameNumbers(found.layers, [...expected, { ...expected.at(-1), top: layers.at(-1).bottom_m }]);
    const time = layers.reduce((sum, layer) => sum + Math.max(0, Math.min(30, layer.bottom_m) - layer.top_m) / layer.vs_m_s, 0);
    expectSameNumbers(found.vs30, 30 / time);
  });

  await test.step("ObsPy", async () => {
    const { traces } = readBack("seg2", (await saved(page, "Save SEG-2")).path);
    const ofKind = (kind) => traces.filter((trace) => trace.keywords.RECEIVER === kind);
    expect(ofKind("P_VERTICAL")).toHaveLength(levels.length);
    levels.forEach((level, index) => {
      const [along, across] = [ofKind("S_PRINCIPAL")[index], ofKind("S_TRANSVERSE")[index]];
      const peak = (trace) => Math.max(...trace.samples.map(Math.abs));
      const peakTime = Number(along.keywords.DELAY) + along.interval * along.samples.findIndex((value) => Math.abs(value) === peak(along));
      expect(Number(along.keywords.RECEIVER_LOCATION.split(" ")[2])).toBe(-level.depth_m);
      expect(Number(along.keywords.ROTATION_DEGREES)).toBeCloseTo(level.theta_deg, 1);
      expect(Math.abs(peakTime - level.s_time_s - 0.0125), "the largest swing is within 25 ms after the onset").toBeLessThan(0.0125);
      expect(peak(across)).toBeLessThan(peak(along) / 3);
    });
  });

  await test.step("openpyxl and Python's csv", async () => {
    const [headings, ...rows] = readBack("xlsx", (await saved(page, "Save Workbook")).path).sheets.Intervals;
    expectSameNumbers(column(rows, headings.indexOf("Vs (m/s)")), vs, 1e-10);
    expectSameNumbers(asNumbers(column(readBack("csv", (await saved(page, "Layers")).path).rows, "Vs (m/s)")), column(layers, "vs_m_s"), 1e-10);
  });

  await test.step("every figure as SVG and PNG", async () => {
    const files = readBack("figures", (await saved(page, "Save Figures")).path);
    const drawings = Object.keys(files).filter((name) => name.endsWith(".svg"));
    expect(drawings.length).toBeGreaterThan(8);
    for (const name of drawings) {
      expect(files[name.replace(".svg", ".png")].width).toBe(3 * files[name].width);
      expect(files[name.replace(".svg", ".png")].darkest).toBeLessThan(100);
    }
  });

  await test.step("in feet", async () => {
    await chooseSettings(page, "Feet");
    const { curves, units } = readBack("las", (await saved(page, "Save LAS 2.0")).path);
    expectSameNumbers([units.DEPT, curves.VS], ["FT", vs.map((value) => value / 0.3048)]);
  });
});

for (const [demo, group] of [["Geophone string", "ISTA"], ["Suspension log", "WGPT"]]) {
  test(`python-ags4 finds no error in the demo "${demo}", whose log fits a page`, async ({ page }) => {
    test.slow();
    await openDemo(page, demo);
    await openReport(page);
    const { VS } = readBack("las", (await saved(page, "Save LAS 2.0")).path).curves;
    const { problems, groups } = readBack("ags", (await saved(page, "Save AGS 4.2")).path);
    expect(problems).toEqual({});
    const shear = groups[group].filter((row) => row.ISTA_WVTY === "S" || row.WGPT_PARA === "PSL-SWV");
    expectSameNumbers(asNumbers(shear.map((row) => row.ISTA_WVL ?? row.WGPT_RDNG)), VS, 1e-3);
    expect(await printed(page, (await saved(page, "Save Log sheet")).bytes.toString(), `log-sheet-${group}`, "Letter")).toHaveLength(1);
  });
}

test("the command writes the files that the page saves", async ({ page }, info) => {
  const [table, out] = [info.outputPath("times.csv"), info.outputPath("out")];
  const rows = [2, 4, 6, 8, 10, 12].map((depth) => `${depth},2,${(Math.hypot(depth, 2) / 0.2).toFixed(1)}`);
  writeFileSync(table, ["depth (m),offset (m),S time (ms)", ...rows].join("\n"));
  await openFiles(page, [table]);
  await openReport(page);
  for (const [format, button] of [["ags", "Save AGS 4.2"], ["las", "Save LAS 2.0"], ["csv", "Intervals"], ["xlsx", "Save Workbook"]]) {
    shearline("export", table, "--format", format, "--out", out);
    expectSameNumbers(readBack(format, out), readBack(format, (await saved(page, button)).path), 1e-6);
  }
  shearline("export", table, "--format", "ags", "--out", out);
  expect(readBack("ags", out).problems).toEqual({});
  shearline("export", table, "--format", "csv", "--table", "layers", "--out", out);
  expectSameNumbers(asNumbers(column(readBack("csv", out).rows, "Vs (m/s)")), column(processed(table).layers, "vs_m_s"));
  expect(() => shearline("export", table, "--format", "seg2", "--out", out)).toThrow(/no processed downhole traces/);
  expect(() => shearline("export", table, "--format", "csv", "--out", table)).toThrow(/would replace the input/);
  await expect(page.getByRole("button", { name: "Save SEG-2" })).toBeDisabled();
});

test("hostile text stays text in every output", async ({ page }) => {
  test.slow();
  const site = `=1+1 </style></title><img src=x id="injected"> "a","b" 東京: ~A |x+y`;
  const remarks = `@SUM(A1)\n"GROUP","EVIL"\n~ASCII`;
  const name = `=cmd <b id=injected> 'ж'.csv`;
  const buffer = Buffer.from("depth (m),offset (m),S time (ms)\n2,0,10\n4,0,20.1\n6,0,30\n8,0,39.9\n");
  await openFiles(page, [{ name, mimeType: "text/csv", buffer }]);
  await openReport(page);
  await fillTitle(page, { Site: site, Hole: site, Client: site, Remarks: remarks, Equipment: remarks });

  const report = await preview(page);
  await expect(report.locator("main > .title-block dd").first()).toHaveText(site);
  await expect(report.locator("#files tbody td").first()).toHaveText(name);
  await expect(report.locator("#injected, script")).toHaveCount(0);

  const unescaped = (text) => text.replace(/^'/, "").replace(/\\u([0-9A-F]{4})/g, (_, code) => String.fromCharCode(parseInt(code, 16)));
  const { problems, groups } = readBack("ags", (await saved(page, "Save AGS 4.2")).path);
  expect(problems).toEqual({});
  expect([groups.PROJ[0].PROJ_NAME, groups.LOCA[0].LOCA_ID, groups.PROJ[0].PROJ_MEMO].map(unescaped)).toEqual([site, site, remarks.replaceAll("\n", " ")]);
  const las = readBack("las", (await saved(page, "Save LAS 2.0")).path);
  expect([unescaped(las.well.FLD), las.curves.VS.length]).toEqual([site, 4]);
  const { sheets, formulas } = readBack("xlsx", (await saved(page, "Save Workbook")).path);
  expect([formulas, sheets["Input files"][1][0], sheets.About[1][1]]).toEqual([[], name, site]);
  const csv = await saved(page, "Input files");
  expect(readBack("csv", csv.path).rows[0].File).toBe(`'${name}`);
  expect(csv.name).toMatch(/^[\p{L}\d-]+\.csv$/u);
});
