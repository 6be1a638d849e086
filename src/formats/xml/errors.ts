// Words and places for the faults in XML.

import type { FailedRead } from "../../codec/engine/format.js";
import { badUtf8, lineCounter, offsetIn } from "../../codec/engine/text-input.js";
import { textAt } from "../../codec/engine/utf8.js";
import type { Member, Node, RecordNode } from "../../codec/resolved-type/node.js";
import { NUMBER_LITERAL } from "../../codec/resolved-type/number-literal.js";
import { columnsOf, nameOf, wireOf, withoutNull } from "../../codec/resolved-type/queries.js";
import { InputFault, limitProblem } from "../../codec/wording/faults.js";
import {
  type Explanation,
  explainFault,
  explainStatus,
  type Found,
} from "../../codec/wording/input-problems.js";
import { type Finding, type Problem, quote } from "../../errors.js";
import { Status } from "../../wasm/layout.js";
import { isLimit, isRecoverable, type StatusFault } from "../../wasm/status-fault.js";
import { isScalar } from "../text/scalars.js";
import { isSpacedList } from "./forms.js";
import { type Frame, rootOf } from "./frame.js";
import {
  type Attribute,
  attributesOf,
  contentIn,
  type Element,
  itemAt,
  itemsOf,
  keyIn,
  Walker,
} from "./locate.js";
import type { XmlOptions } from "./options.js";
import { follow, stepOf } from "./paths.js";
import { placementOf, placementsOf } from "./placement.js";
import { syntaxProblem } from "./syntax-problems.js";
import { textProblemOf } from "./value-problems.js";

/** The element or the attribute at a fault. */
class Subject implements Found {
  readonly kind: string;
  readonly shown: string;
  readonly text: string;
  readonly name: string;
  readonly children: readonly string[];
  readonly attributes: readonly Attribute[];

  constructor(
    source: string,
    element: Element,
    readonly attribute: Attribute | undefined,
    item?: string,
  ) {
    const own = item ?? attribute?.value;
    const { text, children } =
      own === undefined ? contentIn(source, element) : { text: own, children: [] };
    this.text = text;
    this.children = children.map(({ name }) => name);
    this.attributes = attribute ? [] : attributesOf(element);
    this.name = (attribute ?? element).name;
    this.kind = NUMBER_LITERAL.test(this.text.trim()) ? "number" : "string";
    this.shown = this.kind === "number" ? quote(this.text.trim()).slice(1, -1) : quote(this.text);
  }

  length(): number {
    return this.children.length;
  }

  keys(): string[] {
    return [...this.children, ...this.attributes.map(({ name }) => name)];
  }

  hasPrefixed(name: string, values = /./): boolean {
    return this.attributes.some(
      (each) => each.name === name && each.qualified !== name && values.test(each.value),
    );
  }
}

function wrongType(node: Node, subject: Subject): Problem {
  const problem = (actual: string, hint?: string): Problem => ({
    code: "type",
    expected: nameOf(node),
    actual,
    hint,
  });
  const [child] = subject.children;
  if (subject.hasPrefixed("Ref"))
    return problem(
      "a reference",
      'The option references: "preserve" reads those to objects and collections, and with dataContract those to earlier texts',
    );
  if (subject.hasPrefixed("nil", /true|1/))
    return child === undefined && !subject.text.trim()
      ? problem(
          "null",
          "t.nullable accepts it, and the option nullAsAbsent counts it as an absent member",
        )
      : problem("a nil element with content");
  if (!isScalar(node) && !isSpacedList(node))
    return problem(subject.attribute ? "an attribute" : `the text ${quote(subject.text.trim())}`);
  if (child !== undefined)
    return problem(
      `the element ${quote(child)}`,
      `For a list inside one element, give the member xml: { items: ${quote(child)} }. A member with xml: { inner: true } keeps the markup in its object's element`,
    );
  return textProblemOf(node, subject.text);
}

function explainTyped(status: Status, node: Node, subject: Subject): Explanation {
  const wire = wireOf(node);
  const asKey: Found = {
    kind: "string",
    shown: quote(subject.name),
    text: subject.name,
    length: () => 0,
    keys: () => [],
  };
  switch (status) {
    case Status.WrongType:
      return { problem: wrongType(node, subject) };
    case Status.WrongLength:
      return explainStatus(
        status,
        node,
        isSpacedList(node) ? { ...asKey, length: () => itemsOf(subject.text).length } : subject,
      );
    case Status.StrayText: {
      const hint =
        wire.kind === "record"
          ? "A member with xml: { text: true } takes it"
          : wire.kind === "map"
            ? undefined
            : "With xml: { list: true }, spaces stand between the items";
      return {
        problem: {
          code: "type",
          expected: nameOf(node),
          actual: `the text ${quote(subject.text.trim())}`,
          hint,
        },
      };
    }
    case Status.Repeated: {
      const hint =
        "t.array takes many. The member option xml tells an attribute from an element, and one namespace from another";
      return {
        problem: { code: "type", expected: `one ${quote(subject.name)}`, actual: "another", hint },
      };
    }
    case Status.UnknownKey:
      if (wire.kind === "record") return explainStatus(status, node, asKey);
      return {
        problem: {
          code: "unknown-field",
          expected: "an item",
          actual: asKey.shown,
          hint: 'The option unknownFields: "skip" passes over it',
        },
      };
    default:
      return explainStatus(status, node, status === Status.WrongKey ? asKey : subject);
  }
}

