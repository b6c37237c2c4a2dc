import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import validator from 'gltf-validator';

const validate = (bytes) => validator.validateBytes(new Uint8Array(bytes));

// Flags, the file that they write, and its vertices across and down.
const meshes = [
  ['--size 300x150 --mesh-size 65 --mesh plain.glb', 'plain.glb', 65, 33],
  ['--size 2 --mesh least.glb', 'least.glb', 2, 2],
  ['--size 32 --wrap x --mesh cylinder.gltf', 'cylinder.gltf', 33, 32],
  ['--size 65 --tiles 2 --terraces 4 --mesh tile.gltf', 'tile_x1_y1.gltf', 33, 33],
  ['--size 40 --extent 1 --height 60000 --mesh cliffs.glb', 'cliffs.glb', 40, 40],
];

for (const [flags, file, across, down] of meshes) {
  execFileSync('./fieldbake', ['terrain', ...flags.split(' ')]);
  const { issues, info } = await validate(readFileSync(file));
  // Severities 0 and 1 are errors and warnings.
  assert.deepEqual(issues.messages.filter(({ severity }) => severity <= 1), [], file);
  assert.equal(info.totalVertexCount, across * down, file);
  assert.equal(info.totalTriangleCount, 2 * (across - 1) * (down - 1), file);
  assert.ok(info.resources.find(({ image }) => image).image.width >= across, file);
}

// The validator does read the vertices: one far outside its accessor's bounds is an error.
const damaged = readFileSync('plain.glb');
damaged.writeFloatLE(1e9, 28 + damaged.readUInt32LE(12));
assert.ok((await validate(damaged)).issues.numErrors > 0);

console.log(`${meshes.length} meshes are valid glTF`);
