// What every runtime and bundle has to get right. It gives "ok", or throws.
import { define, t } from "typetape";
import { csv } from "typetape/csv";
import { json } from "typetape/json";
import { msgpack } from "typetape/msgpack";
import { decodeStream, encodeStream } from "typetape/stream";
import { xml } from "typetape/xml";

class User {}
define(User, { id: t.bigint, name: t.string, joined: t.date });

const TEXT = '{"id":9007199254740993,"name":"Zoë 😀","joined":"2024-02-29T00:00:00.000Z"}';

export async function smoke() {
  const user = json(User).decode(TEXT);
  const copies = [json, msgpack, xml].map((format) =>
    format(User).decode(format(User).encode(user)),
  );
  for await (const row of decodeStream(csv(User), encodeStream(csv(User), [user])))
    copies.push(row);
  const { error } = json(User).tryDecode('{"id":true}');
  const texts = ["plain", 'a "quote"\n', "Zoë", "\ud800", "plain"];
  const { decode, stringify } = json(t.string);
  const isRight =
    texts.every(
      (text) =>
        stringify(text) === JSON.stringify(text) &&
        decode(`"${text.replace(/["\n]/g, "")}"`) === text.replace(/["\n]/g, ""),
    ) &&
    copies.length === 4 &&
    copies.every((copy) => copy instanceof User && json(User).stringify(copy) === TEXT);
  if (!isRight || error?.column !== 7) throw new Error("A wrong result");
  return "ok";
}
