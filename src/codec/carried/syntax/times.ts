// Times and durations of RFC 3339.

const TIME =
  /^([01]\d|2[0-3]):([0-5]\d):([0-5]\d|60)(?:\.\d+)?(?:Z|([+-])([01]\d|2[0-3]):([0-5]\d))$/i;
const DAY_MINUTES = 24 * 60;

export function isTime(text: string): boolean {
  const match = TIME.exec(text);
  if (match?.[3] !== "60") return match !== null;
  // A leap second ends the day in UTC.
  const [, hours, minutes, , , zoneHours, zoneMinutes] = match.map((part = "0") => Number(part));
  const zone = (match[4] === "-" ? -1 : 1) * (60 * zoneHours + zoneMinutes);
  return (60 * hours + minutes - zone + DAY_MINUTES) % DAY_MINUTES === DAY_MINUTES - 1;
}

/** No unit is left out between two that are there, and weeks stand alone. */
const DURATION =
  /^P(?!$)(?:\d+W|(?:\d+Y(?:\d+M(?:\d+D)?)?|\d+M(?:\d+D)?|\d+D)?(?:T(?:\d+H(?:\d+M(?:\d+S)?)?|\d+M(?:\d+S)?|\d+S))?)$/;

export function isDuration(text: string): boolean {
  return DURATION.test(text);
}
