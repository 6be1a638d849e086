/** Prints a Markdown table whose columns line up. */
export function printTable(
  title: string,
  header: readonly string[],
  rows: readonly (readonly string[])[],
): void {
  if (rows.length === 0) return;
  const widths = header.map((cell, column) =>
    Math.max(3, cell.length, ...rows.map((row) => row[column].length)),
  );
  const line = (cells: readonly string[]): string =>
    `| ${cells.map((cell, column) => (column ? cell.padStart(widths[column]) : cell.padEnd(widths[0]))).join(" | ")} |`;
  const rule = widths.map((width, column) =>
    column ? `${"-".repeat(width - 1)}:` : "-".repeat(width),
  );
  console.log(`\n### ${title}\n\n${[header, rule, ...rows].map(line).join("\n")}`);
}

export function formatTime(nanoseconds: number): string {
  const [size, unit] =
    nanoseconds < 999.5 ? [1, "ns"] : nanoseconds < 999_500 ? [1e3, "µs"] : [1e6, "ms"];
  return `${Number((nanoseconds / size).toPrecision(3))} ${unit}`;
}
