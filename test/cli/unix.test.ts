import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";
import { describe, expect, onTestFinished, test } from "vitest";
import { writeOut } from "../../src/cli/output.js";
import { COMMAND, commandIn } from "../support/cli.js";

const FOLDER = "build/cli/unix";
const LINES = '{"id":1,"name":"a"}\n{"id":2,"name":"b"}\n';
const TYPE = "--type ./model.js#User";
const typetape = commandIn(FOLDER, {
  "model.js": `import { define, t } from "typetape";
    export class User {}
    define(User, { id: t.int, name: t.string });
    export const Login = t.object({ id: t.int, pin: t.field(t.string, { writeOnly: true }) });`,
  "users.ndjson": LINES,
  "one.jsonl.gz": gzipSync("[1]\n"),
  "-h": "1",
});
const read = (name) => fs.readFileSync(join(FOLDER, name));
const isWindows = process.platform === "win32";

test("- is standard output, and a file's name may follow --", () => {
  expect(typetape("convert - --to ndjson -o -", LINES).out).toBe(LINES);
  expect(fs.existsSync(join(FOLDER, "-"))).toBe(false);
  expect(typetape("convert --from json --to json -- -h").out).toBe("1\n");
});

test("the line of a fault is not shown where it may hold a writeOnly value", () => {
  const line = '{"id":"x","name":"a","pin":"hunter2"}\n';
  expect(typetape(`validate --from ndjson ${TYPE}`, line).err).toMatch("hunter2");
  for (const command of ["validate", "convert --to json"]) {
    const { err } = typetape(`${command} --from ndjson --type ./model.js#Login`, line);
    expect(err).toMatch("Expected int at $.id");
    expect(err).not.toMatch("hunter2");
  }
});

test("gzip is known by its bytes, and the extension before .gz names the format", () => {
  const twoMembers = Buffer.concat([gzipSync(LINES), gzipSync(LINES)]);
  expect(typetape("convert --to ndjson", twoMembers).out).toBe(LINES + LINES);
  expect(typetape("convert one.jsonl.gz --to json").out).toBe("[[1]]\n");
  // The number 31 in MessagePack is the first byte of gzip.
  expect(typetape("convert --from msgpack --to json", Buffer.of(0x1f)).out).toBe("31\n");
});

test("gzip that is cut or damaged is faulty data", () => {
  const damaged = gzipSync(LINES);
  damaged[damaged.length - 5] ^= 1;
  for (const bytes of [gzipSync(LINES).subarray(0, -4), damaged])
    expect(typetape("convert --to ndjson", bytes)).toMatchObject({
      status: 1,
      err: expect.stringMatching(/^<stdin>: Expected whole gzip data/),
    });
});

test("the output fits its extension, unless an option says otherwise", () => {
  typetape(`convert users.ndjson ${TYPE} -o out.TSV.gz`);
  expect(String(gunzipSync(read("out.TSV.gz")))).toBe("id\tname\r\n1\ta\r\n2\tb\r\n");
  typetape(`convert out.TSV.gz ${TYPE} -o out.tsv --write delimiter=;`);
  expect(String(read("out.tsv"))).toBe("id;name\r\n1;a\r\n2;b\r\n");
  typetape("infer users.ndjson -o inferred.mjs");
  expect(typetape("validate users.ndjson --type ./inferred.mjs#User").status).toBe(0);
});

function started(line) {
  const child = spawn(process.execPath, [COMMAND, ...line.split(" ")], { cwd: FOLDER });
  onTestFinished(() => void child.kill("SIGKILL"));
  return child;
}

const FIRST = '{"id":1,"name":"a"}\n';

test.each([
  ["--from ndjson", "1\n", "1\n"],
  ["--from json", "[1,", "1\n"],
  ["--from msgpack", Buffer.of(1), "1\n"],
  ["", FIRST, FIRST],
  ["", gzipSync(FIRST), FIRST],
  ["", "[1]\n[2]\n", "[1]\n[2]\n"],
  [TYPE, "id,name\n1,a\n", FIRST],
  [TYPE, '<root><User id="1" name="a"/>', FIRST],
])("a record from an open pipe is passed on at once (%#)", async (flags, input, output) => {
  const child = started(`convert --to ndjson ${flags}`.trim());
  child.stdin.write(input);
  expect(String(await once(child.stdout, "data"))).toBe(output);
});

