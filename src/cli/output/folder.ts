import * as fs from 'node:fs';
import { join } from 'node:path';
import type { ResultFolder } from '../../run/outputs/recorder.ts';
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

/** A folder that one command has to itself. Every write is synchronous, so no signal handler splits one. */
export class OutputFolder implements ResultFolder {
  /** Of the files that were written whole. */
  bytesWritten = 0;
  private readonly written = new Set<string>();
  /** Growing files stay open, or on Windows a spreadsheet could lock us out of them. */
  private readonly growing = new Map<string, number>();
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

  /** Removes what an earlier command of this kind wrote. */
  async clear(): Promise<void> {
    const names = await explainingFailure(`read ${this.path}`, async () =>
      fs.readdirSync(this.path),
    );
    for (const [pattern] of this.kinds) {
      for (const name of names.filter((each) => pattern.test(each))) {
        await explainingFailure(`remove ${join(this.path, name)}`, async () => {
          if (isOwnFile(this.path, name, this.kinds)) fs.rmSync(join(this.path, name));
        });
      }
    }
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
      writeWhole(path, content, join(this.path, DRAFT));
      this.bytesWritten += fs.statSync(path).size;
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
