export * from "../../codec/resolved-type/absence.js";
