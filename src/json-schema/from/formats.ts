// The formats that are known. Any other is a note for people, as the specifications have it.
import { isEmail, isIpv4, isIpv6, isUri } from "../../codec/carried/syntax/addresses.js";
import { isHostname } from "../../codec/carried/syntax/hostname.js";
import { isDuration, isTime } from "../../codec/carried/syntax/times.js";

function isDay(text: string): boolean {
  const [, year, month, day] = (/^(\d{4})-(\d\d)-(\d\d)$/.exec(text) ?? []).map(Number);
  const isLeap = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  const days = month === 2 ? 28 + Number(isLeap) : [4, 6, 9, 11].includes(month) ? 30 : 31;
  return month >= 1 && month <= 12 && day >= 1 && day <= days;
}

function isDateTime(text: string): boolean {
  return /^.{10}T/i.test(text) && isDay(text.slice(0, 10)) && isTime(text.slice(11));
}

export const STRING_FORMATS: ReadonlyMap<string, (text: string) => boolean> = new Map([
  ["date-time", isDateTime],
  ["date", isDay],
  ["time", isTime],
  ["duration", isDuration],
  ["email", isEmail],
  ["hostname", isHostname],
  ["ipv4", isIpv4],
  ["ipv6", isIpv6],
  ["uri", isUri],
  ["uuid", (text) => /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/i.test(text)],
]);

export const INTEGER_FORMATS: ReadonlyMap<string, { min: bigint; max: bigint }> = new Map([
  ["int32", { min: -(2n ** 31n), max: 2n ** 31n - 1n }],
  ["uint32", { min: 0n, max: 2n ** 32n - 1n }],
  ["int64", { min: -(2n ** 63n), max: 2n ** 63n - 1n }],
  ["uint64", { min: 0n, max: 2n ** 64n - 1n }],
]);
