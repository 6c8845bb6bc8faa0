// Serves dist/ to this machine alone. Usage: node scripts/lib/server.js PORT [/FOLDER/]

import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join, normalize } from "node:path";
import { fileURLToPath } from "node:url";

const DIST = fileURLToPath(new URL("../../dist", import.meta.url));

/** @type {Record<string, string>} */
const MEDIA_TYPES = {
  ".css": "text/css",
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".png": "image/png",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
  ".webmanifest": "application/manifest+json",
  ".woff2": "font/woff2",
};

/**
 * @param {{ port?: number, folder?: string, root?: string }} options Port 0 takes any that is free.
 * @returns {Promise<{ url: string, stop: () => Promise<void> }>}
 */
export async function serve({ port = 0, folder = "/", root = DIST } = {}) {
  const server = createServer(async (request, response) => {
    try {
      const path = new URL(request.url ?? "/", "http://localhost").pathname.replace(/\/$/, "/index.html");
      if (!path.startsWith(folder)) throw new Error("outside the site");
      const body = await readFile(join(root, normalize(`/${decodeURIComponent(path.slice(folder.length))}`)));
      const type = MEDIA_TYPES[extname(path)] ?? "application/octet-stream";
      response.writeHead(200, { "Content-Type": type, "Cache-Control": "no-cache" }).end(body);
    } catch {
      response.writeHead(404).end("Not found");
    }
  });
  await new Promise((resolve, reject) => server.once("error", reject).listen(port, "127.0.0.1", () => resolve(null)));
  const address = /** @type {import("node:net").AddressInfo} */ (server.address());
  /** @type {() => Promise<void>} */
  const stop = () => new Promise((resolve) => server.close(() => resolve()).closeAllConnections());
  return { url: `http://127.0.0.1:${address.port}${folder}`, stop };
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const [port, folder] = process.argv.slice(2);
  try {
    console.log(`Shearline is at ${(await serve({ port: Number(port), folder })).url}`);
  } catch (error) {
    console.error(`Cannot serve on port ${port}; set SHEARLINE_PORT to another. (${error})`);
    process.exit(1);
  }
}
