// npm run example:xlsx. Writes instances to a real spreadsheet through ExcelJS, and reads them back.
import assert from "node:assert/strict";
import { mkdirSync } from "node:fs";
import ExcelJS from "exceljs";
import { field, model, t } from "typetape";
import { table } from "typetape/plain";

@model()
class Product {
  @field(t.string, { title: "Article no." }) code!: string;
  @field(t.string, { title: "Name" }) name!: string;
  @field(t.check(t.number, { min: 0 }), { title: "Price (€)" }) price!: number;
  @field(t.boolean, { title: "In stock" }) inStock!: boolean;
  @field(t.nullable(t.date), { title: "Last sold" }) lastSold!: Date | null;
}

const products = [
  { code: "00417", name: "Kettle", price: 24.9, inStock: true, lastSold: new Date("2024-02-29") },
  { code: "00418", name: "=Teapot", price: 18, inStock: false, lastSold: null },
  { code: "1E5", name: "Crème jug", price: 7.25, inStock: true, lastSold: new Date("2024-03-04") },
].map((values) => Object.assign(new Product(), values));

const codec = table(Product);
const file = "build/examples/products.xlsx";

const written = new ExcelJS.Workbook();
written.addWorksheet("Products").addRows([["Price list"], [], ...codec.encode(products)]);
mkdirSync("build/examples", { recursive: true });
await written.xlsx.writeFile(file);

const [sheet] = (await new ExcelJS.Workbook().xlsx.readFile(file)).worksheets;
// ExcelJS counts rows and cells from 1. Without its empty first ones, an error's line and column are the sheet's.
const grid = sheet
  .getSheetValues()
  .slice(1)
  .map((row) => (row as unknown[]).slice(1));
const read = codec.decode(grid);

assert.deepEqual(read, products);
console.log(read);
console.log(`Read back ${read.length} equal instances of Product from ${file}`);
