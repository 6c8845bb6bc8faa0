// The survey builder, from a drawing to a project, to records and to their answers.

import { execFileSync } from "node:child_process";
import {
  DESKTOP, PHONE, POINTERS, TABLET, centreOf, downloaded, expect, expectAccessible, exportJson, openFiles, opened, plot, plotPoint,
  screenshots, test,
} from "./support/index.js";
import { button, openLesson, slide } from "./support/lessons.js";

const field = (page, name) => page.getByRole("textbox", { name, exact: true });

async function type(page, name, value) {
  await field(page, name).fill(String(value));
  await field(page, name).press("Enter");
}

/** Python reads the archive, as a check on the writer. Each entry is given as text. */
function entries(path) {
  const script = "import json, sys, zipfile; z = zipfile.ZipFile(sys.argv[1]); print(json.dumps({n: z.read(n).decode('latin1') for n in z.namelist()}))";
  return JSON.parse(execFileSync(process.env.SHEARLINE_PYTHON ?? "python3", ["-c", script, path], { maxBuffer: 1 << 28 }));
}

function rows(csv) {
  const [headings, ...lines] = csv.trim().split("\n").map((line) => line.split(","));
  return lines.map((line) => Object.fromEntries(headings.map((heading, index) => [heading, line[index]])));
}

for (const { name, hasTouch, drag, tap } of POINTERS) {
  test.describe(name, () => {
    test.use({ hasTouch });

    test("layers are drawn on the plot, and a link holds them", async ({ page }) => {
      await openLesson(page, "builder?layers=0:200&variation=0");
      const ground = plot(page, "The ground");
      await tap(page, await plotPoint(ground, 500, 10));
      await expect(field(page, "Top of layer 2")).toHaveValue("10.0");
      await drag(page, await centreOf(ground.getByRole("slider", { name: "Top of layer 2" })), await plotPoint(ground, 50, 15));
      await drag(page, await centreOf(ground.getByRole("slider", { name: "Vs of layer 1" })), await plotPoint(ground, 300, 7));
      await expect(field(page, "Top of layer 2")).toHaveValue("15.0");
      await expect(field(page, "Vs of layer 1")).toHaveValue(/^(299|300|301)$/);
      await type(page, "Vs of layer 1", 200);
      await type(page, "Vs of layer 2", 600);
      await expect(page).toHaveURL(/layers=0:200,15:600&/);
      await page.reload();
      await expect(page.getByTestId("true-vs30")).toHaveText(`${Math.round(30 / (15 / 200 + 15 / 600))} m/s`);
      await button(page, "Remove layer 1").click();
      await expect(page.getByTestId("true-vs30")).toHaveText("600 m/s");
      await button(page, "Add a layer").click();
      await expect(field(page, "Top of layer 2")).toHaveValue("15.0");
    });
  });
}

test("the survey opens as a project that finds the drawn ground", async ({ page }) => {
  await openLesson(page, "builder?variation=0");
  await expectAccessible(page);
  await screenshots(page, "learn-builder", { screens: { desktop: DESKTOP, tablet: TABLET, phone: PHONE }, whole: true });
  await page.getByRole("group", { name: "Tool spin" }).getByRole("button", { name: "None" }).click();
  await button(page, "Open as a project").click();
  await opened(page);
  const { vs30_m_s, levels } = await exportJson(page);
  expect(Math.abs(vs30_m_s / (30 / (4 / 160 + 7 / 260 + 7 / 200 + 12 / 420)) - 1)).toBeLessThan(0.03);
  expect(levels.filter((level) => Math.cos((level.theta_deg * Math.PI) / 180) > 0.99)).toHaveLength(30);
});

test("the records hold no answer, and their analysis agrees with the separate one", async ({ page }) => {
  await openLesson(page, "builder");
  await type(page, "Seed", 42);
  await slide(page, { Noise: 4, "Trigger jitter": 0.5 });
  await button(page, "60 Hz").click();
  for (const fault of ["A dead channel", "A missing blow"]) await page.getByRole("switch", { name: fault }).check();
  const [records, answers] = [await downloaded(page, button(page, "SEG-2 records")), await downloaded(page, button(page, "Answers"))];
  expect([records.name, answers.name]).toEqual(["survey-42.zip", "answers-42.zip"]);
  const names = Object.keys(entries(records.path));
  expect(names.filter((name) => !name.endsWith(".sg2"))).toEqual(["survey.toml", "log.csv"]);
  expect(names).toHaveLength(30 * 3 - 1 + 2);

  const truth = entries(answers.path);
  await openFiles(page, { name: records.name, mimeType: "application/zip", buffer: records.bytes });
  const found = await exportJson(page);
  expect(Math.abs(found.vs30_m_s / rows(truth["layers.csv"])[0].vs30_m_s - 1)).toBeLessThan(0.03);
  const faulty = rows(truth["levels.csv"]).filter((level) => level.fault);
  expect(found.levels.filter((level) => level.faults.length > 0).map((level) => level.depth_m)).toEqual(faulty.map((level) => Number(level.depth_m)));
  expect(found.warnings.join()).toContain("hum at 60 Hz");
});

test("each seed of a class has other ground, and the same again when asked twice", async ({ page }) => {
  await openLesson(page, "builder?depth=10&step=1.5&seed=7&count=3");
  const surveys = entries((await downloaded(page, button(page, "SEG-2 records"))).path);
  expect(Object.keys(surveys)).toEqual(["survey-7.zip", "survey-8.zip", "survey-9.zip"]);
  const layers = rows(entries((await downloaded(page, button(page, "Answers"))).path)["layers.csv"]);
  expect(new Set(layers.map((layer) => layer.vs30_m_s)).size).toBe(3);
  for (const layer of layers.filter((layer) => layer.top_m === "0")) expect(Math.abs(layer.vs_m_s - 160)).toBeLessThanOrEqual(16);
  await type(page, "Seed", 8);
  await type(page, "Surveys", 1);
  const single = await downloaded(page, button(page, "SEG-2 records"));
  expect(single.bytes.equals(Buffer.from(surveys["survey-8.zip"], "latin1"))).toBe(true);
});
