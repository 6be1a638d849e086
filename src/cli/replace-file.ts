// A file gets its new content only when that is whole, and keeps its mode, its owner and its links.
import {
  accessSync,
  chmodSync,
  chownSync,
  closeSync,
  constants,
  createWriteStream,
  ftruncateSync,
  lstatSync,
  mkdtempSync,
  openSync,
  readlinkSync,
  readSync,
  realpathSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import type { Writable } from "node:stream";
import { temporary } from "./temporary.js";

const PERMISSIONS = 0o7777;
const OWNER_ONLY = 0o600;
const BLOCK = 2 ** 20;

function succeeds(action: () => void): boolean {
  try {
    action();
    return true;
  } catch {
    return false;
  }
}

function isWritable(path: string): boolean {
  return succeeds(() => accessSync(path, constants.W_OK));
}

/** The file behind any links, which need not exist yet. */
function targetOf(file: string): string {
  if (!lstatSync(file, { throwIfNoEntry: false })?.isSymbolicLink()) return file;
  return targetOf(resolve(realpathSync(dirname(file)), readlinkSync(file)));
}

/** It is synchronous, so that the handler of a signal cannot end it half way. */
function copyInto(target: string, draft: string): void {
  const from = openSync(draft, "r");
  const to = openSync(target, constants.O_WRONLY);
  try {
    const block = Buffer.allocUnsafe(BLOCK);
    let total = 0;
    for (let size = readSync(from, block); size > 0; size = readSync(from, block)) {
      writeFileSync(to, block.subarray(0, size));
      total += size;
    }
    ftruncateSync(to, total);
  } finally {
    closeSync(from);
    closeSync(to);
  }
}

/** Whether the draft has the old file's owner and group, or could be given them. */
function takesOwner(draft: string, { uid, gid }: Stats): boolean {
  const own = statSync(draft);
  return (own.uid === uid && own.gid === gid) || succeeds(() => chownSync(draft, uid, gid));
}

/** A rename is atomic, but makes another file of it. Where that would show, the content is copied. */
function takePlace(draft: string, target: string, old: Stats): void {
  const canPassForOld = takesOwner(draft, old) && old.nlink === 1;
  if (!canPassForOld && isWritable(target)) copyInto(target, draft);
  else {
    // After the owner, whose change clears the set-id bits. Some file systems have no modes.
    succeeds(() => chmodSync(draft, old.mode & PERMISSIONS));
    // A file that is mounted by itself, as in a container, cannot be renamed over.
    if (!succeeds(() => renameSync(draft, target))) copyInto(target, draft);
  }
}

/** `old` is the file that is there now, if any. */
export async function replaceFile(
  file: string,
  old: Stats | undefined,
  writeTo: (sink: Writable) => Promise<void>,
): Promise<void> {
  const target = targetOf(file);
  const isFolderShut = old && !isWritable(dirname(target)) && isWritable(target);
  const elsewhere = isFolderShut ? mkdtempSync(join(tmpdir(), "typetape-")) : undefined;
  const draft = elsewhere ? join(elsewhere, "draft") : `${target}.${process.pid}.tmp`;
  const removeDraft = temporary(elsewhere ?? draft);
  try {
    // What a killed process has left under this name may have another mode, or be a link.
    rmSync(draft, { force: true });
    // Opened here: a stream would open it later, perhaps after an early failure has been cleaned up.
    const fd = openSync(draft, "wx", old && OWNER_ONLY);
    await writeTo(createWriteStream(draft, { fd }));
    if (elsewhere) copyInto(target, draft);
    else if (old) takePlace(draft, target, old);
    else renameSync(draft, target);
  } finally {
    removeDraft();
  }
}
