import * as fs from 'node:fs';
import { join } from 'node:path';
import type { ResultFolder } from '../../run/outputs/recorder.ts';
import { UsageError } from '../errors.ts';
import { explainingFailure } from '../files.ts';
import type { Terminal } from '../terminal.ts';
import { lock } from './lock.ts';
import { isOwnFile, type FileKinds } from './own-files.ts';
import { writeWhole } from './whole-file.ts';

const DRAFT = '.poroscope-draft';

const exists = (path: string) => fs.lstatSync(path, { throwIfNoEntry: false }) !== undefined;

function writeAt(file: number, text: string, position: number): void {
  const bytes = Buffer.from(text);
  for (let done = 0; done < bytes.length;) {
    done += fs.writeSync(file, bytes, done, bytes.length - done, position + done);
  }
}

/** The files that a command has written. Of those that grow, their size and how they end. */
export type FolderContents = Map<string, { size: number; ending: string } | undefined>;

/** A folder that one command has to itself. Every write is synchronous, so no signal handler splits one. */
export class OutputFolder implements ResultFolder {
  /** Of the files that were written whole. */
  bytesWritten = 0;
  private readonly written = new Set<string>();
  /** Growing files stay open, or on Windows a spreadsheet could lock us out of them. */
  private readonly growing = new Map<string, number>();
  private readonly extents: FolderContents = new Map();
  private undo: (() => void)[] = [];

  private constructor(
    private readonly path: string,
    private readonly kinds: FileKinds,
    private readonly terminal: Terminal,
    private readonly unlock: () => void,
  ) {}

  /** Refuses a folder that another command is writing to. Nothing in it changes before `clear`. */
  static open(path: string, kinds: FileKinds, terminal: Terminal): Promise<OutputFolder> {
    return explainingFailure(`write to ${path}`, async () => {
      fs.mkdirSync(path, { recursive: true });
      return new OutputFolder(path, kinds, terminal, await lock(path));
    });
  }

  /** Removes what an earlier command of this kind wrote, but for the files that this one has taken over. */
  async clear(): Promise<void> {
    const names = await explainingFailure(`read ${this.path}`, async () =>
      fs.readdirSync(this.path),
    );
    for (const [pattern] of this.kinds) {
      for (const name of names.filter((each) => pattern.test(each) && !this.written.has(each))) {
        await explainingFailure(`remove ${join(this.path, name)}`, async () => {
          if (isOwnFile(this.path, name, this.kinds)) fs.rmSync(join(this.path, name));
        });
      }
    }
  }

  get contents(): FolderContents {
    return new Map([...this.written].map((name) => [name, this.extents.get(name)]));
  }

  /** Takes over the files of an interrupted command, and cuts those that grow back to what they were. */
  async takeOver(contents: FolderContents): Promise<void> {
    const grown = [...contents].flatMap(([name, extent]) => (extent ? { name, ...extent } : []));
    for (const { name, size } of grown) {
      const path = join(this.path, name);
      if (isOwnFile(this.path, name, this.kinds) && fs.statSync(path).size >= size) continue;
      throw new UsageError(
        `${path} is no longer as the run left it. Put it back, or start anew without --continue.`,
      );
    }
    for (const name of contents.keys()) this.written.add(name);
    for (const { name, size, ending } of grown) {
      const path = join(this.path, name);
      await explainingFailure(`write ${path}`, async () => {
        const file = fs.openSync(path, 'r+');
        this.growing.set(name, file);
        writeAt(file, ending, size - Buffer.byteLength(ending));
        fs.ftruncateSync(file, size);
        this.extents.set(name, { size, ending });
      });
    }
  }

  remove(name: string): void {
    if (this.written.delete(name)) fs.rmSync(join(this.path, name), { force: true });
  }

  /** Frees a name that somebody else's file has. */
  setAside(name: string): Promise<void> {
    const path = join(this.path, name);
    return explainingFailure(`write ${path}`, async () => {
      if (this.written.has(name) || !exists(path)) return;
      let copy = `${path}.bak`;
      for (let n = 2; exists(copy); n++) copy = `${path}.bak${n}`;
      fs.renameSync(path, copy);
      this.terminal.tell(`note: Poroscope did not write ${path}, and has kept it as ${copy}.`);
    });
  }

  async write(name: string, content: string | Iterable<string | Uint8Array>): Promise<void> {
    const path = join(this.path, name);
    await this.setAside(name);
    await explainingFailure(`write ${path}`, async () => {
      this.stopGrowing(name);
      this.extents.delete(name);
      writeWhole(path, content, join(this.path, DRAFT));
      if (!this.written.has(name)) this.bytesWritten += fs.statSync(path).size;
    });
    if (!this.written.has(name)) this.undo.push(() => fs.rmSync(path));
    this.written.add(name);
  }

  append(name: string, content: string, ending = ''): Promise<void> {
    const path = join(this.path, name);
    return explainingFailure(`write ${path}`, async () => {
      const file = this.growing.get(name) ?? fs.openSync(path, 'r+');
      this.growing.set(name, file);
      const { size } = fs.fstatSync(file);
      const position = size - Buffer.byteLength(ending);
      this.undo.push(() => {
        fs.ftruncateSync(file, size);
        writeAt(file, ending, position);
      });
      writeAt(file, content + ending, position);
      this.extents.set(name, { size: size + Buffer.byteLength(content), ending });
    });
  }

  /** If `work` fails, as on a full disk, the files that it added or extended are as they were. */
  async allOrNothing(work: () => Promise<void>): Promise<void> {
    this.undo = [];
    try {
      await work();
    } catch (error) {
      for (const step of this.undo.toReversed()) {
        try {
          step();
        } catch {
          // The first failure is the one to report, and the other files can still be restored.
        }
      }
      throw error;
    }
  }

  private stopGrowing(name: string): void {
    const file = this.growing.get(name);
    if (file !== undefined) fs.closeSync(file);
    this.growing.delete(name);
  }

  close(): void {
    for (const name of this.growing.keys()) this.stopGrowing(name);
    this.unlock();
  }
}
