// PixiJS in headless Chromium, on a page served from the loopback address.
import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { basename, extname, join } from "node:path";
import { chromium } from "playwright-core";

const types = { ".png": "image/png", ".xml": "application/xml" };

async function serve(folder) {
  const server = createServer(async (request, response) => {
    const name = basename(request.url);
    const body = name ? await readFile(join(folder, name)).catch(() => null) : "<!doctype html>";
    response.writeHead(body ? 200 : 404, { "content-type": types[extname(name)] ?? "text/html" });
    response.end(body);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return server;
}

/** Runs in the page. Black ink, because PixiJS thickens lighter text. */
async function drawInPage({ file, text, size, margin, width, height }) {
  const app = new PIXI.Application();
  await app.init({ width, height, background: "white", preference: "webgl", autoStart: false });
  document.body.append(app.canvas);
  const font = await PIXI.Assets.load(file);
  const style = { fontFamily: font.fontFamily, fontSize: size, fill: "black" };
  const label = new PIXI.BitmapText({ text, style });
  // PixiJS lowers the text of any BMFont by its lineHeight minus its base.
  label.position.set(margin, margin - (font.baseLineOffset * size) / font.baseMeasurementFontSize);
  app.stage.addChild(label);
  app.render();
}

/** The result's `screenshot` draws text with a BMFont file in `folder`, and returns a PNG. */
export async function openBrowser(folder) {
  const browser = await chromium.launch({
    executablePath: "/usr/bin/chromium",
    args: [
      "--use-angle=swiftshader",
      "--enable-unsafe-swiftshader",
      "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
    ],
  });
  const server = await serve(folder);
  return {
    async screenshot(scene) {
      const page = await browser.newPage();
      await page.goto(`http://127.0.0.1:${server.address().port}/`);
      await page.addScriptTag({ path: "node_modules/pixi.js/dist/pixi.min.js" });
      await page.evaluate(drawInPage, scene);
      const png = await page.locator("canvas").screenshot();
      await page.close();
      return png;
    },
    async close() {
      await browser.close();
      server.close();
    },
  };
}
