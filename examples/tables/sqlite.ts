// npm run example:sqlite. Fills instances from the result of a query, through sql.js, which is SQLite as Wasm.
import { inspect } from "node:util";
import initSqlJs from "sql.js";
import { field, model, t } from "typetape";
import { table } from "typetape/plain";

@model()
class Customer {
  @field(t.string) name!: string;
  @field(t.nullable(t.string)) city!: string | null;
}

@model()
class Order {
  @field(t.bigint) id!: bigint;
  @field(t.boolean) paid!: boolean;
  @field(t.date) placed!: Date;
  @field(t.nullable(Customer)) customer!: Customer | null;
}

const database = new (await initSqlJs()).Database();
database.run(`
  CREATE TABLE customers (id INTEGER PRIMARY KEY, name TEXT NOT NULL, city TEXT);
  CREATE TABLE orders (id INTEGER PRIMARY KEY, paid INTEGER NOT NULL, placed TEXT NOT NULL, customer INTEGER);
  INSERT INTO customers VALUES (1, 'Ada', NULL);
  INSERT INTO orders VALUES (7, 0, '2024-01-31', NULL), (9007199254740993, 1, '2024-02-29 12:30:00', 1);
`);

// A dotted title is a nested member. The driver would round a large integer, so that one comes as text.
const [{ columns, values }] = database.exec(`
  SELECT CAST(orders.id AS TEXT) AS id, paid, placed, name AS "customer.name", city AS "customer.city"
  FROM orders LEFT JOIN customers ON customers.id = orders.customer ORDER BY orders.id
`);

for (const order of table(Order).decode([columns, ...values]))
  console.log(inspect(order, { breakLength: Infinity }));
