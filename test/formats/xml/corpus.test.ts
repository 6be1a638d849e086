import { readFileSync } from "node:fs";
import { join } from "node:path";
import { t } from "typetape";
import { decodeStream } from "typetape/stream";
import { xml } from "typetape/xml";
import { expect, test } from "vitest";
import { describeCorpus } from "../../support/corpus.js";
import { parseXml } from "../../support/parse-xml.js";
import { collect } from "../../support/streams.js";

const attribute = (type) => t.field(type, { xml: { attribute: true } });
const wrapped = (type, items) => t.field(t.array(type), { xml: { items } });

/** The elements at a path, by the independent parser. */
const at = (element, ...path) =>
  path.reduce(
    (found, step) => found.flatMap(({ children }) => children.filter(({ name }) => name === step)),
    [element],
  );
const textAt = (element, ...path) => at(element, ...path)[0]?.text;

describeCorpus("xml", (folder) => {
  /** Also checks that what is written reads back the same. */
  function read(file, type, options) {
    const bytes = readFileSync(join(folder, file));
    const codec = xml(type, options);
    const value = codec.decode(bytes);
    expect(codec.decode(codec.encode(value))).toStrictEqual(value);
    return { value, root: parseXml(bytes.toString()), bytes };
  }

  test("a Maven project", () => {
    const Artifact = t.object({
      groupId: t.string,
      artifactId: t.string,
      version: t.optional(t.string),
      scope: t.optional(t.enum(["test", "provided"])),
    });
    const Project = t.object({
      parent: Artifact,
      version: t.string,
      inceptionYear: t.int,
      dependencies: wrapped(Artifact, "dependency"),
      properties: t.record(t.string),
    });
    const { value, root } = read("maven/pom.xml", Project, {
      root: "project",
      namespace: "http://maven.apache.org/POM/4.0.0",
    });
    expect(value).toMatchObject({
      parent: { artifactId: "commons-parent", version: "104" },
      version: "1.15.0-SNAPSHOT",
      inceptionYear: 2005,
    });
    expect(value.dependencies.map(({ artifactId }) => artifactId)).toEqual(
      at(root, "dependencies", "dependency", "artifactId").map(({ text }) => text),
    );
    expect(value.properties).toEqual(
      Object.fromEntries(at(root, "properties")[0].children.map(({ name, text }) => [name, text])),
    );
  });

  const Point = t.object({
    lat: attribute(t.number),
    lon: attribute(t.decimal),
    ele: t.optional(t.number),
    time: t.optional(t.date),
  });
  const Colour = t.field(t.object({ DisplayColor: t.string }), {
    xml: { namespace: "http://www.garmin.com/xmlschemas/GpxExtensions/v3" },
  });
  const Track = t.object({
    extensions: t.optional(t.object({ TrackExtension: Colour })),
    trkseg: t.array(t.object({ trkpt: t.array(Point) })),
  });
  const Gpx = t.object({ version: attribute(t.string), wpt: t.array(Point), trk: t.array(Track) });
  const pointOf = (element) => ({
    lat: Number(element.attributes.lat),
    lon: element.attributes.lon,
    ele: textAt(element, "ele") && Number(textAt(element, "ele")),
    time: textAt(element, "time") && new Date(textAt(element, "time")),
  });

  test.each([
    ["around-visnjan-with-car", "1.1", "Red"],
    ["cerknicko-jezero", "1.0", undefined],
  ])("the track %s, whole and as a stream", async (name, version, colour) => {
    const { value, root, bytes } = read(`gpx/${name}.gpx`, Gpx, { root: "gpx" });
    const points = at(root, "trk", "trkseg", "trkpt").map(pointOf);
    expect([
      value.version,
      value.trk[0].extensions?.TrackExtension.DisplayColor,
      points.length > 100,
    ]).toEqual([version, colour, true]);
    expect(value.wpt).toEqual(at(root, "wpt").map(pointOf));
    expect(value.trk.flatMap(({ trkseg }) => trkseg.flatMap(({ trkpt }) => trkpt))).toEqual(points);
    expect(
      await collect(decodeStream(xml(Point), bytes, { at: ["gpx", "trk", "trkseg", "trkpt"] })),
    ).toEqual(points);
  });

  const AZURE = { naming: "PascalCase", namespace: "http://schemas.microsoft.com/windowsazure" };

  test("a .NET service's locations", () => {
    const Location = t.object({
      name: t.string,
      availableServices: wrapped(t.string, "AvailableService"),
    });
    const { value, root } = read("dotnet-datacontract/list_locations.xml", t.array(Location), {
      ...AZURE,
      root: "Locations",
      items: "Location",
    });
    expect(value[0]).toEqual({
      name: "West US",
      availableServices: ["Compute", "Storage", "PersistentVMRole", "HighMemory"],
    });
    expect(value.map(({ name }) => name)).toEqual(
      at(root, "Location", "Name").map(({ text }) => text),
    );
  });

  test("its images", () => {
    const Image = t.object({
      label: t.string,
      size: t.field(t.int, { name: "LogicalSizeInGB" }),
      os: t.field(t.enum(["Linux", "Windows"]), { name: "OS" }),
    });
    const { value, root } = read("dotnet-datacontract/list_os_images.xml", t.array(Image), AZURE);
    expect(value[0]).toEqual({
      label: "RightImage CentOS 6.2 x64 v5.8.8.1",
      size: 10,
      os: "Linux",
    });
    expect(value).toEqual(
      at(root, "OSImage").map((each) => ({
        label: textAt(each, "Label"),
        size: Number(textAt(each, "LogicalSizeInGB")),
        os: textAt(each, "OS"),
      })),
    );
  });

  test("its queue, in an Atom entry", () => {
    const Queue = t.object({
      LockDuration: t.string,
      MaxSizeInMegabytes: t.int,
      RequiresSession: t.boolean,
    });
    const Entry = t.object({
      title: t.object({
        type: attribute(t.string),
        text: t.field(t.string, { xml: { text: true } }),
      }),
      published: t.date,
      content: t.object({
        queue: t.field(Queue, {
          xml: {
            name: "QueueDescription",
            namespace: "http://schemas.microsoft.com/netservices/2010/10/servicebus/connect",
          },
        }),
      }),
    });
    expect(
      read("dotnet-datacontract/sb_default_create_queue_response.xml", Entry, {
        namespace: "http://www.w3.org/2005/Atom",
      }).value,
    ).toEqual({
      title: { type: "text", text: "gfyhfiwdqg" },
      published: new Date("2012-06-06T05:00:06Z"),
      content: {
        queue: { LockDuration: "PT1M", MaxSizeInMegabytes: 1024, RequiresSession: false },
      },
    });
  });
});
