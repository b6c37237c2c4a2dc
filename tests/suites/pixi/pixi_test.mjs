// BMFont holds whole texels, where our own asset holds fractions. So PixiJS may differ from the
// preview by those roundings, and by nothing else.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { PNG } from "pngjs";
import { findBlots } from "./blots.mjs";
import { openBrowser } from "./browser.mjs";

const folder = process.env.FIELDBAKE_PICTURES;
const fonts = process.env.FIELDBAKE_TEST_FONTS ?? "/usr/share/fonts";
const dejavu = join(fonts, "truetype/dejavu/DejaVuSans.ttf");
const inter = join(fonts, "truetype/inter-vf/Inter.var.ttf");
const cantarell = join(fonts, "opentype/cantarell/Cantarell-Regular.otf");

const text = 'AVATAR Today, Hj=_\n6 "é" <&> \\ 𝔸 glyph';
const scale = 2; // Pixels to the texel.
const size = 48 * scale;
const margin = size / 2;
const noise = 0.1; // In texels: what filtering and 8-bit colour do to a centre of mass.

const browser = await openBrowser(folder);
after(() => browser.close());

/** Bakes an atlas, and returns it drawn by the preview and by PixiJS. */
async function drawBoth(name, flags, edit = (xml) => xml) {
  const run = (...words) => execFileSync(process.env.FIELDBAKE_TOOL, words, { cwd: folder });
  const [atlas, file, picture] = [`${name}.ktx2`, `${name}.xml`, `${name}-preview.png`];
  run("font", ...flags, "--chars", text, "-o", atlas, "-o", `${name}.png`, "--bmfont", file);
  run("preview", atlas, "--text", text, "--size", `${size}`, "-o", picture);
  writeFileSync(join(folder, file), edit(readFileSync(join(folder, file), "utf8")));

  const preview = readFileSync(join(folder, picture));
  const { width, height } = PNG.sync.read(preview);
  const screenshot = await browser.screenshot({ file, text, size, margin, width, height });
  writeFileSync(join(folder, `${name}-pixi.png`), screenshot);
  return { expected: findBlots(preview), drawn: findBlots(screenshot), lineEnd: height / 2 };
}

/** Returns the worst differences in texels, and for areas as a share. */
function compare({ expected, drawn, lineEnd }) {
  assert.ok(expected.length >= text.replace(/\s/g, "").length - 4, "the preview lacks letters");
  assert.equal(drawn.length, expected.length, "blots of ink");
  const worst = { step: 0, baseline: 0, wobble: 0, area: 0 };
  const note = (key, value) => (worst[key] = Math.max(worst[key], Math.abs(value)));
  for (const line of [0, 1]) {
    const blots = expected.filter(({ y }) => (y < lineEnd ? 0 : 1) === line);
    let drift = { x: 0, y: undefined };
    for (const blot of blots.sort((a, b) => a.x - b.x)) {
      const distance = ({ x, y }) => Math.hypot(x - blot.x - drift.x, y - blot.y);
      const twin = drawn.reduce((a, b) => (distance(a) <= distance(b) ? a : b));
      const offset = { x: twin.x - blot.x, y: twin.y - blot.y };
      note("step", (offset.x - drift.x) / scale);
      note("baseline", offset.y / scale / (line + 1));
      note("wobble", (offset.y - (drift.y ?? offset.y)) / scale);
      note("area", twin.area / blot.area - 1);
      drift = offset;
    }
  }
  assert.ok(worst.step <= 1 + noise, `a step is off by ${worst.step}: more than two roundings`);
  assert.ok(worst.baseline <= 0.5 + noise, `baselines are off by ${worst.baseline} a line`);
  assert.ok(worst.wobble <= noise, `a glyph is ${worst.wobble} off its baseline`);
  assert.ok(worst.area <= 0.02, `a glyph's ink is off by a share of ${worst.area}`);
  return worst;
}

for (const [name, flags] of Object.entries({
  "dejavu-sdf": [dejavu],
  "dejavu-msdf-pages": [dejavu, "--type", "msdf", "--spread", "2.5", "--page-size", "128"],
  "inter-msdf-fallback": [inter, dejavu, "--type", "msdf", "--axis", "wght=500"],
  "cantarell-sdf-fallback": [cantarell, dejavu, "--spread", "4"],
})) {
  test(`PixiJS draws ${name} where the preview does`, async (context) => {
    const worst = Object.entries(compare(await drawBoth(name, flags)));
    context.diagnostic(worst.map(([key, value]) => `${key} ${value.toFixed(3)}`).join(", "));
  });
}

test("the comparison notices lost kerning", async () => {
  const both = await drawBoth("unkerned", [dejavu], (xml) => xml.replace(/<kerning .*/g, ""));
  assert.throws(() => compare(both), /a step is off/);
});
