// Texts through the package and the command.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { create, init, open } from "halftrack";
import { root } from "../../scripts/lib/run.mjs";
import { letter } from "../support/geos.mjs";
import { image, latin1, noise, scratchFolder } from "../support/samples.mjs";

await init();
const cwd = scratchFolder();

function list(name, bytes, ...options) {
  writeFileSync(join(cwd, name), bytes);
  const command = join(root, "dist/package/command.js");
  return execFileSync(process.execPath, [command, "list", ...options, name], { cwd }).toString();
}

test("a document's HTML has its pages, styles and picture, and its words stay text", () => {
  const page = open(letter("<b>Hi")).html(0);
  assert.match(page, /<title>&#60;b&#62;Hi<\/title>/);
  assert.match(page, /text-align:center[^>]*><span[^>]*><b>Schöne Grüße<\/b>/);
  assert.match(page, /&#60;img src=x&#62; &#38; more/);
  assert.match(page, /<svg[^>]*viewBox="0 0 8 2".*d="M0 0.5H4M4 1.5H8"/);
  assert.equal(page.match(/<div class="geowrite"/g).length, 2);
  assert.equal(open(image("d64")).html(0), undefined);
});

test("text, with and without its codes, is undefined for other files", () => {
  const disk = create("d64");
  const [note, data] = [latin1("\x1cHELLO THERE\r"), noise(500, 1)];
  disk.addFile("NOTE", note, { type: "SEQ" });
  disk.addFile("DATA", data);
  const texts = [disk.text(0), disk.text(0, { codes: true }), disk.text(1)];
  assert.deepEqual(texts, ["HELLO THERE\n", "{red}HELLO THERE\n", undefined]);
  assert.throws(() => disk.setText(0, 5), { code: "invalid-argument" });
});

test("list gives readable names, a tape's loaders, and says where there is no directory", () => {
  assert.match(list("a.cvt", letter()), /^0 "MY LETTER +".*\n\d+ +"MY LETTER"/m);
  assert.match(list("a.cvt", letter(), "--lower-case"), /"My Letter"/);
  const [{ readableLabel, entries }] = JSON.parse(list("a.cvt", letter(), "--json"));
  assert.deepEqual([readableLabel, entries[0].readableName], ["My Letter", "My Letter"]);
  assert.equal(list("a.d64", noise(174848, 1)), "a.d64 (D64)\n1541 disk, no standard directory\n\n");
  assert.match(list("a.tap", image("tap")), /^a.tap \(TAP\)\nC64 tape, 2 files\n/);
  assert.deepEqual(JSON.parse(list("a.tap", image("tap"), "--json"))[0].tape.loaders, ["ROM"]);
});

test("list names a tune's author", () => {
  const header = `${"PSID\0\x02\0\x7c\x10\0\x10\0\x10\0\0\x01\0\x01".padEnd(0x16, "\0")}${"Song".padEnd(32, "\0")}A. Composer`;
  assert.match(list("a.sid", latin1(`${header.padEnd(0x7c, "\0")}\x60`)), /\nSong, A. Composer\n/);
});
