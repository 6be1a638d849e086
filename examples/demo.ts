// npm run demo
import { readFileSync } from "node:fs";
import { field, model, t } from "typetape";
import { json } from "typetape/json";

@model()
class Customer {
  @field(t.string) company!: string;
  @field(t.nullable(t.string)) email!: string | null;
  @field(t.string) country!: string;
}

@model()
class Line {
  @field(t.string) sku!: string;
  @field(t.uint32) quantity!: number;
  @field(t.decimal, { name: "unit_price" }) unitPrice!: string;
}

@model()
class Order {
  @field(t.bigint) id!: bigint;
  @field(t.enum(["open", "paid", "shipped"])) status!: "open" | "paid" | "shipped";
  @field(t.date, { name: "placed_at" }) placedAt!: Date;
  @field(Customer) customer!: Customer;
  @field(t.array(Line)) lines: Line[] = [];
  @field(t.optional(t.string)) note?: string;

  get items(): number {
    return this.lines.reduce((sum, line) => sum + line.quantity, 0);
  }
}

const codec = json(t.array(Order), { indent: 2 });
const file = readFileSync("examples/orders.json");

console.log("1. examples/orders.json, as instances\n");
const orders = codec.decode(file);
console.dir(orders[0], { depth: null });
console.log(`Items in each order: ${orders.map((order) => order.items).join(", ")}`);

console.log("\n2. Written back\n");
const written = codec.stringify(orders);
const original = file.toString().replaceAll("\r\n", "\n").trimEnd();
console.log(`${written.split("\n", 5).join("\n")}\n    …`);
console.log(`The same as the file, long ids and trailing zeros included: ${written === original}`);

console.log("\n3. The same file with a quantity in quotes\n");
const result = codec.tryDecode(original.replace('"quantity": 3', '"quantity": "3"'));
if (!result.ok) console.log(`${result.error.name}: ${result.error.message}`);

/** Milliseconds a call, over half a second, after as long a warm-up. */
function time(task: () => unknown): number {
  let mean = 0;
  for (let pass = 0; pass < 2; pass++) {
    const start = performance.now();
    let calls = 0;
    for (; performance.now() - start < 500; calls++) task();
    mean = (performance.now() - start) / calls;
  }
  return mean;
}

const compact = json(t.array(Order));
const bytes = Buffer.from(compact.encode(Array.from({ length: 1500 }, (_, i) => orders[i % 3])));
console.log(
  `\n4. 1,500 orders, ${Math.round(bytes.length / 1000)} kB (npm run bench measures with care)\n`,
);
const theirs = time(() => JSON.parse(bytes.toString()));
const ours = time(() => compact.decode(bytes));
console.log(`JSON.parse, unchecked plain objects  ${theirs.toFixed(2)} ms`);
console.log(
  `typetape, checked instances          ${ours.toFixed(2)} ms, ${(theirs / ours).toFixed(1)} times as fast`,
);
