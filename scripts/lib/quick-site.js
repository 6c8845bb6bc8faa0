// Builds the site as index.html describes it to Trunk, but with the `quick` profile, no wasm-opt, and no Trunk to install.
// Usage: node scripts/lib/quick-site.js SITE

import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const TARGET = "wasm32-unknown-unknown";
const PROFILE = "quick";
const TRUNK_LINK = /<link data-trunk [^>]*>/g;

const page = readFileSync(join(ROOT, "index.html"), "utf8");
/** @type {Record<string, string>[]} */
const links = (page.match(TRUNK_LINK) ?? []).map((link) => Object.fromEntries(Array.from(link.matchAll(/([\w-]+)="([^"]*)"/g), (pair) => pair.slice(1))));

/** @type {(manifest: string) => string} */
const packageName = (manifest) => readFileSync(join(ROOT, manifest), "utf8").split(/^name = "(.*)"/m)[1];

/** @type {(profile: string) => string} */
export const programFolder = (profile) => resolve(ROOT, process.env.CARGO_TARGET_DIR ?? "target", TARGET, profile);

/**
 * @param {string} programs The folder in which Cargo left them.
 * @param {string} site The folder to replace.
 */
export function assemble(programs, site) {
  rmSync(site, { recursive: true, force: true });
  mkdirSync(site, { recursive: true });
  for (const { rel, href, "data-type": type } of links) {
    if (rel === "rust") {
      const options = ["--target", type === "worker" ? "no-modules" : "web", "--no-typescript", "--remove-name-section"];
      execFileSync("wasm-bindgen", [...options, "--out-dir", site, join(programs, `${packageName(href)}.wasm`)], { stdio: "inherit" });
    } else if (rel === "copy-file" || rel === "copy-dir") {
      cpSync(join(ROOT, href), join(site, basename(href)), { recursive: true });
    } else {
      throw new Error(`index.html has a Trunk link of the kind "${rel}", which this script does not know`);
    }
  }
  writeFileSync(join(site, "index.html"), page.replace(TRUNK_LINK, ""));
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  // One run of Cargo for all the programs keeps every core busy.
  const packages = links.filter(({ rel }) => rel === "rust").flatMap(({ href }) => ["--package", packageName(href)]);
  const cargo = spawnSync("cargo", ["build", "--locked", "--target", TARGET, "--profile", PROFILE, ...packages], { cwd: ROOT, stdio: "inherit" });
  if (cargo.status !== 0) process.exit(1);
  assemble(programFolder(PROFILE), process.argv[2] ?? "dist");
}
