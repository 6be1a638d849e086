// From groups of elements to classes.
import type { XmlPlacement } from "../../../types/xml-placement.js";
import { type Classes, type ClassSketch, orNull, type Sketch } from "../draft.js";
import { groupBy } from "../lists.js";
import { propertiesFor, singular } from "../names.js";
import { type Child, contentOf, type Group } from "./groups.js";
import { textTypeOf } from "./texts.js";
import { hasText } from "./tree.js";

const XHTML = "http://www.w3.org/1999/xhtml";

interface Part {
  readonly name: string;
  readonly type: Sketch;
  readonly isOptional: boolean;
  readonly xml: XmlPlacement;
}

function textPart(name: string, texts: readonly string[], total: number, xml: XmlPlacement): Part {
  const { kind, rfc5322 } = textTypeOf(texts);
  return { name, type: { kind }, isOptional: texts.length < total, xml: { ...xml, rfc5322 } };
}

function hasAttributes({ elements }: Group): boolean {
  return elements.some(({ attributes }) => attributes.length > 0);
}

/** Whether its content is text with markup in it. */
function isMarkup({ elements, children, namespace }: Group): boolean {
  const isXhtml = [...children.values()].every((child) => child.namespace === XHTML);
  return children.size > 0 && (elements.some(hasText) || (isXhtml && namespace !== XHTML));
}

export class XmlSketcher {
  /** A class is here from its start, since it may hold itself. */
  readonly #made = new Map<Group, Sketch>();
  readonly #reused = new Set<Group>();
  /** The groups whose class is shared with an equal one, and so cannot tell them apart in a choice. */
  readonly #shared = new Set<Group>();

  /** `prefixes` gets those that a choice needs. */
  constructor(
    readonly classes: Classes,
    readonly prefixes: Map<string, string>,
  ) {}

  #prefixOf(namespace: string): string {
    const [known] = [...this.prefixes].find(([, uri]) => uri === namespace) ?? [];
    if (known) return known;
    let number = 1;
    while (this.prefixes.has(`ns${number}`)) number++;
    this.prefixes.set(`ns${number}`, namespace);
    return `ns${number}`;
  }

  #one(group: Group, hint: string): { type: Sketch; rfc5322?: true } {
    if (group.children.size > 0 || hasAttributes(group))
      return { type: orNull(this.classOf(group, hint), group.hasNil) };
    const { kind, rfc5322 } = textTypeOf(group.elements.map(({ texts }) => texts[0]));
    return { type: orNull({ kind }, group.hasNil), rfc5322 };
  }

  /** The items of an element that is only a list of them. */
  #itemsOf(group: Group): Group | undefined {
    if (group.children.size !== 1 || hasAttributes(group) || isMarkup(group)) return undefined;
    const [{ group: item, isRepeated }] = contentOf(group).named;
    return isRepeated && item !== group && item.namespace === group.namespace ? item : undefined;
  }

  #child({ group, isRepeated, isOptional }: Child, parent: Group): Part {
    const { name } = group;
    const namespace = group.namespace === parent.namespace ? undefined : group.namespace;
    const item = isRepeated ? undefined : this.#itemsOf(group);
    const { type: one, rfc5322 } = this.#one(
      item ?? group,
      item?.name ?? (isRepeated ? singular(name) : name),
    );
    const type: Sketch = item || isRepeated ? { kind: "array", inner: one } : one;
    return {
      name,
      type: item ? orNull(type, group.hasNil) : type,
      isOptional: isOptional && !isRepeated,
      xml: { namespace, items: item?.name, rfc5322 },
    };
  }

  #choice(groups: readonly Group[], parent: Group): Part {
    // No prefix can stand for no namespace.
    const namespace = groups.some((each) => each.namespace === "") ? "" : parent.namespace;
    const members = groups.map((each) => {
      const prefix = each.namespace === namespace ? "" : `${this.#prefixOf(each.namespace)}:`;
      return [prefix + each.name, this.classOf(each, each.name, { isChosen: true })] as const;
    });
    return {
      name: "children",
      type: { kind: "array", inner: { kind: "choice", members } },
      isOptional: false,
      xml: { choice: true, namespace: namespace === parent.namespace ? undefined : namespace },
    };
  }

  #content(group: Group): Part[] {
    const { elements, children } = group;
    if (children.size === 0) {
      const texts = elements.map(({ texts: [text] }) => text).filter(Boolean);
      return texts.length === 0 ? [] : [textPart("text", texts, elements.length, { text: true })];
    }
    const { named, alternating } = contentOf(group);
    // In a choice, null would not tell which element it was.
    if (isMarkup(group) || alternating.some(({ hasNil }) => hasNil))
      return [
        { name: "content", type: { kind: "string" }, isOptional: false, xml: { inner: true } },
      ];
    const parts = named.map((child) => this.#child(child, group));
    return alternating.length === 0 ? parts : [...parts, this.#choice(alternating, group)];
  }

  #fill(own: ClassSketch, group: Group): void {
    const { elements } = group;
    const byKey = groupBy(
      elements.flatMap(({ attributes }) => attributes),
      ({ key }) => key,
    );
    const attributes = [...byKey.values()].map((all) =>
      textPart(
        all[0].name,
        all.map(({ value }) => value),
        elements.length,
        {
          attribute: true,
          namespace: all[0].namespace || undefined,
        },
      ),
    );
    const parts = [...attributes, ...this.#content(group)];
    const properties = propertiesFor(parts.map(({ name }) => name));
    const namesakes = groupBy(parts, ({ name }) => name);
    own.members = parts.map(({ name, type, isOptional, xml }, index) => {
      const property = properties[index];
      const isNamed = name !== property && !(xml.text || xml.inner || xml.choice);
      // In other formats, two members cannot have one name.
      const isShared = namesakes.get(name)?.length !== 1 || properties.includes(name);
      const options = !isNamed ? { xml } : isShared ? { xml: { name, ...xml } } : { name, xml };
      return { property, type, isOptional, options };
    });
  }

  classOf(group: Group, hint: string, { name = "", isChosen = false } = {}): Sketch {
    const known = this.#made.get(group);
    if (known && !(isChosen && this.#shared.has(group))) {
      this.#reused.add(group);
      return known;
    }
    const own = Object.assign(this.classes.open(), { name });
    this.#shared.delete(group);
    this.#made.set(group, { kind: "class", of: own });
    this.#fill(own, group);
    // A class that holds itself is in use already. In a choice, the class tells the element's name.
    const role = this.#reused.has(group) ? `${own.id}` : isChosen ? group.key : "";
    const made = this.classes.close(own, hint, role);
    // Programs import a name for each level of the sample, as in Dir2.
    for (let level = 1; own.name && level < group.depth; level++)
      own.aliases.push(this.classes.reserve(hint));
    if (!own.name) this.#shared.add(group);
    this.#made.set(group, made);
    return made;
  }
}
