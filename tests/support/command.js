// The `shearline` command, whose numbers the page must match.

import { expect } from "@playwright/test";
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

/** Runs the command, and returns what it printed. */
export function shearline(...args) {
  const command = process.env.SHEARLINE_COMMAND ?? join(ROOT, "target/release/shearline");
  return execFileSync(command, args, { encoding: "utf8", maxBuffer: 1 << 28 });
}

export const processed = (path, ...args) => JSON.parse(shearline("process", path, "--json", ...args));

/** Equal but for rounding: the browser and the host have different mathematical libraries. */
export function expectSameNumbers(found, expected, tolerance = 1e-4) {
  const rounded = (value, model) => {
    if (typeof value === "number" && Math.abs(value - model) <= tolerance * Math.abs(model)) return model;
    if (Array.isArray(value)) return value.map((item, index) => rounded(item, model?.[index]));
    if (value === null || typeof value !== "object") return value;
    return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, rounded(item, model?.[key])]));
  };
  expect(rounded(found, expected)).toEqual(expected);
}
