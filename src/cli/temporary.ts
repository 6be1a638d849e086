import { rmSync } from "node:fs";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Returns the function that removes a file or a folder. A signal that ends the process calls it first. */
export function temporary(path: string): () => void {
  const remove = (): void => {
    for (const signal of SIGNALS) process.off(signal, end);
    rmSync(path, { force: true, recursive: true });
  };
  const end = (signal: NodeJS.Signals): void => {
    remove();
    process.kill(process.pid, signal);
  };
  for (const signal of SIGNALS) process.on(signal, end);
  return remove;
}
