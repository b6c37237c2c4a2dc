// Finds the separate blots of ink in a picture of text: letters, dots and accents.
import { PNG } from "pngjs";

/** Each blot's area and centre of mass, in pixels. The top left pixel is taken to be paper. */
export function findBlots(file) {
  const { width, height, data } = PNG.sync.read(file);
  const ink = new Float32Array(width * height).map((_, i) => Math.abs(data[4 * i] - data[0]) / 255);
  const blots = [];
  for (let start = 0; start < ink.length; ++start) {
    let [area, x, y] = [0, 0, 0];
    for (const waiting = [start]; waiting.length > 0; ) {
      const at = waiting.pop();
      if (ink[at] > 0.02) {
        area += ink[at];
        x += ink[at] * (at % width);
        y += ink[at] * Math.floor(at / width);
        ink[at] = 0;
        for (const row of [at - width, at, at + width]) {
          waiting.push(row - 1, row, row + 1);
        }
      }
    }
    if (area > 0) {
      blots.push({ area, x: x / area, y: y / area });
    }
  }
  return blots;
}
