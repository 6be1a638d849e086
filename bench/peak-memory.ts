import { readFileSync } from "node:fs";

/** The peak resident size of this process, in bytes. On Linux, `maxRSS` starts from the parent's size. */
export function peakMemory(): number {
  if (process.platform !== "linux") return process.resourceUsage().maxRSS * 1024;
  return Number(/VmHWM:\s*(\d+)/.exec(readFileSync("/proc/self/status", "utf8"))?.[1]) * 1024;
}
