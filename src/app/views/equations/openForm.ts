import { decodeText } from '../../../io/encoding.ts';
import { checkTextSize } from '../../../io/text.ts';
import { chooseForm } from '../../panels/edits.ts';
import { openEditor } from '../../state/display.ts';
import { refusalOf } from '../../state/scenario.ts';
import { loadLanguage } from '../../../scenario/typed-scheme.ts';

/** Makes a file's text the method of the open problem. Throws with the file's name and the cause. */
export async function openForm(file: File): Promise<void> {
  checkTextSize(file.size);
  await loadLanguage();
  const text = decodeText(new Uint8Array(await file.arrayBuffer())).replace(/\r\n?/g, '\n');
  let reason: string | undefined;
  const mistake = refusalOf(() => (reason = chooseForm(text)));
  if (mistake ?? reason)
    throw new Error(`“${file.name}” could not be opened. ${mistake ?? reason}`);
  openEditor();
}
