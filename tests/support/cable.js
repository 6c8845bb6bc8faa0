// A serial cable that Chromium's own navigator.serial can open: a pseudo-terminal that umockdev lists as a USB port.
// The browser is allowed this one made-up device, in a profile that is thrown away.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { CHROMIUM } from "./browser.js";

/** The identifiers that pid.codes sets aside for tests. */
const DEVICE = { vendor_id: 0x1209, product_id: 0x0001 };
const NODE = "ttyShearlineTest";
export const PORT_NAME = "USB 1209:0001";

/** Writes the browser's profile and the made-up /sys into `folder`. Returns the options that launch the browser. */
export function preparePort(folder, origin) {
  const device = join(folder, "machine/sys/devices/test/tty", NODE);
  for (const path of [device, ...["machine/sys/class/tty", "machine/sys/bus", "profile"].map((part) => join(folder, part))]) {
    mkdirSync(path, { recursive: true });
  }
  // Chromium lists a terminal only if its numbers are those of a serial driver. What it opens is DEVNAME.
  const properties = { MAJOR: 4, MINOR: 64, SUBSYSTEM: "tty", DEVNAME: join(folder, NODE), ID_VENDOR_ID: "1209", ID_MODEL_ID: "0001" };
  writeFileSync(join(device, "uevent"), Object.entries(properties).map((pair) => `${pair.join("=")}\n`).join(""));
  symlinkSync("../../../../class/tty", join(device, "subsystem"));
  symlinkSync(`../../devices/test/tty/${NODE}`, join(folder, "machine/sys/class/tty", NODE));
  const grant = { managed: { serial_allow_usb_devices_for_urls: [{ devices: [DEVICE], urls: [origin] }] } };
  writeFileSync(join(folder, "profile/Local State"), JSON.stringify(grant));
  return {
    ...CHROMIUM,
    env: { ...process.env, LD_PRELOAD: "libumockdev-preload.so.0", UMOCKDEV_DIR: join(folder, "machine") },
    // If Chromium forks while another thread holds umockdev's lock, the child hangs. It forks only for this service.
    args: [...CHROMIUM.args, "--enable-features=NetworkServiceInProcess2"],
  };
}

/** The instrument's end. */
export class Cable {
  #relay;
  #sender;
  /** All that the page has sent. */
  heard = Buffer.alloc(0);

  constructor(folder) {
    this.node = join(folder, NODE);
  }

  async plugIn() {
    this.#relay = spawn("python3", [fileURLToPath(new URL("cable.py", import.meta.url)), this.node]);
    this.#relay.stdin.on("error", () => {});
    this.#relay.stdout.on("data", (bytes) => {
      this.heard = Buffer.concat([this.heard, bytes]);
      this.#sender?.stdin.write(bytes);
    });
    await once(this.#relay.stderr, "data");
  }

  async pullOut() {
    this.#sender?.kill("SIGKILL");
    if (this.#relay.exitCode !== null) return;
    this.#relay.stdin.end();
    await once(this.#relay, "exit");
  }

  write(bytes) {
    this.#relay.stdin.write(bytes);
  }

  /** Runs a sending program, and returns its exit code. `alter(bytes, position)` gives what reaches the page. */
  async run(program, args, alter = (bytes) => bytes) {
    const sender = (this.#sender = spawn(program, args, { stdio: ["pipe", "pipe", "ignore"] }));
    let position = 0;
    sender.stdin.on("error", () => {});
    sender.stdout.on("data", (bytes) => {
      this.write(alter(bytes, position));
      position += bytes.length;
    });
    const [code] = await once(sender, "close");
    this.#sender = undefined;
    return code;
  }
}
