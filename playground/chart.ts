// The result of a race, as bars on one scale.
import { element } from "./dom.js";
import type { Heat, RaceResult } from "./protocol.js";

/** Runs differ by more than this, so a smaller lead is no win. */
const LEVEL = 1.05;

function verdictOf({ ours, builtIn }: Heat): HTMLElement | string {
  if (builtIn === undefined) return "";
  const lead = Math.max(ours / builtIn, builtIn / ours);
  if (lead < LEVEL) return element("small", "lead", "about level");
  const winner = ours > builtIn ? "typetape" : "JSON.parse";
  return element("small", "lead", `${winner} is ${lead.toFixed(1)}× as fast`);
}

export function chartOf({ heats, method }: RaceResult): HTMLElement[] {
  const fastest = Math.max(...heats.flatMap(({ ours, builtIn = 0 }) => [ours, builtIn]));
  const lane = (name: string, speed: number, className: string): HTMLElement => {
    const bar = element("div", className);
    bar.style.width = `${(100 * speed) / fastest}%`;
    const figure = `${speed.toLocaleString("en", { maximumSignificantDigits: 3 })} MB/s`;
    return element("div", "lane", element("span", "", name), bar, element("span", "speed", figure));
  };
  return [
    ...heats.map((heat) =>
      element(
        "div",
        "heat",
        element("h3", "", heat.title, verdictOf(heat)),
        lane("typetape", heat.ours, "bar ours"),
        heat.builtIn === undefined ? "" : lane("JSON.parse", heat.builtIn, "bar"),
      ),
    ),
    ...method.map((sentence) => element("p", "", sentence)),
  ];
}
