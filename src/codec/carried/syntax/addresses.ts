// Addresses of hosts, mailboxes and resources. No pattern here takes more than linear time.

const IPV4 = /^(?:(?:25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)(?:\.(?!$)|$)){4}$/;

export function isIpv4(text: string): boolean {
  return IPV4.test(text);
}

const LONGEST_IPV6 = 45;
const GROUPS = 8;

export function isIpv6(text: string): boolean {
  if (text.length > LONGEST_IPV6) return false;
  const last = text.lastIndexOf(":") + 1;
  // An IPv4 address may stand for the last two groups.
  const halves = (isIpv4(text.slice(last)) ? `${text.slice(0, last)}0:0` : text).split("::");
  const groups = halves.flatMap((half) => (half === "" ? [] : half.split(":")));
  return (
    (halves.length === 1
      ? groups.length === GROUPS
      : halves.length === 2 && groups.length < GROUPS) &&
    groups.every((group) => /^[\da-f]{1,4}$/i.test(group))
  );
}

/** RFC 5321 bounds the whole path, with its angle brackets, at 256. */
const LONGEST_EMAIL = 254;
const EMAIL =
  /^(?:[\w!#$%&'*+/=?^`{|}~-]+(?:\.[\w!#$%&'*+/=?^`{|}~-]+)*|"(?:[ !#-[\]-~]|\\[ -~])*")@(?:[a-z\d]+(?:(?:-+|\.)[a-z\d]+)*|\[[a-z\d:.]+\])$/i;

export function isEmail(text: string): boolean {
  if (text.length > LONGEST_EMAIL || !EMAIL.test(text)) return false;
  if (!text.endsWith("]")) return true;
  const address = text.slice(text.lastIndexOf("[") + 1, -1);
  return /^IPv6:/i.test(address) ? isIpv6(address.slice("IPv6:".length)) : isIpv4(address);
}

/** A scheme; then an authority, or no two slashes; a path and a query; a fragment. */
const URI =
  /^[a-z][a-z\d+.-]*:(?:\/\/(?:[\w.~!$&'()*+,;=%:-]*@)?(?:\[([\w.~!$&'()*+,;=:-]+)\]|[\w.~!$&'()*+,;=%-]*)(?::\d*)?(?=[/?#]|$)|(?!\/\/))[\w.~!$&'()*+,;=%:@/?-]*(?:#[\w.~!$&'()*+,;=%:@/?-]*)?$/i;

export function isUri(text: string): boolean {
  const match = URI.exec(text);
  if (!match || /%(?![\da-f]{2})/i.test(text)) return false;
  const [, literal] = match;
  return literal === undefined || isIpv6(literal) || /^v[\da-f]+\../i.test(literal);
}
