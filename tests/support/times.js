// Tables of exact travel times through flat layers, traced here by Snell's law and not by the product.

import { textFile } from "./records.js";

/** Layers are `{ bottom, S, P }`, with a velocity for each wave. */
function travelTime(layers, wave, depth, offset) {
  const legs = layers.map((layer, index) => ({ height: Math.min(layer.bottom, depth) - (layers[index - 1]?.bottom ?? 0), speed: layer[wave] }));
  const crossed = legs.filter(({ height }) => height > 0);
  const sum = (p, part) => crossed.reduce((total, { height, speed }) => total + (height * part(speed)) / Math.sqrt(1 - (p * speed) ** 2), 0);
  let [low, high] = [0, 1 / Math.max(...crossed.map(({ speed }) => speed))];
  for (let step = 0; step < 50; step++) {
    const p = (low + high) / 2;
    [low, high] = sum(p, (speed) => p * speed) < offset ? [p, high] : [low, p];
  }
  return sum(low, (speed) => 1 / speed);
}

/** A row for every metre. `errors` adds milliseconds at some depths. */
export function timeTable(layers, { waves = ["S", "P"], offset = 2, errors = {} } = {}) {
  const depths = Array.from({ length: layers.at(-1).bottom }, (_, index) => index + 1);
  const time = (wave, depth) => (1000 * travelTime(layers, wave, depth, offset) + (errors[depth] ?? 0)).toFixed(4);
  const rows = depths.map((depth) => [depth, offset, ...waves.map((wave) => time(wave, depth))]);
  const headings = ["depth (m)", "offset (m)", ...waves.map((wave) => `${wave} time (ms)`)];
  return textFile("times.csv", [headings, ...rows].join("\n"));
}
