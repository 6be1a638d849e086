// A type with its builder and its spooler, each made on first use.
import { DefinitionError, SerializationError } from "../errors.js";
import { isSubclass, modelRevision, modelsSince } from "../types/registry.js";
import type { TypeLike } from "../types/type.js";
import { link } from "./generator/link.js";
import type { Settings } from "./options.js";
import type { Build, Node, RecordNode, Spool } from "./resolved-type/node.js";
import { nameOf } from "./resolved-type/queries.js";
import { type Resolution, resolve } from "./resolver/index.js";
import { makeBuilder, makeFiller } from "./tape/build/index.js";
import { SPOOLING } from "./tape/spool/index.js";
import { kindOf } from "./wording/faults.js";

/** The records that a node fills; undefined stands for anything that cannot be filled. */
function fillable(node: Node): (RecordNode | undefined)[] {
  if (node.kind === "union") return node.variants.flatMap(fillable);
  // References and older versions come down to the records beside them.
  if (node.kind === "custom" || (node.kind === "convert" && node.upgradesTo)) return [];
  return [node.kind === "record" ? node : undefined];
}

function checkFillable(root: Node): void {
  const records = fillable(root);
  const isFixed = (record: RecordNode | undefined): boolean =>
    !record || Boolean(record.construction?.keys.length) || (!record.class && records.length > 1);
  if (records.length > 0 && !records.some(isFixed)) return;
  throw new DefinitionError([
    `decodeInto cannot fill ${nameOf(root)}: it needs t.object, or a class whose constructor takes no members`,
  ]);
}

/** Takes back what a builder has set on its target, where it fails. */
function undoable(build: Build): Build {
  return (tape, at, target) => {
    let isDone = false;
    try {
      const value = build(tape, at, target);
      isDone = tape.faults.length === 0;
      return value;
    } finally {
      const changes = tape.undo.splice(0);
      if (!isDone) for (const undo of changes.reverse()) undo();
    }
  };
}

export class Compiled {
  readonly root: Node;
  #openBases: Resolution["openBases"];
  #revision = modelRevision();
  #build: Build | undefined;
  #fill: Build | undefined;
  #spool: Spool | undefined;

  constructor(
    readonly type: TypeLike,
    readonly settings: Settings,
    problems: readonly string[] = [],
  ) {
    ({ root: this.root, openBases: this.#openBases } = resolve(type, settings, problems));
  }

  /** This, or a new one where a subclass has been described that this does not know. */
  current(): Compiled {
    if (this.#revision === modelRevision()) return this;
    const isNews = modelsSince(this.#revision).some((type) =>
      this.#openBases.some((base) => isSubclass(type, base)),
    );
    if (isNews) return new Compiled(this.type, this.settings);
    this.#revision = modelRevision();
    return this;
  }

  /** The same type, which takes in no later subclass. */
  frozen(): Compiled {
    if (this.#openBases.length === 0) return this;
    const copy = new Compiled(this.type, this.settings);
    copy.#openBases = [];
    return copy;
  }

  get build(): Build {
    this.#build ??= makeBuilder(this.root, this.settings);
    return this.#build;
  }

  /** The builder that fills `target`. */
  fill(target: unknown): Build {
    if (!this.#fill) checkFillable(this.root);
    if (typeof target !== "object" || target === null) {
      throw new SerializationError({
        code: "type",
        expected: "an object to fill",
        actual: kindOf(target),
      });
    }
    this.#fill ??= undoable(makeFiller(this.root, this.settings));
    return this.#fill;
  }

  get spool(): Spool {
    this.#spool ??= link(this.root, SPOOLING, this.settings.codegen);
    return this.#spool;
  }
}