test("it ends quietly when its reader has gone, though the input stays open", async () => {
  const child = started("convert --from ndjson --to ndjson");
  child.stdin.write("1\n");
  await once(child.stdout, "data");
  await once(child.stdout.destroy(), "close");
  child.stdin.write("2\n");
  const [[status], errors] = await Promise.all([once(child, "exit"), child.stderr.toArray()]);
  expect([status, errors]).toEqual([0, []]);
});

describe.skipIf(isWindows)("files of Unix", () => {
  test("a fault ends it, though a named pipe stays open", async () => {
    execFileSync("mkfifo", [join(FOLDER, "pipe")]);
    const pipe = fs.openSync(join(FOLDER, "pipe"), "r+");
    onTestFinished(() => fs.closeSync(pipe));
    fs.writeSync(pipe, "1\nx\n");
    expect(await once(started("convert pipe --from ndjson --to ndjson"), "exit")).toEqual([
      1,
      null,
    ]);
  });

  test.each([
    ["/dev/stdout", 1],
    ["/dev/fd/3", 3],
  ])("%s appends where the shell has opened it so", (name, index) => {
    const log = join(FOLDER, `log${index}`);
    fs.writeFileSync(log, "old\n");
    const stdio = ["ignore", "ignore", "ignore", "ignore"].with(index, fs.openSync(log, "a"));
    const args = [COMMAND, "convert", "users.ndjson", "--to", "ndjson", "-o", name];
    spawnSync(process.execPath, args, { cwd: FOLDER, stdio });
    fs.closeSync(stdio[index]);
    expect(fs.readFileSync(log, "utf8")).toBe(`old\n${LINES}`);
  });

  function oldFile() {
    const folder = fs.mkdtempSync(join(tmpdir(), "typetape-"));
    onTestFinished(() => fs.rmSync(folder, { recursive: true }));
    fs.writeFileSync(join(folder, "file"), "the old content");
    return join(folder, "file");
  }

  test.each([0o666, 0o600, 0o2775])("a replaced file keeps the mode %i", async (mode) => {
    const file = oldFile();
    fs.chmodSync(file, mode);
    await writeOut(["new"], file);
    expect([fs.statSync(file).mode & 0o7777, fs.readFileSync(file, "utf8")]).toEqual([mode, "new"]);
  });

  test("its other names have the new content, and the old after a failure", async () => {
    const file = oldFile();
    fs.linkSync(file, `${file}2`);
    function* broken() {
      yield "half";
      throw new Error("bad input");
    }
    await expect(writeOut(broken(), file)).rejects.toThrow("bad input");
    expect(fs.readFileSync(`${file}2`, "utf8")).toBe("the old content");
    await writeOut(["new"], file);
    expect(fs.readFileSync(`${file}2`, "utf8")).toBe("new");
  });

  const NOBODY = 65534;
  const asRoot = test.runIf(process.getuid?.() === 0);

  asRoot("it keeps its owner", async () => {
    const file = oldFile();
    fs.chownSync(file, NOBODY, NOBODY);
    await writeOut(["new"], file);
    expect(fs.statSync(file)).toMatchObject({ uid: NOBODY, gid: NOBODY, size: 3 });
  });

  asRoot.each([0o777, 0o755])(
    "another user's file stays theirs, in a folder of mode %i",
    (mode) => {
      const file = oldFile();
      fs.chmodSync(file, 0o666);
      fs.chmodSync(join(file, ".."), mode);
      // The user changes once the command is loaded, since its own files may be closed to that user.
      const preload = `data:text/javascript,process.stdin.once("newListener",()=>{process.setuid(${NOBODY});console.log(process.getuid())})`;
      const args = ["--import", preload, COMMAND, "convert", "--to", "json", "-o", file];
      const { stdout } = spawnSync(process.execPath, args, { input: "[1]", encoding: "utf8" });
      expect([stdout, fs.statSync(file).uid, fs.readFileSync(file, "utf8")]).toEqual([
        `${NOBODY}\n`,
        0,
        "[1]\n",
      ]);
    },
  );
});
