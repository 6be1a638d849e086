// Documents go both ways between this package and Mono's DataContractSerializer and XmlSerializer.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { decodeStream, encodeStream } from "typetape/stream";
import { xml } from "typetape/xml";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { DOTNET_MODELS } from "../formats/xml/dotnet-models.js";
import { collect, everyCut } from "../support/streams.js";

const folder = mkdtempSync(join(tmpdir(), "typetape-dotnet-"));
const program = join(folder, "Exchange.exe");

beforeAll(() => {
  const source = "test/platforms/dotnet/Exchange.cs";
  execFileSync("mcs", [
    "-codepage:utf8",
    "-r:System.Runtime.Serialization",
    `-out:${program}`,
    source,
  ]);
});
afterAll(() => rmSync(folder, { recursive: true }));

const written = (name) => execFileSync("mono", [program, name]);
/** .NET passes over what it does not expect in silence, so only what it writes back shows what it has read. */
const understood = (name, input) =>
  String(execFileSync("mono", [program, name, "read"], { input }));

describe.each(Object.entries(DOTNET_MODELS))("%s", (name, [type, value, options]) => {
  test("is read from .NET", () => {
    const document = written(name);
    for (const codegen of [true, false])
      expect(
        xml(type, { ...options, codegen, unknownFields: "error" }).decode(document),
      ).toStrictEqual(value);
  });

  test("is read by .NET", () => {
    const codec = xml(type, options);
    const back = understood(name, codec.encode(value));
    expect(codec.decode(back)).toStrictEqual(value);
    // Strings and bytes have no identity here, so .NET finds fewer of them shared.
    if (!options.references) expect(back).toBe(String(written(name)));
  });
});

test("shared objects and cycles survive both ways", () => {
  const [type, value, options] = DOTNET_MODELS.references;
  const codec = xml(type, options);
  for (const document of [written("references"), understood("references", codec.encode(value))]) {
    const boss = codec.decode(document);
    const [member] = boss.Team;
    expect(member.Boss).toBe(boss);
    expect(member.Team).toBe(boss.Team);
    expect(member.Pets).toBe(boss.Pets);
  }
});

test.each(["addresses", "pets", "numbers"])("a stream of %s is a list of .NET", async (name) => {
  const [{ element }, values, options] = DOTNET_MODELS[name];
  const codec = xml(element, options);
  const document = written(name);
  for (const chunks of everyCut(document))
    expect(await collect(decodeStream(codec, chunks))).toStrictEqual(values);
  const streamed = Buffer.concat(await collect(encodeStream(codec, values)));
  expect(understood(name, streamed)).toBe(String(document));
});
