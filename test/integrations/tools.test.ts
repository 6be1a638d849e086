// A model as the input of a language model's tool. Nothing here uses the network.
import { Client } from "@modelcontextprotocol/client";
import { InMemoryTransport, McpServer } from "@modelcontextprotocol/server";
import { generateText, tool } from "ai";
import { MockLanguageModelV3 } from "ai/test";
import { field, model, t } from "typetape";
import { plain } from "typetape/plain";
import { expect, onTestFinished, test } from "vitest";
import { validatorOf } from "../json-schema/validators.js";

@model()
class Guest {
  @field(t.email) mailAddress!: string;
}

@model({ description: "A stay" })
class Booking {
  @field(t.day, { description: "The first night" }) firstDay!: Date;
  @field(t.check(t.int, { min: 1, max: 30 })) nights = 1;
  @field(Guest) guest!: Guest;
}

const booking = plain(Booking, { naming: "snake_case" });
const GOOD = { first_day: "2024-02-29", guest: { mail_address: "ada@example.com" } };
const BAD = { ...GOOD, nights: 0 };
const SCHEMA = {
  type: "object",
  description: "A stay",
  properties: {
    first_day: { type: "string", format: "date", description: "The first night" },
    nights: { type: "integer", minimum: 1, maximum: 30, default: 1 },
  },
  required: ["first_day", "guest"],
};

/** Has a mock model call a tool. Returns the schema that the model got, and what became of its call. */
async function callByModel(inputSchema, input) {
  const mock = new MockLanguageModelV3({
    doGenerate: {
      content: [
        { type: "tool-call", toolCallId: "1", toolName: "book", input: JSON.stringify(input) },
      ],
      finishReason: { unified: "tool-calls", raw: undefined },
      usage: { inputTokens: {}, outputTokens: {} },
      warnings: [],
    },
  });
  const tools = { book: tool({ inputSchema, execute: (value) => value }) };
  const { content } = await generateText({ model: mock, prompt: "Book it", tools });
  return [mock.doGenerateCalls[0].tools[0].inputSchema, content.at(-1)];
}

test("the AI SDK sends the schema, and its tool gets an instance", async () => {
  const [schema, { output }] = await callByModel(booking, GOOD);
  expect(schema).toMatchObject(SCHEMA);
  expect([GOOD, BAD].map((each) => validatorOf(schema, "draft-07")(each))).toEqual([true, false]);
  expect(output).toBeInstanceOf(Booking);
  expect([output.firstDay, output.nights]).toEqual([new Date("2024-02-29"), 1]);
  const [, failure] = await callByModel(booking, BAD);
  expect([failure.type, String(failure.error)]).toEqual([
    "tool-error",
    expect.stringContaining("at least 1"),
  ]);
});

test("a union of objects stays open to its members when the AI SDK closes objects", async () => {
  const either = plain(t.union({ guest: Guest, booking: Booking }, { tag: "kind" }));
  const input = { kind: "guest", mailAddress: "ada@example.com" };
  const [schema, { output }] = await callByModel(either, input);
  expect([schema.type, validatorOf(schema, "draft-07")(input)]).toEqual(["object", true]);
  expect(output).toBeInstanceOf(Guest);
});

test("the MCP SDK lists the schemas, and its tool gets an instance", async () => {
  const server = new McpServer({ name: "hotel", version: "1" });
  server.registerTool("book", { inputSchema: booking, outputSchema: booking }, (value) => ({
    content: [{ type: "text", text: String(value instanceof Booking) }],
    structuredContent: booking.encode(value),
  }));
  const client = new Client({ name: "guest", version: "1" });
  const [near, far] = InMemoryTransport.createLinkedPair();
  await Promise.all([server.connect(far), client.connect(near)]);
  onTestFinished(() => client.close());

  const { tools } = await client.listTools();
  expect(tools).toMatchObject([{ inputSchema: SCHEMA, outputSchema: { type: "object" } }]);
  expect(await client.callTool({ name: "book", arguments: GOOD })).toMatchObject({
    content: [{ text: "true" }],
    structuredContent: { ...GOOD, nights: 1 },
  });
  expect(await client.callTool({ name: "book", arguments: BAD })).toMatchObject({
    isError: true,
    content: [{ text: expect.stringContaining("at least 1") }],
  });
});
