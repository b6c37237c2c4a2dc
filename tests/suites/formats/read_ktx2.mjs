// Prints what ktx-parse finds in a KTX2 file as JSON, with bytes in base64.
import { readFileSync } from "node:fs";
import * as ktx from "ktx-parse";

const file = ktx.read(new Uint8Array(readFileSync(process.argv[2])));
const base64 = (bytes) => Buffer.from(bytes).toString("base64");
const isFormat = (name) => name.startsWith("VK_FORMAT_") && ktx[name] === file.vkFormat;

console.log(
  JSON.stringify({
    format: Object.keys(ktx).find(isFormat).replace("VK_FORMAT_", ""),
    width: file.pixelWidth,
    height: file.pixelHeight,
    depth: file.pixelDepth,
    layers: file.layerCount,
    descriptor: file.dataFormatDescriptor[0],
    keys: Object.keys(file.keyValue),
    orientation: file.keyValue.KTXorientation,
    levels: file.levels.map((level) => base64(level.levelData)),
  }),
);
