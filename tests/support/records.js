// A small survey in uniform ground, as text columns, for specs that must choose the names of their files.

export const VS = 200;
export const OFFSET = 2;

const pulse = (time, frequency) => (time < 0 ? 0 : (time * frequency) ** 2 * Math.exp(-4 * time * frequency) * Math.sin(2 * Math.PI * frequency * time));

export const textFile = (name, text) => ({ name, mimeType: "text/plain", buffer: Buffer.from(text) });

/**
 * A record of three unnamed traces: Z, H1 and H2 unless `order` shuffles them. The tool turns from depth to depth.
 * The waves come `late` seconds after their time.
 */
export function recordFile(name, depth, shot, order = [0, 1, 2], { samples = 640, late = 0, seed = 0 } = {}) {
  const distance = Math.hypot(depth, OFFSET);
  const side = { p: 0, left: 1, right: -1 }[shot];
  const rows = Array.from({ length: samples }, (_, index) => {
    const time = (index - 40) * 0.00025;
    const [p, s] = [pulse(time - late - distance / (2.5 * VS), 150), side * pulse(time - late - distance / VS, 60)];
    const motion = [side ? 0.1 * p : p, s * Math.cos(depth), s * Math.sin(depth)];
    const noise = (trace) => 2e-5 * Math.sin(index * index * (1.3 + trace + depth + side + seed));
    return [time.toFixed(5), ...order.map((trace) => (motion[trace] + noise(trace)).toExponential(5))].join(",");
  });
  return textFile(name, ["time (s),a,b,c", ...rows].join("\n"));
}

/** P, left and right at each depth. `name` is given the depth, the shot and a running number. */
export function surveyFiles(depths, name, order) {
  const blows = depths.flatMap((depth) => ["p", "left", "right"].map((shot) => [depth, shot]));
  return blows.map(([depth, shot], index) => recordFile(name(depth, shot, 101 + index), depth, shot, order));
}

export const DEPTHS = [4, 6, 8, 10, 12];
export const numberedFiles = (depths = DEPTHS, order = undefined) => surveyFiles(depths, (_depth, _shot, number) => `${number}.txt`, order);
export const namedFiles = () => surveyFiles(DEPTHS, (depth, shot) => `BH7_off${OFFSET}m_${depth}m_${shot}.txt`);