function explainBuilders(fault: InputFault, subject: Subject, options: XmlOptions): Explanation {
  const member = fault.member as Member | undefined;
  if (!member) return { problem: fault.problem };
  const key = stepOf(member);
  if (subject.keys().includes(key))
    return {
      problem: {
        ...fault.problem,
        hint: `The input has that name, but ${options.nullAsAbsent || options.blankAsAbsent ? "without a value, " : ""}in another namespace or as another kind of node`,
      },
      key,
    };
  return {
    ...explainFault(new InputFault(fault.problem, fault.offset, { ...member, name: key }), subject),
    key,
  };
}

/** The list of no elements that was refused: one whose constraint it breaks, or else one that is converted. */
function emptyList(
  records: readonly RecordNode[],
  subject: Subject,
  options: XmlOptions,
): string | undefined {
  const absent = records
    .flatMap(columnsOf)
    .filter(
      (member) =>
        ["repeated", "choice"].includes(placementOf(member, options).as) &&
        !placementsOf(member, options).some(({ name }) => subject.keys().includes(name)),
    );
  const wrappers = absent.map(({ type }) => withoutNull(type));
  const refusing = wrappers.findIndex(
    (node) =>
      node.kind === "check" &&
      node.inner.kind === "array" &&
      node.inner.container === "Array" &&
      node.check([] as never),
  );
  const member = absent[refusing < 0 ? wrappers.findIndex((node) => "inner" in node) : refusing];
  return member && stepOf(member);
}

/** A reader gives the start of a tag for an element, one more for the list that it starts, and two more for an empty list in it. */
const enum InTag {
  List = 1,
  EmptyList = 2,
}

/** More than a message shows. */
const EXCERPT = 256;

export function explain(
  { input, data, bytes, faults, plan, settings }: FailedRead,
  frame: Frame,
  encoding: string | undefined,
): Finding[] {
  const options: XmlOptions = settings;
  const source = textAt(bytes);
  const walker = new Walker(source);
  const positionAt = lineCounter(bytes);
  return faults
    .toSorted((a, b) => a.offset - b.offset)
    .map((fault) => {
      const isBuilders = fault instanceof InputFault;
      const shift = isBuilders
        ? ([0, InTag.List, InTag.EmptyList].find(
            (each) => bytes[fault.offset - each] === "<".charCodeAt(0),
          ) ?? 0)
        : 0;
      const offset = fault.offset - shift;
      const at = positionAt(offset);
      const position = {
        ...at,
        offset: offsetIn(input, data, typeof data === "string" ? at.offset : offset, encoding),
      };
      const elements = walker.elementsAt(at.offset);
      const element = elements.at(-1);
      const children = elements
        .slice(1)
        .map((each) => ({ ...each, key: () => keyIn(source, each) }));
      const status = isBuilders ? Status.WrongType : (fault as StatusFault).status;
      if (!isRecoverable(status) || !element) {
        const problem = isLimit(status)
          ? limitProblem(status, settings)
          : status === Status.BadUtf8
            ? badUtf8(bytes[offset])
            : syntaxProblem(
                status,
                source.slice(at.offset, at.offset + EXCERPT),
                walker.markup,
                element,
                { ...options, namespace: rootOf(plan.nodes[0], frame, options).namespace },
              );
        return { problem, path: follow(plan.nodes[0], children, options).path, position };
      }

      const named = attributesOf(element).find(({ start }) => start === at.offset);
      const item =
        named || at.offset === element.start ? undefined : itemAt(source, element, at.offset);
      const attribute = named ?? item?.attribute;
      const subject = new Subject(source, element, attribute, item?.text);
      const below = [
        ...children,
        ...(attribute ? [{ name: attribute.name, index: 0, indexByName: 0 }] : []),
      ];
      const { path, records, listDepth } = follow(plan.nodes[0], below, options);
      // A record's own text has no step in a path, and so neither have its items.
      const index = records.length > 0 ? undefined : item?.index;
      const {
        problem,
        key = shift === InTag.EmptyList ? emptyList(records, subject, options) : index,
      } = isBuilders
        ? explainBuilders(fault, subject, options)
        : explainTyped(status, plan.nodes[(fault as StatusFault).node], subject);
      return {
        problem,
        path:
          shift === InTag.List
            ? path.slice(0, listDepth)
            : key === undefined
              ? path
              : [...path, key],
        position,
      };
    });
}
