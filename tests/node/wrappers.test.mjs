// 7z and tar, as the programs of those names write them.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, test } from "node:test";
import { open, openAll } from "halftrack";
import { which } from "../../scripts/lib/run.mjs";
import { image, noise, program, scratchFolder } from "../support/samples.mjs";

const cwd = scratchFolder();
const DISKS = Object.fromEntries(
  ["a.d64", "b.d64", `${"long".repeat(30)}/ö.d64`].map((name, seed) => [
    `set/${name}`,
    image("d64", { ONE: program(9000, seed) }),
  ]),
);
for (const [name, bytes] of Object.entries({
  ...DISKS,
  "set/._a.d64": noise(99, 1),
  "set/ab.txt": noise(500, 2),
  "set/empty.nfo": "",
})) {
  mkdirSync(dirname(join(cwd, name)), { recursive: true });
  writeFileSync(join(cwd, name), bytes);
}

/** The archive that a command writes. */
function made(name, command, ...args) {
  execFileSync(command, args, { cwd, stdio: "pipe", env: { ...process.env, LC_ALL: "C.UTF-8" } });
  return { name, bytes: readFileSync(join(cwd, name)) };
}
const sevenZip = (name, ...options) => made(name, "7z", "a", ...options, name, "set");

function disksIn(input) {
  const path = (name) => name.slice(name.indexOf("set/"));
  return Object.fromEntries(
    [...openAll([input])].map(({ name, media, error }) => [path(name), error ?? media.convert("d64").bytes]),
  );
}

describe("7z", { skip: !which("7z") && "it is not installed" }, () => {
  const ways = {
    solid: [],
    apart: ["-ms=off"],
    lzma: ["-m0=lzma"],
    stored: ["-mx0"],
    filtered: ["-m0=delta:2", "-m1=lzma2"],
  };
  for (const [way, options] of Object.entries(ways)) {
    test(`gives every disk when ${way}`, () => assert.deepEqual(disksIn(sevenZip(`${way}.7z`, ...options)), DISKS));
  }

  test("names a password, a method that is not read, and a missing end", () => {
    const refuses = ({ bytes }, code, message) => assert.throws(() => open(bytes, "x.7z"), { code, message });
    refuses(sevenZip("secret.7z", "-pword"), "unsupported", /encrypted/);
    refuses(sevenZip("hidden.7z", "-pword", "-mhe"), "unsupported", /encrypted/);
    refuses(sevenZip("ppmd.7z", "-m0=ppmd"), "unsupported", /PPMD/i);
    refuses({ bytes: sevenZip("cut.7z").bytes.subarray(0, 9000) }, "damaged", /cut short/);
  });

  test("reports a member whose checksum fails, and goes on", () => {
    const input = sevenZip("spoilt.7z", "-mx0");
    input.bytes[1000] ^= 1;
    const codes = [...openAll([input])].map(({ media }) => media.findings().map(({ code }) => code));
    assert.deepEqual(codes, [["archive-damage"], [], []]);
  });

  test("is refused before it expands past the limit", () => {
    execFileSync("sh", ["-c", "head -c 300000000 /dev/zero | 7z a -mx1 -sizeros.d64 bomb.7z"], { cwd });
    const bytes = readFileSync(join(cwd, "bomb.7z"));
    assert.throws(() => open(bytes, "bomb.7z"), { code: "too-large", message: /expands past the limit/ });
  });
});

describe("tar", () => {
  for (const [name, ...options] of [["gnu.tar"], ["pax.tar", "--format=pax"], ["x.tar.gz", "-z"], ["x.tgz", "-z"]]) {
    test(`gives every disk of ${name}`, () =>
      assert.deepEqual(disksIn(made(name, "tar", ...options, "-cf", name, "set")), DISKS));
  }

  test("gives what lies before a cut, and says so", () => {
    const { bytes } = made("cut.tar", "tar", "-cf", "cut.tar", "set/a.d64", "set/b.d64");
    const [whole, cut] = openAll([{ name: "cut.tar", bytes: bytes.subarray(0, 300_000) }]);
    assert.deepEqual(whole.media.findings(), []);
    assert.ok(cut.media.findings().some(({ code }) => code === "archive-damage"));
  });
});
