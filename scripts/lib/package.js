// Makes a built site work with no server: writes its service worker, and its copy as one HTML file.
// Usage: node scripts/lib/package.js SITE

import { createHash } from "node:crypto";
import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join, sep } from "node:path";
import { singleFile } from "./single-file.js";

const SERVICE_WORKER = "sw.js";
const SINGLE_FILE = "shearline.html";
/** Tells the page its version, and that there is a service worker to register. */
const VERSION_TAG = /<meta name="shearline-version"[^>]*>/;

/** @type {(bytes: Buffer | string) => string} */
const hash = (bytes) => `sha256-${createHash("sha256").update(bytes).digest("base64")}`;

/** @param {string} site */
function packageSite(site) {
  const page = readFileSync(join(site, "index.html"), "utf8").replace(VERSION_TAG, "");
  const workerSource = readFileSync(new URL("../../www/sw.js", import.meta.url), "utf8");
  const files = readdirSync(site, { recursive: true, encoding: "utf8" })
    .filter((path) => statSync(join(site, path)).isFile())
    .map((path) => path.replaceAll(sep, "/"))
    .filter((url) => !url.startsWith(".") && !["index.html", SERVICE_WORKER, SINGLE_FILE].includes(url))
    .sort()
    .map((url) => ({ url, integrity: hash(readFileSync(join(site, url))) }));
  const version = createHash("sha256").update(JSON.stringify([page, workerSource, files])).digest("hex").slice(0, 12);

  // The page itself has no hash, because some hosts add to the HTML that they serve.
  const release = { version, files: [{ url: "./" }, ...files] };
  writeFileSync(join(site, SERVICE_WORKER), `const RELEASE = ${JSON.stringify(release)};\n\n${workerSource}`);
  writeFileSync(join(site, "index.html"), page.replace("</head>", `<meta name="shearline-version" content="${version}"></head>`));
  writeFileSync(join(site, SINGLE_FILE), singleFile(site, page, hash));
}

packageSite(process.argv[2] ?? "dist");
