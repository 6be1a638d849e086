import { initTRPC } from "@trpc/server";
import { field, model, t } from "typetape";
import { plain } from "typetape/plain";
import { expect, test } from "vitest";

@model()
class User {
  @field(t.string) name!: string;
  @field(t.date) joined!: Date;
}

const { router, procedure } = initTRPC.create();
const caller = router({
  year: procedure
    .input(plain(User))
    .query(({ input }) => input instanceof User && input.joined.getUTCFullYear()),
  sum: procedure.input(plain(t.array(t.int))).query(({ input }) => input[0] + input[1]),
}).createCaller({});

test("tRPC takes a model and a type", async () => {
  expect([
    await caller.year({ name: "Ada", joined: "2024-02-29" }),
    await caller.sum([1, 2]),
  ]).toEqual([2024, 3]);
});

test("it gets every issue, with its path", async () => {
  const error = await caller.year({ name: 1, joined: "x" }).catch((thrown) => thrown);
  expect([error.code, error.cause.issues]).toEqual([
    "BAD_REQUEST",
    [
      { message: "Expected string at $.name, found number", path: ["name"] },
      { message: expect.stringContaining("Expected date"), path: ["joined"] },
    ],
  ]);
});
