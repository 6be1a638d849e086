// The exports of the module that streams of text bring along. Apart from the formats' modules, a bundle without streams has none of it.
export { staticEnd } from "../memory";
export { countLines } from "../text/lines";
export { frame } from "./frame";
