import type { McpServer } from "@modelcontextprotocol/server";
import type { StandardJSONSchemaV1, StandardSchemaV1 } from "@standard-schema/spec";
import { tool } from "ai";
import { t } from "typetape";
import { toJsonSchema, toOpenApiSchemas } from "typetape/json-schema";
import { plain } from "typetape/plain";

const Visit = t.object({ day: t.day });
const visit = plain(Visit);

visit satisfies StandardSchemaV1<{ day: Date | string }, { day: Date }>;
visit satisfies StandardJSONSchemaV1<{ day: Date | string }, { day: Date }>;
// @ts-expect-error: the output has a Date
visit satisfies StandardJSONSchemaV1<unknown, { day: string }>;

tool({ inputSchema: visit, execute: ({ day }) => day.getUTCFullYear() });
declare const server: McpServer;
server.registerTool("visit", { inputSchema: visit }, ({ day }) => ({
  content: [{ type: "text", text: day.toISOString() }],
}));

toOpenApiSchemas({ Visit }, { target: "draft-2020-12", io: "input", coerce: true });
// @ts-expect-error: no such target
toJsonSchema(Visit, { target: "draft-04" });
