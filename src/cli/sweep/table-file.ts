import { writeWhole } from '../output/whole-file.ts';
import { UsageError } from '../errors.ts';
import { causeOf } from '../files.ts';
import type { Terminal } from '../terminal.ts';

/** The table that a sweep shows its rows in. The journal holds them too, so a failed save loses none. */
export function tableFile(out: string, content: () => string, terminal: Terminal) {
  let hasFailed = false;

  /** Returns the cause of a failure. On Windows a spreadsheet locks the file that it shows. */
  function save(): string | undefined {
    try {
      return void writeWhole(out, content(), `${out}.part`);
    } catch (error) {
      if (!(error as NodeJS.ErrnoException).code) throw error;
      return causeOf(error as NodeJS.ErrnoException);
    }
  }

  return {
    update(): void {
      const cause = save();
      if (cause && !hasFailed)
        terminal.tell(`note: Cannot update ${out}: ${cause}. The sweep goes on.`);
      hasFailed = cause !== undefined;
    },
    finish(): void {
      const cause = save();
      if (!cause) return;
      throw new UsageError(
        `All runs are done, but ${out} is out of date: ${cause}. ` +
          'Put that right and repeat the command, which then only writes the table.',
      );
    },
  };
}
